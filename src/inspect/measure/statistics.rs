//! What one walk through the drawn indices finds.

use std::cell::OnceCell;

use crate::gl::Primitive;
use crate::inspect::drawn::{CacheSimulation, PrimitiveCounts};
use crate::inspect::encoding::{DrawParameters, EncodedMesh};

pub(in crate::inspect) struct DrawStatistics {
    /// The draw that they describe.
    pub parameters: DrawParameters,
    pub primitives: PrimitiveCounts,
    /// The vertices that `arrays` would store, however little of the mesh is drawn.
    pub unindexed_vertices: usize,
    pub cache: Option<CacheSimulation>,
    uses: OnceCell<Vec<u32>>,
}

impl DrawStatistics {
    pub(super) fn new(mesh: &EncodedMesh, parameters: DrawParameters, cache_size: Option<usize>) -> Self {
        let drawn = mesh.indices(parameters);
        let primitives = PrimitiveCounts::new(drawn);

        let all = mesh.all_indices();
        let primitives_in_all = if all.mode == Primitive::Triangles && all.restart.is_none() {
            mesh.element_count() / 3
        } else if parameters.is_whole_mesh() {
            primitives.real
        } else {
            all.real_primitives().count()
        };

        Self {
            parameters,
            primitives,
            unindexed_vertices: primitives_in_all * all.corners(),
            cache: cache_size.map(|size| CacheSimulation::new(drawn, mesh.vao().vertex_count(), size)),
            uses: OnceCell::new(),
        }
    }

    /// For each vertex of `mesh`, how many of the drawn indices name it.
    pub fn uses(&self, mesh: &EncodedMesh) -> &[u32] {
        self.uses.get_or_init(|| mesh.indices(self.parameters).use_counts(mesh.vao().vertex_count()))
    }
}
