//! OpenGL refuses the draw, or a call that the draw needs.

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::wording::refused;
use crate::facts::{Buffer, Draw, Form, mode_name};

pub const RULE: Rule = Rule {
    kind: Kind::RefusedCall,
    name: "refused-call",
    symptom: "Nothing is drawn, and `glGetError` reports an error.",
    explanation: "OpenGL refuses the draw, or a call that the draw needs. A refused call changes nothing.",
    evidence: Evidence::Seen,
    check,
};

/// `GL_QUADS`, `GL_QUAD_STRIP` and `GL_POLYGON`.
const OLD_MODES: std::ops::RangeInclusive<u32> = 7..=9;

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.followed_draw()?;
    let text = match own_reason(draw) {
        Some(why) => format!("OpenGL refuses {}. {why}", draw.title()),
        None => refused(subject.needed_refusals().into_iter().find(|refusal| !refusal.is_stale)?),
    };
    Some(Finding::fault(text).stopping_the_draw())
}

fn own_reason(draw: &Draw) -> Option<String> {
    let mode = mode_name(draw.mode);
    if draw.mode > glow::PATCHES {
        return Some(format!(
            "{mode} is not a mode for drawing. Give a mode such as GL_TRIANGLES or GL_LINES."
        ));
    }
    if draw.ranges.iter().any(|range| range.count < 0) {
        return Some("Its count is negative.".to_owned());
    }
    if draw.declared_range.is_some_and(|[start, end]| end < start) {
        return Some("Its end is smaller than its start.".to_owned());
    }
    if !draw.is_core || draw.lacks_vertex_array {
        return None;
    }
    if OLD_MODES.contains(&draw.mode) {
        return Some(format!("A core context does not have {mode}. Split each face into triangles."));
    }
    let strictness = "Some drivers draw it all the same, but others draw nothing.";
    if draw.form == Form::Elements && draw.elements.as_ref().is_some_and(Buffer::is_client_memory) {
        return Some(format!(
            "A core context does not read indices from the program's own memory. {strictness} Upload the indices \
             to a GL_ELEMENT_ARRAY_BUFFER, and give 0 as the last argument."
        ));
    }
    let own_memory = draw.attributes.iter().find(|it| it.is_read() && it.buffer.is_client_memory())?;
    Some(format!(
        "A core context does not read {} from the program's own memory. {strictness} Upload the array to a \
         GL_ARRAY_BUFFER, and give an offset in place of the address.",
        own_memory.title()
    ))
}
