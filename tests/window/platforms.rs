//! The ways in which desktops differ.

use std::process::Stdio;
use std::thread::sleep;
use std::time::Duration;

use crate::common::{command, run, screenshot, screenshot_of, succeed};
use crate::desktop::{Desktop, Process, Window, wait_for};

/// Whether the process uses any processor time in the next second.
fn is_busy(window: &Window) -> bool {
    let ticks = || {
        let stat = std::fs::read_to_string(format!("/proc/{}/stat", window.process.0.id())).unwrap();
        stat.split(' ').skip(13).take(2).map(|field| field.parse::<u64>().unwrap()).sum::<u64>()
    };
    let before = ticks();
    sleep(Duration::from_secs(1));
    ticks() > before
}

#[test]
fn high_dpi_fills_the_window_and_drags_in_logical_pixels() {
    let desktop = Desktop::new();
    let window = desktop.open("two_sided --size 640x480 --panel", &[("WINIT_X11_SCALE_FACTOR", "2")]);
    window.drag(120, 0);
    window.wait_to_show("twice the pixels", &screenshot("two_sided --size 1280x960 --panel --rotate 30,0"));
}

#[test]
fn at_scale_2_the_window_fits_a_1080p_screen() {
    let desktop = Desktop::with_screen("1920x1080x24");
    for example in ["restart_grid --pause", "vbo_indexing", "playground"] {
        let picture = desktop.open(example, &[("WINIT_X11_SCALE_FACTOR", "2")]).settled();
        assert!(picture.width < 1920 && (800..1000).contains(&picture.height), "{example}");
    }
}

#[test]
fn frames_reach_a_screen_of_16_or_30_bits_straight_and_by_a_copy() {
    for desktop in ["800x600x16", "800x600x30"].map(Desktop::with_screen) {
        for example in ["restart_grid", "vbo_indexing"] {
            let mut example = command(&format!("{example} --size 400x300 --bench 3 --in-window"));
            let output = succeed(example.env("DISPLAY", &desktop.display));
            assert!(output.stdout.contains("frame ms"), "{}", output.stdout);
            assert!(!output.stderr.contains("did not reach the window"), "{}", output.stderr);
        }
    }
}

#[test]
fn keys_go_by_position_on_azerty() {
    let desktop = Desktop::new();
    succeed(&mut desktop.tool("setxkbmap fr"));
    let window = desktop.open("torus --size 400x300 --pause", &[]);
    let before = window.settled();
    // Key 25 is W in the US and Z in France.
    window.xdotool("keydown 25 sleep 0.4 keyup 25");
    window.wait_for_change("the camera to move", &before);
}

#[test]
fn losing_focus_lets_go_of_keys_and_of_the_pointer() {
    let desktop = Desktop::new();
    let other = desktop.open("two_sided --size 50x50", &[]);
    other.xdotool("windowmove @ 900 800");
    let window = desktop.open("terrain --size 400x300 --camera 2000,900,2000,0,-40", &[]);
    let can_leave = || window.xdotool("mousemove 1000 900 getmouselocation").contains("x:1000");
    assert!(can_leave());
    window.xdotool("mousemove --window @ 100 100 key Tab");
    wait_for("the pointer to be held", || (!can_leave()).then_some(()));

    window.xdotool("keydown space sleep 0.2");
    other.xdotool("windowfocus --sync @ keyup space");
    window.settled();
    assert!(can_leave());
}

#[test]
fn a_mouse_that_reports_positions_does_not_spin_the_camera() {
    let desktop = Desktop::new();
    let window = desktop.open("torus --size 400x300 --pause", &[]);
    let before = window.settled();
    window.xdotool("key Tab sleep 0.3");
    (0..5).for_each(|n| drop(window.xdotool(&format!("mousemove_relative {} 400", 700 + n))));
    window.wait_for_change("the message", &before);
    window.wait_to_show("the same view", &before);
    window.drag(60, 0);
    window.wait_for_change("a drag to turn", &before);
    assert!(window.quit().contains("Drag to look"));
}

/// Under Xvfb vsync reports success and holds nothing back, so only the cap can.
#[test]
fn the_frame_rate_is_capped_until_f3() {
    let desktop = Desktop::new();
    let window = desktop.open("restart_grid --size 120x120", &[]);
    let title = window.wait_for_title("vsync on");
    assert!(title.split(' ').nth(2).unwrap().parse::<u32>().unwrap() <= 65, "{title}");
    window.xdotool("key F3");
    window.wait_for_title("vsync off");
}

#[test]
fn fullscreen_and_minimising_under_a_window_manager() {
    let desktop = Desktop::new();
    let _manager = Process::spawn(desktop.tool("openbox").stdout(Stdio::null()).stderr(Stdio::null()));
    wait_for("the window manager", || {
        (run(&mut desktop.tool("xdotool get_desktop")).code == Some(0)).then_some(())
    });
    let [small, full] = ["400x300", "1400x1000"].map(|size| screenshot(&format!("two_sided --size {size}")));

    let window = desktop.open("two_sided --size 400x300 --fullscreen", &[]);
    window.wait_to_show("a start in fullscreen", &full);
    window.quit();

    let window = desktop.open("two_sided --size 400x300", &[]);
    for expected in [&full, &small] {
        window.xdotool("key F11");
        window.wait_to_show("F11", expected);
    }
    assert!(is_busy(&window));
    window.xdotool("windowminimize @");
    wait_for("a hidden window to rest", || (!is_busy(&window)).then_some(()));
    window.xdotool("windowactivate --sync @");
    window.wait_to_show("the restored window", &small);
    window.quit();
}

#[test]
fn poorer_drivers_still_open_a_window() {
    let desktop = Desktop::new();
    for env in [("GALLIUM_DRIVER", "softpipe"), ("MESA_GL_VERSION_OVERRIDE", "3.3")] {
        let line = "vbo_indexing --size 200x150";
        let window = desktop.open(line, &[env]);
        window.wait_to_show(env.1, &screenshot_of(command(line).env(env.0, env.1)));
        window.quit();
    }
}

#[test]
fn an_old_or_missing_driver_or_library_is_one_message() {
    let (desktop, folder) = (Desktop::new(), tempfile::tempdir().unwrap());
    // The loader finds these empty files first, and gives up.
    for library in ["libxkbcommon-x11.so.0", "libxkbcommon-x11.so"] {
        std::fs::write(folder.path().join(library), "").unwrap();
    }
    let empty = folder.path().to_str().unwrap();
    for (name, value, words) in [
        ("MESA_GL_VERSION_OVERRIDE", "2.1", ["offers 2.1", "Install"]),
        ("LIBGL_DRIVERS_PATH", empty, ["OpenGL", "libgl1-mesa-dri"]),
        ("LD_LIBRARY_PATH", empty, ["libxkbcommon-x11.so.0", "apt install libxkbcommon-x11-0"]),
    ] {
        let outcome = run(command("torus").env("DISPLAY", &desktop.display).env(name, value));
        assert!(
            outcome.code == Some(1) && words.iter().all(|word| outcome.stderr.contains(word)),
            "{outcome:?}"
        );
    }
}

#[test]
fn without_egl_devices_offscreen_uses_a_hidden_window() {
    let desktop = Desktop::new();
    let mut command = command("two_sided --compare frames/two_sided-start.png");
    command.env("__EGL_VENDOR_LIBRARY_FILENAMES", "/absent.json");
    assert_eq!(run(&mut command).code, Some(1));
    assert!(succeed(command.env("DISPLAY", &desktop.display)).stdout.starts_with("match"));
}

#[test]
fn a_dead_wayland_display_gives_way_to_x11() {
    let desktop = Desktop::new();
    for example in ["torus", "bare_window"] {
        desktop.open(example, &[("WAYLAND_DISPLAY", "wayland-gone"), ("XDG_RUNTIME_DIR", "/tmp")]).quit();
    }
}

#[test]
fn bare_window_says_in_one_line_that_there_is_no_display() {
    let outcome = run(&mut command("bare_window"));
    assert!(
        outcome.code == Some(1) && outcome.stderr.starts_with("error: no window can be opened"),
        "{outcome:?}"
    );
    assert_eq!(outcome.stderr.lines().count(), 1);
}

#[test]
fn the_key_list_the_panel_and_the_buffers_need_no_function_key() {
    let desktop = Desktop::new();
    for line in ["two_sided --size 500x400", "playground --size 700x500"] {
        let window = desktop.open(line, &[]);
        for (key, flag) in [("question", "--keys"), ("j", "--panel"), ("y", "--buffers")] {
            window.xdotool(&format!("key {key}"));
            window.wait_to_match(&format!("{line} {flag}"));
            window.xdotool(&format!("key {key}"));
            window.wait_to_match(line);
        }
    }
}
