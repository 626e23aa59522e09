//! `glBufferData` was given a count, or the `sizeof` of a pointer or a vector, in place of a size in bytes.

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::trials::FLOAT;
use crate::facts::{BufferFacts, Draw, Form};

pub const RULE: Rule = Rule {
    kind: Kind::BufferSize,
    name: "buffer-size",
    symptom: "Only the first few triangles are drawn, or nothing is drawn.",
    explanation: "`glBufferData` was given a count, or the `sizeof` of a pointer or a vector, in place of a size in bytes.",
    evidence: Evidence::Inferred,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.mesh_draw()?;
    element_buffer(subject, draw).or_else(|| vertex_buffer(subject, draw))
}

fn element_buffer(subject: &Subject, draw: &Draw) -> Option<Finding> {
    let range = draw.overrun().filter(|range| range.offset == 0 && range.count >= 3)?;
    let size = draw.element_size();
    let needed = range.count as usize * draw.index_bytes();
    let findings = &subject.given.findings;
    let leaves_many_unused = 5 * findings.unused_count >= subject.given.mesh.positions.len();
    let is_cut = !size.is_multiple_of(draw.index_bytes())
        || !findings.left_over.is_empty()
        || (leaves_many_unused && !subject.shares_vertex_buffer());
    let is_vertex_buffer_alike = draw.position()?.buffer.size() == size;
    let what = if range.count as usize == size && subject.given.could_be_the_start_of(range.count) && is_cut {
        format!("{size} is the number of indices, but glBufferData needs their size in bytes.")
    } else {
        as_size_of_handle(size, needed).filter(|_| size <= 8 || is_cut || is_vertex_buffer_alike)?
    };
    too_small(draw.elements.as_ref()?, "GL_ELEMENT_ARRAY_BUFFER", &what, needed)
}

fn vertex_buffer(subject: &Subject, draw: &Draw) -> Option<Finding> {
    let position = draw.position()?;
    if subject.given.findings.out_of_range.is_empty() || draw.overrun().is_some() {
        return None;
    }
    let vertex_count = match draw.ranges[..] {
        [range] if draw.form == Form::Arrays => (range.base_vertex + range.count) as usize,
        _ => subject.given.count_of_named_vertices()?,
    };
    let size = position.buffer.size();
    let needed = vertex_count.saturating_mul(position.layout.step());
    let what = if size * FLOAT == needed
        && (draw.form == Form::Elements || !size.is_multiple_of(3 * position.layout.step()))
    {
        format!("{size} is the number of floats, but glBufferData needs their size in bytes.")
    } else if size == vertex_count && draw.form == Form::Elements {
        format!("{size} is the number of vertices, but glBufferData needs their size in bytes.")
    } else if size == vertex_count * FLOAT && draw.form == Form::Elements {
        let step = position.layout.step();
        format!(
            "{size} is {vertex_count} * sizeof(float), but each of the {vertex_count} vertices has {step} bytes."
        )
    } else {
        // An array draw of a small buffer more likely has too large a count.
        as_size_of_handle(size, needed)
            .filter(|_| draw.form == Form::Elements || position.vertex_count() < 3)?
    };
    too_small(&position.buffer, "GL_ARRAY_BUFFER", &what, needed)
}

/// Explains a buffer's `size` as that of the pointer or the vector that holds the data.
fn as_size_of_handle(size: usize, needed: usize) -> Option<String> {
    match size {
        0 => Some("The size was 0, as it is for a vector that has not been filled yet.".to_owned()),
        4 | 8 => Some(format!(
            "{size} is the size of a pointer. That is what sizeof gives for an array that was passed to a function."
        )),
        // In 32-bit and 64-bit programs, and one pointer more in a debug build by Microsoft's compiler.
        12 | 16 | 24 | 32 if needed >= 2 * size => Some(format!(
            "{size} is what sizeof gives for a std::vector, whatever the vector holds. Use v.size() * sizeof(v[0])."
        )),
        _ => None,
    }
}

/// The rest of the data never reached OpenGL, so there is no repaired mesh to show.
fn too_small(buffer: &BufferFacts, target: &str, what: &str, needed: usize) -> Option<Finding> {
    Some(Finding::fault(format!(
        "The buffer is too small. {what} In call {}, glBufferData({target}, {}, ...) should be \
         glBufferData({target}, {needed}, ...).",
        buffer.sized_by?,
        buffer.size()
    )))
}
