//! What a window does for somebody who has read nothing.

use indexed_gl::formats::Picture;

use crate::common::{area_of, probe_folder, read_picture, screenshot};
use crate::desktop::{Desktop, lower_half, wait_for};

const NEWEST: [u8; 3] = [255, 199, 38];

/// The line at the top is amber.
fn has_line(picture: &Picture) -> bool {
    let rgba = picture.rgba[..4 * 60 * picture.width as usize].to_vec();
    area_of(&Picture { width: picture.width, height: 60, rgba }, NEWEST) > 50
}

#[test]
fn the_first_line_goes_at_a_key_or_by_itself_and_is_in_no_screenshot() {
    let (desktop, folder) = (Desktop::new(), tempfile::tempdir().unwrap());
    let plain = screenshot("two_sided");
    let window = desktop.open_untouched(folder.path(), "two_sided", &[]);
    window.wait_until("the first line", has_line);
    window.wait_for_title("F1");
    window.xdotool("key F12");
    let saved = folder.path().join("two_sided.png");
    wait_for("the screenshot", || saved.exists().then_some(()));
    assert!(read_picture(&saved) == plain);
    window.quit();

    let window = desktop.open_untouched(&probe_folder(), "two_sided", &[]);
    window.wait_until("the first line", has_line);
    window.wait_to_show("the line to go", &plain);
}

#[test]
fn a_short_drag_keeps_the_model_in_view_and_a_long_one_names_the_way_back() {
    let desktop = Desktop::new();
    let window = desktop.open("vbo_indexing", &[]);
    let start = window.settled();
    let model = |picture: &Picture| 1024 * 768 - area_of(picture, [0, 0, 102]);
    window.drag(120, 0);
    window.wait_for_change("the view to turn", &start);
    let turned = window.settled();
    assert!(model(&turned) > model(&start) * 9 / 10 && !has_line(&turned));

    window.drag(700, 0);
    window.wait_until("the way back", has_line);
    window.xdotool("key r");
    window.wait_to_show("the first view", &start);
}

#[test]
fn a_camera_that_sees_nothing_is_not_what_the_key_goes_back_to() {
    let desktop = Desktop::new();
    let window = desktop.open("vbo_indexing --size 400x300 --camera 0,0,5,180,0", &[]);
    window.wait_until("the way back", has_line);
    window.xdotool("key r");
    window.wait_to_show("the tutorial's view", &screenshot("vbo_indexing --size 400x300"));
}

#[test]
fn the_first_step_shows_a_triangle_that_can_be_seen() {
    let desktop = Desktop::new();
    for example in ["terrain", "torus", "two_sided", "vbo_indexing"] {
        let window = desktop.open(&format!("{example} --size 800x600"), &[]);
        window.xdotool("key period");
        window.wait_until(example, |picture| {
            // The scene, between the message and the panel.
            let rgba = picture.rgba[4 * 800 * 60..4 * 800 * 460].to_vec();
            let inside =
                |pixel: &[u8]| pixel[0] > 110 && pixel[1] > 85 && pixel[0] > pixel[2].saturating_add(30);
            let amber = area_of(&Picture { width: 800, height: 400, rgba: rgba.clone() }, NEWEST);
            amber > 900 && rgba.chunks(4).filter(|pixel| inside(pixel)).count() > amber + 200
        });
        window.quit();
    }
}

#[test]
fn the_grid_stands_still_while_the_user_steps() {
    let desktop = Desktop::new();
    let window = desktop.open("restart_grid --size 400x300", &[]);
    window.xdotool("key period");
    window.settled();
    window.xdotool("key End sleep 0.5");
    let before = window.wait_until("a frame", |_| true);
    window.wait_until("the grid to turn again", |picture| lower_half(picture) != lower_half(&before));
}

#[test]
fn original_shows_each_frame_in_turn_and_prints_its_verdict() {
    let desktop = Desktop::with_screen("1920x1080x24");
    let window = desktop.open_untouched(&probe_folder(), "torus --original", &[]);
    let first = window.settled();
    window.xdotool("key space");
    window.wait_for_change("the second frame", &first);
    window.xdotool("key space");
    window.wait_to_show("the first frame again", &first);
    assert!(window.quit().contains("All 2 frames match"));
}
