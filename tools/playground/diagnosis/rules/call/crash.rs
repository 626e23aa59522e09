//! The capture ends inside a call.

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;

pub const RULE: Rule = Rule {
    kind: Kind::Crash,
    name: "crash",
    symptom: "The program stops.",
    explanation: "The capture ends inside a call. This is a note.",
    evidence: Evidence::Seen,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let draws = subject.draws?;
    let (call, function) = draws.unfinished.as_ref().filter(|_| subject.number == draws.last_draw)?;
    let text = format!("The capture ends inside {function}, so the program crashed or was stopped there.");
    Some(Finding { call: Some(*call), ..Finding::note(text) })
}
