//! `--against`, with a capture of a student's own copy of a port.

use indexed_gl::glow::{TRIANGLE_STRIP, TRIANGLES, UNSIGNED_SHORT};
use serde_json::Value;

use crate::common::{Outcome, assert_mentions, command, folder_of, run, succeed};
use crate::program::Program;
use crate::recording::{Learner, float_bytes, index_bytes};

const HEIGHTS: [f32; 16] = [4., 2., 3., 1., 3., 5., 8., 2., 7., 10., 12., 6., 4., 6., 8., 3.];
const STRIPS: [u32; 26] =
    [0, 4, 1, 5, 2, 6, 3, 7, 16, 4, 8, 5, 9, 6, 10, 7, 11, 16, 8, 12, 9, 13, 10, 14, 11, 15];

/// Compares `mine.trace` with the mesh of `port`.
fn against(port: &str, folder: &tempfile::TempDir, flags: &str) -> Outcome {
    if !folder.path().join("port.json").exists() {
        succeed(command(&format!("{port} --save-mesh port.json")).current_dir(folder));
    }
    run(command(&format!("playground --open mine.trace --against port.json {flags}")).current_dir(folder))
}

fn copy(heights: [f32; 16], mode: u32, indices: &[u32]) -> Learner {
    // Rounded otherwise than the lesson's own formula.
    let vertex = |n: usize| [(n % 4) as f32 * 13.3333 - 20.0, heights[n], (n / 4) as f32 * 13.3333 - 20.0];
    let vertices = float_bytes(&(0..16).flat_map(vertex).collect::<Vec<_>>());
    Learner { vertices, strides: (0, None), restart: Some(16), culls: false, ..Learner::of(mode, indices) }
}

#[test]
fn it_says_whether_the_triangles_and_the_indices_are_the_same_and_else_what_differs() {
    let list = crate::recording::grid_list(4, 4, 4);
    let reversed: Vec<u32> = list.iter().rev().copied().collect();
    let as_list = Learner {
        indices: index_bytes(&list, 2),
        index_type: UNSIGNED_SHORT,
        restart: None,
        culls: true,
        ..copy(HEIGHTS, TRIANGLES, &list)
    };
    let mut other_heights = HEIGHTS;
    other_heights[6] = 8.01;
    let mut slip = STRIPS;
    slip[11] = 6;

    for (learner, same_triangles, same_indices, words) in [
        (copy(HEIGHTS, TRIANGLE_STRIP, &STRIPS), true, true, &["18 triangles", "All 26"][..]),
        (
            as_list,
            true,
            false,
            &[
                "primitive differs",
                "yours is GL_UNSIGNED_SHORT",
                "yours is off, and the port's is on at 16",
                "Culling differs",
            ],
        ),
        (
            copy(other_heights, TRIANGLE_STRIP, &STRIPS),
            false,
            true,
            &["vertex 6: yours is (6.667, 8.01, -6.667), and the port's is (6.667, 8, -6.667)"],
        ),
        (
            copy(HEIGHTS, TRIANGLE_STRIP, &slip),
            false,
            false,
            &["element 11: yours is 6, and the port's is 5"],
        ),
        (copy(HEIGHTS, TRIANGLES, &reversed), false, false, &["18 more with the opposite winding"]),
        (
            copy(HEIGHTS, TRIANGLE_STRIP, &STRIPS[..17]),
            false,
            false,
            &["draws 12 of the port's 18", "shorter list ends"],
        ),
    ] {
        // Another draw comes first, and the likeliest is the one compared.
        let mut recording = learner.set_up();
        recording.draw(TRIANGLES, 3, learner.index_type, 0);
        learner.draw_in(&mut recording);
        let folder = folder_of(&[("mine.trace", &recording.file())]);
        let compare = |flags: &str| against("restart_grid", &folder, flags);

        let outcome = compare("");
        assert_eq!(outcome.code, Some(i32::from(!same_triangles)), "{outcome:?}");
        assert_mentions(&outcome.stdout, words);
        let json: Value = serde_json::from_str(&compare("--json").stdout).unwrap();
        assert_eq!([&json["same_triangles"], &json["same_indices"]], [same_triangles, same_indices]);
    }
}

const QUAD: &[u8] =
    b"v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nvt 0 0\nvt 1 0\nvt 0 .5\nvt 1 .5\nf 1/1 2/2 3/3\nf 3/3 2/2 4/4\n";

/// A program that draws [`QUAD`], with these values of v.
fn quad(v: [f32; 4]) -> Program {
    let mut program = Program::random(&mut fastrand::Rng::with_seed(1));
    let vertex = |n: usize| {
        let [x, y] = [n % 2, n / 2].map(|it| it as f32);
        [x, y, 0., 0., 0., 1., x, v[n]]
    };
    program.set_vertices(&[0, 1, 2, 3].map(vertex));
    (program.mode, program.restart, program.indices) = (TRIANGLES, None, vec![0, 1, 2, 2, 1, 3]);
    program.draw_all();
    program
}

#[test]
fn attributes_are_compared_at_each_corner_and_a_flipped_v_counts_as_the_same() {
    let right = quad([0., 0., 0.5, 0.5]);
    let mut disabled = right.clone();
    disabled.attributes[2].is_enabled = false;
    let mut missing = right.clone();
    missing.attributes.pop();
    for (program, is_same, words) in [
        (right, true, "texture coordinates and normals are the same"),
        (quad([0., 0., -0.5, -0.5]), true, "v is flipped"),
        (quad([0., 0., 0.5, 0.25]), false, "your vertex 3: yours is (1, 0.25), and the port's is (1, 0.5)"),
        (quad([1., 1., 0.5, 0.25]), false, "your vertex 3: yours is (1, 0.25), and the port's is (1, 0.5)"),
        (
            disabled,
            false,
            "texture coordinates. Your program has an array for them, but that array is disabled",
        ),
        (missing, false, "The port has texture coordinates. Your draw reads no array of them."),
    ] {
        let folder = folder_of(&[("mine.trace", &program.record().file()), ("quad.obj", QUAD)]);
        let compare = |flags: &str| against("vbo_indexing --model quad.obj", &folder, flags);
        let outcome = compare("--json");
        let json: Value = serde_json::from_str(&outcome.stdout).unwrap();
        assert_eq!((outcome.code, &json["same_attributes"]), (Some(0), &Value::Bool(is_same)), "{json}");
        assert_mentions(&json["reasons"].to_string(), &[words]);
        assert_eq!(compare("").stdout.starts_with("match"), is_same);
    }
}

#[test]
fn another_model_or_a_source_file_gets_advice() {
    let folder = folder_of(&[("mine.trace", &quad([0.; 4]).record().file()), ("mine.cpp", b"")]);
    let compare = |line: &str| run(command(line).current_dir(&folder));
    assert_mentions(&against("vbo_indexing", &folder, "").stdout, &["no match", "--model"]);
    for file in ["mine.cpp", "mine.trace"] {
        assert_mentions(&compare(&format!("terrain --compare {file}")).stderr, &["--save-mesh", "--against"]);
    }
}
