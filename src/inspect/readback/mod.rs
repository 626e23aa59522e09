//! Reads back from the driver what is really there: the contents of buffers, uniforms and the GL state.
//!
//! Only the inspector needs these calls. They stand apart so that the wrapper stays short. As
//! there, each object keeps its context current.

mod buffers;
mod matrices;
mod state;
pub(super) mod uploaded;

pub use buffers::{Field, read_depths};
pub use matrices::Matrices;
pub use state::{SavedState, with_restart_on};
