//! Some vertices or some indices are never drawn.

use indexed_gl::for_playground::grouped;

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::wording::first_few;
use crate::facts::IndexRange;

pub const RULE: Rule = Rule {
    kind: Kind::Unused,
    name: "unused",
    symptom: "A part of the mesh may be missing.",
    explanation: "Some vertices are not used by any index, or the count leaves some indices out. This is a note.",
    evidence: Evidence::Symptom,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    // Indices that lie behind the vertices in one buffer would be taken for more vertices, and those for more indices.
    if let Some(draw) = subject.draw
        && draw.elements.as_ref().map(|elements| elements.id) == draw.position().map(|it| it.buffer.id)
    {
        return None;
    }
    let sentences: Vec<String> =
        [unused_vertices(subject), unread_indices(subject)].into_iter().flatten().collect();
    if sentences.is_empty() { None } else { Some(Finding::note(sentences.join(" "))) }
}

fn unused_vertices(subject: &Subject) -> Option<String> {
    let findings = &subject.shape().filter(|_| subject.has_its_buffer_to_itself())?.findings;
    findings.unused.first()?;
    let unused = first_few(findings.unused.iter(), findings.unused_count);
    Some(format!("The draw never uses the vertices with these numbers: {unused}."))
}

fn unread_indices(subject: &Subject) -> Option<String> {
    let (draw, count, in_buffer) = subject.short_count().filter(|&(_, count, _)| count > 0)?;
    // An array that is larger than its contents ends in zeros.
    let rest = IndexRange {
        offset: count as u64 * draw.index_bytes() as u64,
        count: in_buffer - count,
        base_vertex: 0,
    };
    if draw.stored_indices(rest).iter().all(|&index| index == 0) && in_buffer - count > 1 {
        return None;
    }
    Some(format!(
        "The draw reads only {} of the {} indices in its element buffer. If it should draw all of them, give the count \
         {in_buffer}.",
        grouped(count as usize),
        grouped(in_buffer as usize)
    ))
}
