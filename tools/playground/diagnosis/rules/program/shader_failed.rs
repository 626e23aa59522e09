//! A shader did not compile, or the program did not link.

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::facts::Status;

pub const RULE: Rule = Rule {
    kind: Kind::ShaderFailed,
    name: "shader-failed",
    symptom: "Nothing is drawn.",
    explanation: "A shader did not compile, or the program did not link.",
    evidence: Evidence::Seen,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let Status::Failed { what, log } = &subject.draw?.program.status else { return None };
    let advice = match log {
        Some(log) => format!("The driver's log says: {log}"),
        None => "Print the text of glGetShaderInfoLog and glGetProgramInfoLog to see why.".to_owned(),
    };
    Some(Finding::fault(format!("{what} OpenGL cannot draw with this program. {advice}")).stopping_the_draw())
}
