//! Says what is wrong with an indexed draw, and why. No OpenGL is needed.
//!
//! The reader of captures, a scanner of source files and the playground's editor each state facts, and one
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

pub use comparison::compare_with_capture;
pub use corner_values::OwnAttribute;
pub use problem::{Diagnosis, Kind, Level, Problem};
pub use review::Review;
pub use summary::Summary;
pub use written::WrittenDraw;

use indexed_gl::for_playground::IndexedMesh;

use crate::capture::Capture;
use subject::Subject;

/// Examines a mesh whose draw call is not known.
pub fn diagnose(mesh: IndexedMesh) -> Diagnosis {
    judging::judge(Subject::of_mesh(mesh), None)
}

/// For a caller that knows which triangles are wanted, and judges the surface by itself.
pub fn diagnose_numbers(mesh: IndexedMesh) -> Diagnosis {
    judging::judge_numbers(Subject::of_mesh(mesh))
}

/// Examines one of a capture's distinct draws. A [`Review`] is faster for all the draws of a large capture.
///
/// # Panics
/// If `number` is not below [`Capture::draw_count`].
pub fn diagnose_draw(capture: &Capture, number: usize) -> Diagnosis {
    let draws = &capture.draws;
    judging::judge(
        Subject::of_draw(&draws.list[number], draws, number),
        judging::cause_in_whole(draws, number),
    )
}

/// A few lines on one of a capture's draws: its call, and where its position was taken from.
///
/// # Panics
/// If `number` is not below [`Capture::draw_count`].
pub fn describe_draw(capture: &Capture, number: usize) -> Vec<String> {
    description::describe(&capture.draws, number)
}
