//! What a model wears, and that the first frame shows it.

use indexed_gl::formats::Picture;
use serde_json::json;

use crate::common::{
    assert_mentions, command, folder_of, json_of, percent_different, pixels, screenshot_of, succeed,
};
use crate::{assert_figures, assert_refused};
use tempfile::TempDir;

const CLEAR: [u8; 3] = [0, 0, 102];
const SQUARE: &str = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n";
const HALVES: &str = "mtllib m.mtl\nusemtl a\nf 1/1 2/2 3/3\nusemtl b\nf 1/1 3/3 4/4\n";

/// With `card.png`, which is red above and green below.
fn model(obj: &str, mtl: &str) -> TempDir {
    let folder = folder_of(&[("m.obj", obj.as_bytes()), ("m.mtl", mtl.as_bytes())]);
    let rgba = [[255, 0, 0, 255].repeat(32), [0, 255, 0, 255].repeat(32)].concat();
    Picture { width: 8, height: 8, rgba }.save(folder.path().join("card.png")).unwrap();
    folder
}

fn example(folder: &TempDir, flags: &str) -> std::process::Command {
    let mut command = command(&format!("vbo_indexing --size 200x150 --model m.obj {flags}"));
    command.current_dir(folder);
    command
}

/// The strongest channel at the square's top left and at its bottom right, or `-` for grey.
fn hues(folder: &TempDir, flags: &str) -> String {
    let picture = Vec::from_iter(pixels(&screenshot_of(&mut example(folder, flags))));
    let hue = |pixel: [u8; 3]| {
        let stands_out =
            |&channel: &usize| (1..3).all(|n| pixel[channel] > pixel[(channel + n) % 3].saturating_add(20));
        assert_ne!(pixel, CLEAR);
        (0..3).find(stands_out).map_or('-', |channel| ['r', 'g', 'b'][channel])
    };
    [55 * 200 + 80, 95 * 200 + 120].map(|place| hue(picture[place])).iter().collect()
}

#[test]
fn each_material_is_a_range_with_its_own_colour_or_texture() {
    let obj = format!("{SQUARE}{HALVES}");
    let two_colors = model(&obj, "newmtl a\nKd 0 0 1\nnewmtl b\nKd 1 0 0\n");
    assert_eq!(hues(&two_colors, ""), "rb");
    for flags in ["--encoding arrays", "--order random", "--order cache"] {
        assert_eq!(hues(&two_colors, flags), "rb", "{flags}");
    }
    assert_figures(&json_of(&mut example(&two_colors, "--stats")), json!({ "draw_calls": 2, "indices": 6 }));
    assert_eq!(hues(&two_colors, "--texture card.png"), "rg");
    assert_eq!(
        hues(&model(&obj, "newmtl a\nmap_Kd card.png\nnewmtl b\nmap_Kd C:\\gone\\CARD.PNG\n"), ""),
        "rg"
    );
}

#[test]
fn vertex_colours_show_and_with_no_paint_a_model_is_grey() {
    let colored = "v -1 -1 0 0 1 0\nv 1 -1 0 0 1 0\nv 1 1 0 1 0 0\nv -1 1 0 1 0 0\nf 1 2 3 4\n";
    assert_eq!(hues(&model(colored, ""), ""), "rg");
    assert_eq!(hues(&model(&format!("{SQUARE}f 1/1 2/2 3/3 4/4\n"), ""), ""), "--");
}

#[test]
fn a_texture_that_is_missing_or_damaged_is_a_note() {
    let folder =
        model(&format!("{SQUARE}{HALVES}"), "newmtl a\nKd 0 0 1\nmap_Kd gone.png\nnewmtl b\nmap_Kd m.obj\n");
    assert_mentions(
        &succeed(&mut example(&folder, "--stats")).stderr,
        &["gone.png", "A plain colour is used"],
    );
    assert_eq!(hues(&folder, ""), "-b");
}

#[test]
fn black_does_not_stand_in_for_a_missing_texture() {
    let folder = model(&format!("{SQUARE}{HALVES}"), "newmtl a\nKd 0 0 0\nmap_Kd gone.png\nnewmtl b\n");
    let grey = model(&format!("{SQUARE}{HALVES}"), "newmtl a\nnewmtl b\n");
    assert!(screenshot_of(&mut example(&folder, "")).rgba == screenshot_of(&mut example(&grey, "")).rgba);
}

/// A square of the material `leaf`, in front of a blue one. `hole.png` is green with a clear top
/// half, and `mask.png` is black above and white below.
fn leaf_before_a_wall(leaf: &str) -> TempDir {
    let wall = "v -1 -1 -0.1\nv 1 -1 -0.1\nv 1 1 -0.1\nv -1 1 -0.1\nusemtl wall\nf 5 6 7 8\n";
    let obj = format!("mtllib m.mtl\n{SQUARE}usemtl leaf\nf 1/1 2/2 3/3 4/4\n{wall}");
    let folder = model(&obj, &format!("newmtl wall\nKd 0 0 1\nnewmtl leaf\n{leaf}"));
    for (name, top, bottom) in [
        ("hole.png", [255, 0, 0, 0], [0, 255, 0, 255]),
        ("mask.png", [0, 0, 0, 255], [255; 4]),
        ("faint.png", [255, 0, 0, 20], [255, 0, 0, 30]),
        ("clear.png", [255, 0, 0, 0], [0, 255, 0, 0]),
    ] {
        let rgba = [top.repeat(32), bottom.repeat(32)].concat();
        image::save_buffer(folder.path().join(name), &rgba, 8, 8, image::ColorType::Rgba8).unwrap();
    }
    folder
}

#[test]
fn a_material_is_cut_out_by_its_textures_alpha_or_by_map_d() {
    for leaf in ["map_Kd hole.png", "map_Kd card.png\nmap_d mask.png", "Kd 0 1 0\nmap_d hole.png"] {
        assert_eq!(hues(&leaf_before_a_wall(leaf), ""), "bg", "{leaf}");
    }
    for (leaf, flags, note) in
        [("map_Kd clear.png", "", "ignored"), ("", "--texture hole.png", "only with blending")]
    {
        let folder = leaf_before_a_wall(leaf);
        assert_eq!(hues(&folder, flags), "rg");
        assert_mentions(
            &succeed(&mut example(&folder, &format!("{flags} --stats"))).stderr,
            &["alpha", note],
        );
    }
}

#[test]
fn the_nearest_filter_shows_texels_as_sharp_squares() {
    let folder = model(&format!("{SQUARE}{HALVES}"), "newmtl a\nmap_Kd card.png\nnewmtl b\nmap_Kd card.png");
    let blended = |flags| {
        let picture = screenshot_of(&mut example(&folder, flags));
        pixels(&picture).filter(|pixel| pixel[0].min(pixel[1]) > pixel[2].saturating_add(20)).count()
    };
    assert!(blended("") > 300);
    assert_eq!(blended("--filter linear"), blended(""));
    assert_eq!(blended("--filter nearest"), 0);
}

const CUBE: &str = "v -1 -1 -1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 -1\nv -1 -1 1\nv 1 -1 1\nv 1 1 1\nv -1 1 1\n";
const SIDES: [&str; 6] = ["5 6 7 8", "2 1 4 3", "6 2 3 7", "1 5 8 4", "8 7 3 4", "1 2 6 5"];

/// The faces whose numbers are `reversed` are wound the other way.
fn faces(sides: &[&str], reversed: std::ops::Range<usize>) -> String {
    let face = |(number, side): (usize, &&str)| match reversed.contains(&number) {
        true => format!("f {}\n", String::from_iter(side.chars().rev())),
        false => format!("f {side}\n"),
    };
    sides.iter().enumerate().map(face).collect()
}

#[test]
fn a_model_with_wrong_winding_looks_like_the_sound_one_unless_cull_is_given() {
    let frame = |obj: &str, flags: &str| {
        screenshot_of(&mut example(&model(obj, ""), &format!("--camera 3,3,4,37,-31 {flags}")))
    };
    let tube = &SIDES[..4];
    for reversed in [0..1, 0..6, 2..5] {
        let [sound, wrong] = [0..0, reversed].map(|range| format!("{CUBE}{}", faces(&SIDES, range)));
        assert!(percent_different(&frame(&wrong, ""), &frame(&sound, "")) < 0.1, "{wrong}");
        assert!(percent_different(&frame(&wrong, "--cull back"), &frame(&sound, "")) > 2.0, "{wrong}");
    }
    let furniture = "v -.2 -.2 .5\nv .2 -.2 .5\nv 0 .2 .5\nf 9 10 11\n";
    for (obj, note) in [
        (format!("{CUBE}{}", faces(&SIDES, 0..0)), None),
        (format!("{CUBE}{}", faces(tube, 0..0)), None),
        (format!("{CUBE}{}{furniture}", faces(&SIDES, 0..6)), None),
        (format!("{CUBE}{}{}", faces(&SIDES, 0..6), furniture.replace(" .5", " -.99")), None),
        (format!("{CUBE}{}", faces(tube, 0..4)), Some("inside out")),
        (format!("{SQUARE}vn 0 0 1\nf 3//1 2//1 1//1"), Some("inside out")),
        (format!("{SQUARE}f 1 2 3\nf 4 3 1"), Some("winding is mixed")),
    ] {
        let outcome = succeed(&mut example(&model(&obj, ""), "--stats --panel --json"));
        assert_eq!(outcome.stdout.contains("Back faces are culled"), note.is_none(), "{obj}");
        assert_mentions(&outcome.stderr, note.as_slice());
    }
}

#[test]
fn a_flipped_face_is_found_at_the_end_of_a_large_model() {
    const SIDE: usize = 170;
    let mut obj = String::from_iter((0..SIDE * SIDE).map(|n| format!("v {} {} 0\n", n % SIDE, n / SIDE)));
    for n in (1..SIDE * (SIDE - 1)).filter(|n| n % SIDE > 0) {
        obj += &format!("f {n} {} {} {}\n", n + 1, n + SIDE + 1, n + SIDE);
    }
    let flipped = obj.replace("f 28000 28001 28171 28170", "f 28170 28171 28001 28000");
    for (obj, is_mixed) in [(obj, false), (flipped, true)] {
        assert_eq!(
            succeed(&mut example(&model(&obj, ""), "--stats")).stderr.contains("both sides"),
            is_mixed
        );
    }
}

#[test]
fn what_is_behind_a_transparent_part_shows_through() {
    for (leaf, expected) in [
        ("Kd 1 0 0\nd 0", "bb"),
        ("Kd 1 0 0\nTr 0.9", "bb"),
        ("Kd 1 0 0\nd 0.9", "rr"),
        ("Kd 1 0 0\nmap_d faint.png", "bb"),
    ] {
        let folder = leaf_before_a_wall(leaf);
        for flags in ["", "--encoding arrays", "--order cache --count 12"] {
            assert_eq!(hues(&folder, flags), expected, "{leaf} {flags}");
        }
    }
    let half = screenshot_of(&mut example(&leaf_before_a_wall("Kd 1 0 0\nd 0.5"), ""));
    let [red, green, blue] = pixels(&half).nth(75 * 200 + 100).unwrap();
    assert!(red.abs_diff(blue) < 10 && red > green + 40);
    assert_eq!(
        hues(
            &model(&format!("{SQUARE}{HALVES}"), "newmtl a\nKd 0 0 1\nd 0\nnewmtl b\nKd 200 30 30\nd 0"),
            ""
        ),
        "rb"
    );
}

#[test]
fn of_two_transparent_parts_the_near_one_is_in_front() {
    for opacity in ["0.95", "0.7"] {
        let folder =
            leaf_before_a_wall(&format!("Kd 2.5 0 0\nd {opacity}\nnewmtl wall\nKd 0 0 1\nd {opacity}"));
        assert_eq!(hues(&folder, ""), "rr", "{opacity}");
    }
}

#[test]
fn a_texture_is_read_at_s_times_uv_plus_o() {
    let obj = format!("mtllib m.mtl\n{SQUARE}usemtl a\nf 1/1 2/2 3/3 4/4\n");
    for (options, expected) in
        [("-o 0 0.5", "gr"), ("-s 1 0.4 1", "gg"), ("-o 0 0.55 0 -s 1 0.4", "rr"), ("-clamp on -o 0 1", "rr")]
    {
        assert_eq!(
            hues(&model(&obj, &format!("newmtl a\nmap_Kd {options} card.png")), ""),
            expected,
            "{options}"
        );
    }
    assert_eq!(hues(&leaf_before_a_wall("map_Kd card.png\nmap_d -o 0 0.5 mask.png"), ""), "rb");
}

#[test]
fn a_screenshot_never_replaces_a_models_texture() {
    for (mtl, flags) in
        [("newmtl a\nmap_Kd card.png", ""), ("newmtl unused\nbump card.png", "--texture red.png")]
    {
        let folder = model(
            &format!("mtllib m.mtl\n{SQUARE}vn 0 0 1\nusemtl a\nf 1/1/1 2/2/1 3/3/1\n"),
            &format!("newmtl a\n{mtl}"),
        );
        std::fs::copy(crate::common::probe_folder().join("red.png"), folder.path().join("red.png")).unwrap();
        let card = || std::fs::read(folder.path().join("card.png")).unwrap();
        let before = card();
        assert_refused(&mut example(&folder, &format!("{flags} --screenshot ./card.png")), 2, &["card.png"]);
        assert!(card() == before);
    }
}

#[test]
fn the_first_frame_shows_a_model_that_is_edge_on_faces_away_or_is_a_speck() {
    for (obj, note) in [
        ("v -1 0 1\nv 1 0 1\nv 1 0 -1\nv -1 0 -1\nf 1 2 3 4", "from above"),
        ("v -1 0 1\nv 1 0 1\nv 1 0 -1\nv -1 0 -1\nf 4 3 2 1", "from below"),
        ("v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 3 2 1", "from behind"),
        ("v 0 -1 -1\nv 0 -1 1\nv 0 1 0\nf 1 2 3", "from the left"),
        ("v -0.5 0 0\nv 0.5 0 0\nv 0.5 0.08 0\nv -0.5 0.08 0\nf 1 2 3 4", "centred and scaled"),
        (
            "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nv 9e3 0 0\nv 9001 0 0\nv 9e3 1 0\nf 1 2 3\nf 3 2 4\nf 5 6 7",
            "would look tiny",
        ),
    ] {
        let folder = model(obj, "");
        assert_mentions(&succeed(&mut example(&folder, "--stats")).stderr, &[note]);
        let picture = screenshot_of(&mut example(&folder, ""));
        assert!(pixels(&picture).filter(|&pixel| pixel != CLEAR && pixel[0] > 40).count() > 600, "{obj}");
    }
}

#[test]
fn up_z_stands_a_model_upright() {
    let spire = model("v -1 0 -1\nv 1 0 -1\nv 0 0 1.5\nf 1 2 3", "");
    let apex = json_of(&mut example(&spire, "--stats --up z --pick 2"));
    assert_eq!(apex["picked"]["position"][1], 1.5);
}
