//! A triangle is drawn twice.

use indexed_gl::for_playground::{counted, grouped};

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::wording::triangle_list;

pub const RULE: Rule = Rule {
    kind: Kind::Duplicate,
    name: "duplicate",
    symptom: "The picture may look right. It may also flicker, or have a part that is too dark when blending is on.",
    explanation: "A triangle is drawn twice. A few such triangles in a large model are only a note.",
    evidence: Evidence::Symptom,
    check,
};

/// Other vertices give the same triangle.
pub const COINCIDENT: Rule = Rule { check: coincident, ..RULE };

fn check(subject: &Subject) -> Option<Finding> {
    let given = &subject.given;
    let triangles = &given.findings.duplicates;
    let text = format!(
        "These triangles are drawn twice: {}. They are {} of the draw's {}.",
        triangle_list(&given.mesh, triangles)?,
        grouped(triangles.len()),
        counted(given.mesh.triangles().len(), "triangle")
    );
    Some(Finding { level: given.duplicate_level(), ..Finding::fault(text).about(triangles) })
}

fn coincident(subject: &Subject) -> Option<Finding> {
    let given = subject.shape()?;
    let triangles = &given.findings.coincident;
    let text = format!(
        "These triangles lie exactly on earlier ones: {}. A correct program may do this, for example to give a face two sides.",
        triangle_list(&given.mesh, triangles)?
    );
    Some(Finding::note(text).about(triangles))
}
