//! Draws a mesh, with marks on whatever is wrong with it.

pub mod colouring;
pub mod framing;
pub mod marks;
pub mod stage;
pub mod uploaded;
