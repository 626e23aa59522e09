//! Submits one set of triangles in each of the ways that OpenGL offers.

use std::fmt;
use std::rc::Rc;

use super::submission::{Call, Submission};
use super::{Error, name_of};
use crate::geometry::{Grid, Ground, Join, Tiling, join_strips};
use crate::gl::{IndexType, Primitive, Vao};
use crate::mesh::{Mesh, POSITION};

/// A way to hand triangles to OpenGL. All draw the same triangles, wound the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Encoding {
    /// No indices: three vertices a triangle
    Arrays,
    /// Three indices a triangle
    List,
    /// One strip and one draw call for each row
    Strips,
    /// One strip, with the rows joined by degenerate triangles
    Degenerate,
    /// One draw call, with the rows parted by the restart index
    Restart,
    /// Terrain only: tiles that share 16-bit indices, skipped when out of view
    Tiles,
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&name_of(self))
    }
}

/// The triangles to encode, and the vertices that they name.
pub(super) struct Original {
    /// As the example made it. With a grid it may have no indices, and only lend its vertices.
    pub mesh: Rc<Mesh>,
    pub grid: Option<Grid>,
    pub allows_tiles: bool,
    pub encoding: Encoding,
    pub index_type: IndexType,
}

impl Original {
    pub fn offered(&self) -> Vec<Encoding> {
        use Encoding::*;
        let in_strips = self.grid.is_some() || self.encoding == Restart;
        let offers = |encoding: &Encoding| match *encoding {
            Arrays | List => true,
            Strips | Degenerate | Restart => in_strips || *encoding == self.encoding,
            Tiles => self.allows_tiles && self.grid.is_some(),
        };
        [Arrays, List, Strips, Degenerate, Restart, Tiles].into_iter().filter(offers).collect()
    }

    /// `None` stands for the example's own choice.
    pub fn encode(
        &self,
        encoding: Option<Encoding>,
        index_type: Option<IndexType>,
    ) -> Result<Submission, Error> {
        let encoding = encoding.unwrap_or(self.encoding);
        if !self.offered().contains(&encoding) {
            return Err(self.not_offered(encoding));
        }
        let vao = self.mesh.vao();
        let has_own_draw = vao.index_type().is_some() || self.grid.is_none();
        if has_own_draw && encoding == self.encoding && index_type.is_none_or(|t| t == self.index_type) {
            return Ok(self.as_made());
        }

        let indexed = |primitive, indices: &[u32], index_type, restart| {
            Mesh::indexed(vao.share_vertices()?, primitive, indices, index_type, restart).map(Rc::new)
        };
        let (vertices, strip) = (vao.vertex_count(), Primitive::TriangleStrip);
        let marker = vertices as u32;
        let fitting_type = || self.fitting_type(index_type, encoding == Encoding::Restart);
        let mesh = match encoding {
            Encoding::Tiles => return self.tiles(index_type.unwrap_or(IndexType::U16)),
            Encoding::Arrays => Rc::new(Mesh::new(self.unindexed()?, Primitive::Triangles)),
            Encoding::List => {
                let index_type = fitting_type()?;
                indexed(Primitive::Triangles, &self.list(), index_type, None)?
            }
            Encoding::Degenerate => {
                let index_type = fitting_type()?;
                indexed(strip, &self.strips(Join::Degenerate), index_type, None)?
            }
            Encoding::Restart => {
                let index_type = fitting_type()?;
                indexed(strip, &self.strips(Join::Restart), index_type, Some(marker))?
            }
            Encoding::Strips => {
                let (index_type, mut indices) = (fitting_type()?, self.strips(Join::Restart));
                let mut end = 0;
                let calls = indices.split(|&index| index == marker).map(|strip| {
                    end += strip.len();
                    Call::of(end - strip.len()..end)
                });
                let calls = calls.collect();
                indices.retain(|&index| index != marker);
                let mesh = indexed(strip, &indices, index_type, None)?;
                return Ok(Submission::new(encoding, vec![mesh], calls));
            }
        };
        Ok(Submission::whole(encoding, mesh))
    }

    fn as_made(&self) -> Submission {
        Submission::whole(self.encoding, self.mesh.clone())
    }

    fn not_offered(&self, encoding: Encoding) -> Error {
        let names: Vec<_> = self.offered().iter().map(name_of).collect();
        Error::NotOffered { encoding, offered: names.join(", ") }
    }

    /// A type that was asked for must fit. The example's own is widened if it has to be.
    fn fitting_type(&self, asked: Option<IndexType>, restart: bool) -> Result<IndexType, Error> {
        let vertices = self.mesh.vao().vertex_count();
        let largest = if restart { vertices } else { vertices.saturating_sub(1) };
        let fits = |index_type: IndexType| largest <= index_type.max() as usize;
        let enough = IndexType::for_vertices(largest + 1);
        match asked.unwrap_or(self.index_type) {
            index_type if fits(index_type) => Ok(index_type),
            index_type if asked.is_some() => Err(Error::TooNarrow { index_type, vertices, restart, enough }),
            _ => Ok(enough),
        }
    }

    fn list(&self) -> Vec<u32> {
        match self.grid {
            Some(grid) => grid.list(),
            None if self.encoding == Encoding::List => self.mesh.vao().read_indices(),
            None => {
                let own = self.as_made();
                let triangles = own.stream(None).triangles(usize::MAX);
                triangles.filter(|triangle| !triangle.is_degenerate()).flat_map(|t| t.vertices).collect()
            }
        }
    }

    fn strips(&self, join: Join) -> Vec<u32> {
        let vao = self.mesh.vao();
        if let Some(grid) = self.grid {
            return grid.strips(join);
        }
        let indices = vao.read_indices();
        let strips = indices.split(|&index| Some(index) == vao.restart_index());
        join_strips(strips.map(|strip| strip.iter().copied()), join, vao.vertex_count())
    }

    fn unindexed(&self) -> Result<Vao, Error> {
        let vao = self.mesh.vao();
        let corners = self.grid.map_or(self.mesh.element_count(), |grid| 3 * grid.triangle_count());
        vao.check_unindexed_size(corners).map_err(Error::ArraysTooLarge)?;
        Ok(vao.unindexed(&self.list())?)
    }

    fn tiles(&self, index_type: IndexType) -> Result<Submission, Error> {
        let vao = self.mesh.vao();
        let positions = vao.read_attribute(POSITION).unwrap_or_default();
        let tiling = self.grid.and_then(|grid| Tiling::new(grid, &positions));
        let Tiling { lists, tiles } = tiling.ok_or_else(|| self.not_offered(Encoding::Tiles))?;
        if let Some(&largest) = lists[0].iter().max().filter(|&&largest| largest > index_type.max()) {
            return Err(Error::TileTooWide { index_type, largest });
        }
        let mesh = |list: &Vec<u32>| {
            Mesh::indexed(vao.share_vertices()?, Primitive::Triangles, list, index_type, None).map(Rc::new)
        };
        let calls = tiles.iter().map(|tile| Call {
            mesh: tile.list,
            range: 0..lists[tile.list].len(),
            base_vertex: tile.base_vertex,
            bounds: Some(tile.bounds),
        });
        let meshes = lists.iter().map(mesh).collect::<Result<_, _>>()?;
        let mut submission = Submission::new(Encoding::Tiles, meshes, calls.collect());
        submission.ground = self.grid.and_then(|grid| Ground::new(grid, &positions));
        Ok(submission)
    }
}
