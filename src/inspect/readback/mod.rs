//! Reads back from the driver what is really there: the contents of buffers, and the GL state.
//!
//! Only the inspector needs these calls. They stand apart so that the wrapper stays short. As
//! there, each object keeps its context current.

mod buffers;
mod state;

pub use buffers::{Field, read_depths};
pub use state::{SavedState, with_restart_on};
