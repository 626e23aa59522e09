use indexed_gl::formats::Picture;

use crate::common::{EXAMPLES, percent_different, pixels, screenshot};

const NEWEST: [u8; 3] = [255, 199, 38];
const RESTART: [u8; 3] = [255, 107, 97];
const JOIN: [u8; 3] = [204, 148, 255];

fn area_of(picture: &Picture, color: [u8; 3]) -> usize {
    pixels(picture).filter(|pixel| (0..3).all(|channel| pixel[channel].abs_diff(color[channel]) < 3)).count()
}

#[test]
fn each_overlay_shows_on_each_example() {
    for example in EXAMPLES {
        let line = format!("{example} --size 400x300");
        let plain = screenshot(&line);
        for flag in [
            "--wireframe",
            "--labels",
            "--normals",
            "--faces --front-face cw --cull none",
            "--panel",
            "--keys",
        ] {
            assert!(
                percent_different(&screenshot(&format!("{line} {flag}")), &plain) > 0.02,
                "{example} {flag}"
            );
        }
    }
}

#[test]
fn front_faces_are_not_tinted_and_a_full_count_changes_nothing() {
    let plain = screenshot("restart_grid");
    assert!(screenshot("restart_grid --faces") == plain);
    assert!(screenshot("restart_grid --count 26") == plain);
}

#[test]
fn culling_and_winding_remove_what_they_should() {
    let lit = |flags: &str| {
        pixels(&screenshot(&format!("restart_grid --size 200x150 {flags}"))).filter(|p| p[1] > 0).count()
    };
    let all = lit("");
    assert!(all > 5000);
    assert_eq!([lit("--cull back"), lit("--cull front --front-face cw")], [all; 2]);
    assert_eq!(
        [lit("--cull front"), lit("--cull both"), lit("--cull back --front-face cw"), lit("--count 2")],
        [0; 4]
    );
}

#[test]
fn the_panel_marks_the_newest_triangle_restarts_and_joins() {
    let marks = |flags: &str| {
        let picture = screenshot(&format!("restart_grid --panel {flags}"));
        [NEWEST, RESTART, JOIN].map(|color| area_of(&picture, color) > 200)
    };
    assert_eq!(marks("--count 2"), [false, false, false]);
    assert_eq!(marks("--count 5"), [true, false, false]);
    assert_eq!(marks("--count 13"), [true, true, false]);
    assert_eq!(marks("--count 14 --encoding degenerate"), [true, false, true]);
}

#[test]
fn the_overlay_grows_with_the_frame() {
    let marked =
        |size: &str| area_of(&screenshot(&format!("restart_grid --panel --count 13 --size {size}")), NEWEST);
    assert!((3.5..5.5).contains(&(marked("1600x1200") as f64 / marked("800x600") as f64)));
}

#[test]
fn labels_leave_most_of_the_terrain_in_view() {
    assert!((1.0..8.0).contains(&percent_different(&screenshot("terrain --labels"), &screenshot("terrain"))));
}

#[test]
fn everything_at_once_survives_odd_frames_counts_and_primitives() {
    for flags in [
        "--size 1x1",
        "--size 900x7 --count 26",
        "--count 0",
        "--count 9 --encoding strips",
        "--count 54 --encoding arrays",
        "--count 13 --camera 0,7,0,0,0",
        "--count 13 --primitive line-strip",
        "--count 13 --primitive triangle-fan",
    ] {
        let line = format!(
            "restart_grid --size 320x240 --panel --labels --normals --wireframe --faces --keys {flags}"
        );
        assert!(!screenshot(&line).rgba.is_empty());
    }
}
