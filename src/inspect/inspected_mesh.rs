use std::ops::Range;
use std::rc::Rc;

use glam::Mat4;

use super::error::Error;
use super::figures::{Counts, Figures};
use super::form::{Encoding, Form};
use super::original::Original;
use super::selection::{Pick, Selection};
use super::stream::Stream;
use super::submission::{Request, Submission};
use super::tally::Tally;
use crate::geometry::Grid;
use crate::gl::{self, Counter, IndexType, Primitive, Program, Vao};
use crate::mesh::Mesh;

/// An example's indexed mesh, open to the inspector.
///
/// With no flags it is drawn by [`Mesh::draw`], exactly as it was made. The figures, the overlays
/// and the other encodings all come from its own indices. Its positions are expected at
/// [`POSITION`](crate::mesh::POSITION), and any normals at [`NORMAL`](crate::mesh::NORMAL).
pub struct InspectedMesh {
    original: Original,
    form: Form,
    /// Made on first use, so that a large grid builds only the indices that it will draw.
    pub(super) submission: Option<Submission>,
    /// How often the vertices had been updated when they were last looked at.
    vertex_updates: u64,
    request: Request,
    /// What the inspector wants to know of the frame being drawn.
    watch: Option<Watch>,
    /// The model-view-projection matrix of each copy drawn this frame.
    pub(super) copies: Vec<Mat4>,
    counts: Counts,
    tally: Option<Rc<Tally>>,
    selection: Option<(Request, Rc<Selection>)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Watch {
    Copies,
    CopiesAndCounts,
}

impl InspectedMesh {
    /// Takes a finished mesh.
    pub fn new(mesh: Mesh) -> Self {
        let encoding = match (mesh.vao().index_type(), mesh.primitive(), mesh.vao().restart_index()) {
            (None, ..) => Encoding::Arrays,
            (_, Primitive::TriangleStrip, Some(_)) => Encoding::Restart,
            (_, Primitive::TriangleStrip, None) => Encoding::Degenerate,
            _ => Encoding::List,
        };
        let (index_type, vertex_updates) =
            (mesh.vao().index_type().unwrap_or(IndexType::U16), mesh.vao().vertex_updates());
        let (row_loop, grid, allows_tiles, parts) = Default::default();
        let original =
            Original { mesh: Rc::new(mesh), row_loop, grid, allows_tiles, parts, encoding, index_type };
        let (form, submission, request, watch, copies, counts, tally, selection) = Default::default();
        Self { original, form, submission, vertex_updates, request, watch, copies, counts, tally, selection }
    }

    /// Takes the vertices of `grid`, and indexes them as `encoding` with `index_type`, which is
    /// widened if there are too many.
    pub fn grid(vertices: Vao, grid: Grid, encoding: Encoding, index_type: IndexType) -> Result<Self, Error> {
        let mut mesh =
            Self::new(Mesh::new(vertices.share_vertices()?, Primitive::Triangles)).on_grid(grid)?;
        (mesh.original.encoding, mesh.original.index_type) = (encoding, index_type);
        Ok(mesh)
    }

    /// Says that the vertices lie as those of `grid` do, which offers the encodings that go by rows.
    /// A mesh with no indices then stands for all the grid's triangles.
    pub fn on_grid(mut self, grid: Grid) -> Result<Self, Error> {
        let vao = self.original.mesh.vao();
        let (index, vertices) = (grid.vertex_count() - 1, vao.vertex_count());
        if index >= vertices {
            return Err(gl::Error::IndexOutOfRange { index, vertices }.into());
        }
        if vao.index_type().is_none() {
            self.original.row_loop = Some(Box::new(move |rows| grid.list_of(rows, grid.cells()[0])));
        }
        self.original.grid = Some(grid);
        Ok(self)
    }

    /// As [`Self::on_grid`], for a mesh that may have left its indices out because they are many.
    /// `list` gives the `u32` triangle list for a range of rows of cells, and other encodings ask it
    /// for a few rows at a time.
    pub fn by_rows(self, grid: Grid, list: impl Fn(Range<u32>) -> Vec<u32> + 'static) -> Result<Self, Error> {
        let mut mesh = self.on_grid(grid)?;
        if let Some(row_loop) = &mut mesh.original.row_loop {
            *row_loop = Box::new(list);
            (mesh.original.encoding, mesh.original.index_type) = (Encoding::List, IndexType::U32);
        }
        Ok(mesh)
    }

    /// Offers [`Encoding::Tiles`] too, for a grid that does not wrap.
    pub fn with_tiles(mut self) -> Self {
        self.original.allows_tiles = true;
        self
    }

    /// Draws only these ranges of a triangle list, with a call for each: one for each material, say.
    pub fn in_parts(mut self, parts: impl IntoIterator<Item = Range<usize>>) -> Result<Self, Error> {
        let (parts, mesh) = (Vec::from_iter(parts), &self.original.mesh);
        let is_whole_triangles = |&Range { start, end }: &Range<usize>| {
            start <= end && end <= mesh.element_count() && start % 3 + end % 3 == 0
        };
        let is_list = mesh.primitive() == Primitive::Triangles && mesh.vao().restart_index().is_none();
        if !is_list
            || self.original.row_loop.is_some()
            || parts.is_empty()
            || !parts.iter().all(is_whole_triangles)
        {
            return Err(Error::Parts);
        }
        self.original.parts = parts;
        Ok(self)
    }

    /// Draws one copy. `model_view_projection` is the matrix that `program` has been given: the
    /// overlays need it, and tiles are skipped by it.
    pub fn draw(&mut self, program: &Program, model_view_projection: Mat4) -> Result<(), Error> {
        self.draw_parts(program, model_view_projection, &mut |_| ())
    }

    /// As [`Self::draw`], calling `prepare` with the number of each [part](Self::in_parts) before it.
    pub fn draw_parts(
        &mut self,
        program: &Program,
        model_view_projection: Mat4,
        prepare: &mut dyn FnMut(usize),
    ) -> Result<(), Error> {
        self.follow_vertices();
        let submission = match &mut self.submission {
            Some(submission) => submission,
            none => none.insert(self.original.encode(self.form)?),
        };
        let mut draw = || submission.draw(program, self.request, model_view_projection, prepare);
        if self.watch == Some(Watch::CopiesAndCounts) && self.copies.is_empty() {
            let gl = &submission.vao().gl;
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

    /// After a `Vbo::update`, forgets whatever was copied from the vertices.
    fn follow_vertices(&mut self) {
        let updates = self.original.mesh.vao().vertex_updates();
        if std::mem::replace(&mut self.vertex_updates, updates) != updates {
            self.submission.take_if(|submission| {
                submission.vao().index_type().is_none() || submission.encoding == Encoding::Tiles
            });
            self.submission.iter_mut().for_each(Submission::forget_vertices);
            self.selection = None;
        }
    }

    pub(crate) fn offered(&self) -> Vec<Encoding> {
        self.original.offered()
    }

    /// Uploads it in another form. After an error the mesh is as it was.
    pub(crate) fn encode(&mut self, form: Form) -> Result<(), Error> {
        self.submission = Some(self.original.encode(form)?);
        (self.form, self.tally, self.selection) = (form, None, None);
        Ok(())
    }

    /// The encoding, index type and primitive that are uploaded.
    pub(crate) fn uploaded(&self) -> Option<(Encoding, Option<IndexType>, Primitive)> {
        self.submission.as_ref().map(|s| (s.encoding, s.vao().index_type(), s.primitive(None)))
    }

    /// How many indices a whole draw walks through.
    pub(crate) fn total(&self) -> usize {
        self.submission.as_ref().map_or(0, Submission::total)
    }

    pub(super) fn begin_frame(&mut self, request: Request, watch: Watch) {
        (self.request, self.watch) = (request, Some(watch));
        self.copies.clear();
    }

    /// What the last frame drew.
    pub(super) fn stream(&self) -> Option<Stream<'_>> {
        Some(Stream::new(self.submission.as_ref()?, self.request))
    }

    pub(super) fn tally(&mut self) -> Option<Rc<Tally>> {
        let (submission, request) = (self.submission.as_ref()?, self.request);
        self.tally.take_if(|tally| tally.request != request);
        Some(self.tally.get_or_insert_with(|| Rc::new(Tally::new(submission, request))).clone())
    }

    pub(super) fn selection(&mut self, pick: Pick) -> Option<Rc<Selection>> {
        if !matches!(&self.selection, Some((request, known)) if (*request, known.pick) == (self.request, pick))
        {
            self.selection = Some((self.request, Rc::new(Selection::new(self.stream()?, pick))));
        }
        self.selection.as_ref().map(|(_, selection)| selection.clone())
    }

    /// The figures of the last frame's first copy. The queried ones need that frame to have counted.
    pub(crate) fn figures(&mut self) -> Option<Figures> {
        let tally = self.tally()?;
        let mut figures = Figures::new(self.submission.as_ref()?, *self.copies.first()?, &tally, self.counts);
        (figures.order, figures.parts) = (self.form.order, self.original.parts.len());
        Some(figures)
    }
}
