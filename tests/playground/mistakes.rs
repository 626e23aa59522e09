use indexed_gl::formats::Picture;

use crate::common::{assert_mentions, percent_different, primitives_generated, screenshot, stats, words};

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
