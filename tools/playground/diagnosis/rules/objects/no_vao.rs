//! A core context draws with no VAO bound.

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;

pub const RULE: Rule = Rule {
    kind: Kind::NoVao,
    name: "no-vao",
    symptom: "Nothing is drawn, and `glGetError` reports an error.",
    explanation: "A core context draws with no VAO bound.",
    evidence: Evidence::Seen,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.followed_draw()?;
    if !draw.lacks_vertex_array || draw.refused_vertex_array.is_some() {
        return None;
    }
    let text = format!(
        "No VAO is bound. A core context needs a VAO, so it refuses {}. Call glBindVertexArray(vao) before you set up \
         the buffers, and again before the draw.",
        draw.title()
    );
    Some(Finding::fault(text).stopping_the_draw())
}
