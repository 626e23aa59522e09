//! What the overlays are told: which of them to draw, and on what.

use crate::gl::{Cull, Framebuffer, FrontFace};
use crate::inspect::encoding::DrawParameters;
use crate::inspect::measure::Pick;
use crate::mesh::Culling;

/// Where an example's own text goes. See [`Canvas::notes_area`](super::Canvas::notes_area).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notes {
    /// In a column beside the scene. The panel is then always shown.
    Beside,
    /// In a band above the scene.
    Above,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::inspect) struct ShownOverlays {
    pub wireframe: bool,
    pub labels: bool,
    pub normals: bool,
    pub back_faces: bool,
    /// The panel, for as long as the user steps through the indices.
    pub steps: bool,
    /// The panel, with the facing tests and the costs in it too.
    pub details: bool,
    pub buffers: bool,
}

impl ShownOverlays {
    pub const NONE: Self = Self {
        wireframe: false,
        labels: false,
        normals: false,
        back_faces: false,
        steps: false,
        details: false,
        buffers: false,
    };

    /// The buffers view needs the panel too, which says what the view's lines mean.
    pub fn has_panel(self) -> bool {
        self.steps || self.details || self.buffers
    }
}

pub(in crate::inspect) struct OverlayOptions {
    pub shown: ShownOverlays,
    pub parameters: DrawParameters,
    pub models_cache: bool,
    pub pick: Option<Pick>,
    /// The copy of the mesh to mark. With `None`, the nearest.
    pub chosen_copy: Option<usize>,
    /// In place of the example's own.
    pub cull: Option<Cull>,
    pub front_face: Option<FrontFace>,
}

impl OverlayOptions {
    /// The culling that the scene was drawn with, given the example's `own`.
    pub fn culling(&self, own: Culling) -> Culling {
        Culling {
            faces: self.cull.unwrap_or(own.faces),
            front_face: self.front_face.unwrap_or(own.front_face),
        }
    }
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
