//! The inspector's keys and clicks.

use crate::common::{area_of, percent_different, pixels, read_picture, screenshot};
use crate::desktop::{Desktop, middle_of, wait_for};

const NEWEST: [u8; 3] = [255, 199, 38];
const PICKED: [u8; 3] = [255; 3];

#[test]
fn e_keeps_the_triangles_that_are_drawn() {
    let desktop = Desktop::new();
    let window = desktop.open("restart_grid --size 480x360 --pause --panel --count 13", &[]);
    // Eight triangles, each time.
    for (encoding, count) in [
        ("array-strips", 12),
        ("arrays", 24),
        ("list", 24),
        ("strips", 12),
        ("degenerate", 14),
        ("restart", 13),
    ] {
        window.xdotool("key e");
        window.wait_to_match(&format!(
            "restart_grid --size 480x360 --panel --encoding {encoding} --count {count}"
        ));
    }
}

#[test]
fn a_refused_key_is_a_message_and_changes_nothing() {
    let desktop = Desktop::new();
    let window = desktop.open("terrain --size 480x360 --panel", &[]);
    let before = window.settled();
    window.xdotool("key i");
    window.wait_for_change("the message", &before);
    window.wait_to_show("the message to go", &before);
    window.xdotool("key shift+e shift+e shift+e");
    window.wait_to_show(
        "tiles with their own u16",
        &screenshot("terrain --size 480x360 --panel --encoding tiles"),
    );
}

#[test]
fn g_and_h_find_the_newest_triangle_even_after_a_degenerate_one() {
    let desktop = Desktop::new();
    for (flags, key) in
        [("--count 200001", "g"), ("--count 200001", "h"), ("--encoding degenerate --count 51600", "g")]
    {
        let window = desktop.open(&format!("terrain --size 640x480 --panel {flags}"), &[]);
        let from_afar = window.settled();
        window.xdotool(&format!("key {key}"));
        window.wait_for_change("the camera to move", &from_afar);
        let near = window.settled();
        let ground = pixels(&near).filter(|&[red, _, blue]| red > blue.saturating_add(30)).count();
        assert!(ground > 20_000, "{flags}: {ground}");
        assert!(flags.contains("degenerate") || area_of(&near, NEWEST) > area_of(&from_afar, NEWEST) + 150);
        window.quit();
    }
}

#[test]
fn a_click_on_a_vertex_a_triangle_or_an_index_selects_it() {
    let desktop = Desktop::new();
    let line = "two_sided --grid 3x3 --size 800x600 --panel";
    let window = desktop.open(line, &[]);
    let plain = window.settled();
    assert_eq!(area_of(&plain, PICKED), 0);
    // The middle vertex, where the panels leave the middle of the scene.
    window.click([400, 195]);
    window.wait_to_match(&format!("{line} --pick 4"));
    window.click([20, 200]);
    window.wait_to_show("nothing to be selected", &plain);

    window.click([370, 130]);
    window.wait_until("a triangle and its indices", |picture| area_of(picture, PICKED) > 1000);
    window.click([20, 200]);
    window.wait_to_show("nothing to be selected", &plain);

    window.click([18, 485]);
    let mut picture = window.wait_until("the first index", |picture| area_of(picture, PICKED) > 300);
    picture.rgba.truncate(4 * 800 * 350);
    let [x, y] = middle_of(&picture, PICKED);
    assert!(x < 400 && y < 160, "vertex 0 is at the top left, not at {x},{y}");
}

#[test]
fn the_wheel_zooms_and_f12_saves_what_the_window_shows() {
    let (desktop, folder) = (Desktop::new(), tempfile::tempdir().unwrap());
    let window = desktop.open_in(folder.path(), "two_sided --size 400x300 --labels --grid 4x4", &[]);
    let (start, lit) = (window.settled(), |picture: &_| 400 * 300 - area_of(picture, [0; 3]));
    window.xdotool("mousemove --window @ 200 150 click 4 click 4 click 4");
    window.wait_until("a larger bowl", |picture| 2 * lit(picture) > 3 * lit(&start));
    let zoomed = window.settled();
    for name in ["two_sided.png", "two_sided-2.png"] {
        window.xdotool("key F12");
        wait_for(name, || folder.path().join(name).exists().then_some(()));
        assert!(percent_different(&read_picture(&folder.path().join(name)), &zoomed) < 0.1);
    }
    window.xdotool("key r");
    window.wait_to_show("the first view", &start);
}

#[test]
fn at_a_high_play_speed_a_long_strip_is_soon_whole() {
    let desktop = Desktop::new();
    let window = desktop.open("two_sided --size 480x360 --panel --play --play-speed 1000", &[]);
    window.wait_to_match("two_sided --size 480x360 --panel --count 2044");
}

#[test]
fn f5_puts_everything_back_as_it_started() {
    let desktop = Desktop::new();
    let line = "two_sided --size 480x360 --grid 5x4 --labels --count 20";
    let window = desktop.open(line, &[]);
    let start = window.settled();
    window.xdotool("key 1 3 e c m l v period equal F1 mousemove --window @ 200 150 click 4");
    window.wait_for_change("the keys to act", &start);
    window.xdotool("key F5");
    window.wait_to_show("the first frame", &start);
}

#[test]
fn a_click_without_the_panel_leaves_the_scene_where_it_is() {
    let desktop = Desktop::new();
    let window = desktop.open("two_sided --grid 3x3 --size 800x600 --wireframe", &[]);
    let before = window.settled();
    window.click([430, 260]);
    window.wait_until("a triangle", |picture| area_of(picture, PICKED) > area_of(&before, PICKED) + 500);
    let left_edge = |picture: &indexed_gl::formats::Picture| {
        Vec::from_iter(picture.rgba.chunks(4 * 800).skip(100).take(350).map(|row| row[..4 * 330].to_vec()))
    };
    assert!(left_edge(&window.settled()) == left_edge(&before));
}

#[test]
fn a_click_on_a_row_or_an_index_of_the_buffers_view_selects_in_the_scene_too() {
    let desktop = Desktop::new();
    let line = "restart_grid --pause --buffers";
    let window = desktop.open(line, &[]);
    window.click([740, 212]);
    window.wait_to_match(&format!("{line} --pick 4"));
    let vertex_4 = window.settled();
    // Element 10, which names vertex 8.
    window.click([492, 177]);
    let mut picture = window.wait_until("another vertex", |picture| *picture != vertex_4);
    picture.rgba.truncate(4 * 800 * 500);
    picture.rgba.chunks_mut(4 * 800).for_each(|row| row[4 * 400..].fill(0));
    let [x, y] = middle_of(&picture, PICKED);
    assert!(x < 150 && (240..400).contains(&y), "vertex 8 is at the lower left, not at {x},{y}");
}
