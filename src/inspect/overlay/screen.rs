//! What the overlays are drawn on.

use crate::gl::Framebuffer;

/// Where an example's own text goes. See [`Canvas::notes_area`](super::Canvas::notes_area).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notes {
    /// In a column beside the scene. The panel is then always shown.
    Beside,
    /// In a band above the scene.
    Above,
}

/// Where the scene is drawn.
#[derive(Clone, Copy)]
pub(crate) struct Screen<'a> {
    /// `None` for the window.
    pub framebuffer: Option<&'a Framebuffer>,
    pub size: [u32; 2],
    /// Of text and marks: 1 in a frame of 800 × 600.
    pub scale: f32,
    pub notes: Option<Notes>,
    /// A scene that is narrower than this, in width over height, is drawn smaller so that its sides show.
    pub least_aspect: f32,
}
