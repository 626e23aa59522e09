use crate::common::{EXAMPLES, area_of, command, percent_different, pixels, screenshot, screenshot_of};

const NEWEST: [u8; 3] = [255, 199, 38];
/// Of a restart index, and of a join.
const BETWEEN_STRIPS: [u8; 3] = [204, 148, 255];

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
            "--buffers",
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
        [NEWEST, BETWEEN_STRIPS].map(|color| area_of(&picture, color) > 200)
    };
    assert_eq!(marks("--count 2"), [false, false]);
    assert_eq!(marks("--count 5"), [true, false]);
    assert_eq!(marks("--count 13"), [true, true]);
    assert_eq!(marks("--count 14 --encoding degenerate"), [true, true]);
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
        "--first 26 --cache 1",
        "--first 7 --count 9 --pick 7 --cache 4 --primitive lines",
        "--pick 53 --encoding arrays --order random --text-scale 8",
        "--size 1x1 --follow --count 3 --text-scale 0.25",
    ] {
        let line =
            format!("restart_grid --size 320x240 --panel --labels --normals --wireframe --faces {flags}");
        for more in ["", "--buffers", "--keys"] {
            assert!(!screenshot(&format!("{line} {more}")).rgba.is_empty());
        }
    }
}

#[test]
fn points_can_be_seen_and_lines_have_a_colour() {
    let lit = |line: &str, clear: [u8; 3]| pixels(&screenshot(line)).filter(|&pixel| pixel != clear).count();
    assert!(lit("restart_grid --primitive points", [0; 3]) > 16 * 20);
    // Shading from a zero vector would give black.
    for line in ["torus --weld --primitive lines", "terrain --shading snow --primitive points"] {
        assert_eq!(area_of(&screenshot(&format!("{line} --size 320x240")), [0; 3]), 0, "{line}");
    }
}

#[test]
fn a_few_triangles_of_a_large_mesh_are_shown_from_near() {
    let picture = screenshot("terrain --encoding degenerate --panel --count 520");
    assert!(area_of(&picture, NEWEST) > 1500, "{}", area_of(&picture, NEWEST));
}

#[test]
fn text_scale_enlarges_the_overlay() {
    let cells = |scale: &str| {
        area_of(&screenshot(&format!("restart_grid --panel --count 9 --text-scale {scale}")), BETWEEN_STRIPS)
    };
    assert!(cells("1.5") > 3 * cells("1") / 2);
}

#[test]
fn edges_show_on_a_light_surface_and_on_a_dark_one() {
    let folder = tempfile::tempdir().unwrap();
    for level in [0, 255] {
        let path = folder.path().join("plain.png");
        indexed_gl::formats::Picture { width: 1, height: 1, rgba: vec![level; 4] }.save(&path).unwrap();
        let [plain, wired] = ["", "--wireframe"].map(|flag| {
            screenshot_of(
                command(&format!("shared_vertices --shape cube24 --size 400x300 {flag} --texture"))
                    .arg(&path),
            )
        });
        let contrast =
            pixels(&plain).zip(pixels(&wired)).filter(|(a, b)| a[0] == level && a[0].abs_diff(b[0]) > 80);
        assert!(contrast.count() > 400, "{level}");
    }
}
