//! OpenGL refuses the draw, or a call that the draw needs.

use indexed_gl::for_playground::mode_name;

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::wording::refused;
use crate::facts::{BufferFacts, Draw, Form, Refusal};

pub const RULE: Rule = Rule {
    kind: Kind::RefusedCall,
    name: "refused-call",
    symptom: "Nothing is drawn, and `glGetError` reports an error.",
    explanation: "OpenGL refuses the draw, or a call that the draw needs. A refused call changes nothing.",
    evidence: Evidence::Seen,
    check,
};

/// The draw has data, and nothing shows which buffer a refused upload was meant for.
pub const LOST_UPLOAD: Rule = Rule { evidence: Evidence::Symptom, check: lost_upload, ..RULE };

/// `GL_QUADS`, `GL_QUAD_STRIP` and `GL_POLYGON`.
const OLD_MODES: std::ops::RangeInclusive<u32> = 7..=9;
const STRICTNESS: &str = "Some drivers draw it all the same, but others draw nothing.";

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.followed_draw()?;
    if let Some(why) = own_reason(draw) {
        return Some(Finding::fault(format!("OpenGL refuses {}. {why}", draw.title())).stopping_the_draw());
    }
    if let Some(refusal) = subject.needed_refusals().into_iter().find(|refusal| !refusal.is_stale) {
        return Some(Finding::fault(refused(refusal)).stopping_the_draw());
    }
    let uniforms = draw.program.uniforms.borrow();
    let (name, refusal) = uniforms.refusals.first_key_value()?;
    let finding = Finding::fault(format!("{} Until then, `{name}` is never set.", refused(refusal)));
    Some(if draw.program.factors.contains(name) { finding.stopping_the_draw() } else { finding })
}

fn lost_upload(subject: &Subject) -> Option<Finding> {
    let Refusal { call, why, .. } = subject.followed_draw()?.refused_upload.as_ref()?;
    Some(Finding::note(format!("OpenGL refused {call}, so its data never reached a buffer. {why}")))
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
    if draw.instances.is_some_and(|instances| instances < 0) {
        return Some("Its number of instances is negative.".to_owned());
    }
    if let Some(call) = draw.buffers().find_map(|it| it.mapped_by.as_ref().filter(|_| it.lost_by.is_none())) {
        return Some(format!(
            "It reads a buffer that is still mapped by {call}. {STRICTNESS} Call glUnmapBuffer before the draw."
        ));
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
    if draw.form == Form::Elements && draw.elements.as_ref().is_some_and(BufferFacts::is_client_memory) {
        return Some(format!(
            "A core context does not read indices from the program's own memory. {STRICTNESS} Upload the indices \
             to a GL_ELEMENT_ARRAY_BUFFER, and give 0 as the last argument."
        ));
    }
    let own_memory = draw.attributes.iter().find(|it| it.is_read() && it.buffer.is_client_memory())?;
    Some(format!(
        "A core context does not read {} from the program's own memory. {STRICTNESS} Upload the array to a \
         GL_ARRAY_BUFFER, and give an offset in place of the address.",
        own_memory.title()
    ))
}
