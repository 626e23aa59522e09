use std::rc::Rc;

use glam::{Mat4, Vec4};

use super::encode::Original;
use super::figures::{Counts, Tally};
use super::overlay::View;
use super::submission::{Request, Submission};
use super::{Encoding, Error, Figures};
use crate::geometry::Grid;
use crate::gl::{self, Counter, IndexType, Primitive, Program, Vao};
use crate::mesh::Mesh;

/// An example's indexed mesh, open to the inspector.
///
/// With no flags it draws exactly as it was made. Its positions are expected at
/// [`POSITION`](crate::mesh::POSITION), and any normals at [`NORMAL`](crate::mesh::NORMAL).
pub struct InspectedMesh {
    original: Original,
    /// Made on first use, so that a large grid builds only the indices that it will draw.
    submission: Option<Submission>,
    request: Request,
    /// What the inspector wants to know of the frame being drawn.
    watch: Option<Watch>,
    /// The model-view-projection matrix of each copy drawn this frame.
    pub(super) copies: Vec<Mat4>,
    counts: Counts,
    tally: Option<(Request, Tally)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Watch {
    Copies,
    CopiesAndCounts,
}

impl InspectedMesh {
    /// Takes a finished mesh. Its other encodings are worked out from its own indices.
    pub fn new(mesh: Mesh) -> Self {
        let encoding = match (mesh.vao().index_type(), mesh.primitive(), mesh.vao().restart_index()) {
            (None, ..) => Encoding::Arrays,
            (_, Primitive::TriangleStrip, Some(_)) => Encoding::Restart,
            (_, Primitive::TriangleStrip, None) => Encoding::Degenerate,
            _ => Encoding::List,
        };
        let index_type = mesh.vao().index_type().unwrap_or(IndexType::U16);
        let original =
            Original { mesh: Rc::new(mesh), grid: None, allows_tiles: false, encoding, index_type };
        let (request, counts) = Default::default();
        Self { original, submission: None, request, watch: None, copies: Vec::new(), counts, tally: None }
    }

    /// Takes the vertices of `grid`, and indexes them as `encoding` with `index_type`, which is
    /// widened if there are too many.
    pub fn grid(vertices: Vao, grid: Grid, encoding: Encoding, index_type: IndexType) -> Result<Self, Error> {
        let mut mesh =
            Self::new(Mesh::new(vertices.share_vertices()?, Primitive::Triangles)).on_grid(grid)?;
        (mesh.original.encoding, mesh.original.index_type) = (encoding, index_type);
        Ok(mesh)
    }

    /// Says that the mesh is `grid`, which then makes its other encodings.
    pub fn on_grid(mut self, grid: Grid) -> Result<Self, Error> {
        let (index, vertices) = (grid.vertex_count() - 1, self.original.mesh.vao().vertex_count());
        if index >= vertices {
            return Err(gl::Error::IndexOutOfRange { index, vertices }.into());
        }
        self.original.grid = Some(grid);
        Ok(self)
    }

    /// Offers [`Encoding::Tiles`] too, for a grid that does not wrap.
    pub fn with_tiles(mut self) -> Self {
        self.original.allows_tiles = true;
        self
    }

    /// Draws one copy. `model_view_projection` is the matrix that `program` has been given: the
    /// overlays need it, and tiles are skipped by it.
    pub fn draw(&mut self, program: &Program, model_view_projection: Mat4) -> Result<(), Error> {
        let submission = match &mut self.submission {
            Some(submission) => submission,
            none => none.insert(self.original.encode(None, None)?),
        };
        let draw = || submission.draw(program, self.request, model_view_projection);
        if self.watch == Some(Watch::CopiesAndCounts) && self.copies.is_empty() {
            let gl = submission.vao().context();
            self.counts.primitives = gl.count(Counter::Primitives, || {
                gl.count(Counter::VertexShaderRuns, draw).map(|runs| self.counts.vertex_shader_runs = runs)
            })?;
        } else {
            draw()?;
        }
        if self.watch.is_some() {
            self.copies.push(model_view_projection);
        }
        Ok(())
    }

    pub(crate) fn offered(&self) -> Vec<Encoding> {
        self.original.offered()
    }

    /// Uploads another encoding. After an error the mesh is as it was.
    pub(crate) fn encode(
        &mut self,
        encoding: Option<Encoding>,
        index_type: Option<IndexType>,
    ) -> Result<(), Error> {
        self.submission = Some(self.original.encode(encoding, index_type)?);
        self.tally = None;
        Ok(())
    }

    /// The encoding, index type and primitive that are uploaded.
    pub(crate) fn form(&self) -> Option<(Encoding, Option<IndexType>, Primitive)> {
        self.submission.as_ref().map(|s| (s.encoding, s.vao().index_type(), s.primitive(None)))
    }

    /// How many indices a whole draw walks through.
    pub(crate) fn total(&self) -> usize {
        self.submission.as_ref().map_or(0, Submission::total)
    }

    pub(super) fn submission(&self) -> Option<&Submission> {
        self.submission.as_ref()
    }

    pub(super) fn begin_frame(&mut self, request: Request, watch: Watch) {
        (self.request, self.watch) = (request, Some(watch));
        self.copies.clear();
    }

    /// Where the last frame's newest triangle was, on the copy that the overlays mark.
    pub(crate) fn newest_in_clip_space(&mut self, frame_size: [u32; 2]) -> Option<[Vec4; 3]> {
        let newest = self.request.count.and(self.figures()?.newest)?;
        let (view, positions) = (View::of_nearest(&self.copies, frame_size)?, self.submission()?.positions());
        Some(newest.vertices.map(|vertex| view.to_clip * positions[vertex as usize].extend(1.0)))
    }

    /// The figures of the last frame's first copy. The queried ones need that frame to have counted.
    pub(crate) fn figures(&mut self) -> Option<Figures> {
        let (submission, request) = (self.submission.as_ref()?, self.request);
        // Walking every index is slow on a large mesh, so it is done only after a change.
        let tally = self.tally.filter(|(tallied, _)| *tallied == request).map(|(_, tally)| tally);
        let tally = tally.unwrap_or_else(|| Tally::new(submission, request));
        self.tally = Some((request, tally));
        Some(Figures::new(submission, request, *self.copies.first()?, tally, self.counts))
    }
}
