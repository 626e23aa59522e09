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
        Some(why) => format!("{why} So the mesh of this draw is not checked."),
        None if draw.has_more_versions => {
            "The buffers of this draw change again in later frames. Those later contents are not checked."
                .to_owned()
        }
        None => return None,
    };
    Some(Finding::note(text))
}
