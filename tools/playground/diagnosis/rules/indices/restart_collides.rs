//! The restart index is also the number of a vertex.

use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;

pub const RULE: Rule = Rule {
    kind: Kind::RestartCollides,
    name: "restart-collides",
    symptom: "The strips are separated as they should be, but the triangles at one vertex are missing.",
    explanation: "The restart index is also the number of a vertex.",
    evidence: Evidence::Inferred,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let given =
        subject.indexed_mesh().filter(|it| it.mesh.is_strip_or_fan() && subject.knows_vertex_count())?;
    let restart = given.colliding_restart()?;
    let repaired = Examined::new(given.with_markers_moved(restart));
    if !repaired.mesh.indices.contains(&restart) || !repaired.is_tidy() {
        return None;
    }
    let count = given.mesh.positions.len();
    let is_type_full = given.mesh.index_type.is_some_and(|index_type| count > index_type.max() as usize);
    let advice = if is_type_full {
        "the index type has no value to spare, so use a wider type".to_owned()
    } else {
        format!("call glPrimitiveRestartIndex({count}), and put {count} between the strips")
    };
    let text = format!(
        "The restart index, {restart}, is also the number of a vertex, so the triangles at that vertex are lost. There \
         are {count} vertices: {advice}."
    );
    Some(Finding::cause(text, repaired))
}
