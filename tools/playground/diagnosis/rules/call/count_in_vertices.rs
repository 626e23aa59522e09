//! The count is the number of vertices, but it must be the number of indices.

use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::trials::{corrected_call, sound_mesh_of, with_ranges};
use crate::facts::IndexRange;

pub const RULE: Rule = Rule {
    kind: Kind::CountInVertices,
    name: "count-in-vertices",
    symptom: "Only the first part of the mesh is drawn.",
    explanation: "The count is the number of vertices, but it must be the number of indices.",
    evidence: Evidence::Inferred,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let (draw, count, in_buffer) = subject.short_count()?;
    if count != subject.whole_buffer_mesh()?.mesh.positions.len() as i64 {
        return None;
    }
    let right = with_ranges(draw, |range| IndexRange { count: in_buffer, ..range });
    let repaired = sound_mesh_of(&right).filter(Examined::uses_every_vertex)?;
    if subject.given.is_sound() && !repaired.goes_on_after(&subject.given) {
        return None;
    }
    let what = format!(
        "{count} is the number of vertices, but the count must be the number of indices, which is {in_buffer}. Only \
         a part of the mesh is drawn."
    );
    Some(corrected_call(&what, draw, &right, repaired))
}
