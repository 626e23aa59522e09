use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use crate::common::{command, pixels, screenshot};
use crate::desktop::{Desktop, Process, wait_for};

const WESTON: &str = "weston --socket=wayland-test --no-config --idle-time=0";

fn client(line: &str, runtime: &Path) -> Process {
    wait_for("the compositor", || runtime.join("wayland-test").exists().then_some(()));
    let mut example = command(line);
    example.env("XDG_RUNTIME_DIR", runtime).env("WAYLAND_DISPLAY", "wayland-test");
    Process::spawn(example.stdout(Stdio::piped()).stderr(Stdio::piped()))
}

#[test]
fn frames_keep_coming_on_a_headless_compositor() {
    let runtime = tempfile::tempdir().unwrap();
    let mut weston = Command::new("weston");
    weston
        .args(WESTON.split(' ').skip(1))
        .arg("--backend=headless-backend.so")
        .env("XDG_RUNTIME_DIR", runtime.path());
    let _weston = Process::spawn(weston.stderr(Stdio::null()));
    let mut example = client("vbo_indexing --size 200x150", runtime.path());

    // Each report needs a second of frames, and each frame needs the compositor to have shown the last.
    let lines = BufReader::new(example.0.stdout.take().unwrap()).lines().map_while(Result::ok);
    let reader = std::thread::spawn(|| lines.filter(|line| line.ends_with("ms/frame")).take(2).count());
    wait_for("two reports", || reader.is_finished().then_some(()));
    assert_eq!(reader.join().unwrap(), 2);
}

/// A headless compositor has no keyboard and no screen, so this one runs inside an X window.
#[test]
fn the_window_is_opaque_answers_keys_and_exits_cleanly() {
    let (desktop, runtime) = (Desktop::new(), tempfile::tempdir().unwrap());
    // Weston draws with OpenGL here. With --use-pixman, Weston 10 sometimes crashes on the window's border,
    // which it reads from shared memory that has moved.
    let mut weston = desktop.tool(&format!("{WESTON} --backend=x11-backend.so --width=640 --height=480"));
    let screen = desktop.show(weston.env("XDG_RUNTIME_DIR", runtime.path()), "--class weston");

    let example = client("torus --pause --fullscreen --size 400x300", runtime.path());
    let expected = screenshot("torus --size 640x480");
    screen.wait_to_show("the scene, with none of the desktop showing through", &expected);
    screen.xdotool("keydown w sleep 0.4 keyup w");
    screen.wait_for_change("the camera to move", &expected);

    screen.xdotool("key F11");
    let sky = |picture: &_| pixels(picture).filter(|pixel| pixel == &expected.rgba[..3]).count();
    screen.wait_until("a smaller window", |picture| (10_000..400 * 300).contains(&sky(picture)));
    screen.xdotool("key Escape");
    assert!(example.finish().contains("441 vertices"));
}
