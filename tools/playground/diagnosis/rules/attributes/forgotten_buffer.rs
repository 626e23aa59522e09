//! Two attributes read the same bytes, and the buffer that was filled for one of them is never read.

use super::attribute_count;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::facts::Attribute;

pub const RULE: Rule = Rule { evidence: Evidence::InferredFromWhole, check, ..attribute_count::RULE };

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.mesh_draw()?;
    let mesh = &subject.given.mesh;
    let vertex_count = mesh.highest_vertex()? + 1;
    let read =
        || draw.attributes.iter().filter(|it| it.is_read() && it.buffer.is_known() && it.layout.offset == 0);
    let fits = |attribute: &Attribute, size: usize| size == vertex_count * attribute.layout.step();

    let mut suspects = Vec::new();
    for attribute in read() {
        let other =
            read().find(|it| it.buffer.id == attribute.buffer.id && it.location != attribute.location);
        let unread = subject.draws?.unread_buffers.iter().find(|unread| fits(attribute, unread.size));
        suspects.extend(other.zip(unread).map(|(other, unread)| (attribute, other, unread)));
    }
    // Where the sizes do not tell the two apart, the message blames neither.
    let (attribute, other, unread) =
        suspects.into_iter().max_by_key(|(it, ..)| !fits(it, it.buffer.size()))?;
    Some(Finding::fault(format!(
        "Both {} and {} read buffer {} from byte 0. No attribute ever reads buffer {}, which call {} filled with the \
         right size for {vertex_count} vertices. glVertexAttribPointer takes the buffer that is bound at that moment, \
         so call glBindBuffer before each of these calls.",
        other.title(),
        attribute.title(),
        attribute.buffer.name,
        unread.name,
        unread.filled_by
    )))
}
