//! Says what is wrong with an indexed draw, and why. No OpenGL is needed.
//!
//! The readers of captures, source files and saved meshes, and the editor, each state facts, and one
//! table of rules judges them. A cause is named only if undoing it leaves a sound mesh. Otherwise the
//! problems say just what was seen.

mod cells;
mod comparison;
mod corner_values;
mod description;
mod examined;
mod judging;
mod problem;
mod review;
mod rule;
mod rules;
mod subject;
mod summary;
mod trials;
mod vertex_grid;
mod wording;
mod written;

pub use comparison::{Comparison, compare};
pub use problem::{Diagnosis, Kind, Level, Problem};
pub use review::Review;
pub use summary::Summary;
pub use written::WrittenDraw;

use indexed_gl::for_playground::IndexedMesh;

use subject::Subject;

/// Examines a mesh whose draw call is not known.
pub fn diagnose(mesh: IndexedMesh) -> Diagnosis {
    judging::judge(Subject::of_mesh(mesh), None)
}

/// For a caller that knows which triangles are wanted, and judges the surface by itself.
pub fn diagnose_numbers(mesh: IndexedMesh) -> Diagnosis {
    judging::judge_numbers(Subject::of_mesh(mesh))
}
