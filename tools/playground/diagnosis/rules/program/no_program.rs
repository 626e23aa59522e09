//! No shader program is in use.

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::wording::refused;
use crate::facts::Status;

pub const RULE: Rule = Rule {
    kind: Kind::NoProgram,
    name: "no-program",
    symptom: "Nothing is drawn, or everything is white.",
    explanation: "No shader program is in use.",
    evidence: Evidence::Seen,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let Status::Missing(refusal) = &subject.followed_draw()?.program.status else { return None };
    let advice = match refusal {
        Some(refusal) if refusal.is_stale => return None,
        Some(refusal) => refused(refusal),
        None => "Call glUseProgram(program) before the draw.".to_owned(),
    };
    let text = format!("No shader program is in use, and a core context has no shaders of its own. {advice}");
    Some(Finding::fault(text).stopping_the_draw())
}
