//! The example's own mesh, and its triangles as a list or as strips.

use std::rc::Rc;

use clap::ValueEnum;

use super::encoded_mesh::EncodedMesh;
use super::options::{Encoding, EncodingOptions, TriangleOrder};
use super::parameters::DrawParameters;
use super::shown_range::ShownTriangles;
use crate::geometry::{Grid, append_as_strips, index_vertices, order_for_cache, shuffle_triangles};
use crate::gl::{IndexType, Primitive, Vao};
use crate::inspect::drawn::DrawCall;
use crate::mesh::{Mesh, corners_of};

/// The triangles to encode, and the vertices that they name.
#[derive(Clone)]
pub(in crate::inspect) struct SourceMesh {
    /// Our own VAO over the example's buffers.
    pub mesh: Rc<Mesh>,
    /// The example's calls for one copy. There is at least one.
    pub parts: Vec<DrawCall>,
    /// Whether the mesh is only what its parts draw. Otherwise it is the whole buffer, and its one call may
    /// draw less than that.
    pub is_only_its_parts: bool,
    pub grid: Option<Grid>,
    pub allows_tiles: bool,
}

impl SourceMesh {
    pub fn vao(&self) -> &Vao {
        self.mesh.vao()
    }

    pub fn vertex_count(&self) -> usize {
        self.vao().vertex_count()
    }

    /// The encoding that comes nearest to describing it as it was made.
    pub fn encoding(&self) -> Encoding {
        let is_strip = self.mesh.primitive() == Primitive::TriangleStrip;
        let has_call_per_strip = is_strip && self.parts.len() > 1;
        if self.vao().index_type().is_none() {
            if has_call_per_strip { Encoding::ArrayStrips } else { Encoding::Arrays }
        } else if !is_strip {
            Encoding::List
        } else if self.vao().restart_index().is_some() {
            Encoding::Restart
        } else if has_call_per_strip {
            Encoding::Strips
        } else {
            Encoding::Degenerate
        }
    }

    /// Its own, or the usual one if it has no indices.
    pub fn index_type(&self) -> IndexType {
        self.vao().index_type().unwrap_or(IndexType::U16)
    }

    /// Whether its triangles can be drawn in `encoding`.
    pub fn offers(&self, encoding: Encoding) -> bool {
        // The example may change a texture between two parts, so each part keeps a call of its own.
        let can_be_regrouped = self.parts.len() == 1 && self.has_triangles();
        match encoding {
            _ if encoding == self.encoding() => true,
            Encoding::Arrays | Encoding::List => true,
            Encoding::Strips | Encoding::Degenerate | Encoding::Restart | Encoding::ArrayStrips => {
                let has_rows = self.grid.is_some() || self.mesh.primitive() == Primitive::TriangleStrip;
                can_be_regrouped && has_rows
            }
            Encoding::Tiles => can_be_regrouped && self.allows_tiles && self.grid.is_some(),
        }
    }

    pub fn offered(&self) -> Vec<Encoding> {
        Encoding::value_variants().iter().copied().filter(|&encoding| self.offers(encoding)).collect()
    }

    fn has_triangles(&self) -> bool {
        corners_of(self.mesh.primitive()) == 3
    }

    /// Draws `mesh`, which has this one's indices in any type, with this one's calls.
    pub(super) fn with_own_calls(&self, mesh: Rc<Mesh>) -> EncodedMesh {
        let calls = if self.is_only_its_parts {
            self.parts.clone()
        } else {
            vec![DrawCall::new(0..mesh.element_count())]
        };
        EncodedMesh::new(self.encoding(), vec![mesh], calls)
    }

    /// The mesh as it was made.
    pub fn as_made(&self) -> EncodedMesh {
        self.with_own_calls(self.mesh.clone())
    }

    /// What the example draws of [`Self::as_made`].
    pub fn own_parameters(&self) -> DrawParameters {
        let range = &self.parts[0].range;
        if self.is_only_its_parts || range.len() == self.mesh.element_count() {
            return DrawParameters::WHOLE_MESH;
        }
        DrawParameters { first: range.start, count: Some(range.len()), ..DrawParameters::WHOLE_MESH }
    }

    /// The elements of `encoded` that draw the same triangles as the example does.
    pub fn own_parameters_in(&self, encoded: &EncodedMesh) -> DrawParameters {
        let own = self.own_parameters();
        if !own.is_partial() || encoded.encoding() == self.encoding() {
            return own;
        }
        ShownTriangles::of(&self.as_made(), own).find_in(encoded, own)
    }

    /// What to encode with `options`. If the example draws only a range, and no range of the new encoding would have
    /// the same triangles, then only that range is encoded.
    pub fn for_encoding(&self, options: EncodingOptions) -> Self {
        let is_shuffled = options.is_reordered() || options.encoding == Some(Encoding::Tiles);
        let is_regrouped = options.encoding.is_some_and(|encoding| encoding != self.encoding());
        let mut source = self.clone();
        if self.own_parameters().is_partial() && (is_shuffled || (is_regrouped && !self.draws_a_stretch())) {
            source.is_only_its_parts = true;
        }
        source
    }

    /// Whether the example's range has primitives of the whole buffer. A list that starts at element 1 has others.
    fn draws_a_stretch(&self) -> bool {
        let as_made = self.as_made();
        let Some(first) = as_made.indices(self.own_parameters()).real_primitives().next() else {
            return false;
        };
        as_made.all_indices().primitives().any(|primitive| primitive.elements == first.elements)
            && self.mesh.primitive() != Primitive::LineLoop
    }

    /// Its own indices, with `restart` in place of its own restart index.
    pub(super) fn indices_with_restart(&self, restart: u32) -> Vec<u32> {
        let mut indices = self.vao().read_indices();
        let own_restart = self.vao().restart_index();
        for index in &mut indices {
            if Some(*index) == own_restart {
                *index = restart;
            }
        }
        indices
    }

    /// Whether its element buffer is a list of all its triangles.
    pub(super) fn is_plain_list(&self) -> bool {
        let vao = self.vao();
        let is_list = self.mesh.primitive() == Primitive::Triangles && vao.restart_index().is_none();
        is_list && vao.index_type().is_some() && !self.is_only_its_parts
    }

    /// Visits the triangles as lists. A grid's list is read back so many rows at a time, which spares a large
    /// map a second copy of it.
    pub(super) fn visit_lists(&self, rows_at_a_time: u32, visit: &mut dyn FnMut(Vec<u32>)) {
        let Some(grid) = self.grid.filter(|_| self.is_plain_list()) else { return visit(self.own_list().0) };
        let [across, _] = grid.cells();
        let length = 6 * across as usize * rows_at_a_time as usize;
        let total = self.mesh.element_count();
        for start in (0..total).step_by(length) {
            visit(self.vao().read_some_indices(start..total.min(start + length)));
        }
    }

    /// The primitives of the example's own draw, one after another, and a call for those of each part.
    fn own_list(&self) -> (Vec<u32>, Vec<DrawCall>) {
        if self.is_plain_list() {
            return (self.vao().read_indices(), vec![DrawCall::new(0..self.mesh.element_count())]);
        }
        let as_made = self.as_made();
        let mut list = Vec::new();
        let mut calls = Vec::new();
        for part in 0..self.parts.len() {
            let start = list.len();
            for primitive in
                as_made.indices(as_made.within_call(part, DrawParameters::WHOLE_MESH)).primitives()
            {
                // A list's own degenerate triangles stay. A strip's are only joins.
                if self.mesh.primitive() == Primitive::Triangles || !primitive.is_degenerate() {
                    list.extend(&primitive.vertices[..primitive.corners]);
                }
            }
            calls.push(DrawCall::new(start..list.len()));
        }
        (list, calls)
    }

    /// As `own_list`, with each part's triangles in the order that `options` ask for.
    pub(super) fn ordered_list(&self, options: EncodingOptions) -> (Vec<u32>, Vec<DrawCall>) {
        let (mut list, calls) = self.own_list();
        if !self.has_triangles() {
            return (list, calls);
        }
        let cache_size = options.aimed_cache_size();
        if options.order == TriangleOrder::Cache && calls.len() == 1 {
            return (order_for_cache(&list, cache_size), calls);
        }
        for call in &calls {
            let part = &mut list[call.range.clone()];
            match options.order {
                TriangleOrder::Given => {}
                TriangleOrder::Random => shuffle_triangles(part),
                TriangleOrder::Cache => order_part_for_cache(part, cache_size),
            }
        }
        (list, calls)
    }

    /// The index that stands between two [strips](Self::strips): the vertex count.
    pub(super) fn strip_separator(&self) -> u32 {
        self.vertex_count() as u32
    }

    /// All the triangles as strips, with the separator between each two.
    pub(super) fn strips(&self) -> Vec<u32> {
        let separator = self.strip_separator();
        if self.encoding() == Encoding::Restart && !self.is_only_its_parts {
            return self.indices_with_restart(separator);
        }
        let mut strips = Vec::new();
        self.visit_lists(1, &mut |list| append_as_strips(&mut strips, &list, separator));
        strips
    }
}

/// The part's vertices are numbered afresh, or each of many parts would pay for all the vertices.
fn order_part_for_cache(indices: &mut [u32], cache_size: usize) {
    let renumbered = index_vertices(indices.iter().copied());
    let ordered = order_for_cache(&renumbered.indices, cache_size);
    for (index, new_number) in indices.iter_mut().zip(ordered) {
        *index = renumbered.vertices[new_number as usize];
    }
}
