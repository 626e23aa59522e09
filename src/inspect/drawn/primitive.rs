//! One point, line or triangle, as OpenGL assembles it from indices.

use crate::geometry::is_degenerate;

/// A point and a line repeat their last corner, so that all three kinds have the same fields.
#[derive(Clone, Copy)]
pub(crate) struct AssembledPrimitive {
    /// In the order in which OpenGL takes them.
    pub vertices: [u32; 3],
    /// The element that named each vertex.
    pub elements: [usize; 3],
    /// 1, 2 or 3.
    pub corners: usize,
}

impl AssembledPrimitive {
    /// Whether it is a triangle that repeats a vertex, and so draws nothing.
    pub fn is_degenerate(&self) -> bool {
        self.corners == 3 && is_degenerate(self.vertices)
    }

    /// Whether it is an odd triangle of a strip, whose first two corners OpenGL swaps.
    pub fn is_swapped(&self) -> bool {
        self.corners == 3 && self.elements[0] > self.elements[1]
    }

    pub fn first_element(&self) -> usize {
        self.elements[0].min(self.elements[1])
    }

    /// The element that completed it. The line that closes a loop starts there, and does not end there.
    pub fn last_element(&self) -> usize {
        self.elements[2].max(self.elements[0])
    }
}
