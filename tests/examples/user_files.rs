//! Height maps and models of other sizes than the tutorials' must still be in view.

use std::fmt::Write;

use indexed_gl::formats::Picture;
use serde_json::json;

use crate::common::{command, json_of, percent_different, pixels, screenshot_of, succeed};
use crate::{assert_figures, assert_refused};
use tempfile::NamedTempFile;

fn file(suffix: &str, bytes: impl AsRef<[u8]>) -> NamedTempFile {
    let file = NamedTempFile::with_suffix(suffix).unwrap();
    std::fs::write(&file, bytes).unwrap();
    file
}

/// The percentage of the frame that is not the clear colour.
fn coverage(line: &str, file: &NamedTempFile, clear: [u8; 3]) -> usize {
    let picture = screenshot_of(command(line).arg(file.path()).args(["--size", "200x150"]));
    pixels(&picture).filter(|&pixel| pixel != clear).count() / 300
}

fn tetrahedron(offset: f64, size: f64) -> NamedTempFile {
    let corners = [[-1.0, -1.0, 0.0], [1.0, -1.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 0.5]];
    let line = |[x, y, z]: [f64; 3]| format!("v {:e} {:e} {:e}\n", offset + size * x, size * y, size * z);
    file(".obj", corners.map(line).concat() + "f 1 2 4\nf 2 3 4\nf 3 1 4\nf 3 2 1\n")
}

#[test]
fn the_camera_fits_a_height_map_of_any_size() {
    for (width, height) in [(2, 2), (33, 33), (513, 513), (1200, 500), (300, 900)] {
        let map = file(".raw", Vec::from_iter((0..width * height).map(|n| 100 + (n % width / 8 % 32) as u8)));
        let covered = coverage(&format!("terrain --raw-size {width}x{height} --heightmap"), &map, [51; 3]);
        assert!((10..70).contains(&covered), "{width}x{height}: {covered}%");
    }
}

#[test]
fn a_model_is_moved_only_if_it_does_not_suit_the_view() {
    for (offset, size, moved) in
        [(0.0, 1.0, false), (500.0, 1.0, true), (0.0, 1e30, true), (0.0, 1e-30, true)]
    {
        let model = tetrahedron(offset, size);
        let outcome = succeed(command("vbo_indexing --stats --model").arg(model.path()));
        assert_eq!(outcome.stderr.contains("centred and scaled"), moved, "{outcome:?}");
        assert!((5..40).contains(&coverage("vbo_indexing --model", &model, [0, 0, 102])), "{offset}, {size}");
    }
}

#[test]
fn past_65536_vertices_a_model_gets_u32() {
    for (vertices, index_type) in [(65_536, "u16"), (65_537, "u32")] {
        let mut text = String::from("vn 0 0 1\n");
        (0..vertices).for_each(|n| writeln!(text, "v {} {} 0", n / 2, n % 2).unwrap());
        (3..=vertices).for_each(|n| writeln!(text, "f {}//1 {}//1 {n}//1", n - 2, n - 1).unwrap());
        let model = file(".obj", text);
        let figures = json_of(command("vbo_indexing --size 64x48 --stats --model").arg(model.path()));
        assert_figures(&figures, json!({ "vertices": vertices, "index_type": index_type }));
    }
}

#[test]
fn files_past_the_limits_are_refused_by_their_length() {
    for (line, suffix, length, limit) in [
        ("vbo_indexing --stats --model", ".obj", (1 << 30) + 1, "1 GiB"),
        ("terrain --stats --heightmap", ".raw", 8195 * 8195, "8193"),
    ] {
        // Sparse, where the file system allows.
        let huge = file(suffix, "");
        huge.as_file().set_len(length).unwrap();
        assert_refused(command(line).arg(huge.path()), 1, &[suffix, limit]);
    }
}

#[test]
fn a_draped_texture_has_each_pixel_on_its_own_sample() {
    // One image is both: its one white pixel is the one peak.
    let mut rgba = [0, 0, 0, 255].repeat(9 * 5);
    rgba[4 * (9 + 6)..][..3].fill(255);
    let folder = tempfile::tempdir().unwrap();
    Picture { width: 9, height: 5, rgba }.save(folder.path().join("peak.png")).unwrap();
    let frame = |flags: &str| {
        let line = format!("terrain --heightmap peak.png --height-scale 0.1 --size 200x150 {flags}");
        screenshot_of(command(&line).current_dir(&folder))
    };
    let by_height = frame("--shading height");
    assert!(percent_different(&frame("--texture peak.png"), &by_height) > 1.0);
    let draped = frame("--texture peak.png --drape");
    let heights_where_white = pixels(&draped).zip(pixels(&by_height)).filter(|(draped, _)| draped[0] > 200);
    assert!(heights_where_white.map(|(_, height)| height[0]).min() > Some(150));
}

#[test]
fn a_wider_map_keeps_the_tutorials_proportion_unless_a_scale_or_a_pose_is_given() {
    // Its first sample is the highest that there can be.
    let mut samples = vec![0; 513 * 3];
    samples[0] = 255;
    let folder = crate::common::folder_of(&[("wide.raw", &samples)]);
    for (flags, scale) in [("", 2.5), ("--height-scale 1.25", 1.25), ("--camera 0,900,0,0,-40", 1.25)] {
        let line = format!("terrain --heightmap wide.raw --raw-size 513x3 --stats --pick 0 {flags}");
        let figures = crate::common::json_of(command(&line).current_dir(&folder));
        assert_eq!(figures["picked"]["position"][1], 255.0 * scale, "{flags}");
        let notes = crate::common::succeed(command(&line).current_dir(&folder)).stderr;
        assert_eq!(notes.contains("--height-scale 2.5"), flags.is_empty(), "{notes}");
    }
}

#[test]
fn from_the_first_camera_an_images_top_row_is_far_and_its_first_column_is_left() {
    let mut samples = vec![0; 9 * 9];
    samples[9 + 1] = 255;
    let folder = crate::common::folder_of(&[("corner.raw", &samples)]);
    let rgba = samples.iter().flat_map(|&level| [level, level, level, 255]).collect();
    Picture { width: 9, height: 9, rgba }.save(folder.path().join("corner.png")).unwrap();
    for (map, is_far) in [("corner.png", true), ("corner.raw", false)] {
        for shading in ["--shading height", "--drape --texture corner.png"] {
            let line = format!("terrain --heightmap {map} --height-scale 0.01 --size 200x150 {shading}");
            let frame = screenshot_of(command(&line).current_dir(&folder));
            let (peak, _) = pixels(&frame).enumerate().max_by_key(|(_, pixel)| pixel[0]).unwrap();
            assert!(peak % 200 < 100 && (peak / 200 < 75) == is_far, "{line}: {peak}");
        }
    }
}
