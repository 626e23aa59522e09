//! A position is NaN or infinite, as after a division by zero.

use indexed_gl::for_playground::{vector, vertices};

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;

pub const RULE: Rule = Rule {
    kind: Kind::NotFinite,
    name: "not-finite",
    symptom: "Some triangles are missing, or they stretch across the window.",
    explanation: "A position is NaN or infinite, as after a division by zero.",
    evidence: Evidence::Symptom,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let mesh = &subject.shape()?.mesh;
    let is_bad =
        |index: &u32| mesh.positions.get(*index as usize).is_some_and(|position| !position.is_finite());
    let mut bad: Vec<u32> = mesh.vertex_indices().filter(is_bad).collect();
    bad.sort_unstable();
    bad.dedup();
    let first = *bad.first()?;
    Some(Finding::fault(format!(
        "The position of vertex {} is {}, which is not finite. The draw uses {} like that, and OpenGL cannot draw \
         their triangles. Look for a division by zero, the square root of a negative number, or memory that was \
         never set.",
        mesh.number_in_buffer(first),
        vector(&mesh.positions[first as usize].to_array()),
        vertices(bad.len())
    )))
}
