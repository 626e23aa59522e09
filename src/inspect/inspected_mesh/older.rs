//! Methods that are kept for the programs that use them.

use glam::Mat4;

use super::InspectedMesh;
use crate::geometry::Grid;
use crate::gl::{IndexType, Primitive, Program, Vao};
use crate::inspect::{Encoding, Error};
use crate::mesh::Mesh;

#[doc(hidden)]
impl InspectedMesh {
    /// Takes the vertices of `grid`, and indexes them as `encoding` with `index_type`, which is
    /// widened if there are too many.
    pub fn grid(vertices: Vao, grid: Grid, encoding: Encoding, index_type: IndexType) -> Result<Self, Error> {
        let without_indices = Mesh::new(vertices.share_vertices()?, Primitive::Triangles);
        let mut mesh = Self::new(without_indices).on_grid(grid)?;
        mesh.source.encoding = encoding;
        mesh.source.index_type = index_type;
        Ok(mesh)
    }

    /// As [`Self::draw`], calling `prepare` with the number of each [part](Self::in_parts) before it.
    pub fn draw_parts(
        &mut self,
        program: &Program,
        model_view_projection: Mat4,
        prepare: &mut dyn FnMut(usize),
    ) -> Result<(), Error> {
        self.draw_copy(program, None, model_view_projection, prepare)
    }
}
