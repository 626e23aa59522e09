use glam::Mat4;

use super::{Camera, Exercise, Result};
use crate::gl::Context;
use crate::inspect::InspectedMesh;

/// A scene. Implement it, and call [`run`](super::run) from `main`.
pub trait Example: Sized {
    /// Its own flags, beside the ones that every example has.
    type Options: clap::Args + Clone + 'static;

    /// Its name and its window.
    const SETUP: Setup;

    /// Changes to the options, on the keys 1 to 9. Each makes the example anew.
    const EXERCISES: &'static [Exercise<Self::Options>] = &[];

    /// Uploads the buffers, builds the shaders and sets the GL state.
    fn new(gl: &Context, options: &Self::Options) -> Result<Self>;

    /// Where the view starts, and how it is steered.
    fn camera(&self) -> Camera;

    /// Clears the frame and draws the scene.
    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()>;

    /// The mesh that the inspector and the figures describe.
    fn mesh(&mut self) -> &mut InspectedMesh;
}

/// The [`Example::Options`] of an example with no flags of its own.
#[derive(Clone, Debug, clap::Args)]
pub struct NoOptions {}

/// What the runner needs to know before there is a context.
#[derive(Clone, Copy, Debug)]
pub struct Setup {
    pub(super) name: &'static str,
    pub(super) about: &'static str,
    pub(super) size: [u32; 2],
    pub(super) samples: u32,
    pub(super) prints_frame_time: bool,
}

impl Setup {
    /// `about` is the first line of `--help`, and `size` is the window's in logical pixels.
    pub const fn new(name: &'static str, about: &'static str, size: [u32; 2]) -> Self {
        Self { name, about, size, samples: 1, prints_frame_time: false }
    }

    /// Asks for multisampling. A driver without it draws without, after a note.
    pub const fn with_samples(self, samples: u32) -> Self {
        Self { samples, ..self }
    }

    /// Prints ms/frame once a second, as well as showing it in the title.
    pub const fn printing_frame_time(self) -> Self {
        Self { prints_frame_time: true, ..self }
    }
}

/// What changes from one frame to the next.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Frame {
    /// From world space to eye space.
    pub view: Mat4,
    /// From eye space to clip space, at the framebuffer's aspect ratio.
    pub projection: Mat4,
    /// The rotation that dragging has added up to, under [`Controls::Turn`](super::Controls::Turn).
    pub dragged: Mat4,
    /// The animation's clock, in seconds. It stands still while paused.
    pub time: f64,
}

impl Frame {
    /// From world space to clip space.
    pub fn view_projection(&self) -> Mat4 {
        self.projection * self.view
    }

    /// A steady turn about +Y, which is 0 at time 0.
    pub fn spin(&self, degrees_a_second: f64) -> Mat4 {
        Mat4::from_rotation_y((degrees_a_second * self.time % 360.0).to_radians() as f32)
    }
}
