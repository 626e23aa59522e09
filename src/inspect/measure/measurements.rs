//! Keeps the results of walking through the indices, since that is slow on a large mesh.

use std::rc::Rc;

use super::selection::{Pick, Selection};
use super::statistics::DrawStatistics;
use crate::inspect::encoding::{DrawParameters, EncodedMesh};
use crate::inspect::mesh_notes::ForeignDraw;

/// They belong to one encoded mesh, and must be dropped with it.
#[derive(Default)]
pub(in crate::inspect) struct Measurements {
    statistics: Option<Rc<DrawStatistics>>,
    selection: Option<Rc<Selection>>,
}

impl Measurements {
    pub fn statistics(
        &mut self,
        mesh: &EncodedMesh,
        parameters: DrawParameters,
        cache_size: Option<usize>,
    ) -> Rc<DrawStatistics> {
        if let Some(known) = &self.statistics
            && known.parameters == parameters
            && known.cache.as_ref().map(|cache| cache.size) == cache_size
        {
            return known.clone();
        }
        let statistics = Rc::new(DrawStatistics::new(mesh, parameters, cache_size));
        self.statistics = Some(statistics.clone());
        statistics
    }

    pub fn selection(
        &mut self,
        mesh: &EncodedMesh,
        parameters: DrawParameters,
        pick: Pick,
        foreign: Option<&ForeignDraw>,
    ) -> Rc<Selection> {
        if let Some(known) = &self.selection
            && known.parameters == parameters
            && known.pick == pick
        {
            return known.clone();
        }
        let selection = Rc::new(Selection::new(mesh, parameters, pick, foreign));
        self.selection = Some(selection.clone());
        selection
    }

    /// A selection holds the values of its vertex. The statistics depend on the indices alone.
    pub fn forget_vertices(&mut self) {
        self.selection = None;
    }
}
