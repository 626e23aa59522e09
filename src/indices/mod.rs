//! Facts about indices, as plain data. Nothing here calls OpenGL.
//!
//! An *element* is a position in an element buffer, and an *index* is the number stored there. In
//! `indices[5] == 9`, element 5 holds index 9.

mod assembly;
mod cache;
mod counts;
mod culling;
mod draw_calls;
mod drawn;
mod findings;
mod indexed_mesh;
mod primitive;
mod surface;
mod welder;
mod winding;

pub use assembly::{Assembled, assemble};
pub(crate) use cache::CacheSimulation;
pub(crate) use counts::PrimitiveCounts;
pub(crate) use culling::Culling;
pub(crate) use draw_calls::{DrawCall, DrawCalls, DrawnPart};
pub(crate) use drawn::DrawnIndices;
pub use findings::Findings;
pub(crate) use indexed_mesh::{Eye, from_lowest};
pub use indexed_mesh::{IndexedMesh, Triangle};
pub(crate) use primitive::{AssembledPrimitive, corners_of, list_mode_of};
pub(crate) use welder::Welder;
