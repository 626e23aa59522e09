//! What the user has chosen to draw and to show. The `Inspector` has the only copy.

use super::encoding::{DrawParameters, EncodingOptions};
use super::measure::Pick;
use crate::gl::{Cull, FrontFace};
use crate::mesh::Culling;

/// `None` stands for the example's own choice.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Settings {
    /// The number of the inspected mesh among those that a frame draws.
    pub mesh: Option<usize>,
    pub encoding: EncodingOptions,
    pub draw: DrawParameters,
    pub cull: Option<Cull>,
    pub front_face: Option<FrontFace>,
    pub shown: ShownOverlays,
    pub pick: Option<Pick>,
    /// The copy of the mesh to mark. With `None`, the nearest.
    pub copy: Option<usize>,
}

impl Settings {
    /// The example as it is with no flags.
    pub const PLAIN: Self = Self {
        mesh: None,
        encoding: EncodingOptions::AS_MADE,
        draw: DrawParameters::WHOLE_MESH,
        cull: None,
        front_face: None,
        shown: ShownOverlays::NONE,
        pick: None,
        copy: None,
    };

    /// The culling that the scene is drawn with, given the example's `own`.
    pub fn culling(&self, own: Culling) -> Culling {
        Culling {
            faces: self.cull.unwrap_or(own.faces),
            front_face: self.front_face.unwrap_or(own.front_face),
        }
    }

    /// Keeps the first element and the count within a mesh of `element_count`.
    pub fn limit_range_to(&mut self, element_count: usize) {
        self.draw.first = self.draw.first.min(element_count);
        if let Some(count) = self.draw.count {
            self.draw.count = Some(count.min(element_count - self.draw.first));
        }
    }

    /// Forgets what only made sense for the mesh that was inspected until now.
    pub fn start_afresh(&mut self) {
        self.draw.first = 0;
        self.draw.count = None;
        self.encoding = EncodingOptions { cache_size: self.encoding.cache_size, ..EncodingOptions::AS_MADE };
        self.pick = None;
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct ShownOverlays {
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
