//! `--trace`. The manual's tests compare each tutorial's page with it.

use crate::common::{EXAMPLES, assert_mentions, command, succeed};

fn trace(line: &str) -> String {
    succeed(command(line).arg("--trace")).stdout
}

/// With the repeats that were folded.
fn calls_in_frame(trace: &str) -> usize {
    let count = |line: &str| match line.strip_prefix("// the last ") {
        Some(fold) => fold.split(' ').take(4).filter_map(|word| word.parse::<usize>().ok()).product(),
        None => usize::from(line.starts_with("gl")),
    };
    trace.split_once("// one frame").unwrap().1.lines().map(count).sum()
}

#[test]
fn every_line_is_a_call_or_a_comment_and_none_is_the_runners() {
    for example in EXAMPLES.into_iter().chain(["playground --indices \"0 4 1\""]) {
        let trace = trace(example);
        for line in trace.lines() {
            assert!(line.starts_with("//") || line.starts_with("gl") && line.ends_with(')'), "{line}");
            assert!(
                !["Framebuffer", "Renderbuffer", "glGetError", "Query"]
                    .iter()
                    .any(|word| line.contains(word)),
                "{line}"
            );
        }
        assert_mentions(&trace, &["glBufferData(GL_ELEMENT_ARRAY_BUFFER, ", "glDrawElements("]);
    }
}

#[test]
fn a_lessons_set_up_binds_the_vao_and_then_each_buffer_once() {
    for example in EXAMPLES {
        let trace = trace(example);
        let set_up = trace.split_once("// one frame").unwrap().0;
        let is_binding =
            |line: &&str| line.starts_with("glBindBuffer") || line.starts_with("glBindVertexArray");
        let bindings: Vec<&str> = set_up.lines().filter(is_binding).collect();
        assert_eq!(bindings[0], "glBindVertexArray(vao1)");
        for (number, binding) in bindings.iter().enumerate() {
            assert!(
                !binding.ends_with(" 0)") && !bindings[..number].contains(binding),
                "{example}: {binding}"
            );
        }
    }
}

#[test]
fn it_follows_the_flags() {
    for (flags, calls) in [
        (
            "",
            &["glPrimitiveRestartIndex(16)", "glDrawElements(GL_TRIANGLE_STRIP, 26, GL_UNSIGNED_INT, 0)"][..],
        ),
        (
            "--first 9 --count 8 --index-type u8",
            &["glDrawElements(GL_TRIANGLE_STRIP, 8, GL_UNSIGNED_BYTE, 9)"],
        ),
        ("--encoding arrays --cull back", &["glDrawArrays(GL_TRIANGLES, 0, 54)", "glCullFace(GL_BACK)"]),
    ] {
        assert_mentions(&trace(&format!("restart_grid {flags}")), calls);
    }
    assert_eq!(
        calls_in_frame(&trace("restart_grid --panel --labels")),
        calls_in_frame(&trace("restart_grid"))
    );
}

#[test]
fn a_torus_frame_makes_no_more_calls_than_the_originals_142() {
    let trace = trace("torus");
    assert!((60..=142).contains(&calls_in_frame(&trace)), "{}", calls_in_frame(&trace));
    assert!(trace.lines().count() < 150, "repeats are folded");
}
