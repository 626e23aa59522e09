//! One strip runs through all the rows, with no restart index and no degenerate triangles between them.

use indexed_gl::for_playground::counted;
use indexed_gl::gl::Primitive;

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;

pub const RULE: Rule = Rule {
    kind: Kind::RowsJoined,
    name: "rows-joined",
    symptom: "Long, thin triangles run from the end of each row to the start of the next row.",
    explanation: "One strip runs through all the rows, with no restart index and no degenerate triangles between them.",
    evidence: Evidence::InferredFromWhole,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let given = subject.whole_buffer_mesh()?;
    let mesh = &given.mesh;
    let is_one_strip =
        mesh.primitive == Primitive::TriangleStrip && mesh.vertex_indices().count() == mesh.indices.len();
    if !is_one_strip || !given.findings.out_of_range.is_empty() {
        return None;
    }
    let grid = subject.grid()?;
    let crossing = grid.cover_by(given).only_too_much(given)?;
    let text = format!(
        "The strip runs from the end of each row straight to the start of the next row, which makes {} across the \
         mesh. Put a restart index between the rows. Or repeat the last index of each row and the first index of \
         the next row.",
        counted(crossing.len(), "long triangle")
    );
    Some(Finding::cause(text, grid.right_mesh(mesh, grid.columns)?).about(&crossing))
}
