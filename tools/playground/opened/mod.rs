//! `--open`: the mesh of the learner's own program, from a capture or from its source.

mod file;
mod shown;
mod vertices;
mod viewer;

pub use file::{check, review_of};
pub use viewer::Viewer;
