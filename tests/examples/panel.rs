//! What the inspector says: the panel's words, the labels and the key list.

use serde_json::json;

use crate::assert_figures;
use crate::common::{assert_generated, assert_mentions, overlay, pixels, screenshot, stats, words};

#[test]
fn the_words_follow_each_primitive() {
    for (flags, said) in [
        ("--count 4 --primitive lines", &["GL_LINES, 4,", "2 lines", "line is 1 (1st), 5 (2nd)."][..]),
        ("--count 1 --primitive lines", &["no line yet"]),
        ("--count 3 --primitive line-strip", &["2 lines", "line is 4 (1st), 1 (2nd)."]),
        ("--count 3 --primitive points", &["3 points", "point is vertex 1."]),
        ("--count 6 --primitive triangles", &["2 triangles", "5 (1st), 2 (2nd), 6 (3rd)"]),
        ("--count 5 --primitive triangle-fan", &["3 triangles", "0 (1st), 5 (2nd), 2 (3rd)"]),
        ("--count 4", &["1 (1st), 4 (2nd), 5 (3rd)", "swaps two corners of every second triangle"]),
        ("--count 10 --encoding degenerate", &["is degenerate"]),
        ("--count 9", &["Index 16 is the restart index"]),
        ("--count 11", &["needs 1 more index"]),
        ("--count 12 --encoding strips", &["(GL_TRIANGLE_STRIP, 4, GL_UNSIGNED_INT, 32)", "call 2 of 3"]),
    ] {
        assert_mentions(&words(&format!("restart_grid --panel {flags}")), said);
    }
}

#[test]
fn the_two_facing_tests_agree() {
    let seen_from = |pose: &str| words(&format!("restart_grid --panel --count 3 --camera {pose}"));
    assert_mentions(&seen_from("0,60,30,0,-63"), &["dot(normal, view) is -", "area is +", "a front face"]);
    assert_mentions(&seen_from("0,-60,30,0,63"), &["dot(normal, view) is +", "area is -", "a back face"]);
}

#[test]
fn first_counts_indices_and_the_call_counts_bytes() {
    let line = "restart_grid --panel --first 9 --count 8";
    assert_figures(&stats(line), json!({ "triangles": 6 }));
    assert_generated(&stats(line), 6);
    assert_mentions(&words(line), &["GL_UNSIGNED_INT, 36)", "counts bytes", "9 skipped x 4 bytes = 36"]);
    assert_mentions(&words(&format!("{line} --index-type u16")), &["GL_UNSIGNED_SHORT, 18)"]);
    assert_mentions(&words(&format!("{line} --encoding arrays")), &["glDrawArrays(GL_TRIANGLES, 9, 8)"]);
}

#[test]
fn a_picked_vertex_has_its_uses_its_bytes_and_its_twins() {
    let picked = &stats("restart_grid --pick 4")["picked"];
    assert_figures(picked, json!({ "vertex": 4, "uses": [1, 9] }));
    assert_eq!([0, 1].map(|axis| picked["position"][axis].as_f64().unwrap()), [-20.0, 3.0]);

    for (line, said) in [
        (
            "restart_grid --pick 4",
            &["offset 0 + 4 x stride 12 = byte 48", "at elements 1 and 9", "position -20 3 -6.67"][..],
        ),
        ("two_sided --pick 2", &["offset 12 + 2 x stride 40 = byte 92"]),
        (
            "torus --pick 0",
            &["offset 5292 + 0 x stride 8", "20, 420 and 440 have the same position, but another texcoord"],
        ),
        ("shared_vertices --shape cube24 --pick 0", &["same position", "another texcoord or normal"]),
        (
            "shared_vertices --shape hard-edge --pick 1",
            &["Vertex 4 has the same position, but another normal"],
        ),
    ] {
        assert_mentions(&words(line), said);
    }
}

#[test]
fn labels_are_all_there_when_they_fit_and_never_read_as_thousands() {
    assert_eq!(overlay("two_sided --grid 9x7 --labels", "labels").len(), 63);
    let on_a_seam = overlay("torus --labels --segments 4,3 --camera -30,15,-62,180,0", "labels");
    assert!(on_a_seam.iter().any(|label| label.contains(" & ")), "{on_a_seam:?}");
    assert!(!on_a_seam.concat().contains(','), "{on_a_seam:?}");
}

#[test]
fn a_list_that_is_cut_says_how_much_is_left() {
    let text = overlay("shared_vertices --shape cube8 --panel", "text");
    let list = Vec::from_iter(text.iter().find(|line| line.starts_with("6 4 7")).unwrap().split(' '));
    let (left, shown) = list.split_last().unwrap();
    assert_eq!(shown.len() + left.strip_prefix('+').unwrap().parse::<usize>().unwrap(), 36);
}

#[test]
fn the_key_list_is_whole_in_a_small_frame() {
    assert_mentions(
        &words("torus --keys --panel --size 500x400"),
        &["W A S D", "sharing of seam vertices", "F12", "Esc"],
    );
}

#[test]
fn large_text_leaves_the_scene_in_sight() {
    for scale in [1.5, 2.0, 8.0] {
        let picture = screenshot(&format!("restart_grid --panel --pick 4 --cache 8 --text-scale {scale}"));
        let green =
            pixels(&picture).filter(|&[red, green, blue]| green > 60 && red == 0 && blue == 0).count();
        assert!(green > 6000, "{scale}: {green}");
    }
}

#[test]
fn a_selection_leaves_the_scene_where_it_is() {
    // The rows between the panels, where nothing is drawn for vertex 15.
    let upper_left = |flags: &str| {
        let picture = screenshot(&format!("two_sided --grid 4x4 {flags}"));
        Vec::from_iter(picture.rgba.chunks(4 * 800).skip(100).take(150).map(|row| row[..4 * 350].to_vec()))
    };
    assert!(upper_left("--panel") == upper_left("--panel --pick 15"));
    assert!(upper_left("") != upper_left("--panel"));
}

#[test]
fn a_larger_text_scale_never_gives_more_words_to_a_line() {
    let at = |scale: f32| format!("restart_grid --panel --count 13 --size 1920x1080 --text-scale {scale}");
    let line_counts = [1.0, 1.25, 1.56, 1.95, 2.44].map(|scale| overlay(&at(scale), "text").len());
    assert!(line_counts.is_sorted(), "{line_counts:?}");
    assert!(screenshot(&at(2.44)) == screenshot(&at(8.0)));
}

#[test]
fn many_vertices_in_one_position_get_a_short_label() {
    let labels = overlay("two_sided --grid 6x4 --encoding arrays --labels", "labels");
    assert!(labels.len() == 24 && labels.iter().all(|label| label.len() <= 5), "{labels:?}");
}

#[test]
fn a_following_camera_stays_still_beside_a_torus() {
    let sky_and_ground = |count: u32| {
        let picture = screenshot(&format!("torus --follow --count {count} --size 400x300"));
        Vec::from_iter(picture.rgba.chunks(4 * 400).map(|row| row[..4 * 20].to_vec()))
    };
    assert!([14, 24, 34].into_iter().all(|count| sky_and_ground(count) == sky_and_ground(4)));
}

#[test]
fn the_call_comes_first_and_the_costs_only_with_the_details() {
    let line = "playground --indices \"0 4 1 5\"";
    let brief = words(line);
    assert_mentions(
        &brief,
        &["The last triangle is 1 (1st), 4 (2nd), 5 (3rd)", "so all have the same winding"],
    );
    assert!(!brief.contains("bytes"), "{brief}");
    // Twelve of the sixteen points are in no triangle, so they count on neither side.
    assert_mentions(
        &words(&format!("{line} --panel")),
        &[
            "with indices: 48 bytes for 4 vertices in use + 8 bytes of indices = 56 bytes",
            "without indices: 48 bytes for 4 vertices, or 72 bytes as separate triangles",
        ],
    );
    assert!(words("restart_grid --panel").starts_with("glDrawElements(GL_TRIANGLE_STRIP, 26,"));
}

#[test]
fn no_vertex_is_under_the_panel_or_the_buffers_view() {
    for size in ["800x600", "1920x1080"] {
        for flags in ["--panel --pick 3", "--buffers", "--panel --buffers --cache 8 --first 1"] {
            let line = format!("two_sided --grid 6x4 --labels --size {size} {flags}");
            assert_eq!(overlay(&line, "labels").len(), 24, "{line}");
        }
    }
}

#[test]
fn each_window_lists_the_keys_that_work_in_it() {
    let keys = |line: &str| overlay(&format!("{line} --keys"), "text");
    let meaning = |line: &str, key: &str| {
        keys(line).iter().find_map(|row| Some(row.strip_prefix(&format!("{key}  "))?.to_owned()))
    };
    assert_eq!(keys("terrain")[..2], ["Start here", "drag  look around"]);
    assert!(meaning("torus", "P").is_some() && meaning("terrain", "P").is_none());
    assert!(meaning("terrain", "Tab").is_some() && meaning("restart_grid", "Tab").is_none());
    assert_eq!(meaning("terrain", "R").unwrap(), "put the camera back");
    assert_eq!(meaning("playground", "R").unwrap(), "add a restart index");
    assert_eq!(meaning("playground", "click a point").unwrap(), "add the point's index");
    assert!(meaning("playground --mistake winding", "E").is_none());
}

#[test]
fn the_panel_keeps_its_font_from_step_to_step() {
    for flags in ["--steps", "--panel", "--buffers", "--panel --buffers --size 1920x1080 --text-scale 1.56"] {
        // The call's name is the first word of the panel.
        let start_of_call = |count: u32| {
            let picture = screenshot(&format!("restart_grid --count {count} {flags} --camera 0,60,30,180,0"));
            let rows = picture.rgba.chunks(4 * picture.width as usize).map(|row| &row[..4 * 100]);
            let lit =
                rows.skip(picture.height as usize / 2).skip_while(|row| row.chunks(4).all(|it| it[0] < 150));
            lit.take(12).flatten().copied().collect::<Vec<u8>>()
        };
        let first = start_of_call(3);
        assert!(
            first.len() == 12 * 400 && [4, 9, 10, 13].into_iter().all(|count| start_of_call(count) == first),
            "{flags}"
        );
    }
}

#[test]
fn the_first_step_faces_the_triangle_and_shows_all_its_corners() {
    for example in ["terrain", "torus", "two_sided", "vbo_indexing"] {
        for flags in ["--count 3 --panel", "--count 3 --panel --buffers", "--buffers"] {
            let line = format!("{example} --size 800x600 {flags}");
            assert_eq!(overlay(&line, "labels").len(), 3, "{line}");
        }
    }
    let text = words("torus --count 3 --panel");
    let dot: f32 = text.split_once("dot(normal, view) is ").unwrap().1[..5].parse().unwrap();
    assert!((-0.9..-0.7).contains(&dot), "neither edge-on to the triangle nor to the ring: {text}");
}
