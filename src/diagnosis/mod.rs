//! Says what is wrong with an indexed draw, and why. No OpenGL is needed.
//!
//! A cause is named only if undoing it leaves a sound mesh. Otherwise the problems say just what was
//! seen.
//!
//! ```
//! use indexed_gl::diagnosis::{IndexedMesh, Kind, diagnose};
//! use indexed_gl::{gl::Primitive, glam::Vec3};
//!
//! let corners = [Vec3::ZERO, Vec3::X, Vec3::Y];
//! let diagnosis = diagnose(IndexedMesh::new(corners.into(), vec![1, 2, 3], Primitive::Triangles));
//! assert_eq!(diagnosis.problems[0].kind, Kind::OneBased);
//! assert_eq!(diagnosis.repaired.unwrap().indices, [0, 1, 2]);
//! ```

mod attribute_causes;
mod call_causes;
mod captured;
mod comparison;
mod examined;
mod index_causes;
mod problem;
mod restart_causes;
mod row_stride;
mod symptoms;

pub use captured::{describe_draw, diagnose_draw};
pub(crate) use comparison::compare_with_capture;
pub use problem::{Kind, Level, Problem};

pub use crate::indices::{Findings, IndexedMesh, Triangle};

use examined::{Cause, Examined};

/// What [`diagnose`] or [`diagnose_draw`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnosis {
    /// What OpenGL was given. It has no vertices if nothing is known of a captured draw.
    pub mesh: IndexedMesh,
    /// What can be marked on `mesh`.
    pub findings: Findings,
    /// The likeliest cause first, and notes last.
    pub problems: Vec<Problem>,
    /// The mesh with the first problem undone, if that can be done.
    pub repaired: Option<IndexedMesh>,
}

impl Diagnosis {
    /// Whether any of its problems is more than a note.
    pub fn has_fault(&self) -> bool {
        self.problems.iter().any(|problem| problem.level == Level::Fault)
    }
}

/// Examines a mesh whose draw call is not known.
pub fn diagnose(mesh: IndexedMesh) -> Diagnosis {
    let given = Examined::new(mesh);
    let cause = index_causes::find(&given, false);
    conclude(given, cause)
}

/// A cause explains the symptoms, so it takes their place.
fn conclude(given: Examined, cause: Option<Cause>) -> Diagnosis {
    let Some(cause) = cause else {
        let problems = symptoms::describe(&given);
        let repaired = given.with_winding_repaired();
        return Diagnosis { mesh: given.mesh, findings: given.findings, problems, repaired };
    };
    let mut findings = given.findings;
    if cause.problem.kind == Kind::Primitive {
        // Marks on triangles that nobody meant would only mislead.
        findings = Findings::default();
    }
    Diagnosis { mesh: given.mesh, findings, problems: vec![cause.problem], repaired: cause.repaired }
}
