//! Primitive restart is still on from an earlier mesh, and this mesh uses the restart index as a vertex.

use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::wording::restart_switch;

pub const RULE: Rule = Rule {
    kind: Kind::RestartLeftOn,
    name: "restart-left-on",
    symptom: "A mesh breaks up, but only when it is drawn after a mesh that uses primitive restart.",
    explanation: "Primitive restart is still on from an earlier mesh, and this mesh uses the restart index as a vertex.",
    evidence: Evidence::Inferred,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let given = subject.indexed_mesh().filter(|_| subject.knows_vertex_count())?;
    let restart = given.colliding_restart()?;
    if given.mesh.is_strip_or_fan() {
        // In a strip, the index could be meant as a marker too, unless it is near its neighbours everywhere.
        let moved = Examined::new(given.with_markers_moved(restart));
        let is_shared =
            subject.draw.zip(subject.draws).is_some_and(|(draw, draws)| draws.is_restart_shared(draw));
        if !is_shared || moved.mesh.indices.contains(&u32::MAX) || !moved.is_tidy() {
            return None;
        }
    }
    let mut repaired = given.mesh.clone();
    repaired.restart = None;
    let text = format!(
        "Primitive restart is on at index {restart}, but this mesh uses {restart} as a vertex. Restart stays on for \
         all later draws until you turn it off. Call glDisable({}) before this draw.",
        restart_switch(subject.draw)
    );
    Some(Finding::cause(text, Some(Examined::new(repaired)).filter(Examined::is_sound)?))
}
