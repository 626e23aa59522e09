//! Some vertices are not used by any index.

use indexed_gl::for_playground::grouped;

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::wording::first_few;

pub const RULE: Rule = Rule {
    kind: Kind::Unused,
    name: "unused",
    symptom: "A part of the mesh may be missing.",
    explanation: "Some vertices are not used by any index. This is a note.",
    evidence: Evidence::Symptom,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let findings = &subject.shape().filter(|_| subject.has_its_buffer_to_itself())?.findings;
    findings.unused.first()?;
    // Indices that lie behind the vertices in one buffer would be taken for more vertices.
    if let Some(draw) = subject.draw
        && draw.elements.as_ref().map(|elements| elements.id) == draw.position().map(|it| it.buffer.id)
    {
        return None;
    }
    let unused = first_few(findings.unused.iter(), findings.unused_count);
    let mut text = format!("The draw never uses the vertices with these numbers: {unused}.");
    if let Some((_, count, in_buffer)) = subject.short_count().filter(|&(_, count, _)| count > 0) {
        text += &format!(
            " The draw reads only {} of the {} indices in its element buffer. If it should draw all of \
             them, give the count {in_buffer}.",
            grouped(count as usize),
            grouped(in_buffer as usize)
        );
    }
    Some(Finding::note(text))
}
