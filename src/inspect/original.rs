//! Submits the example's own triangles in each of the ways that OpenGL offers.

use std::ops::Range;
use std::rc::Rc;

use clap::ValueEnum;

use super::error::Error;
use super::form::{Encoding, Form, Order};
use super::phrases::name_of;
use super::stream::{Shape, Stream, corners_of};
use super::submission::{Call, Submission};
use crate::geometry::{
    Grid, Ground, Join, Tiling, append_as_strips, index_vertices, join_strips, order_for_cache,
    shuffle_triangles,
};
use crate::gl::{self, IndexType, Primitive, Vao};
use crate::mesh::{Mesh, POSITION};

/// Gives the triangle list for some rows of a grid's cells.
pub(super) type RowLoop = Box<dyn Fn(Range<u32>) -> Vec<u32>>;

/// The triangles to encode, and the vertices that they name.
pub(super) struct Original {
    /// As the example made it.
    pub mesh: Rc<Mesh>,
    /// For a mesh that only lends its vertices, where its triangles come from.
    pub row_loop: Option<RowLoop>,
    pub grid: Option<Grid>,
    pub allows_tiles: bool,
    /// Ranges of a list that are drawn one by one. Empty for a single draw.
    pub parts: Vec<Range<usize>>,
    pub encoding: Encoding,
    pub index_type: IndexType,
}

impl Original {
    pub fn offered(&self) -> Vec<Encoding> {
        let has_rows = self.grid.is_some() || self.mesh.primitive() == Primitive::TriangleStrip;
        let offers = |encoding: &Encoding| match encoding {
            Encoding::Arrays | Encoding::List => true,
            _ if !self.parts.is_empty() || corners_of(self.mesh.primitive()) < 3 => false,
            Encoding::Tiles => self.allows_tiles && self.grid.is_some_and(|grid| !grid.wraps()),
            _ => has_rows,
        };
        Encoding::value_variants().iter().copied().filter(offers).collect()
    }

    pub fn encode(&self, form: Form) -> Result<Submission, Error> {
        let is_reordered = form.order != Order::Given;
        let own = if is_reordered && !self.encoding.is_list() { Encoding::List } else { self.encoding };
        let encoding = form.encoding.unwrap_or(own);
        if !self.offered().contains(&encoding) {
            let names: Vec<_> = self.offered().iter().map(name_of).collect();
            return Err(Error::NotOffered { encoding, offered: names.join(", ") });
        }
        if is_reordered && !encoding.is_list() {
            return Err(Error::NotAList { encoding });
        }
        let index_type = || self.fitting_type(form.index_type, encoding == Encoding::Restart);
        let (strip, marker) = (Primitive::TriangleStrip, self.vertex_count() as u32);
        let list = [Primitive::Points, Primitive::Lines, Primitive::Triangles]
            [corners_of(self.mesh.primitive()) - 1];

        let mesh = match encoding {
            _ if encoding == self.encoding && self.row_loop.is_none() && !is_reordered => {
                self.retyped(form.index_type)?
            }
            Encoding::Tiles => return self.tiles(form.index_type.unwrap_or(IndexType::U16)),
            Encoding::Arrays => {
                let corners = self.grid.map_or(0, |grid| 3 * grid.triangle_count());
                self.mesh.vao().check_unindexed_size(corners).map_err(Error::ArraysTooLarge)?;
                self.unindexed(list, &self.ordered_list(form)?)?
            }
            Encoding::List => self.indexed(index_type()?, list, &self.ordered_list(form)?, None)?,
            Encoding::Restart => self.indexed(index_type()?, strip, &self.strips()?, Some(marker))?,
            Encoding::Degenerate => {
                let (index_type, strips) = (index_type()?, self.strips()?);
                let strips = strips.split(|&index| index == marker).map(|strip| strip.iter().copied());
                self.indexed(
                    index_type,
                    strip,
                    &join_strips(strips, Join::Degenerate, marker as usize),
                    None,
                )?
            }
            Encoding::Strips | Encoding::ArrayStrips => {
                let (mut indices, mut end) = (self.strips()?, 0);
                let calls = Vec::from_iter(indices.split(|&index| index == marker).map(|strip| {
                    end += strip.len();
                    Call::of(end - strip.len()..end)
                }));
                indices.retain(|&index| index != marker);
                let mesh = match encoding {
                    Encoding::Strips => self.indexed(index_type()?, strip, &indices, None)?,
                    _ => self.unindexed(strip, &indices)?,
                };
                return Ok(Submission::new(encoding, vec![mesh], calls));
            }
        };
        Ok(self.submit(encoding, mesh))
    }

    fn vertex_count(&self) -> usize {
        self.mesh.vao().vertex_count()
    }

    /// One call for all of `mesh`, or one for each part.
    fn submit(&self, encoding: Encoding, mesh: Rc<Mesh>) -> Submission {
        let parts =
            self.parts.iter().enumerate().map(|(part, range)| Call { part, ..Call::of(range.clone()) });
        let whole = self.parts.is_empty().then(|| Call::of(0..mesh.element_count()));
        Submission::new(encoding, vec![mesh], parts.chain(whole).collect())
    }

    fn indexed(
        &self,
        index_type: IndexType,
        primitive: Primitive,
        indices: &[u32],
        restart: Option<u32>,
    ) -> Result<Rc<Mesh>, Error> {
        Ok(Rc::new(Mesh::indexed(
            self.mesh.vao().share_vertices()?,
            primitive,
            indices,
            index_type,
            restart,
        )?))
    }

    fn unindexed(&self, primitive: Primitive, indices: &[u32]) -> Result<Rc<Mesh>, Error> {
        self.mesh.vao().check_unindexed_size(indices.len()).map_err(Error::ArraysTooLarge)?;
        Ok(Rc::new(Mesh::new(self.mesh.vao().unindexed(indices)?, primitive)))
    }

    /// The example's own mesh, or its very indices in another type.
    fn retyped(&self, asked: Option<IndexType>) -> Result<Rc<Mesh>, Error> {
        let vao = self.mesh.vao();
        if asked.is_none() || vao.index_type().is_none_or(|own| Some(own) == asked) {
            return Ok(self.mesh.clone());
        }
        let index_type = self.fitting_type(asked, vao.restart_index().is_some())?;
        let restart = vao
            .restart_index()
            .map(|own| if own <= index_type.max() { own } else { self.vertex_count() as u32 });
        self.indexed(index_type, self.mesh.primitive(), &own_indices(vao, restart), restart)
    }

    /// A type that was asked for must fit. The example's own is widened if it has to be.
    fn fitting_type(&self, asked: Option<IndexType>, restart: bool) -> Result<IndexType, Error> {
        let vertices = self.vertex_count();
        let largest = if restart { vertices } else { vertices.saturating_sub(1) };
        let fits = |index_type: IndexType| largest <= index_type.max() as usize;
        let enough = IndexType::for_vertices(largest + 1);
        match asked.unwrap_or(self.index_type) {
            index_type if fits(index_type) => Ok(index_type),
            index_type if asked.is_some() => Err(Error::TooNarrow { index_type, vertices, restart, enough }),
            _ => Ok(enough),
        }
    }

    /// Visits the triangles as lists. A row loop gives so many rows at a time, which spares a large
    /// map the whole list.
    fn for_each_list(&self, rows_at_a_time: u32, visit: &mut dyn FnMut(Vec<u32>)) -> gl::Result<()> {
        let (vao, vertices) = (self.mesh.vao(), self.vertex_count());
        if let (Some(row_loop), Some([_, rows])) = (&self.row_loop, self.grid.map(Grid::cells)) {
            for row in (0..rows).step_by(rows_at_a_time as usize) {
                let mut list = row_loop(row..row.saturating_add(rows_at_a_time).min(rows));
                if let Some(index) =
                    list.iter().max().map(|&index| index as usize).filter(|&index| index >= vertices)
                {
                    return Err(gl::Error::IndexOutOfRange { index, vertices });
                }
                list.truncate(list.len() / 3 * 3);
                visit(list);
            }
        } else if self.encoding == Encoding::List
            && self.mesh.primitive() == Primitive::Triangles
            && vao.restart_index().is_none()
        {
            visit(vao.read_indices());
        } else {
            let (own, mut list) = (self.submit(self.encoding, self.mesh.clone()), Vec::new());
            // A list's own degenerate triangles stay, as its parts count them. A strip's are only joins.
            let is_kept =
                |shape: &Shape| self.mesh.primitive() == Primitive::Triangles || !shape.is_degenerate();
            Stream::whole(&own)
                .shapes()
                .filter(is_kept)
                .for_each(|shape| list.extend(&shape.vertices[..shape.corners]));
            visit(list);
        }
        Ok(())
    }

    fn ordered_list(&self, form: Form) -> gl::Result<Vec<u32>> {
        let mut list = Vec::new();
        self.for_each_list(u32::MAX, &mut |whole| list = whole)?;
        if form.order == Order::Given || corners_of(self.mesh.primitive()) < 3 {
            return Ok(list);
        }
        for part in self.parts.iter().cloned().chain(self.parts.is_empty().then_some(0..list.len())) {
            let indices = &mut list[part];
            match form.order {
                Order::Random => shuffle_triangles(indices),
                _ if self.parts.is_empty() => return Ok(order_for_cache(indices, form.cache_size)),
                _ => {
                    // Numbered afresh, or each of many parts would pay for all the vertices.
                    let local = index_vertices(indices.iter().copied());
                    let ordered = order_for_cache(&local.indices, form.cache_size);
                    indices
                        .iter_mut()
                        .zip(ordered)
                        .for_each(|(index, n)| *index = local.vertices[n as usize]);
                }
            }
        }
        Ok(list)
    }

    /// Strips, with the vertex count between each two.
    fn strips(&self) -> gl::Result<Vec<u32>> {
        let (marker, mut strips) = (self.vertex_count() as u32, Vec::new());
        if self.encoding == Encoding::Restart && self.row_loop.is_none() {
            return Ok(own_indices(self.mesh.vao(), Some(marker)));
        }
        self.for_each_list(1, &mut |list| append_as_strips(&mut strips, &list, marker))?;
        Ok(strips)
    }

    fn tiles(&self, index_type: IndexType) -> Result<Submission, Error> {
        let positions =
            self.mesh.vao().read_attribute(POSITION).filter(|all| all.len() == self.vertex_count());
        let (Some(grid), Some(positions)) = (self.grid, positions) else {
            return Err(Error::NotOffered { encoding: Encoding::Tiles, offered: "the others".into() });
        };
        let mut tiling = Tiling::new(grid);
        self.for_each_list(tiling.tile_size[1], &mut |list| tiling.add(&list, &positions))?;
        let mut lists = vec![&[][..]; tiling.lists.len().max(1)];
        tiling.lists.iter().for_each(|(list, &number)| lists[number] = list);
        if let Some(&largest) =
            lists.iter().copied().flatten().max().filter(|&&largest| largest > index_type.max())
        {
            return Err(Error::TileTooWide { index_type, largest });
        }
        let meshes = lists.iter().map(|list| self.indexed(index_type, Primitive::Triangles, list, None));
        let calls = tiling.tiles.iter().map(|tile| Call {
            mesh: tile.list,
            base_vertex: tile.base_vertex,
            bounds: Some(tile.bounds),
            ..Call::of(0..lists[tile.list].len())
        });
        let mut submission =
            Submission::new(Encoding::Tiles, meshes.collect::<Result<_, _>>()?, calls.collect());
        submission.ground = Ground::new(grid, &positions).filter(|_| tiling.is_whole_grid());
        Ok(submission)
    }
}

/// The indices of `vao`, with `marker` for its restart index.
fn own_indices(vao: &Vao, marker: Option<u32>) -> Vec<u32> {
    let mut indices = vao.read_indices();
    indices
        .iter_mut()
        .filter(|index| Some(**index) == vao.restart_index())
        .for_each(|index| *index = marker.unwrap_or(*index));
    indices
}
