//! Which triangles face culling throws away.

use crate::gl::{Cull, FrontFace};

/// The state that `glCullFace` and `glFrontFace` set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Culling {
    pub faces: Cull,
    pub front_face: FrontFace,
}

impl Culling {
    /// Whether a triangle that goes round counter-clockwise on the screen, or does not, is a front face.
    pub fn is_front(self, is_counter_clockwise: bool) -> bool {
        is_counter_clockwise == (self.front_face == FrontFace::Ccw)
    }

    pub fn discards(self, is_counter_clockwise: bool) -> bool {
        match self.faces {
            Cull::None => false,
            Cull::Back => !self.is_front(is_counter_clockwise),
            Cull::Front => self.is_front(is_counter_clockwise),
            Cull::Both => true,
        }
    }
}
