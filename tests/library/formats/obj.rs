use indexed_gl::formats::{Source, read_obj};
use indexed_gl::geometry::{ModelVertex, index_vertices};
use indexed_gl::glam::{Vec2, Vec3, vec2};
use proptest::prelude::*;

use super::assert_mentions;
use crate::seeded::seeded;

const POSITIONS: &str = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";
pub const SQUARE: &str =
    "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0.5 0.25\nvn 0 0 1\nf 1/1/1 2/1/1 3/1/1 4/1/1\n";

fn corners(text: impl AsRef<[u8]>) -> Vec<ModelVertex> {
    read_obj(Source::Memory("a.obj", text.as_ref())).unwrap().value.corners().collect()
}

fn refusal(text: impl AsRef<[u8]>) -> String {
    read_obj(Source::Memory("a.obj", text.as_ref())).unwrap_err().to_string()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn however_it_is_written_a_square_is_the_same_square() {
    let square = corners(SQUARE);
    assert_eq!((square.len(), square[5].position, square[5].texcoord), (6, Vec3::Y, vec2(0.5, 0.25)));
    let marked = format!("\u{feff}{SQUARE}");
    let texts = [
        SQUARE.replace('\n', "\r\n"),
        SQUARE.replace('\n', "\r"),
        SQUARE.replace(' ', " \t "),
        SQUARE.replace(' ', "\u{a0}"),
        SQUARE.replace('\n', " # note\n\n  "),
        SQUARE.replace('\n', "#C:\\models\\\n"),
        SQUARE.replace(' ', " \\\n"),
        SQUARE.replace(' ', "\\ \r\n"),
        SQUARE.trim_end().to_owned(),
        format!("{SQUARE}\x1a"),
        SQUARE.replace("v 1 0 0", "v +1. 0e5 .0 1.0"),
        SQUARE.replace("v 1 1 0", "v 10E-1 1 0 0.2 0.4 0.6").replace("0.25", "0.25 0"),
        SQUARE.replace("1/1/1 2/1/1 3/1/1 4/1/1", "-4/-1/-1 2/1/-1 -2/1/1 -1/-1/1"),
        format!("mtllib absent.mtl\no part #1\ng C:\\parts\\\n{SQUARE}usemtl red\ns off\n"),
        format!("f 1/1/1 2/1/1 3/1/1 4/1/1\n{POSITIONS}vt 0.5 0.25\nvn 0 0 1\n"),
        marked.clone(),
    ];
    let encoded = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        [b"g W\xfcrfel\n# \xa9 \xe9\n", SQUARE.as_bytes()].concat(),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain(encoded) {
        assert_eq!(corners(&bytes), square, "{}", bytes.escape_ascii());
    }
}

#[test]
fn corner_forms_mix_and_what_is_missing_is_made_up_and_said() {
    let text = format!(
        "{POSITIONS}vt 0.5\nvn 1 0 0\nvn 0 0 0\nf 1 2/1 3//1\nf 1/1/1 3//2 4/1/\nl 1 2\nl 2 3\np 1\n"
    );
    let (made, given) = (Vec3::Z, Vec3::X);
    assert_eq!(
        Vec::from_iter(corners(&text).iter().map(|c| c.normal)),
        [made, made, given, given, made, made]
    );
    assert_eq!(
        corners(&text)[..2].iter().map(|c| c.texcoord).collect::<Vec<_>>(),
        [Vec2::ZERO, vec2(0.5, 0.0)]
    );
    let notes = read_obj(Source::Memory("a.obj", text.as_bytes())).unwrap().notes.join("\n");
    assert_mentions(
        &notes,
        &["2 lines", "1 sets of points", "3 of 6 corners have no texture", "4 of 6 corners have no normal"],
    );
}

#[test]
fn generated_normals_are_hard_at_a_right_angle_and_smooth_at_a_gentle_one() {
    let folded = |z: f32| {
        index_vertices(corners(format!(
            "{POSITIONS}v 1.{} 0 {z}\nf 1 2 3\nf 2 5 3\n",
            u8::from(z > -1.0) * 9
        )))
    };
    assert_eq!(folded(-1.0).vertices.len(), 6);
    assert_eq!(folded(-0.2).vertices.len(), 4);
    assert!(
        folded(-0.2).vertices.iter().all(|vertex| vertex.normal.is_normalized() && vertex.normal.z > 0.9)
    );
}

#[test]
fn smoothing_groups_overrule_the_angle() {
    for (z, first, second, vertices) in [
        (-0.2, "s off", "", 6),
        (-0.2, "s 1", "s 2", 6),
        (-0.2, "", "s 1", 6),
        (-0.2, "s 0", "", 6),
        (-9.0, "s 1", "", 4),
        (-9.0, "s on", "s 1", 4),
    ] {
        let text = format!("{POSITIONS}v 1.9 0 {z}\n{first}\nf 1 2 3\n{second}\nf 2 5 3\n");
        assert_eq!(index_vertices(corners(&text)).vertices.len(), vertices, "{text}");
    }
}

#[test]
fn a_flipped_face_gets_the_opposite_of_the_normals_that_it_would_have() {
    for group in ["", "s 1"] {
        let [sound, flipped] = ["2 5 3", "2 3 5"]
            .map(|face| corners(format!("{POSITIONS}v 1.9 0 -0.4\n{group}\nf 1 2 3\nf {face}\n")));
        for (corner, same) in [(0, 0), (1, 1), (2, 2), (3, 3), (4, 5), (5, 4)] {
            let sign = if corner < 3 { 1.0 } else { -1.0 };
            assert!(flipped[corner].normal.abs_diff_eq(sign * sound[same].normal, 1e-6), "{group} {corner}");
        }
    }
}

#[test]
fn a_collapsed_triangle_is_still_a_triangle() {
    let indexed = index_vertices(corners(format!("{POSITIONS}v 0 0 0\nf 1 2 3\nf 1 5 2\n")));
    assert_eq!(indexed.indices, [0, 1, 2, 3, 4, 1]);
}

#[test]
fn concave_polygons_keep_their_area_and_winding() {
    let ell = vec![(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)];
    let dart = vec![(0, 0), (2, 1), (4, 0), (2, 3)];
    let bridged_hole = vec![(0, 0), (3, 0), (3, 3), (0, 3), (0, 0), (1, 1), (1, 2), (2, 2), (2, 1), (1, 1)];
    for (mut outline, area) in [(ell, 3.0), (dart, 4.0), (bridged_hole, 8.0)] {
        for (turn, sign) in (0..2 * outline.len()).zip([1.0, -1.0].into_iter().cycle()) {
            let positions = String::from_iter(outline.iter().map(|(y, z)| format!("v 7 {y} {z}\n")));
            let face = String::from_iter((1..=outline.len()).map(|n| format!(" {n}")));
            let corners = corners(format!("{positions}f{face}\n"));
            let areas = corners
                .chunks(3)
                .map(|t| sign * (t[1].position - t[0].position).cross(t[2].position - t[0].position).x / 2.0);
            assert!(areas.clone().all(|area| area >= 0.0), "{outline:?}");
            assert_eq!(areas.sum::<f32>(), area, "{outline:?}");
            outline.reverse();
            outline.rotate_left(turn % 2);
        }
    }
}

#[test]
fn a_fault_gives_the_file_the_line_and_the_cause() {
    for (line, cause) in [
        ("f 1 2 5", "index 5 is beyond the 4"),
        ("f 1 2 99999999999999999999999", "beyond the 4"),
        ("f 1 2 -5", "index -5"),
        ("f 0 1 2", "counts from 1"),
        ("f 1/1 2/1 3/1", "texture coordinate index 1"),
        ("f 1//1 2//1 3//2\nvn 0 0 1", "normal index 2"),
        ("f", "3 or more corners"),
        ("f 1 2 x", "`x` is not a corner"),
        ("f 1 2 3.5", "`3.5` is not a corner"),
        ("f 1.0 2.0 3.0", "with whole numbers"),
        ("v 1 2", "3 or more numbers"),
        ("v 1 2 nan\nf 1 2 5", "`nan`"),
        ("v 1 2 1e99\nf 1 2 5", "`1e99`"),
        ("v 1 2 -1.#IND00\nf 1 2 -1", "#IND"),
        ("v 1,5,2 2 3", "`1,5,2`"),
        ("v 1, 2, 3", "`1,`"),
        ("v1.5 2 3", "not an OBJ statement"),
    ] {
        for line_end in ["\n", "\r\n", "\r"] {
            let text = format!("{POSITIONS}{line}\nf 1 2 3\n").replace('\n', line_end);
            assert_mentions(&refusal(text), &["a.obj: line 5: ", cause]);
        }
    }
}

#[test]
fn files_that_are_not_meshes() {
    assert_mentions(&refusal(""), &["empty"]);
    assert_mentions(&refusal(POSITIONS), &["no faces"]);
    assert_mentions(&refusal(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"), &["not OBJ"]);
    assert_mentions(&refusal(utf16(SQUARE, u16::to_le_bytes)), &["save the file as UTF-8"]);
    assert_mentions(&refusal(b"v 1\xa02 3 4"), &["line 1", "not written in UTF-8"]);
    assert_mentions(&refusal("<!DOCTYPE html>"), &["line 1", "not an OBJ statement"]);
    assert_mentions(&refusal(&SQUARE[..SQUARE.len() - 3]), &["line 7", "truncated"]);
    assert_eq!(corners(SQUARE.replace("4/1/1\n", "4//1")).len(), 6, "no cut gives this form");
}

fn notes(text: &str) -> String {
    read_obj(Source::Memory("a.obj", text.as_bytes())).unwrap().notes.join("\n")
}

#[test]
fn decimal_commas_and_normal_indices_without_normals_are_taken_with_a_note() {
    let with_commas = SQUARE.replace("v 1 1 0", "v 1,0 1,000000 0,0e0").replace('.', ",");
    assert_eq!(corners(&with_commas), corners(SQUARE));
    assert_mentions(&notes(&with_commas), &["decimal commas"]);

    let without_normals = SQUARE.replace("vn 0 0 1\n", "");
    assert_eq!(corners(&without_normals), corners(SQUARE));
    assert_mentions(&notes(&without_normals), &["no normals"]);
}

#[test]
fn a_face_of_one_or_two_corners_is_left_out_with_a_note() {
    let text = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2\nf 3\nf 1 2 3\n";
    assert_eq!(corners(text).len(), 3);
    assert_mentions(&notes(text), &["only one or two corners", "has 2 of them"]);
}

#[test]
fn nan_in_any_spelling_counts_as_missing_where_it_can() {
    for nan in [
        "nan",
        "-nan",
        "NaN",
        "-nan(ind)",
        "nan(snan)",
        "-1.#IND00",
        "1.#QNAN0",
        "-1,#IND",
        "1.#INF00",
        "inf",
        "NaNQ",
    ] {
        let in_normal = SQUARE.replace("vn 0 0 1", &format!("vn {nan} {nan} {nan}"));
        let unused = format!("{SQUARE}v 0 {nan} 0\n");
        for text in [in_normal, unused] {
            assert_eq!(corners(&text), corners(SQUARE), "{text}");
            assert_mentions(&notes(&text), &["NaN"]);
        }
        let in_texcoord = SQUARE.replace("0.25", nan);
        assert!(corners(&in_texcoord).iter().all(|corner| corner.texcoord == Vec2::ZERO));
        assert_mentions(&refusal(SQUARE.replace("v 1 1 0", &format!("v 1 {nan} 0"))), &["line 3", nan]);
    }
}

#[test]
fn a_model_far_from_the_origin_keeps_its_detail() {
    for step in [0.001, 0.05, 3.0] {
        let places = Vec::from_iter((0..400).map(|n| [f64::from(n % 20) * step, f64::from(n / 20) * step]));
        let positions = String::from_iter(
            places.iter().map(|[x, y]| format!("v {:.4} {:.4} 310\n", 512_345.0 + x, 5_412_345.0 + y)),
        );
        let faces = String::from_iter(
            (1..380).filter(|n| n % 20 > 0).map(|n| format!("f {n} {} {}\n", n + 1, n + 20)),
        );
        let text = positions + &faces;
        for triangle in corners(&text).chunks(3) {
            let edges = [1, 2].map(|corner| (triangle[corner].position - triangle[0].position) / step as f32);
            assert!(
                edges[0].abs_diff_eq(Vec3::X, 1e-3) && edges[1].abs_diff_eq(Vec3::Y, 1e-3),
                "{step}: {edges:?}"
            );
        }
        assert_mentions(&notes(&text), &["moved to the origin"]);
    }
    assert_eq!(corners("v 5000 0 0\nv 5001 0 0\nv 5000 1 0\nf 1 2 3")[0].position.x, 5000.0);
}

#[test]
fn vertex_colours_are_read_from_0_to_1_or_to_255() {
    for top in [1, 255] {
        let text = format!("v 0 0 0 {top} 0 0\nv 1 0 0 1.0\nv 0 1 0 0 {top} 0\nf 1 2 3");
        let model = read_obj(Source::Memory("a.obj", text.as_bytes())).unwrap().value;
        assert_eq!(Vec::from_iter(model.colors().unwrap()), [Some(Vec3::X), None, Some(Vec3::Y)]);
    }
    assert!(read_obj(Source::Memory("a.obj", SQUARE.as_bytes())).unwrap().value.colors().is_none());
}

#[test]
fn a_concave_face_with_corners_in_line_keeps_them_and_its_area() {
    let outline =
        [(2, 1), (1, 1), (1, 2), (1, 3), (0, 3), (0, 2), (0, 1), (0, 0), (1, 0), (2, 0), (3, 0), (3, 1)];
    let positions = String::from_iter(outline.map(|(x, y)| format!("v {x} {y} 0\n")));
    let corners = corners(positions + "f 1 2 3 4 5 6 7 8 9 10 11 12");
    let areas = Vec::from_iter(
        corners
            .chunks(3)
            .map(|t| (t[1].position - t[0].position).cross(t[2].position - t[0].position).z / 2.0),
    );
    assert!(
        areas.len() == 10 && areas.iter().all(|&area| area >= 0.0) && areas.iter().sum::<f32>() == 5.0,
        "{areas:?}"
    );
}

proptest! {
    #![proptest_config(seeded(5000))]

    /// Small whole numbers make corners that line up, cross and coincide once flattened.
    #[test]
    fn a_face_of_n_distinct_corners_gives_n_minus_2_triangles(points in prop::collection::btree_set([-3..4_i8, -3..4, -3..4], 3..14).prop_map(Vec::from_iter).prop_shuffle()) {
        let positions = String::from_iter(points.iter().map(|[x, y, z]| format!("v {x} {y} {z}\n")));
        let face = String::from_iter((1..=points.len()).map(|n| format!(" {n}")));
        let indexed = index_vertices(corners(format!("{positions}f{face}\n")).iter().map(|corner| corner.position));
        prop_assert_eq!((indexed.indices.len(), indexed.vertices.len()), (3 * (points.len() - 2), points.len()));
        prop_assert!(indexed.indices.chunks(3).all(|t| t[0] != t[1] && t[1] != t[2] && t[2] != t[0]));
    }
}
