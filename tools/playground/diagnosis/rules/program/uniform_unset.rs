//! A matrix that `gl_Position` is multiplied by was never set, so it is all zeros.

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;

pub const RULE: Rule = Rule {
    kind: Kind::UniformUnset,
    name: "uniform-unset",
    symptom: "Nothing is drawn.",
    explanation: "A matrix that `gl_Position` is multiplied by was never set, so it is all zeros.",
    evidence: Evidence::Seen,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let program = &subject.followed_draw()?.program;
    let name = program.unset_factor().filter(|_| program.is_usable())?;
    let uniforms = program.uniforms.borrow();
    if uniforms.refusals.contains_key(name) {
        return None;
    }
    let misspelt = uniforms.unfound.iter().find(|asked| asked.eq_ignore_ascii_case(name));
    let advice = match misspelt.or(uniforms.unfound.iter().find(|asked| are_alike(asked, name))) {
        Some(asked) => format!(
            "The program asks glGetUniformLocation for `{asked}`, and gets -1, because the shader spells it `{name}`."
        ),
        None if uniforms.names.values().all(|found| found != name) && !uniforms.unfound.is_empty() => {
            format!(
                "The program never asks for the location of `{name}`. It asks for `{}`, and gets -1. Compare the spellings.",
                uniforms.unfound[0]
            )
        }
        None => {
            "Call glUseProgram first, and then call glUniformMatrix4fv for each matrix. A uniform that you set before \
             glUseProgram does not reach this program."
                .to_owned()
        }
    };
    let text = format!(
        "The shader multiplies the position by the matrix `{name}`, which is never set. A matrix starts as all \
         zeros, so nothing is drawn. {advice}"
    );
    Some(Finding::fault(text).stopping_the_draw())
}

/// Such as `proj` and `u_projection`.
fn are_alike(a: &str, b: &str) -> bool {
    let [a, b] = [a, b].map(str::to_lowercase);
    a.len().min(b.len()) >= 3 && (a.contains(&b) || b.contains(&a))
}
