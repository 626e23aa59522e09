//! What only some meshes need: rows for the other encodings, parts for materials, and the playground's ways.

use std::ops::Range;

use super::InspectedMesh;
use crate::geometry::Grid;
use crate::gl::{self, IndexType, Primitive};
use crate::inspect::{Encoding, Error};

/// For a height map, or for a model with materials.
impl InspectedMesh {
    /// Says that the vertices lie as those of `grid` do, which offers the encodings that go by rows.
    /// A mesh with no indices then stands for all the grid's triangles.
    pub fn on_grid(mut self, grid: Grid) -> Result<Self, Error> {
        let last_index = grid.vertex_count() - 1;
        let vertices = self.source.vertex_count();
        if last_index >= vertices {
            return Err(gl::Error::index_out_of_range(last_index, vertices).into());
        }
        if self.source.vao().index_type().is_none() {
            let [columns, _] = grid.cells();
            self.source.row_loop = Some(Box::new(move |rows| grid.list_of(rows, columns)));
        }
        self.source.grid = Some(grid);
        Ok(self)
    }

    /// As [`Self::on_grid`], for a mesh that may have left its indices out because they are many.
    /// `list` gives the `u32` triangle list for a range of rows of cells, and other encodings ask it
    /// for a few rows at a time.
    pub fn by_rows(self, grid: Grid, list: impl Fn(Range<u32>) -> Vec<u32> + 'static) -> Result<Self, Error> {
        let mut mesh = self.on_grid(grid)?;
        if mesh.source.row_loop.is_some() {
            mesh.source.row_loop = Some(Box::new(list));
            mesh.source.encoding = Encoding::List;
            mesh.source.index_type = IndexType::U32;
        }
        Ok(mesh)
    }

    /// Offers [`Encoding::Tiles`] too.
    pub fn with_tiles(mut self) -> Self {
        self.source.allows_tiles = true;
        self
    }

    /// Draws only these ranges of a triangle list, with a call for each: one for each material, say.
    pub fn in_parts(mut self, parts: impl IntoIterator<Item = Range<usize>>) -> Result<Self, Error> {
        let parts: Vec<Range<usize>> = parts.into_iter().collect();
        let mesh = &self.source.mesh;
        let is_plain_list = mesh.primitive() == Primitive::Triangles
            && mesh.vao().restart_index().is_none()
            && self.source.row_loop.is_none();
        if !is_plain_list || parts.is_empty() {
            return Err(Error::Parts);
        }
        for part in &parts {
            let is_within_list = part.start <= part.end && part.end <= mesh.element_count();
            if !is_within_list || part.start % 3 != 0 || part.end % 3 != 0 {
                return Err(Error::Parts);
            }
        }
        self.source.parts = Some(parts);
        Ok(self)
    }

    /// Has `prepare` called with the number of each [part](Self::in_parts), just before that part is drawn.
    pub fn before_each_part(mut self, prepare: impl Fn(usize) + 'static) -> Self {
        self.before_each_part = Some(Box::new(prepare));
        self
    }
}

/// For the playground.
#[doc(hidden)]
impl InspectedMesh {
    /// For a mesh that is drawn in place of a call which cannot be made here: the panel gives `call`.
    pub fn in_place_of(mut self, call: impl Into<String>) -> Self {
        self.explained_call = Some(call.into());
        self
    }

    /// Whether its vertex numbers and its edges are shown when it first appears.
    pub fn numbered(mut self, is_numbered: bool) -> Self {
        self.is_numbered = Some(is_numbered);
        self
    }

    /// For indices that the user is still writing: the panel explains their last primitive at all times.
    pub fn being_written(mut self) -> Self {
        self.is_being_written = true;
        self
    }
}
