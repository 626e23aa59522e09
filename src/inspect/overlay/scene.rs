//! What the panels and the highlights describe: one copy of the mesh, as the frame drew it.

use std::ops::Range;

use super::view::View;
use crate::inspect::drawn::{AssembledPrimitive, DrawnIndices};
use crate::inspect::encoding::EncodedMesh;
use crate::inspect::measure::{DrawStatistics, Pick, Selection};
use crate::inspect::mesh_notes::{AttributeColumn, ForeignDraw};
use crate::mesh::Culling;

pub(super) struct Scene<'a> {
    pub mesh: &'a EncodedMesh,
    pub indices: DrawnIndices<'a>,
    /// `None` if it is not known where the mesh is in the picture.
    pub view: Option<View>,
    pub statistics: &'a DrawStatistics,
    pub selection: Option<&'a Selection>,
    pub culling: Culling,
    /// The call that the example wants explained, if it draws something else in that call's place.
    pub explained_call: Option<&'a str>,
    pub foreign: Option<&'a ForeignDraw>,
    /// Whether one primitive is explained even while the user is not stepping.
    pub always_explains: bool,
}

/// In a longer draw, the first primitive is easier to find and to read than the last.
const MOST_ELEMENTS_SHOWN_FROM_END: usize = 100;

impl Scene<'_> {
    pub fn columns(&self) -> Vec<AttributeColumn> {
        match self.foreign {
            Some(foreign) if !foreign.columns.is_empty() => foreign.columns.clone(),
            _ => AttributeColumn::all_of(self.mesh.vao()),
        }
    }

    /// The components of one vertex in each column, as they are stored.
    pub fn numbers_of(&self, vertex: u32) -> Vec<Vec<f64>> {
        match self.foreign {
            Some(foreign) if !foreign.columns.is_empty() => (foreign.numbers_of)(vertex),
            _ => self.mesh.vao().read_vertex(vertex).into_iter().map(|field| field.numbers).collect(),
        }
    }

    /// Whether the draw has a count, so that there is a newest index to explain.
    pub fn is_stepping(&self) -> bool {
        self.statistics.parameters.count.is_some()
    }

    /// Whether the overlays explain the end of the draw, and not its start.
    pub fn is_at_end(&self) -> bool {
        let is_short = self.indices.end - self.indices.first <= MOST_ELEMENTS_SHOWN_FROM_END;
        self.is_stepping() || (self.always_explains && is_short)
    }

    /// The primitive that is marked in amber. In a finished draw, it makes way for a selection.
    pub fn current(&self) -> Option<AssembledPrimitive> {
        if self.selection.is_some() && !self.is_stepping() { None } else { self.usual_subject() }
    }

    /// What is explained while nothing is selected: the newest primitive or, in a long finished draw, the first.
    pub fn usual_subject(&self) -> Option<AssembledPrimitive> {
        if self.is_at_end() {
            self.statistics.primitives.newest
        } else if self.always_explains {
            self.indices.real_primitives().next()
        } else {
            None
        }
    }

    pub fn picked_primitive(&self) -> Option<AssembledPrimitive> {
        let selection = self.selection?;
        let Pick::Triangle { .. } = selection.pick else { return None };
        selection.primitives.first().copied()
    }

    /// The primitive whose corners are marked 1st, 2nd and 3rd: a picked one, or else the current one.
    pub fn described(&self) -> Option<AssembledPrimitive> {
        self.picked_primitive().or(self.current())
    }

    pub fn is_drawn(&self, element: usize) -> bool {
        (self.indices.first..self.indices.end).contains(&element)
    }

    /// The one or two newest elements that have been read but are in no primitive yet.
    pub fn pending_elements(&self) -> Range<usize> {
        let end = self.indices.end;
        if !self.is_at_end() {
            return end..end;
        }
        let after_newest = match self.usual_subject() {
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
