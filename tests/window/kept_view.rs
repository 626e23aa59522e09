//! The camera while stepping, and the command that F12 prints.

use crate::common::{area_of, assert_mentions, read_picture, screenshot};
use crate::desktop::{Desktop, middle_of, wait_for};

const NEWEST: [u8; 3] = [255, 199, 38];

#[test]
fn while_stepping_a_drag_goes_round_the_triangle_and_the_wheel_goes_towards_it() {
    let desktop = Desktop::new();
    for example in ["torus", "terrain"] {
        let window = desktop.open(&format!("{example} --size 800x600 --count 3 --steps"), &[]);
        let scene = || {
            let mut picture = window.settled();
            // The hint and the panel have the same yellow.
            picture.rgba.truncate(4 * 800 * 470);
            picture.rgba[..4 * 800 * 70].fill(0);
            picture
        };
        let start = window.settled();
        let before = scene();
        window.drag(-70, -40);
        window.wait_for_change("the camera to go round", &start);
        let turned = scene();
        let [from, to] = [&before, &turned].map(|picture| middle_of(picture, NEWEST));
        assert!(from[0].abs_diff(to[0]) < 30 && from[1].abs_diff(to[1]) < 30, "{example}: {from:?} {to:?}");

        window.xdotool("click 4 click 4 sleep 0.3");
        let near = scene();
        assert!(area_of(&near, NEWEST) > area_of(&turned, NEWEST) + 200, "{example}");
        assert!(middle_of(&near, NEWEST)[0].abs_diff(to[0]) < 40, "{example}");
        window.quit();
    }
}

#[test]
fn the_command_that_f12_prints_gives_the_same_picture() {
    const DRAG: &str =
        "mousemove --window @ 100 100 mousedown 1 sleep 0.1 mousemove --window @ 150 130 sleep 0.1 mouseup 1";
    let desktop = Desktop::new();
    for (line, input, expected) in [
        ("two_sided", "key m m 1 1 c c c c".to_owned(), "two_sided"),
        (
            "torus --size 640x480 --radii 3,1",
            format!("key 1 6 period period period m sleep 2 {DRAG} click 4"),
            "--segments \"21,20\" --radii \"3,1\" --shading lit",
        ),
        (
            "terrain --size 500x400",
            format!("key 1 2 e keydown w sleep 0.2 keyup w {DRAG} key j l equal"),
            "--shading lit --height-scale 1.75",
        ),
        (
            "restart_grid",
            format!(
                "{DRAG} {DRAG} click 4 key y period Next bracketright mousemove --window @ 740 190 click 1"
            ),
            "--select \"row,",
        ),
        (
            "two_sided --grid 3x3 --wrong-join",
            "key 1 b f mousemove --window @ 430 260 click 1".to_owned(),
            "--select \"triangle,",
        ),
        ("vbo_indexing --size 400x300", "key 1 t v i n".to_owned(), "--cache 16"),
        ("playground --task quad-list", "key Tab 0 space 2 space 1 space c".to_owned(), "--task quad-strip"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let name = line.split(' ').next().unwrap();
        let window = desktop.open_in(folder.path(), line, &[]);
        window.xdotool(&format!("{input} sleep 0.5 key F12"));
        let saved = folder.path().join(format!("{name}.png"));
        wait_for("the screenshot", || saved.exists().then_some(()));
        let printed = window.quit();
        let command = printed.lines().find_map(|line| line.strip_prefix("cargo run --example ")).unwrap();
        assert_mentions(command, &[expected]);
        assert!(expected != name || command == name, "only what differs from the defaults: {command}");
        assert!(screenshot(&command.replacen(" -- ", " ", 1)) == read_picture(&saved), "{command}");
    }
}

#[test]
fn on_a_scaled_screen_f12_prints_the_logical_size_and_a_value_may_begin_with_a_minus() {
    let desktop = Desktop::new();
    let folder = crate::common::folder_of(&[("-a.obj", b"v -1 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3")]);
    let line = "vbo_indexing \"--model=-a.obj\" --size 300x200";
    let window = desktop.open_in(folder.path(), line, &[("WINIT_X11_SCALE_FACTOR", "2")]);
    assert_eq!(window.settled().width, 600);
    window.xdotool("key F12");
    wait_for("the screenshot", || folder.path().join("vbo_indexing.png").exists().then_some(()));
    assert_mentions(&window.quit(), &[&format!("cargo run --example {}\n", line.replacen(' ', " -- ", 1))]);
}
