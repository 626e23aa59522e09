//! Some vertices are not used by any index.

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
    let unused = first_few(findings.unused.iter(), findings.unused_count);
    Some(Finding::note(format!("These vertices are unused, because the draw never names them: {unused}.")))
}
