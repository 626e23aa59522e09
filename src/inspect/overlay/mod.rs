//! Everything that is drawn on top of the scene, with the crate's own wrapper.

mod canvas;
mod color;
mod font;
mod highlight;
mod index_list;
mod labels;
mod notices;
mod painter;
mod panels;
mod paragraph;
mod scene;
mod spots;
mod surface;
mod words;

pub use canvas::Canvas;
pub(super) use highlight::highlight;
pub(super) use labels::labels;
pub(crate) use notices::Notices;
pub(super) use notices::notices;
pub(super) use painter::Painter;
pub(super) use panels::{between_panels, panels};
pub(super) use scene::Scene;
pub(super) use spots::{normals, visible_vertices};
pub(super) use surface::SurfacePass;
