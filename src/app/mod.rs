//! Runs an [`Example`]: in a window, or offscreen for a screenshot, a comparison or figures.
//!
//! Both runners call the same example code.

mod actions;
mod any_example;
mod camera;
mod command_line;
pub(crate) mod console;
mod example;
mod exercise;
mod filtering;
mod flags;
mod frame_comparison;
mod guide;
mod height_scale;
mod held;
mod help;
mod kept_view;
mod key_list;
mod keys;
mod memory;
mod native;
mod offscreen;
mod original;
mod originals;
pub(crate) mod report;
mod result;
pub(crate) mod run;
mod session;
mod target;
mod texture;
pub(crate) mod tool;
pub mod value;
mod viewpoint;
mod watching;
mod window;

pub use camera::{Camera, Controls, Motion, Pose};
pub use console::note;
pub use example::{Example, Frame, Input, NoOptions, Setup};
pub use exercise::Exercise;
pub use height_scale::HeightScale;
pub use held::Tick;
pub use memory::{MeshSize, check_memory};
pub use native::offscreen_context;
pub use result::Result;
pub use run::{run, run_with};
pub use texture::{CutOut, Mipmaps, load_cut_out, load_mask, load_texture};

pub use winit::event::MouseButton;
pub use winit::keyboard::KeyCode;

pub use crate::inspect::steering::Step;
