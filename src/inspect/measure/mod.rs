//! Measures an encoded mesh, from its real buffers and from OpenGL's own counters.
//!
//! The way in is [`Measurements`], which keeps what it has worked out until the draw changes.
//!
//! To add a figure, give [`Figures`] a field and a JSON key.

mod figures;
mod measurements;
mod selection;
mod statistics;
mod surface_fault;

pub(crate) use figures::Figures;
pub(super) use figures::QueryResults;
pub(super) use measurements::Measurements;
pub(crate) use selection::Pick;
pub(super) use selection::{PickedVertex, Selection};
pub(super) use statistics::DrawStatistics;
pub(super) use surface_fault::SurfaceFault;
