//! Where in a program something happened.

use std::fmt;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// In a capture: the number that `apitrace dump` prints.
    Call(u64),
    /// In a source file.
    Line(u32),
    /// A saved mesh does not know where its calls were made.
    SavedMesh,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Call(number) => write!(f, "call {number}"),
            Self::Line(number) => write!(f, "line {number}"),
            Self::SavedMesh => write!(f, "the set-up of the VAO"),
        }
    }
}

/// A call that OpenGL refuses. Such a call changes nothing.
#[derive(Clone)]
pub struct Refusal {
    /// Such as `call 12, glBindVertexArray(3)`.
    pub call: Rc<str>,
    /// Which rule of OpenGL it breaks, and what to do, in whole sentences.
    pub why: Rc<str>,
    /// Whether the call names an object that does not exist.
    pub is_stale: bool,
}
