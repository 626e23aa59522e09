//! What the user has chosen to draw and to show.

use super::command::Overlay;
use crate::gl::{Cull, FrontFace};
use crate::inspect::encoding::{DrawParameters, EncodingOptions};
use crate::inspect::overlay::ShownOverlays;

/// `None` stands for the example's own choice.
pub(super) struct Settings {
    pub encoding: EncodingOptions,
    pub draw: DrawParameters,
    /// The size of the post-transform cache to model, if one is modelled.
    pub cache_size: Option<usize>,
    pub cull: Option<Cull>,
    pub front_face: Option<FrontFace>,
    pub shown: ShownOverlays,
}

impl Settings {
    /// The example as it is with no flags.
    pub const PLAIN: Self = Self {
        encoding: EncodingOptions::AS_MADE,
        draw: DrawParameters::WHOLE_MESH,
        cache_size: None,
        cull: None,
        front_face: None,
        shown: ShownOverlays::NONE,
    };

    /// The switch that shows `overlay`.
    pub fn switch_of(&mut self, overlay: Overlay) -> &mut bool {
        match overlay {
            Overlay::Wireframe => &mut self.shown.wireframe,
            Overlay::Labels => &mut self.shown.labels,
            Overlay::Normals => &mut self.shown.normals,
            Overlay::BackFaces => &mut self.shown.back_faces,
            Overlay::Steps => &mut self.shown.steps,
            Overlay::Panel => &mut self.shown.details,
            Overlay::Buffers => &mut self.shown.buffers,
        }
    }

    /// Keeps the first element and the count within a mesh of `element_count`.
    pub fn limit_range_to(&mut self, element_count: usize) {
        self.draw.first = self.draw.first.min(element_count);
        if let Some(count) = self.draw.count {
            self.draw.count = Some(count.min(element_count - self.draw.first));
        }
    }
}
