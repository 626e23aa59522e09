//! `--open` with a capture: each cause is named, and a right program raises no fault.

use indexed_gl::formats::Source;
use indexed_gl::glow::*;
use serde_json::Value;

use crate::capture::read_capture;
use crate::common::{assert_mentions, assert_refused, command, folder_of, json_of, run, succeed};
use crate::diagnosis::{Diagnosis, Level, Review};
use crate::recording::Value::{Blob, Enum, Int, List, Pointer, Text, Texts};
use crate::recording::{Learner, Recording, float_bytes, grid_list, grid_strips, grid_vertices, index_bytes};

fn diagnoses(recording: &Recording) -> Vec<Diagnosis> {
    let review = Review::of_capture(read_capture(Source::Memory("a", &recording.file())).unwrap().value);
    (0..review.draw_count()).map(|number| review.diagnose(number)).collect()
}

fn faults(recording: &Recording) -> Vec<String> {
    let problems = diagnoses(recording).into_iter().flat_map(|diagnosis| diagnosis.problems);
    problems.filter(|problem| problem.level == Level::Fault).map(|problem| problem.to_string()).collect()
}

fn changed_list(change: impl Fn(&mut Vec<u32>)) -> Learner {
    let mut list = grid_list(5, 4, 5);
    change(&mut list);
    Learner::of(TRIANGLES, &list)
}

#[test]
fn each_cause_is_named_alone_and_undoing_it_gives_the_grid() {
    let list = grid_list(5, 4, 5);
    let as_floats = float_bytes(&list.iter().map(|&index| index as f32).collect::<Vec<_>>());
    let cases = [
        (
            "count-in-bytes",
            "288 is the buffer's size in bytes, but the count must be the number of indices, which is 72",
            Learner { count: 288, ..Learner::list() },
        ),
        (
            "count-in-triangles",
            "should be glDrawElements(GL_TRIANGLES, 72,",
            Learner { count: 24, ..Learner::list() },
        ),
        ("wrong-type", "holds 32-bit", Learner { index_type: UNSIGNED_SHORT, ..Learner::list() }),
        ("wrong-type", "holds 16-bit", Learner { indices: index_bytes(&list, 2), ..Learner::list() }),
        ("wrong-type", "holds 8-bit", Learner { indices: index_bytes(&list, 1), ..Learner::list() }),
        ("wrong-type", "GL_INT is not a type", Learner { index_type: INT, ..Learner::list() }),
        ("wrong-type", "holds floats", Learner { indices: as_floats, ..Learner::list() }),
        ("one-based", "count from 1", changed_list(|list| list.iter_mut().for_each(|index| *index += 1))),
        ("restart-off", "glEnable(GL_PRIMITIVE_RESTART)", Learner::strips()),
        ("restart-off", "the restart index is 65535", Learner { restart: Some(0xffff), ..Learner::strips() }),
        (
            "restart-left-on",
            "glDisable(GL_PRIMITIVE_RESTART)",
            Learner { restart: Some(7), ..Learner::list() },
        ),
        (
            "restart-collides",
            "(20)",
            Learner { restart: Some(19), ..Learner::of(TRIANGLE_STRIP, &grid_strips(19)) },
        ),
        (
            "restart-collides",
            "(20)",
            Learner { restart: Some(0), ..Learner::of(TRIANGLE_STRIP, &grid_strips(0)) },
        ),
        ("winding", "5-1-6", changed_list(|list| list.swap(3, 4))),
        ("no-vao", "glBindVertexArray", Learner { has_vao: false, ..Learner::list() }),
        ("pointer-as-offset", "0x7ffc00001000", Learner { offset: 0x7ffc_0000_1000, ..Learner::list() }),
        ("attribute-stride", "GL_FALSE, 20, 0)", Learner { strides: (0, Some(20)), ..Learner::list() }),
        ("attribute-stride", "GL_FALSE, 20, 0)", Learner { strides: (5, Some(5)), ..Learner::list() }),
        ("attribute-stride", "GL_FALSE, 20, 0)", Learner { strides: (12, None), ..Learner::list() }),
        ("attribute-stride", "GL_FALSE, 20, 0)", Learner { strides: (32, Some(32)), ..Learner::list() }),
        ("row-stride", "y * 5 + x", Learner::of(TRIANGLES, &grid_list(5, 4, 4))),
        ("row-stride", "y * 5 + x", Learner::of(TRIANGLES, &grid_list(5, 4, 6))),
        ("row-stride", "y * 5 + x", Learner::of(TRIANGLES, &grid_list(4, 5, 4))),
        ("primitive", "look like a list", Learner { mode: TRIANGLE_STRIP, ..Learner::list() }),
    ];
    for (kind, words, learner) in cases {
        let recording = learner.record();
        let [fault] = &faults(&recording)[..] else { panic!("{kind}, {words}: {:#?}", faults(&recording)) };
        assert_mentions(fault, &[&format!("({kind}): call {}: ", recording.calls - 2), words]);
        let repaired = crate::diagnosis::diagnose(diagnoses(&recording).remove(0).repaired.expect(kind));
        assert!(
            repaired.problems.is_empty() && repaired.mesh.triangles().len() == 24,
            "{kind}: {repaired:?}"
        );
    }
}

#[test]
fn causes_in_sizes_offsets_and_state_are_named() {
    let cut = |bytes: Vec<u8>, length: usize| bytes[..length].to_vec();
    let list = Learner::list;
    let wrapping = Learner {
        vertices: grid_vertices(17, 17),
        indices: index_bytes(&grid_list(17, 17, 17), 1),
        index_type: UNSIGNED_BYTE,
        count: 1536,
        ..list()
    };
    let after = |learner: Learner, calls: &dyn Fn(&mut Recording)| {
        let mut recording = learner.set_up();
        calls(&mut recording);
        learner.draw_in(&mut recording);
        recording
    };
    for (words, recording) in [
        (
            ["(buffer-size)", "ELEMENT_ARRAY_BUFFER, 288,"],
            Learner { indices: cut(list().indices, 72), ..list() }.record(),
        ),
        (
            ["(buffer-size)", "size of a pointer"],
            Learner { indices: cut(list().indices, 8), ..list() }.record(),
        ),
        (
            ["(buffer-size)", "(GL_ARRAY_BUFFER, 400,"],
            Learner { vertices: cut(list().vertices, 100), ..list() }.record(),
        ),
        (["(index-wraps)", "289 vertices"], wrapping.record()),
        (
            ["(offset-in-elements)", "(void*)144)"],
            after(Learner { count: 36, offset: 36, ..list() }, &|recording| {
                recording.draw(TRIANGLES, 36, UNSIGNED_INT, 0)
            }),
        ),
        (["(offset-in-elements)", "(void*)24)"], Learner { count: 6, offset: 6, ..list() }.record()),
        (
            ["(ebo-unbound)", "removed from the VAO by call"],
            after(list(), &|recording| {
                recording.call("glBindBuffer", vec![Enum(ELEMENT_ARRAY_BUFFER), Int(0)])
            }),
        ),
        (
            ["(ebo-unbound)", "removed from the VAO by call 12, glDeleteBuffers"],
            after(list(), &|recording| recording.call("glDeleteBuffers", vec![Int(1), List(vec![2])])),
        ),
        (
            ["(no-vao)", "core context"],
            after(list(), &|recording| recording.call("glBindVertexArray", vec![Int(0)])),
        ),
        (["(duplicate)", "0-5-1"], changed_list(|list| list.extend([0, 5, 1])).record()),
        (["(left-over)", "0, 5"], changed_list(|list| list.extend([0, 5])).record()),
        (
            ["(attribute-disabled)", "glEnableVertexAttribArray(0)"],
            after(list(), &|recording| {
                recording.call("glBindAttribLocation", vec![Int(3), Int(0), Text("aPos")]);
                recording.call("glUseProgram", vec![Int(3)]);
                recording.call("glDisableVertexAttribArray", vec![Int(0)]);
            }),
        ),
    ] {
        let [fault] = &faults(&recording)[..] else { panic!("{words:?}: {:#?}", faults(&recording)) };
        assert_mentions(fault, &words);
    }
}

#[test]
fn no_cause_is_named_when_undoing_it_would_not_help() {
    let one_slip = changed_list(|list| list[70] = 20);
    let two_mistakes = Learner { count: 288, ..changed_list(|list| list[4] = 99) };
    let mut strip = grid_strips(20)[..10].to_vec();
    strip[4] = 99;
    for learner in [
        one_slip,
        two_mistakes,
        Learner { count: 75, ..Learner::list() },
        Learner::of(TRIANGLE_STRIP, &strip),
    ] {
        let faults = faults(&learner.record());
        assert!(
            !faults.is_empty() && faults.iter().all(|fault| fault.contains("(out-of-range)")),
            "{faults:?}"
        );
    }
}

#[test]
fn every_form_of_a_right_draw_is_followed_and_raises_no_fault() {
    let head = |count| vec![Enum(TRIANGLES), Int(count), Enum(UNSIGNED_INT), Pointer(0)];
    let with = |mut arguments: Vec<_>, more: &[i64]| {
        arguments.extend(more.iter().map(|&number| Int(number)));
        arguments
    };
    let range = |count| vec![Enum(TRIANGLES), Int(0), Int(19), Int(count), Enum(UNSIGNED_INT), Pointer(0)];
    let multi = || vec![Enum(TRIANGLES), List(vec![24, 6]), Enum(UNSIGNED_INT), List(vec![0, 192]), Int(2)];
    let mut multi_base = multi();
    multi_base.push(List(vec![5, 0]));

    let mut recording = Learner::list().set_up();
    let mut expected = Vec::new();
    for (function, arguments, triangles, first_index) in [
        ("glDrawElements", head(24), 8, 0),
        ("glDrawElements", vec![Enum(TRIANGLES), Int(24), Enum(UNSIGNED_INT), Pointer(96)], 8, 5),
        ("glDrawRangeElementsEXT", range(72), 24, 0),
        ("glDrawElementsBaseVertex", with(head(24), &[10]), 8, 10),
        ("glDrawRangeElementsBaseVertex", with(range(24), &[5]), 8, 5),
        ("glDrawElementsInstanced", with(head(72), &[9]), 24, 0),
        ("glDrawElementsInstancedBaseVertex", with(head(6), &[9, 1]), 2, 1),
        ("glMultiDrawElements", multi(), 10, 0),
        ("glMultiDrawElementsBaseVertex", multi_base, 10, 5),
    ] {
        recording.call(function, arguments);
        expected.push((triangles, first_index));
    }
    let seen: Vec<_> = diagnoses(&recording)
        .iter()
        .map(|seen| (seen.mesh.triangles().len(), seen.mesh.indices[0]))
        .collect();
    assert_eq!(seen, expected);
    assert_eq!(faults(&recording), [""; 0]);

    let unculled = Learner { culls: false, ..changed_list(|list| list.swap(3, 4)) };
    let half = Learner { count: 36, ..Learner::list() };
    let first_of_three = Learner {
        count: 6,
        ..Learner::of(TRIANGLES, &[0, 5, 1, 1, 5, 6, 3, 8, 4, 4, 8, 9, 10, 15, 11, 11, 15, 16])
    };
    for learner in [unculled, half, first_of_three, Learner { restart: Some(20), ..Learner::strips() }] {
        assert_eq!(faults(&learner.record()), [""; 0]);
    }
}

#[test]
fn a_solid_that_is_inside_out_is_no_fault_as_a_skybox_or_in_a_mirror() {
    let corners = [0., 0., 0., 1., 0., 0., 0., 1., 0., 0., 0., 1.];
    let tetrahedron = |indices| Learner {
        vertices: float_bytes(&corners),
        strides: (0, None),
        ..Learner::of(TRIANGLES, indices)
    };
    let inward = tetrahedron(&[0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2]);
    assert_mentions(&faults(&inward.record())[0], &["(winding)", "inside out"]);

    let mut skybox = inward.set_up();
    skybox.call("glShaderSource", vec![Int(4), Int(1), Texts("uniform samplerCube sky;")]);
    skybox.call("glAttachShader", vec![Int(3), Int(4)]);
    skybox.call("glLinkProgram", vec![Int(3)]);
    skybox.call("glUseProgram", vec![Int(3)]);
    inward.draw_in(&mut skybox);
    let outward = tetrahedron(&[0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3]);
    let mut mirror = outward.set_up();
    mirror.call("glFrontFace", vec![Enum(CW)]);
    outward.draw_in(&mut mirror);
    assert_eq!([faults(&skybox), faults(&mirror)].concat(), [""; 0]);
}

#[test]
fn a_vertex_pointer_needs_its_client_state() {
    let mut recording = Recording::new(2);
    recording.upload(ARRAY_BUFFER, 1, grid_vertices(5, 4));
    recording.call("glVertexPointer", vec![Int(3), Enum(FLOAT), Int(20), Pointer(0)]);
    recording.upload(ELEMENT_ARRAY_BUFFER, 2, index_bytes(&grid_list(5, 4, 5), 4));
    recording.draw(TRIANGLES, 72, UNSIGNED_INT, 0);
    assert_mentions(&faults(&recording).concat(), &["(attribute-disabled)", "glEnableClientState"]);
    recording.attribute(0, 3, 20, 0);
    recording.draw(TRIANGLES, 72, UNSIGNED_INT, 0);
    assert_eq!(faults(&recording).len(), 1);
}

const CUBE: [u32; 36] = [
    4, 5, 7, 4, 7, 6, 1, 0, 2, 1, 2, 3, 5, 1, 3, 5, 3, 7, 0, 4, 6, 0, 6, 2, 6, 7, 3, 6, 3, 2, 0, 1, 5, 0, 5,
    4,
];

fn cube(indices: &[u32]) -> Learner {
    let corners = Vec::from_iter((0..8).flat_map(|n| [n & 1, n >> 1 & 1, n >> 2].map(|bit| bit as f32)));
    Learner { vertices: float_bytes(&corners), strides: (0, None), ..Learner::of(TRIANGLES, indices) }
}

#[test]
fn a_count_that_is_too_small_gets_the_right_one_and_a_third_may_be_meant() {
    let said = |count| format!("{:?}", diagnoses(&Learner { count, ..cube(&CUBE) }.record())[0].problems);
    assert_mentions(&said(24), &["24 of the 36", "give the count 36"]);
    assert_eq!(said(36), "[]");
    assert_mentions(&said(12), &["If you mean to draw only that part, the call is right"]);
}

#[test]
fn every_address_is_named_whatever_else_is_wrong() {
    for learner in [
        Learner::list(),
        changed_list(|list| list.iter_mut().for_each(|index| *index += 1)),
        Learner { count: 288, ..Learner::list() },
    ] {
        let mut recording = learner.set_up();
        recording.attribute(0, 3, 20, 0x7ffc_0000_2000);
        recording.draw(TRIANGLES, learner.count, UNSIGNED_INT, 0x7ffc_0000_1000);
        let [fault] = &faults(&recording)[..] else { panic!("{:?}", faults(&recording)) };
        assert_mentions(fault, &["(pointer-as-offset)", "0x7ffc00001000", "0x7ffc00002000"]);
    }
}

#[test]
fn half_of_the_wide_indices_are_a_wrong_type_on_any_mesh() {
    let mut flipped = CUBE;
    flipped.swap(0, 1);
    let strips = Learner { restart: Some(0xffff), ..Learner::of(TRIANGLE_STRIP, &grid_strips(u32::MAX)) };
    let square = Learner::of(TRIANGLES, &[0, 5, 1, 1, 5, 6]);
    for mut learner in [cube(&CUBE), cube(&flipped), cube(&CUBE[..12]), Learner::list(), square, strips] {
        learner.indices.truncate(learner.indices.len() / 2);
        learner.index_type = UNSIGNED_SHORT;
        assert_mentions(&faults(&learner.record()).concat(), &["(wrong-type)", "holds 32-bit"]);
    }
}

#[test]
fn stray_indices_get_numbers_and_no_advice_on_a_buffer_that_may_be_right() {
    let fault = faults(&changed_list(|list| list.iter_mut().for_each(|index| *index *= 7)).record()).concat();
    assert!(
        fault.contains("(out-of-range)") && fault.contains("400 bytes") && !fault.contains("check"),
        "{fault}"
    );
}

#[test]
fn a_compatibility_context_may_draw_from_its_own_memory_with_no_vao() {
    let mut recording = Recording::new(2);
    recording.call("glEnableClientState", vec![Enum(0x8074)]);
    recording.call("glVertexPointer", vec![Int(3), Enum(FLOAT), Int(20), Blob(grid_vertices(5, 4))]);
    recording.call(
        "glDrawElements",
        vec![Enum(TRIANGLES), Int(72), Enum(UNSIGNED_BYTE), Blob(index_bytes(&grid_list(5, 4, 5), 1))],
    );
    let diagnosis = diagnoses(&recording).remove(0);
    assert!(diagnosis.problems.is_empty() && diagnosis.mesh.triangles().len() == 24, "{diagnosis:?}");
}

#[test]
fn writes_are_followed_and_a_frame_that_repeats_is_one_draw() {
    let learner = Learner::list();
    let mut recording = learner.set_up();
    let write = |recording: &mut Recording, index| {
        recording.call(
            "glBufferSubData",
            vec![Enum(ELEMENT_ARRAY_BUFFER), Int(4), Int(4), Blob(index_bytes(&[index], 4))],
        );
        learner.draw_in(recording);
    };
    for _frame in 0..50 {
        write(&mut recording, 5);
        write(&mut recording, 6);
    }
    recording.call_returning(
        "glMapBufferRange",
        vec![Enum(ELEMENT_ARRAY_BUFFER), Int(4), Int(40), Int(2)],
        Pointer(0x9000),
    );
    recording.call("memcpy", vec![Pointer(0x9004), Blob(index_bytes(&[2], 4)), Int(4)]);
    recording.call("glUnmapBuffer", vec![Enum(ELEMENT_ARRAY_BUFFER)]);
    // A buffer that is deleted while another vertex array is bound lives on in this one.
    recording.call("glBindVertexArray", vec![Int(0)]);
    recording.call("glDeleteBuffers", vec![Int(2), List(vec![1, 2])]);
    recording.call("glBindVertexArray", vec![Int(1)]);
    learner.draw_in(&mut recording);
    let starts: Vec<_> =
        diagnoses(&recording).iter().map(|diagnosis| diagnosis.mesh.indices[..3].to_vec()).collect();
    assert_eq!(starts, [[0, 5, 1], [0, 6, 1], [0, 6, 2]]);
}

#[test]
fn the_position_is_found_by_its_name_and_text_is_printed_as_text() {
    let learner = Learner::list();
    let mut recording = learner.set_up();
    recording.attribute(0, 2, 20, 12);
    recording.attribute(1, 3, 20, 0);
    recording.call("glBindAttribLocation", vec![Int(3), Int(0), Text("vertexUV")]);
    recording.call("glBindAttribLocation", vec![Int(3), Int(1), Text("vertexPosition\x1b[2J")]);
    recording.call("glUseProgram", vec![Int(3)]);
    learner.draw_in(&mut recording);
    let review = Review::of_capture(read_capture(Source::Memory("a", &recording.file())).unwrap().value);
    assert_mentions(
        &review.describe(0)[1],
        &["`vertexPosition\\u{1b}[2J`, at location 1, because of its name"],
    );
    assert!(review.diagnose(0).problems.is_empty());
}

#[test]
fn nothing_is_claimed_after_a_call_that_is_not_followed() {
    for (function, arguments) in [
        ("glNamedBufferSubData", vec![Int(2), Int(0), Int(4), Blob(vec![0; 4])]),
        ("glVertexArrayElementBuffer", vec![Int(1), Int(2)]),
        ("glBindVertexBuffer", vec![Int(0), Int(1), Int(0), Int(20)]),
    ] {
        let learner = Learner { count: 288, ..Learner::list() };
        let mut recording = learner.set_up();
        recording.call(function, arguments);
        learner.draw_in(&mut recording);
        let [note] = &diagnoses(&recording)[0].problems[..] else { panic!("{function}") };
        assert_mentions(&note.to_string(), &["note (not-followed)", function, "is not checked"]);
    }
}

#[test]
fn the_playground_checks_every_draw_and_opens_the_first_with_a_fault() {
    let mut recording = Learner::list().record();
    recording.start("glDrawElements", vec![Enum(TRIANGLES), Int(288), Enum(UNSIGNED_INT), Pointer(0)]);
    let mut unknown = Learner::list().set_up();
    unknown.call("glDrawElementsIndirect", vec![Enum(TRIANGLES), Enum(UNSIGNED_INT), Pointer(0)]);
    let colliding = Learner { restart: Some(19), ..Learner::of(TRIANGLE_STRIP, &grid_strips(19)) }.record();
    let folder = folder_of(&[
        ("crash", &recording.file()),
        ("unknown", &unknown.file()),
        ("colliding", &colliding.file()),
    ]);
    let playground = |flags: &str| {
        let mut command = command(&format!("playground --open {flags}"));
        command.current_dir(&folder);
        command
    };

    let checked =
        run(playground("crash --check --json").env("__EGL_VENDOR_LIBRARY_FILENAMES", "/absent.json"));
    let json: Value = serde_json::from_str(&checked.stdout).unwrap();
    assert_eq!((checked.code, &json["solved"]), (Some(1), &Value::Bool(false)));
    let [cause, crash] = &json["problems"].as_array().unwrap()[..] else { panic!("{json}") };
    assert_eq!(
        [&cause["kind"], &cause["level"], &crash["kind"], &crash["level"]],
        ["count-in-bytes", "fault", "crash", "note"]
    );
    assert_eq!([&cause["call"], &crash["call"]], [recording.calls - 1; 2]);
    succeed(&mut playground("crash --check --draw 0"));

    // Only the 72 indices that the buffer has are sent.
    let figures = json_of(&mut playground("crash --stats"));
    assert_eq!([&figures["indices"], &figures["triangles"]], [72, 24]);
    assert_eq!(figures["problems"][0], *cause);
    assert_eq!(json_of(&mut playground("crash --stats --draw 0"))["solved"], true);
    assert_eq!(json_of(&mut playground("unknown --stats"))["indices"], 0);
    assert_eq!(json_of(&mut playground("colliding --stats"))["triangles"], 23);
    assert_refused(&mut playground("crash --check --draw 2"), 1, &["--draw 2", "0 to 1"]);
}

#[test]
fn a_capture_that_is_cut_damaged_or_empty_says_so() {
    let mut long = Learner::list().record();
    long.upload(
        ARRAY_BUFFER,
        9,
        (0..9000_u32).flat_map(|n| n.wrapping_mul(2_654_435_761).to_le_bytes()).collect(),
    );
    let file = long.file();
    let mut huge = Learner::list().record();
    huge.call("glBufferData", vec![Enum(ARRAY_BUFFER), Int(1 << 40), Pointer(0), Enum(STATIC_DRAW)]);
    let nested =
        [&Recording::new(1).unpacked()[..], b"\0\0\x09\x01f\0\x01\0", &b"\x0b\x01".repeat(100)].concat();
    let damaged = [&Learner::list().record().unpacked()[..], b"\x07"].concat();

    let cut = read_capture(Source::Memory("a", &file[..file.len() - 500])).unwrap();
    assert_eq!(cut.value.list.len(), 1);
    assert_mentions(&cut.notes[0], &["a: the capture is cut short"]);
    for (file, words) in [
        (huge.file(), "limit of 512 MiB"),
        (crate::recording::packed(&nested, 1000), "limit of 32 levels"),
        (crate::recording::packed(&damaged, 1000), "damaged near call"),
        (b"\x1f\x8b\x08\0\0\0".to_vec(), "apitrace repack"),
    ] {
        let folder = folder_of(&[("mine", &file)]);
        assert_refused(command("playground --open mine --check").current_dir(&folder), 1, &["mine: ", words]);
    }
}
