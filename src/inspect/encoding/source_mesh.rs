//! The example's own mesh, and its triangles as a list or as strips.

use std::ops::Range;
use std::rc::Rc;

use clap::ValueEnum;

use super::encoded_mesh::{DrawParameters, EncodedMesh};
use super::options::{Encoding, EncodingOptions, TriangleOrder};
use super::shown_range::ShownTriangles;
use crate::geometry::{Grid, append_as_strips, index_vertices, order_for_cache, shuffle_triangles};
use crate::gl::{self, IndexType, Primitive, Vao};
use crate::inspect::drawn::DrawCall;
use crate::mesh::{Mesh, corners_of};

/// Gives the triangle list for some rows of a grid's cells.
pub(in crate::inspect) type RowLoop = Box<dyn Fn(Range<u32>) -> Vec<u32>>;

/// The triangles to encode, and the vertices that they name.
pub(in crate::inspect) struct SourceMesh {
    /// As the example made it.
    pub mesh: Rc<Mesh>,
    /// For a mesh that only lends its vertices, where its triangles come from.
    pub row_loop: Option<RowLoop>,
    pub grid: Option<Grid>,
    pub allows_tiles: bool,
    /// Ranges of a list that are drawn one by one. `None` for a single draw of everything.
    pub parts: Option<Vec<Range<usize>>>,
    /// The example's own choices.
    pub encoding: Encoding,
    pub index_type: IndexType,
}

impl SourceMesh {
    pub fn new(mesh: Mesh) -> Self {
        Self {
            encoding: encoding_of(&mesh),
            index_type: mesh.vao().index_type().unwrap_or(IndexType::U16),
            mesh: Rc::new(mesh),
            row_loop: None,
            grid: None,
            allows_tiles: false,
            parts: None,
        }
    }

    pub fn vao(&self) -> &Vao {
        self.mesh.vao()
    }

    pub fn vertex_count(&self) -> usize {
        self.vao().vertex_count()
    }

    /// Whether its triangles can be drawn in `encoding`.
    pub fn offers(&self, encoding: Encoding) -> bool {
        let can_be_regrouped = self.parts.is_none() && self.has_triangles();
        match encoding {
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

    /// The ranges that are drawn, of a buffer of `element_count`. There is always at least one.
    fn part_ranges(&self, element_count: usize) -> Vec<Range<usize>> {
        let everything = 0..element_count;
        self.parts.clone().unwrap_or(vec![everything])
    }

    /// Draws `mesh`, which has this one's triangles, with a call for each part.
    pub(super) fn drawn_by_parts(&self, encoding: Encoding, mesh: Rc<Mesh>) -> EncodedMesh {
        let mut calls = Vec::new();
        for (part, range) in self.part_ranges(mesh.element_count()).into_iter().enumerate() {
            calls.push(DrawCall { part, ..DrawCall::new(range) });
        }
        EncodedMesh::new(encoding, vec![mesh], calls)
    }

    /// What the example's own `glDrawElements` comes to in `encoded`. Another encoding has other
    /// elements, so there it is the ones that draw the same triangles.
    pub fn parameters_of(
        &self,
        mode: Primitive,
        range: Range<usize>,
        encoded: &EncodedMesh,
    ) -> gl::Result<DrawParameters> {
        let available = self.vao().index_count().ok_or(gl::Error::NoIndices)?;
        if range.start > range.end || range.end > available {
            return Err(gl::Error::DrawRange { range, available, advice: None });
        }
        let own = DrawParameters {
            first: range.start,
            count: if range.len() == available { None } else { Some(range.len()) },
            mode: if mode == self.mesh.primitive() { None } else { Some(mode) },
            ..DrawParameters::WHOLE_MESH
        };
        if !own.is_partial() || encoded.encoding() == self.encoding {
            return Ok(own);
        }
        let as_made = self.drawn_by_parts(self.encoding, self.mesh.clone());
        Ok(ShownTriangles::of(&as_made, own).find_in(encoded, own))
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

    /// Visits the triangles as lists. A row loop gives so many rows at a time, which spares a large
    /// map the whole list.
    pub(super) fn visit_lists(&self, rows_at_a_time: u32, visit: &mut dyn FnMut(Vec<u32>)) -> gl::Result<()> {
        let (Some(row_loop), Some(grid)) = (&self.row_loop, self.grid) else {
            visit(self.own_list());
            return Ok(());
        };
        let [_, rows] = grid.cells();
        for row in (0..rows).step_by(rows_at_a_time as usize) {
            let mut list = row_loop(row..row.saturating_add(rows_at_a_time).min(rows));
            self.check_range(&list)?;
            list.truncate(list.len() / 3 * 3);
            visit(list);
        }
        Ok(())
    }

    fn check_range(&self, list: &[u32]) -> gl::Result<()> {
        let vertices = self.vertex_count();
        match list.iter().max() {
            Some(&largest) if largest as usize >= vertices => {
                Err(gl::Error::index_out_of_range(largest as usize, vertices))
            }
            _ => Ok(()),
        }
    }

    /// The primitives of the example's own draw, one after another.
    fn own_list(&self) -> Vec<u32> {
        let is_list = self.mesh.primitive() == Primitive::Triangles;
        if is_list && self.encoding == Encoding::List && self.vao().restart_index().is_none() {
            return self.vao().read_indices();
        }
        let own = self.drawn_by_parts(self.encoding, self.mesh.clone());
        let mut list = Vec::new();
        for primitive in own.all_indices().primitives() {
            // A list's own degenerate triangles stay, as its parts count them. A strip's are only joins.
            if is_list || !primitive.is_degenerate() {
                list.extend(&primitive.vertices[..primitive.corners]);
            }
        }
        list
    }

    /// The whole list, with each part's triangles in the order that `options` ask for.
    pub(super) fn ordered_list(&self, options: EncodingOptions) -> gl::Result<Vec<u32>> {
        let mut list = Vec::new();
        self.visit_lists(u32::MAX, &mut |whole| list = whole)?;
        if !self.has_triangles() {
            return Ok(list);
        }
        if options.order == TriangleOrder::Cache && self.parts.is_none() {
            return Ok(order_for_cache(&list, options.cache_size));
        }
        for part in self.part_ranges(list.len()) {
            match options.order {
                TriangleOrder::Given => {}
                TriangleOrder::Random => shuffle_triangles(&mut list[part]),
                TriangleOrder::Cache => order_part_for_cache(&mut list[part], options.cache_size),
            }
        }
        Ok(list)
    }

    /// The index that stands between two [strips](Self::strips): the vertex count.
    pub(super) fn strip_separator(&self) -> u32 {
        self.vertex_count() as u32
    }

    /// All the triangles as strips, with the separator between each two.
    pub(super) fn strips(&self) -> gl::Result<Vec<u32>> {
        let separator = self.strip_separator();
        if self.encoding == Encoding::Restart && self.row_loop.is_none() {
            return Ok(self.indices_with_restart(separator));
        }
        let mut strips = Vec::new();
        self.visit_lists(1, &mut |list| append_as_strips(&mut strips, &list, separator))?;
        Ok(strips)
    }
}

/// The encoding that comes nearest to describing a finished mesh.
fn encoding_of(mesh: &Mesh) -> Encoding {
    if mesh.vao().index_type().is_none() {
        Encoding::Arrays
    } else if mesh.primitive() != Primitive::TriangleStrip {
        Encoding::List
    } else if mesh.vao().restart_index().is_some() {
        Encoding::Restart
    } else {
        Encoding::Degenerate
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
