//! What the overlays are told: which of them to draw, and on what.

use crate::gl::{Cull, Framebuffer, FrontFace};
use crate::indices::Culling;
use crate::inspect::encoding::DrawParameters;
use crate::inspect::measure::Pick;

#[derive(Clone, Copy)]
pub(in crate::inspect) struct ShownOverlays {
    pub wireframe: bool,
    pub labels: bool,
    pub normals: bool,
    pub back_faces: bool,
    pub panel: bool,
}

impl ShownOverlays {
    pub const NONE: Self =
        Self { wireframe: false, labels: false, normals: false, back_faces: false, panel: false };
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
    /// A selection is explained in the panels, so it brings them up for as long as it lasts.
    pub fn has_panels(&self) -> bool {
        self.shown.panel || self.pick.is_some()
    }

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
}
