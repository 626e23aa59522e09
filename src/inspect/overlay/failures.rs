//! An overlay that the driver cannot draw is switched off, so that the lesson goes on.

use crate::gl::{self, Context};

/// The overlays that fail together, because they need the same calls.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Pass {
    Surface,
    VertexMarks,
    Canvas,
    Visibility,
}

#[derive(Default)]
pub(super) struct Failures {
    passes: Vec<Pass>,
    /// A line for each, until the runner has printed it.
    pub notes: Vec<String>,
}

impl Failures {
    pub fn allows(&self, pass: Pass) -> bool {
        !self.passes.contains(&pass)
    }

    /// Switches `pass` off if its `outcome` is an error, or if it has left one in the context.
    pub fn judge<T>(&mut self, gl: &Context, pass: Pass, outcome: gl::Result<T>) -> Option<T> {
        let error = match (outcome, gl.check()) {
            (Ok(value), Ok(())) => return Some(value),
            (Err(error), _) | (_, Err(error)) => error,
        };
        if self.allows(pass) {
            self.passes.push(pass);
            let subject = match pass {
                Pass::Surface => "the wireframe and the colour on back faces are",
                Pass::VertexMarks => "the vertex numbers and the normals are",
                Pass::Canvas => "the text and the marks in the window are",
                Pass::Visibility => "the warning about a mesh that is out of view is",
            };
            self.notes.push(format!("{subject} switched off, because of this error: {error}"));
        }
        None
    }
}
