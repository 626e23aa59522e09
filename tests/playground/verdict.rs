//! What `--check` says of a whole program, and what the window shows of it.

use std::f32::consts::TAU;

use indexed_gl::for_playground::IndexedMesh;
use indexed_gl::gl::Primitive;
use indexed_gl::glam::{Vec2, Vec3};
use indexed_gl::glow::*;
use serde_json::{Value, json};

use crate::common::{assert_mentions, assert_refused, command, folder_of, json_of, run};
use crate::diagnosis::{Kind, Level, Summary, diagnose};
use crate::generated::{kinds, review_of};
use crate::models::{Shape, Style};
use crate::program::{Layout, Program};
use crate::recording::Value::{Blob, Enum, Int, Pointer};
use crate::recording::{Learner, Recording, float_bytes, grid_list};
use crate::slips::as_two_meshes;
use fastrand::Rng;

fn terrain(style: Style) -> Program {
    let programs = (0..).map(|seed| Program::random(&mut Rng::with_seed(seed)));
    let is_wanted = |it: &Program| {
        (it.model.shape, it.model.style, it.layout) == (Shape::Hills, style, Layout::Interleaved)
    };
    programs.into_iter().find(is_wanted).unwrap()
}

fn open(recording: &Recording, flags: &str) -> (std::process::Command, tempfile::TempDir) {
    let folder = folder_of(&[("mine.trace", &recording.file())]);
    let mut command = command(&format!("playground --open mine.trace {flags}"));
    command.current_dir(&folder);
    (command, folder)
}

#[test]
fn a_right_program_takes_two_lines_and_a_repeated_fault_is_said_once() {
    let mut program = terrain(Style::Rows);
    let rows = program.draws.len();
    let (mut check, _folder) = open(&program.record(), "--check");
    let right = run(&mut check);
    let lines: Vec<&str> = right.stdout.lines().collect();
    assert_eq!(
        (lines.len(), lines[0]),
        (2, &*format!("Found 0 faults in {rows} draws. 0 draws could not be checked."))
    );
    assert_mentions(lines[1], &["Textures, depth", "docs/mistakes.md"]);

    program.attributes[2].is_enabled = false;
    program.after_draws =
        |it| it.call("glDrawElementsIndirect", vec![Enum(TRIANGLES), Enum(UNSIGNED_INT), Pointer(0)]);
    let (mut check, _folder) = open(&program.record(), "--check");
    let wrong = run(&mut check);
    let lines: Vec<&str> = wrong.stdout.lines().collect();
    assert_eq!((wrong.code, lines.len()), (Some(1), 3), "{lines:#?}");
    assert_mentions(lines[0], &[&format!("1 fault in {rows} draws"), "1 draw could not"]);
    assert_mentions(lines[1], &["(attribute-disabled)", "`uv`", &format!("{rows} draws have this fault")]);
    let figures: Value = serde_json::from_str(&run(check.arg("--json")).stdout).unwrap();
    assert_eq!(
        json!([figures["checked_draws"], figures["unchecked_draws"], figures["solved"]]),
        json!([rows, 1, false])
    );

    let (mut one, _folder) = open(&program.record(), "--check --draw 2");
    assert_mentions(&run(&mut one).stdout, &["1 fault in 1 draw", "Draw 2: call", "make one mesh"]);
}

#[test]
fn a_fan_that_is_drawn_as_a_list_or_as_a_strip_is_called_a_fan() {
    let rim = (0..20).map(|step| Vec2::from_angle(step as f32 * TAU / 20.0));
    let floats: Vec<f32> = [Vec2::ZERO].into_iter().chain(rim).flat_map(|it| [it.x, it.y, 0.0]).collect();
    let indices: Vec<u32> = (0..=20).chain([1]).collect();
    let summary_as = |mode| {
        let fan =
            Learner { vertices: float_bytes(&floats), strides: (0, None), ..Learner::of(mode, &indices) };
        review_of(&fan.record()).summary(None)
    };
    assert_eq!(summary_as(TRIANGLE_FAN).first_faulty_draw, None);
    for mode in [TRIANGLES, TRIANGLE_STRIP] {
        assert_mentions(&summary_as(mode).lines[0], &["(primitive)", "With GL_TRIANGLE_FAN"]);
    }
}

const CUBE: [u32; 36] = [
    0, 2, 1, 1, 2, 3, 4, 5, 6, 6, 5, 7, 0, 1, 4, 4, 1, 5, 2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 5, 3,
    7,
];

/// The eight corners of each of `cubes` cubes, which touch each other in a row.
fn verdict_on_cubes(cubes: u32, indices: &[u32]) -> Summary {
    let corner = |it: u32| [it / 8 + (it & 1), it >> 1 & 1, it >> 2 & 1].map(|it| it as f32);
    let floats: Vec<f32> = (0..8 * cubes).flat_map(corner).collect();
    let learner =
        Learner { vertices: float_bytes(&floats), strides: (0, None), ..Learner::of(TRIANGLES, indices) };
    review_of(&learner.record()).summary(None)
}

#[test]
fn every_mistyped_index_of_a_cube_is_found_and_corrected() {
    for (element, wrong) in (0..36).flat_map(|element| (0..8).map(move |wrong| (element, wrong))) {
        let mut indices = CUBE;
        indices[element] = wrong;
        let summary = verdict_on_cubes(1, &indices);
        if indices != CUBE {
            assert_mentions(&summary.lines[0], &["fault (stray-triangles)"]);
            // Either diagonal of a side is right, so the advice is followed, and not compared with `CUBE`.
            let (_, advice) = summary.lines[0].split_once("starts at element").unwrap();
            let numbers = advice.split(|it: char| !it.is_ascii_digit()).filter_map(|it| it.parse().ok());
            let [start, a, b, c] = numbers.collect::<Vec<u32>>()[..] else { panic!("{advice}") };
            indices[start as usize..][..3].copy_from_slice(&[a, b, c]);
        }
        assert!(verdict_on_cubes(1, &indices).problems.is_empty(), "{indices:?}");
    }
}

#[test]
fn cubes_that_touch_and_rectangles_that_lie_on_each_other_have_no_fault() {
    let two_cubes = [CUBE, CUBE.map(|index| index + 8)].concat();
    assert_eq!(verdict_on_cubes(2, &two_cubes).first_faulty_draw, None);

    // A bar covers the left third of its panel.
    let rectangle = |width| [0.0, 0.0, 0.0, width, 0.0, 0.0, width, 1.0, 0.0, 0.0, 1.0, 0.0];
    let mut program = terrain(Style::List);
    let corners = [rectangle(3.0), rectangle(1.0)].concat();
    let vertices = corners.chunks(3).map(|it| [it[0], it[1], it[2], 0.0, 0.0, 1.0, it[0], it[1]]);
    program.set_vertices(&vertices.collect::<Vec<_>>());
    (program.indices, program.culls) = (vec![0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7], true);
    program.draw_all();
    assert_eq!(review_of(&program.record()).summary(None).lines.len(), 1);
}

#[test]
fn a_missing_base_vertex_is_blamed_only_on_the_draw_that_lacks_it() {
    let mut program = terrain(Style::List);
    as_two_meshes(&mut program, false).unwrap();
    let summary = review_of(&program.record()).summary(None);
    assert_eq!(summary.first_faulty_draw, Some(1));
    assert_mentions(&summary.lines[0], &["(base-vertex)", "This is draw 1."]);
}

#[test]
fn a_failed_shader_is_named_with_its_log_even_with_no_draw() {
    let program = Program { compiles: false, ..terrain(Style::List) };
    let summary = review_of(&program.start()).summary(None);
    assert_mentions(&summary.headline, &["1 fault", "stopped before its first draw"]);
    assert_mentions(&summary.lines[0], &["(shader-failed)", "vertex shader", "`tnit' undeclared"]);

    let misspelt = Program { matrix_name: "Transform", ..terrain(Style::List) };
    assert_mentions(&review_of(&misspelt.record()).summary(None).lines[0], &["`Transform`", "`transform`"]);
}

#[test]
fn draws_without_indices_are_numbered_after_the_others() {
    let mut program = terrain(Style::List);
    program.before_draws = |it| it.call("glDrawArrays", vec![Enum(POINTS), Int(0), Int(5)]);
    let review = review_of(&program.record());
    assert_mentions(&review.call(0).unwrap(), &["glDrawElements"]);
    assert_eq!(review.call(1).unwrap(), "glDrawArrays(GL_POINTS, 0, 5)");
}

#[test]
fn a_draw_of_nothing_is_a_fault_and_a_far_vertex_flattens_no_other_triangle() {
    for learner in [Learner { count: 0, ..Learner::list() }, Learner::of(TRIANGLES, &[0, 0, 1, 2, 2, 2])] {
        assert_eq!(kinds(&review_of(&learner.record()).summary(None), Level::Fault).len(), 1);
    }
    let mut positions: Vec<Vec3> =
        (0..20).map(|it| Vec3::new((it % 5) as f32, -((it / 5) as f32), 0.0)).collect();
    positions[19] = Vec3::new(1e9, -1e9, 0.0);
    let diagnosis = diagnose(IndexedMesh::new(positions.into(), grid_list(5, 4, 5), Primitive::Triangles));
    assert!(diagnosis.findings.no_area.len() <= 1, "{:?}", diagnosis.problems);
}

#[test]
fn many_meshes_that_are_streamed_into_one_large_buffer_are_each_checked() {
    const MESHES: i64 = 300;
    const BYTES: i64 = 1 << 20;
    let learner = Learner::list();
    let mut recording = learner.set_up();
    // A copy of the whole buffer for each draw would be 90 GB.
    recording
        .call("glBufferData", vec![Enum(ARRAY_BUFFER), Int(MESHES * BYTES), Pointer(0), Enum(DYNAMIC_DRAW)]);
    for mesh in 0..MESHES {
        let mut vertices = learner.vertices.clone();
        vertices[..4].copy_from_slice(&float_bytes(&[if mesh == 7 { f32::NAN } else { 0.0 }]));
        recording
            .call("glBufferSubData", vec![Enum(ARRAY_BUFFER), Int(mesh * BYTES), Int(400), Blob(vertices)]);
        recording.attribute(0, 3, 20, (mesh * BYTES) as u64);
        learner.draw_in(&mut recording);
    }
    let summary = review_of(&recording).summary(None);
    assert_eq!((summary.checked_draws, summary.first_faulty_draw), (300, Some(7)));
    assert_eq!(kinds(&summary, Level::Fault), [Kind::NotFinite.to_string()]);
}

#[test]
fn the_window_shows_the_programs_own_attributes_and_call() {
    let program = terrain(Style::Rows);
    let (mut stats, _folder) = open(&program.record(), "--draw 1 --buffers --panel --stats");
    let figures = json_of(&mut stats);
    let layout =
        |location, offset| json!({ "location": location, "buffer": 1, "offset": offset, "stride": 32 });
    assert_eq!(figures["buffers"]["attributes"], json!([layout(0, 0), layout(1, 12), layout(2, 24)]));
    let row = &figures["buffers"]["rows"][0];
    let vertex = program.model.vertices()[row["vertex"].as_u64().unwrap() as usize];
    assert_eq!(row["values"][2], json!([vertex[6], vertex[7]]));
    let (count, offset, _) = program.draws[1];
    let words = figures["overlay"].to_string();
    assert_mentions(
        &words,
        &["uv", "Found 0 faults", &format!("(GL_TRIANGLE_STRIP, {count}, "), &format!("(void*){offset})")],
    );
    assert!(!words.contains("corrected"), "{words}");
}

#[test]
fn the_buffers_view_shows_the_programs_own_bytes() {
    let mut learner = Learner::of(TRIANGLES, &[0, 5, 1]);
    learner.vertices[..8].copy_from_slice(&float_bytes(&[f32::NAN, 3e30]));
    let mut recording = learner.set_up();
    let pointer = |recording: &mut Recording, location, number_type, stride| {
        let arguments = vec![Int(location), Int(4), Enum(number_type), Int(0), Int(stride), Pointer(0)];
        recording.call("glVertexAttribPointer", arguments);
        recording.call("glEnableVertexAttribArray", vec![Int(location)]);
    };
    // As a packed type, the first four bytes are 1, -1, 0 and 1.
    recording.upload(ARRAY_BUFFER, 3, [0x01, 0xfc, 0x0f, 0x40].repeat(20));
    pointer(&mut recording, 2, INT_2_10_10_10_REV, 4);
    (3..16).for_each(|location| pointer(&mut recording, location, UNSIGNED_BYTE, 4));
    let arguments = vec![Enum(TRIANGLES), Int(3), Enum(UNSIGNED_INT), Pointer(0), Int(7)];
    recording.call("glDrawElementsBaseVertex", arguments);

    let (mut stats, _folder) = open(&recording, "--buffers --stats --size 1920x1080");
    let figures = json_of(&mut stats);
    let values = &figures["buffers"]["rows"][0]["values"];
    assert_eq!(values.as_array().unwrap().len(), 16);
    assert_eq!((&values[2], &values[15]), (&json!([1.0, -1.0, 0.0, 1.0]), &json!([1.0, 252.0, 15.0, 64.0])));
    assert_mentions(&figures["overlay"].to_string(), &["NaN 3e30", "\"0 5 1\""]);
}

#[test]
fn a_picked_vertex_that_is_nan_is_not_at_the_origin() {
    let mut learner = Learner::list();
    learner.vertices[20..24].copy_from_slice(&float_bytes(&[f32::NAN]));
    for (vertex, position) in [(1, json!([null, 0.0, 0.0])), (0, json!([0.0, 0.0, 0.0]))] {
        let (mut stats, _folder) = open(&learner.record(), &format!("--pick {vertex} --panel --stats"));
        let figures = json_of(&mut stats);
        assert_eq!(figures["picked"]["position"], position);
        let words = figures["overlay"]["text"].to_string();
        assert!(!words.contains("the same") && (vertex == 0 || !words.contains("(0, 0, 0)")), "{words}");
    }
}

#[test]
fn a_capture_that_is_missing_or_has_no_draw_names_a_remedy() {
    assert_refused(
        &mut command("playground --open absent.trace --check"),
        1,
        &["GLFW 3.4", "docs/my_mesh.md"],
    );
    for (file, words) in [(b"at".to_vec(), "killed"), (Recording::new(1).file(), "PyOpenGL")] {
        let folder = folder_of(&[("mine.trace", &file)]);
        assert_refused(
            command("playground --open mine.trace --check").current_dir(&folder),
            1,
            &[words, "docs/my_mesh.md"],
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_cannot_be_written_is_an_error() {
    for flags in ["--check --json", "--help"] {
        let (mut check, _folder) = open(&Learner::list().record(), flags);
        let outcome = check.stdout(std::fs::File::create("/dev/full").unwrap()).output().unwrap();
        assert_eq!(outcome.status.code(), Some(1));
        assert_mentions(&String::from_utf8_lossy(&outcome.stderr), &["cannot write to standard output"]);
    }
}
