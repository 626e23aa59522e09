//! A VAO, a buffer or a program was deleted, was never generated, or belongs to another context.

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;

pub const RULE: Rule = Rule {
    kind: Kind::StaleObject,
    name: "stale-object",
    symptom: "Nothing is drawn, another mesh is drawn, or the program crashes.",
    explanation: "A VAO, a buffer or a program was deleted, was never generated, or belongs to another context.",
    evidence: Evidence::Seen,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.followed_draw()?;
    if let Some((refusal, has_existed)) = &draw.refused_vertex_array {
        // After a refused call, the VAO that was bound before is still bound, and it may be the right one.
        let is_wrong = draw.lacks_vertex_array || draw.position.is_none() || draw.overrun().is_some();
        if *has_existed || is_wrong {
            let text =
                format!("The draw does not have its VAO. OpenGL refused {}. {}", refusal.call, refusal.why);
            return Some(Finding::fault(text).stopping_the_draw());
        }
    }
    let refusal = subject.needed_refusals().into_iter().find(|refusal| refusal.is_stale)?;
    let text =
        format!("The draw lacks an object that it needs, because of {}. {}", refusal.call, refusal.why);
    Some(Finding::fault(text).stopping_the_draw())
}
