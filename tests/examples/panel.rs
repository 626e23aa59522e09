//! What the inspector says: the panel's words, the labels and the key list.

use serde_json::json;

use crate::assert_figures;
use crate::common::{assert_mentions, overlay, pixels, screenshot, stats, words};

#[test]
fn the_words_follow_each_primitive() {
    for (flags, said) in [
        ("--count 4 --primitive lines", &["GL_LINES, 4,", "2 lines", "line a b = 1 5"][..]),
        ("--count 1 --primitive lines", &["no line yet"]),
        ("--count 3 --primitive line-strip", &["2 lines", "line a b = 4 1"]),
        ("--count 3 --primitive points", &["3 points", "point a = 1"]),
        ("--count 6 --primitive triangles", &["2 triangles", "triangle a b c = 5 2 6"]),
        ("--count 5 --primitive triangle-fan", &["3 triangles", "triangle a b c = 0 5 2"]),
        ("--count 4", &["triangle a b c = 1 4 5", "swapped"]),
        ("--count 10 --encoding degenerate", &["degenerate: area 0"]),
    ] {
        assert_mentions(&words(&format!("restart_grid --panel {flags}")), said);
    }
}

#[test]
fn the_two_facing_tests_agree() {
    let seen_from = |pose: &str| words(&format!("restart_grid --panel --count 3 --camera {pose}"));
    assert_mentions(&seen_from("0,60,30,0,-63"), &["normal . view -", "area +", "front"]);
    assert_mentions(&seen_from("0,-60,30,0,63"), &["normal . view +", "area -", "back"]);
}

#[test]
fn first_counts_indices_and_the_call_counts_bytes() {
    let line = "restart_grid --panel --first 9 --count 8";
    assert_figures(&stats(line), json!({ "triangles": 6, "primitives_generated": 6 }));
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
        ("restart_grid --pick 4", &["offset 0 + 4 x stride 12 = byte 48", "0000a0c1 00004040"][..]),
        ("two_sided --pick 2", &["offset 12 + 2 x stride 40 = byte 92"]),
        ("torus --pick 0", &["offset 5292 + 0 x stride 8", "20 differs in texcoord"]),
        ("shared_vertices --shape cube24 --pick 0", &["same position", "differs in texcoord"]),
        ("shared_vertices --shape hard-edge --pick 1", &["4 differs in normal"]),
    ] {
        assert_mentions(&words(&format!("{line} --panel")), said);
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
        &["W A S D", "weld the seam", "F12", "Esc"],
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
