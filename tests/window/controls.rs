use crate::common::{EXAMPLES, area_of, screenshot};
use crate::desktop::{Desktop, lower_half};

#[test]
fn each_example_opens_answers_survives_a_resize_and_exits_on_escape() {
    let desktop = Desktop::new();
    for example in EXAMPLES {
        let start = screenshot(&format!("{example} --size 400x300"));
        let window = desktop.open(&format!("{example} --size 400x300 --pause"), &[]);
        window.wait_to_show("the same frame as offscreen", &start);

        let forward = [("terrain", "w"), ("torus", "w"), ("vbo_indexing", "Up")];
        if let Some((_, key)) = forward.iter().find(|(name, _)| *name == example) {
            window.xdotool(&format!("keydown {key} sleep 0.4 keyup {key}"));
            window.wait_for_change("the camera to move", &start);
            let moved = window.settled();
            window.xdotool("mousemove_relative 40 10");
            assert!(window.settled() == moved, "the pointer starts free");
            window.xdotool("key Tab sleep 0.3 mousemove_relative 40 10 sleep 0.3 key Tab");
            window.wait_until("the mouse to look", |picture| lower_half(picture) != lower_half(&moved));
        }
        let before = window.settled();
        window.drag(50, 20);
        window.wait_for_change("a drag to turn", &before);

        window.xdotool("key r windowsize @ 1 1 sleep 0.2 windowsize @ 333 444");
        window.wait_to_show("the frame at its new size", &screenshot(&format!("{example} --size 333x444")));
        window.wait_for_title("ms/frame");
        let output = window.quit();
        assert!(output.contains("vertices") && output.contains("Esc"), "{output}");
        let is_multisampled = example == "vbo_indexing";
        assert_eq!(output.contains("by way of a framebuffer object"), is_multisampled, "{output}");
        assert_eq!(output.contains("ms/frame"), example == "vbo_indexing");
    }
}

#[test]
fn a_drag_turns_by_half_a_degree_a_pixel() {
    let desktop = Desktop::new();
    let window = desktop.open("two_sided --size 400x300", &[]);
    window.drag(110, -70);
    window.wait_to_show("the same as --rotate", &screenshot("two_sided --size 400x300 --rotate 55,-35"));
}

#[test]
fn each_key_does_what_its_flag_does() {
    let desktop = Desktop::new();
    for (example, keys, flags) in [
        ("restart_grid", "m l n", "--wireframe --labels --normals"),
        ("restart_grid", "f b", "--front-face cw --faces"),
        ("restart_grid", "c c", "--cull front"),
        ("restart_grid", "o o", "--primitive points"),
        ("restart_grid", "F1", "--keys"),
        ("restart_grid", "F2", "--panel"),
        ("restart_grid", "Next Next period period comma F2", "--panel --count 7"),
        ("restart_grid", "F4 period", "--buffers --count 3"),
        ("restart_grid", "shift+e i Home Next F2", "--encoding degenerate --index-type u8 --panel --count 3"),
        ("restart_grid", "Home End", ""),
        ("terrain", "shift+1 2 ctrl+m", "--shading snow --height-scale 1.75"),
        ("torus", "shift+1 2 3 shift+4 5", "--segments 19,21 --radii 3.25,1.25 --weld"),
        ("two_sided", "1 2 3 shift+4", "--wrong-join --one-sided --grid 33x31"),
        ("vbo_indexing", "1 1 2", "--shading flat --indexer linear"),
        ("shared_vertices", "shift+1", "--shape cube24"),
        (
            "restart_grid",
            "bracketright bracketright bracketright bracketleft Right F2",
            "--panel --first 2 --count 3",
        ),
        ("restart_grid", "v v", "--panel --cache 32"),
        ("restart_grid", "F2 t t", "--panel --order random"),
        ("restart_grid", "F2 equal equal minus", "--panel --text-scale 1.25"),
        ("vbo_indexing", "3", "--up z"),
        ("terrain", "3", "--drape"),
        ("terrain", "1", "--shading lit"),
        ("torus", "6", "--shading lit"),
    ] {
        let window = desktop.open(&format!("{example} --size 480x360 --pause"), &[]);
        window.xdotool(&format!("key {keys}"));
        window.wait_to_match(&format!("{example} --size 480x360 {flags}"));
        window.quit();
    }
}

#[test]
fn the_clock_runs_until_paused_and_play_reaches_the_end() {
    let desktop = Desktop::new();
    let window = desktop.open("restart_grid --size 400x300", &[]);
    window.wait_for_change("the grid to turn", &screenshot("restart_grid --size 400x300"));
    window.xdotool("key p");
    window.settled();
    window.quit();

    let line = "shared_vertices --size 480x360 --shape quads";
    let window = desktop.open(line, &[]);
    window.xdotool("key F2 Return");
    window.wait_to_show("all nine indices", &screenshot(&format!("{line} --panel --count 9")));
}

#[test]
fn the_bare_window_moves_its_corner_follows_a_resize_and_exits() {
    let desktop = Desktop::new();
    let window = desktop.open("bare_window", &[]);
    let first = window.wait_until("a square", |picture| area_of(picture, [255, 204, 26]) > 100_000);
    window.wait_for_change("the corner to move", &first);
    window.xdotool("windowsize @ 200 200");
    window.wait_until("a smaller square", |picture| {
        (8_000..12_000).contains(&area_of(picture, [255, 204, 26]))
    });
    assert_eq!(window.quit(), "");
}
