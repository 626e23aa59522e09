use clap::ValueEnum;
use indexed_gl::formats::Picture;
use indexed_gl::glow::{ELEMENT_ARRAY_BUFFER, TRIANGLES, UNSIGNED_BYTE, UNSIGNED_INT, UNSIGNED_SHORT};

use crate::catalogue::Mistake;
use crate::common::{assert_mentions, percent_different, primitives_generated, screenshot, stats, words};
use crate::diagnosis::{Kind, Level};
use crate::generated::{kinds, review_of};
use crate::recording::Value::{Enum, Int};
use crate::recording::{Learner, Recording, grid_vertices, index_bytes};

/// Each with the triangles that OpenGL draws, and whether the call as written is undefined.
const MISTAKES: [(&str, u32, bool); 11] = [
    ("count-in-bytes", 18, true),
    ("count-in-triangles", 6, false),
    ("offset-in-elements", 6, false),
    ("wrong-type", 18, false),
    ("one-based", 17, true),
    ("ebo-unbound", 0, true),
    ("restart-off", 18, true),
    ("restart-left-on", 27, false),
    ("restart-collides", 17, false),
    ("index-wraps", 512, false),
    ("winding", 18, false),
];

/// The wrong picture and the right one, without the words.
fn halves(mistake: &str) -> [Picture; 2] {
    let frame = screenshot(&format!("playground --mistake {mistake}"));
    [0, 1].map(|half| {
        let rows = frame.rgba.chunks(4 * 1200).skip(270).take(370);
        Picture {
            width: 600,
            height: 370,
            rgba: rows.flat_map(|row| &row[2400 * half..][..2400]).copied().collect(),
        }
    })
}

#[test]
fn no_wrong_picture_looks_like_its_right_one_or_like_another() {
    let pictures = MISTAKES.map(|(mistake, ..)| (mistake, halves(mistake)));
    for (number, (mistake, [wrong, right])) in pictures.iter().enumerate() {
        assert!(percent_different(wrong, right) > 2.0, "{mistake}");
        for (other, [others, _]) in &pictures[..number] {
            assert!(percent_different(wrong, others) > 1.0, "{mistake} and {other}");
        }
    }
}

#[test]
fn each_is_drawn_by_opengl_and_an_undefined_call_is_said_not_to_be_sent() {
    for (mistake, triangles, is_undefined) in MISTAKES {
        let line = format!("playground --mistake {mistake}");
        let (said, figures) = (words(&line), stats(&line));
        assert_mentions(&said, &[mistake, "Wrong", "Right", "How to recognise it"]);
        assert_eq!(said.replace('\n', " ").contains("is not sent"), is_undefined, "{said}");
        // A driver may drop degenerate triangles before it counts.
        let Some(generated) = primitives_generated(&figures) else { continue };
        let dropped = u64::from(triangles).checked_sub(generated);
        assert!(
            dropped.is_some() && dropped <= figures["degenerate_triangles"].as_u64(),
            "{mistake}: {figures}"
        );
    }
}

#[test]
fn the_panel_gives_the_call_that_is_explained() {
    for (mistake, call) in [
        ("count-in-bytes", "(GL_TRIANGLES, 96, GL_UNSIGNED_INT, 0)"),
        ("offset-in-elements", "(GL_TRIANGLES, 18, GL_UNSIGNED_SHORT, 36)"),
        ("one-based", "(GL_TRIANGLES, 54, GL_UNSIGNED_SHORT, 0)"),
        ("ebo-unbound", "(GL_TRIANGLES, 54, GL_UNSIGNED_SHORT, 0)"),
        ("restart-off", "(GL_TRIANGLE_STRIP, 26, GL_UNSIGNED_SHORT, 0)"),
    ] {
        let said = words(&format!("playground --mistake {mistake} --panel"));
        assert_mentions(&said, &[&format!("The wrong call: glDrawElements{call}")]);
    }
}

/// The capture of a program that makes one of the gallery's calls.
fn recording_of(mistake: Mistake, is_wrong: bool) -> Recording {
    let exhibit = mistake.exhibit().unwrap();
    let call = if is_wrong { &exhibit.wrong } else { &exhibit.right };
    // The buffer is the right call's where only the call is wrong.
    let stored = if mistake == Mistake::WrongType { &exhibit.right } else { call };
    // What follows the buffer in memory is no part of it.
    let stored = if mistake == Mistake::CountInBytes { &exhibit.right } else { stored };
    let learner = Learner {
        vertices: grid_vertices(exhibit.side, exhibit.side),
        indices: index_bytes(&stored.indices, stored.index_type.bytes()),
        restart: call.restart,
        culls: mistake == Mistake::Winding,
        count: call.given_count.unwrap_or(call.range.len()) as i64,
        index_type: [UNSIGNED_BYTE, UNSIGNED_SHORT, UNSIGNED_INT][call.index_type.bytes() / 2],
        offset: (call.range.start * call.index_type.bytes()) as u64,
        ..Learner::of(call.primitive as u32, &[])
    };
    let mut recording = learner.set_up();
    if mistake == Mistake::EboUnbound && is_wrong {
        recording.call("glBindBuffer", vec![Enum(ELEMENT_ARRAY_BUFFER), Int(0)]);
    }
    if mistake == Mistake::OffsetInElements {
        // One part alone is sound at either offset. A program draws the part before it too.
        recording.draw(TRIANGLES, 36, UNSIGNED_SHORT, 0);
    }
    learner.draw_in(&mut recording);
    recording
}

#[test]
fn each_is_diagnosed_under_its_own_name_and_its_right_call_has_no_fault() {
    for &mistake in Mistake::value_variants() {
        let name = mistake.to_possible_value().unwrap().get_name().to_owned();
        assert_eq!(mistake.kind().to_string(), name);
        let faults =
            |is_wrong| kinds(&review_of(&recording_of(mistake, is_wrong)).summary(None), Level::Fault);
        assert_eq!([faults(true), faults(false)], [vec![name], vec![]]);
    }
}

#[test]
fn the_table_of_kinds_is_the_table_of_rules() {
    let row = |kind: &Kind| format!("| `{kind}` | {} | {} |\n", kind.symptom(), kind.explanation());
    let table: String = Kind::all().iter().map(row).collect();
    let page = std::fs::read_to_string(crate::common::root().join("docs/mistakes.md")).unwrap();
    assert!(page.replace("\r\n", "\n").contains(&format!("| --- | --- | --- |\n{table}\n")), "{table}");
}
