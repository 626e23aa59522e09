//! Verdicts on captures that depend on the shader's text, on instances or on the kind of context.

use indexed_gl::glow::*;

use crate::common::{assert_mentions, assert_refused, command, folder_of};
use crate::diagnosis::Level;
use crate::generated::review_of;
use crate::recording::Value::{Blob, Enum, Floats, Int, List, Pointer, Text, Texts};
use crate::recording::{Learner, Recording, float_bytes, grid_strips, grid_vertices, index_bytes};

fn faults(recording: &Recording) -> String {
    let problems = review_of(recording).summary(None).problems;
    problems.iter().filter(|it| it.level == Level::Fault).map(|it| format!("{it}\n")).collect()
}

/// The right grid before its draw, with a program whose active inputs are `inputs`.
fn with_shader(source: &'static str, inputs: &[(i64, &'static str)]) -> Recording {
    let mut recording = Learner::list().set_up();
    recording.added("glViewport", vec![]);
    recording.call_returning("glCreateProgram", vec![], Int(1));
    recording.call_returning("glCreateShader", vec![Enum(VERTEX_SHADER)], Int(2));
    recording.call("glShaderSource", vec![Int(2), Int(1), Texts(source)]);
    recording.call("glAttachShader", vec![Int(1), Int(2)]);
    for &(location, name) in inputs {
        recording.added("glBindAttribLocation", vec![Int(1), Int(location), Text(name)]);
    }
    recording.call("glLinkProgram", vec![Int(1)]);
    recording.call("glUseProgram", vec![Int(1)]);
    recording
}

fn faults_of_draw(mut recording: Recording) -> String {
    Learner::list().draw_in(&mut recording);
    faults(&recording)
}

#[test]
fn a_hidden_uniform_and_an_input_that_is_optimised_away_are_no_faults() {
    let hidden =
        "in vec3 p; uniform mat4 m; void main() { mat4 m = mat4(1.0); gl_Position = m * vec4(p, 1); }";
    assert_eq!(faults_of_draw(with_shader(hidden, &[(0, "p")])), "");
    let used = "in vec3 p; uniform mat4 m; void main() { gl_Position = m * vec4(p, 1); }";
    assert_mentions(&faults_of_draw(with_shader(used, &[(0, "p")])), &["(uniform-unset)"]);
    let unused = "in vec3 p; void main() { gl_Position = vec4(p * 0.0, 1); }";
    assert_eq!(faults_of_draw(with_shader(unused, &[])), "");
}

#[test]
fn refusals_of_uniforms_pointers_and_uploads_are_named() {
    let source = "in vec3 p; uniform mat4 m; void main() { gl_Position = m * vec4(p, 1); }";
    let mut count_in_floats = with_shader(source, &[(0, "p")]);
    count_in_floats.call_returning("glGetUniformLocation", vec![Int(1), Text("m")], Int(0));
    count_in_floats.call("glUniformMatrix4fv", vec![Int(0), Int(16), Int(0), Floats(vec![1.0; 256])]);
    assert_mentions(&faults_of_draw(count_in_floats), &["(refused-call)", "Its count is 16"]);

    let with_pointer = |profile, function, arguments| {
        let mut recording = Recording::new(profile);
        recording.call("glBindVertexArray", vec![Int(1)]);
        recording.upload(ARRAY_BUFFER, 1, grid_vertices(5, 4));
        recording.upload(ELEMENT_ARRAY_BUFFER, 2, Learner::list().indices);
        recording.call(function, arguments);
        recording.call("glEnableClientState", vec![Enum(0x8074)]);
        faults_of_draw(recording)
    };
    let old_pointer = || vec![Int(3), Enum(FLOAT), Int(20), Pointer(0)];
    assert_mentions(&with_pointer(1, "glVertexPointer", old_pointer()), &["(refused-call)", "core context"]);
    assert_eq!(with_pointer(2, "glVertexPointer", old_pointer()), "");
    let integers = vec![Int(0), Int(3), Enum(FLOAT), Int(20), Pointer(0)];
    assert_mentions(
        &with_pointer(1, "glVertexAttribIPointer", integers),
        &["(refused-call)", "integer types"],
    );
}

#[test]
fn instanced_arrays_and_the_columns_of_a_matrix_are_checked() {
    let drawn = |columns: i64, divisors: i64, instances: i64| {
        let source = "in vec3 p; in mat4 m; void main() { gl_Position = m * vec4(p, 1); }";
        let mut recording = with_shader(source, &[(0, "p"), (2, "m")]);
        recording.call("glGenBuffers", vec![Int(1), List(vec![3])]);
        recording.upload(ARRAY_BUFFER, 3, float_bytes(&[1.0; 3 * 16]));
        (0..columns).for_each(|column| recording.attribute(2 + column, 4, 64, 16 * column as u64));
        (0..divisors)
            .for_each(|column| recording.call("glVertexAttribDivisor", vec![Int(2 + column), Int(1)]));
        let arguments = vec![Enum(TRIANGLES), Int(72), Enum(UNSIGNED_INT), Pointer(0), Int(instances)];
        recording.call("glDrawElementsInstanced", arguments);
        faults(&recording)
    };
    assert_eq!(drawn(4, 4, 3), "");
    assert_mentions(&drawn(4, 4, 5), &["(attribute-count)", "needs 5 values", "only 3"]);
    assert_mentions(&drawn(1, 1, 3), &["(attribute-missing)", "Location 3 has no array"]);
    assert_mentions(&drawn(4, 1, 3), &["glVertexAttribDivisor(3, 1)"]);
    assert_mentions(&drawn(4, 4, -1), &["(refused-call)"]);
}

#[test]
fn opengl_es_is_given_its_own_kind_of_restart() {
    let mut recording = Recording::new(4);
    recording.call("glBindVertexArray", vec![Int(1)]);
    recording.upload(ARRAY_BUFFER, 1, grid_vertices(5, 4));
    recording.attribute(0, 3, 20, 0);
    recording.upload(ELEMENT_ARRAY_BUFFER, 2, index_bytes(&grid_strips(0xffff), 2));
    recording.draw(TRIANGLE_STRIP, 32, UNSIGNED_SHORT, 0);
    let text = faults(&recording);
    assert_mentions(&text, &["glEnable(GL_PRIMITIVE_RESTART_FIXED_INDEX)"]);
    assert!(!text.contains("glPrimitiveRestartIndex"), "{text}");
}

#[test]
fn a_mesh_whose_buffers_are_made_in_each_frame_is_checked_sixteen_times() {
    let mut recording = Learner::list().set_up();
    for frame in 0..40 {
        recording.call("glClear", vec![Int(0x4000)]);
        recording.call("glGenBuffers", vec![Int(1), List(vec![10 + frame])]);
        let mut vertices = grid_vertices(5, 4);
        vertices[12..16].copy_from_slice(&(frame as f32).to_le_bytes());
        recording.upload(ARRAY_BUFFER, 10 + frame, vertices);
        recording.attribute(0, 3, 20, 0);
        recording.attribute(1, 2, 20, 12);
        Learner::list().draw_in(&mut recording);
        recording.call("glDeleteBuffers", vec![Int(1), List(vec![10 + frame])]);
    }
    assert_eq!(review_of(&recording).draw_count(), 16);
}

#[test]
fn a_capture_with_no_draw_is_refused_with_its_true_cause() {
    let mut crashed = Recording::new(1);
    crashed.start("glBufferData", vec![Enum(ARRAY_BUFFER), Int(64), Blob(vec![0; 64]), Enum(STATIC_DRAW)]);
    for (bytes, words) in [
        (Vec::new(), "the capture is empty"),
        (b"\x1f\x8b\x08\0\0\0\0\0".to_vec(), "repack"),
        (crashed.file(), "glBufferData"),
    ] {
        let folder = folder_of(&[("a.trace", &bytes)]);
        assert_refused(command("playground --check --open a.trace").current_dir(&folder), 1, &[words]);
    }
}
