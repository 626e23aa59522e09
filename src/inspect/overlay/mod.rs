//! Everything that is drawn on top of the scene, with the crate's own wrapper.
//!
//! The way in is [`Overlays`], which draws what the [`OverlayOptions`] ask for, and says what a click
//! lands on.

mod canvas;
mod color;
mod font;
mod highlight;
mod hit_test;
mod index_list;
mod labels;
mod notices;
mod options;
mod overlays;
mod painter;
mod panels;
mod paragraph;
mod scene;
mod spots;
mod surface;
mod view;
mod words;

pub use canvas::Canvas;
pub(crate) use notices::{KeyHelp, Notices};
pub(crate) use options::Screen;
pub(super) use options::{OverlayOptions, ShownOverlays};
pub(crate) use overlays::Annotated;
pub(super) use overlays::Overlays;
pub(super) use panels::between_panels;
pub(crate) use panels::largest_scale;
pub(super) use view::marked_copy;
