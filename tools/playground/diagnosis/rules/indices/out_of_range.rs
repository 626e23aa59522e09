//! An index is past the last vertex, or the count goes past the end of a buffer.

use indexed_gl::for_playground::{counted, grouped, vertices};

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::facts::{Draw, Form};

pub const RULE: Rule = Rule {
    kind: Kind::OutOfRange,
    name: "out-of-range",
    symptom: "Spikes run to one stray point, triangles are missing, or the program crashes.",
    explanation: "An index is past the last vertex, or the count goes past the end of a buffer.",
    evidence: Evidence::Symptom,
    check,
};

/// The draw reads past the end of its element buffer.
pub const OVERRUN: Rule = Rule { check: overrun, ..RULE };

fn overrun(subject: &Subject) -> Option<Finding> {
    let draw = subject.indexed_draw().filter(|draw| draw.known_type().is_some())?;
    let range = draw.overrun()?;
    let size = draw.element_size();
    let mut text = format!(
        "{} reads {} indices from byte {}, but the element buffer has only {}, which is {} indices.",
        draw.title(),
        range.count,
        range.offset,
        counted(size, "byte"),
        size / draw.index_bytes()
    );
    if range.count == size as i64 {
        text += " Check the count, which is a number of indices. Check the size in glBufferData too, which is a \
            number of bytes.";
    }
    if let Some(call) = subject.buffer_that_fits_the_count().and_then(|other| other.sized_by) {
        text += &format!(
            " Another element buffer, which call {call} filled, has exactly {} indices. If that is the mesh that you \
             mean, check which VAO is bound.",
            range.count
        );
    }
    Some(Finding::fault(text))
}

fn check(subject: &Subject) -> Option<Finding> {
    let given = subject.shape().filter(|_| subject.knows_vertex_count())?;
    let mesh = &given.mesh;
    let strays = &given.findings.out_of_range;
    let element = *strays.first()?;
    let in_buffer =
        subject.draw.and_then(Draw::position).map_or(mesh.positions.len(), |it| it.vertex_count());
    let mut text = match (subject.draw.filter(|draw| draw.form == Form::Arrays), in_buffer) {
        (Some(draw), count) => format!(
            "{} reads past the end of the vertex buffer, which has {}. The count is a number of vertices, and not a \
             number of floats or bytes.",
            draw.title(),
            vertices(count)
        ),
        (None, 0) => format!(
            "The index {} names no vertex, because the vertex buffer is empty.",
            mesh.indices[element]
        ),
        (None, count) => {
            let more = match strays.len() {
                1 => String::new(),
                all => format!(" In all, {} indices are too large.", grouped(all)),
            };
            format!(
                "The index {} is past the last vertex, which is vertex {}. That index is element {element} of the \
                 draw.{more}",
                mesh.indices[element],
                count - 1
            )
        }
    };
    text += " What OpenGL draws from a vertex that does not exist is undefined.";
    if let Some(position) = subject.indexed_draw().and_then(Draw::position)
        && let Some(call) = position.buffer.sized_by.filter(|_| 4 * strays.len() > mesh.indices.len())
    {
        text += &format!(
            " Call {call} gave the vertex buffer {}, and the stride of the position is {}.",
            counted(position.buffer.size(), "byte"),
            counted(position.layout.step(), "byte")
        );
    }
    let mut triangles = mesh.all_triangles();
    triangles.retain(|&triangle| mesh.corners(triangle).is_none());
    Some(Finding::fault(text).about(&triangles))
}
