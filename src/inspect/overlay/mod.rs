//! Everything that is drawn on top of the scene, with the crate's own wrapper.
//!
//! The way in is [`Overlays`], which draws what the settings ask for, and says what a click
//! lands on. [`ScreenLayout`] says where each part goes.

mod buffers;
mod canvas;
mod color;
mod failures;
mod font;
mod highlight;
mod hit_test;
mod index_cell;
mod labels;
mod layout;
mod notices;
mod overlays;
mod painter;
mod panel;
mod paragraph;
mod rect;
mod scene;
mod screen;
mod spots;
mod surface;
mod view;
mod visibility;

pub use canvas::Canvas;
pub(crate) use layout::{ScreenLayout, largest_scale};
pub(crate) use notices::{KeyGroup, KeyHelp, Notices};
pub(crate) use overlays::Annotate;
pub(super) use overlays::Overlays;
pub use screen::Notes;
pub(crate) use screen::Screen;
