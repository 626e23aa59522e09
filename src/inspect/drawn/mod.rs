//! What a draw reads and makes: its calls, its indices, their primitives and the cache. Nothing here calls OpenGL.
//!
//! An *element* is a position in an element buffer, and an *index* is the number stored there. In
//! `indices[5] == 9`, element 5 holds index 9.

mod cache;
mod counts;
mod draw_calls;
mod drawn_indices;
mod primitive;

pub(crate) use cache::CacheSimulation;
pub(crate) use counts::PrimitiveCounts;
pub(crate) use draw_calls::{DrawCall, DrawCalls, DrawnPart};
pub(crate) use drawn_indices::DrawnIndices;
pub(crate) use primitive::AssembledPrimitive;
