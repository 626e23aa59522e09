//! Some edges have only one triangle.

use indexed_gl::for_playground::joined;

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::wording::first_few;

pub const RULE: Rule = Rule {
    kind: Kind::OpenEdges,
    name: "open-edges",
    symptom: "A solid has a hole.",
    explanation: "Some edges have only one triangle. This is a note, because every open surface has a rim.",
    evidence: Evidence::Symptom,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let given = subject.shape().filter(|it| !it.is_tangle() && !subject.shares_vertex_buffer())?;
    let edges = &given.findings.open_edges;
    edges.first()?;
    let names = edges.iter().map(|edge| joined(&edge.map(|vertex| given.mesh.number_in_buffer(vertex)), "-"));
    Some(Finding::note(format!(
        "These edges have only one triangle: {}. Every open surface, such as a terrain, has such edges at \
         its border. In a solid, they show a missing face.",
        first_few(names, edges.len())
    )))
}
