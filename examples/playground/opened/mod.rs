//! `--open`: the mesh of the learner's own program, from a capture or from its source.

mod file;
mod viewer;

pub use file::File;
pub use viewer::Viewer;
