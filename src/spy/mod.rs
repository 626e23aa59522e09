//! The GL calls that only the inspector needs: it reads buffers back, saves state and traces calls.
//!
//! They stand apart so that the wrapper stays short. As there, each object keeps its context current.

mod readback;
mod state;
pub mod trace;

pub use readback::{Field, read_depths};
pub use state::{SavedState, with_restart_on};
