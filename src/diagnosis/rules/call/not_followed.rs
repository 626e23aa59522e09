//! The draw depends on something that the playground does not follow, so it is not checked.

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::facts::Form;

pub const RULE: Rule = Rule {
    kind: Kind::NotFollowed,
    name: "not-followed",
    symptom: "Anything may be wrong.",
    explanation: "The draw depends on something that the playground does not follow, so it is not checked. This is a note.",
    evidence: Evidence::Seen,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.draw.filter(|draw| draw.form != Form::NeverMade)?;
    let text = match draw.why_no_mesh() {
        Some(why) => format!("{why} So nothing is claimed about the mesh of this draw."),
        None if draw.has_more_versions => {
            "Later calls draw still other contents of the same buffers, and those are not checked.".to_owned()
        }
        None => return None,
    };
    Some(Finding::note(text))
}
