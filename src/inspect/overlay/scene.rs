//! What the panels and the highlights describe: one copy of the mesh, as the frame drew it.

use std::ops::Range;

use super::view::View;
use crate::indices::{AssembledPrimitive, Culling, DrawnIndices};
use crate::inspect::encoding::EncodedMesh;
use crate::inspect::measure::{DrawStatistics, Selection};

pub(super) struct Scene<'a> {
    pub mesh: &'a EncodedMesh,
    pub indices: DrawnIndices<'a>,
    pub view: View,
    pub statistics: &'a DrawStatistics,
    pub selection: Option<&'a Selection>,
    pub culling: Culling,
}

impl Scene<'_> {
    /// Whether the draw has a count, so that there is a newest index to explain.
    pub fn is_stepping(&self) -> bool {
        self.statistics.parameters.count.is_some()
    }

    /// The last primitive drawn, while stepping.
    pub fn newest(&self) -> Option<AssembledPrimitive> {
        if self.is_stepping() { self.statistics.primitives.newest } else { None }
    }

    /// While stepping, the one or two elements that have been read but are in no primitive yet.
    pub fn pending_elements(&self) -> Range<usize> {
        let end = self.indices.end;
        if !self.is_stepping() {
            return end..end;
        }
        let after_newest = match self.newest() {
            Some(newest) => newest.last_element() + 1,
            None => self.indices.first,
        };
        let mut start = end;
        while start > after_newest && end - start < 2 && self.is_in_last_run(start - 1) {
            start -= 1;
        }
        start..end
    }

    /// Whether `element` names a vertex, in the same call as the last drawn element does.
    fn is_in_last_run(&self, element: usize) -> bool {
        match (self.indices.element(element), self.indices.element(self.indices.end - 1)) {
            (Some(this), Some(last)) => {
                this.vertex.is_some() && last.vertex.is_some() && this.call == last.call
            }
            _ => false,
        }
    }
}
