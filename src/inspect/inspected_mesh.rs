//! The mesh that an example draws through, so that the inspector can watch it.

use std::ops::Range;
use std::rc::Rc;

use glam::Mat4;

use super::encoding::{DrawParameters, EncodedMesh, Encoding, EncodingOptions, OriginalMesh, encode};
use super::error::Error;
use super::labels::AttributeLabel;
use super::measure::{DrawStatistics, Figures, Measurements, Pick, QueryResults, Selection};
use crate::geometry::Grid;
use crate::gl::{self, Counter, IndexType, Primitive, Program, Vao};
use crate::mesh::Mesh;

/// An example's indexed mesh, open to the inspector.
///
/// With no flags it is drawn by [`Mesh::draw`], exactly as it was made. The figures, the overlays
/// and the other encodings all come from its own indices. Its positions are expected at
/// [`POSITION`](crate::mesh::POSITION), and any normals at [`NORMAL`](crate::mesh::NORMAL).
pub struct InspectedMesh {
    source: OriginalMesh,
    options: EncodingOptions,
    /// Made on first use, so that a large grid builds only the indices that it will draw.
    encoded: Option<EncodedMesh>,
    /// How often the vertices and the indices had been updated when they were last looked at.
    vertex_updates: u64,
    index_updates: u64,
    /// Whether the program's inputs have been compared with the arrays, and what that found, until the
    /// runner takes it.
    are_inputs_checked: bool,
    input_problem: Option<gl::Error>,
    /// What the example last gave to `draw_elements` for the first copy of a frame.
    own_call: Option<OwnCall>,
    before_each_part: Option<Box<dyn Fn(usize)>>,
    /// What the inspector wants of the frame being drawn. `None` when there is no inspector.
    frame: Option<FrameOptions>,
    /// The model-view-projection matrix of each copy drawn this frame.
    copies: Vec<Mat4>,
    query_results: QueryResults,
    measurements: Measurements,
    /// The call that the panel gives, if it is not the one that is made.
    explained_call: Option<String>,
    is_being_written: bool,
    is_numbered: Option<bool>,
    /// For another program's mesh.
    labels: Option<Vec<AttributeLabel>>,
}

/// The arguments of an example's `draw_elements`, and what they come to in the present encoding.
struct OwnCall {
    primitive: Primitive,
    range: Range<usize>,
    parameters: DrawParameters,
}

/// How to draw and measure the mesh in one frame.
#[derive(Clone, Copy)]
pub(super) struct FrameOptions {
    pub parameters: DrawParameters,
    /// The size of the post-transform cache to model.
    pub cache_size: Option<usize>,
    /// Whether the first copy is drawn inside OpenGL's queries, which stalls the frame.
    pub runs_queries: bool,
}

impl InspectedMesh {
    /// Takes a finished mesh.
    pub fn new(mesh: Mesh) -> Self {
        Self {
            vertex_updates: mesh.vao().vertex_updates(),
            index_updates: mesh.vao().index_updates(),
            are_inputs_checked: false,
            input_problem: None,
            source: OriginalMesh::new(mesh),
            options: EncodingOptions::AS_MADE,
            encoded: None,
            own_call: None,
            before_each_part: None,
            frame: None,
            copies: Vec::new(),
            query_results: QueryResults::default(),
            measurements: Measurements::default(),
            explained_call: None,
            is_being_written: false,
            is_numbered: None,
            labels: None,
        }
    }

    /// Takes the vertices of `grid`, and indexes them as `encoding` with `index_type`, which is
    /// widened if there are too many.
    #[doc(hidden)] // Kept for the programs that use it. A lesson writes its own index loop.
    pub fn grid(vertices: Vao, grid: Grid, encoding: Encoding, index_type: IndexType) -> Result<Self, Error> {
        let without_indices = Mesh::new(vertices.share_vertices()?, Primitive::Triangles);
        let mut mesh = Self::new(without_indices).on_grid(grid)?;
        mesh.source.encoding = encoding;
        mesh.source.index_type = index_type;
        Ok(mesh)
    }

    /// Says that the vertices lie as those of `grid` do, which offers the encodings that go by rows.
    /// A mesh with no indices then stands for all the grid's triangles.
    pub fn on_grid(mut self, grid: Grid) -> Result<Self, Error> {
        let last_index = grid.vertex_count() - 1;
        let vertices = self.source.vertex_count();
        if last_index >= vertices {
            return Err(gl::Error::IndexOutOfRange { index: last_index, vertices }.into());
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

    /// Offers [`Encoding::Tiles`] too, for a grid that does not wrap.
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

    /// [`Vao::draw_elements`]: draws one copy, from a `range` of the indices. The inspector describes
    /// this very call, unless its flags or keys give another primitive or another range.
    ///
    /// `model_view_projection` is as for [`Self::draw`].
    #[doc(alias = "glDrawElements")]
    pub fn draw_elements(
        &mut self,
        program: &Program,
        primitive: Primitive,
        range: Range<usize>,
        model_view_projection: Mat4,
    ) -> Result<(), Error> {
        self.draw_copy(program, Some((primitive, range)), model_view_projection, &mut |_| ())
    }

    /// [`Mesh::draw`]: draws one whole copy. `model_view_projection` is the matrix that `program` has been given: the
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
        self.draw_copy(program, None, model_view_projection, prepare)
    }

    /// `call` is the primitive and the range, if the example gave them.
    fn draw_copy(
        &mut self,
        program: &Program,
        call: Option<(Primitive, Range<usize>)>,
        to_clip: Mat4,
        prepare: &mut dyn FnMut(usize),
    ) -> Result<(), Error> {
        self.forget_stale_indices();
        self.forget_stale_vertices();
        if !self.are_inputs_checked {
            self.are_inputs_checked = true;
            self.input_problem = self.source.vao().check_inputs(program).err();
        }
        let encoded = match &self.encoded {
            Some(encoded) => encoded,
            None => self.encoded.insert(encode(&self.source, self.options)?),
        };

        let mut own_call = None;
        if let Some((primitive, range)) = call {
            let parameters = match &self.own_call {
                Some(known) if known.primitive == primitive && known.range == range => known.parameters,
                _ => self.source.parameters_of(primitive, range.clone(), encoded)?,
            };
            own_call = Some(OwnCall { primitive, range, parameters });
        }
        let parameters =
            overriding(self.frame.map_or(DrawParameters::WHOLE_MESH, |it| it.parameters), &own_call);
        if self.copies.is_empty() {
            self.own_call = own_call;
        }

        let mut prepare_part = |part: usize| {
            prepare(part);
            if let Some(before_each_part) = &self.before_each_part {
                before_each_part(part);
            }
        };
        let mut draw = || encoded.draw(program, parameters, to_clip, &mut prepare_part);
        let Some(frame) = self.frame else { return Ok(draw()?) };
        if frame.runs_queries && self.copies.is_empty() {
            self.query_results = draw_with_queries(&encoded.vao().gl, &mut draw)?;
        } else {
            draw()?;
        }
        self.copies.push(to_clip);
        Ok(())
    }

    /// After an `Ebo::update`, everything has to be worked out again.
    fn forget_stale_indices(&mut self) {
        let updates = self.source.vao().index_updates();
        if updates != self.index_updates {
            self.index_updates = updates;
            self.encoded = None;
            self.own_call = None;
            self.measurements = Measurements::default();
        }
    }

    /// After a `Vbo::update`, forgets whatever was copied from the vertices.
    fn forget_stale_vertices(&mut self) {
        let updates = self.source.vao().vertex_updates();
        if updates == self.vertex_updates {
            return;
        }
        self.vertex_updates = updates;
        self.measurements.forget_vertices();
        match &mut self.encoded {
            Some(encoded) if !encoded.is_made_from_vertices() => encoded.forget_vertices(),
            _ => self.encoded = None,
        }
    }
}

/// What the inspector asks of the mesh. Whatever describes a draw is `None` before the first one.
impl InspectedMesh {
    pub(crate) fn offered(&self) -> Vec<Encoding> {
        self.source.offered()
    }

    /// What the first draw found wrong with the shader's inputs. It is given only once.
    pub(crate) fn take_input_problem(&mut self) -> Option<gl::Error> {
        self.input_problem.take()
    }

    /// The example's own vertex array. Every encoding has the same attributes.
    pub(super) fn vertices(&self) -> &Vao {
        self.source.vao()
    }

    /// It no longer applies once the user has chosen another encoding or primitive.
    pub(super) fn explained_call(&self) -> Option<&str> {
        let is_as_made = self.options.encoding.is_none() && self.parameters().mode.is_none();
        self.explained_call.as_deref().filter(|_| is_as_made)
    }

    pub(super) fn with_labels(mut self, labels: Vec<AttributeLabel>) -> Self {
        self.labels = Some(labels);
        self
    }

    /// They hold only while the mesh is drawn from its own buffers.
    pub(super) fn labels(&self) -> &[AttributeLabel] {
        let has_own_buffers = self.encoded.as_ref().is_some_and(|encoded| !encoded.is_made_from_vertices());
        self.labels.as_deref().filter(|_| has_own_buffers).unwrap_or(&[])
    }

    /// Normals that we work out must not pass for those of another program.
    pub(super) fn has_normals_to_show(&self) -> bool {
        self.labels.is_none() || self.vertices().array_at(crate::mesh::NORMAL).is_some()
    }

    pub(super) fn take_numbering(&mut self) -> Option<bool> {
        self.is_numbered.take()
    }

    pub(super) fn is_being_written(&self) -> bool {
        self.is_being_written
    }

    /// How many elements a whole draw reads.
    pub(crate) fn element_count(&self) -> usize {
        self.encoded.as_ref().map_or(0, EncodedMesh::element_count)
    }

    /// Uploads it in another way. After an error the mesh is as it was.
    pub(super) fn encode(&mut self, options: EncodingOptions) -> Result<(), Error> {
        self.encoded = Some(encode(&self.source, options)?);
        self.options = options;
        self.own_call = None;
        self.measurements = Measurements::default();
        Ok(())
    }

    pub(super) fn encoded(&self) -> Option<&EncodedMesh> {
        self.encoded.as_ref()
    }

    /// The contents of the element buffers, as the driver has them.
    pub(crate) fn uploaded_indices(&self) -> Vec<u32> {
        self.encoded.as_ref().map_or(Vec::new(), |encoded| encoded.all_indices().buffers.concat())
    }

    /// The elements that the last frame's first copy drew.
    pub(crate) fn drawn_elements(&self) -> Range<usize> {
        self.encoded.as_ref().map_or(0..0, |encoded| encoded.drawn_elements(self.parameters()))
    }

    pub(super) fn begin_frame(&mut self, options: FrameOptions) {
        self.frame = Some(options);
        self.copies.clear();
    }

    /// What the last frame was drawn with.
    pub(super) fn parameters(&self) -> DrawParameters {
        self.with_own_call(self.frame.map_or(DrawParameters::WHOLE_MESH, |frame| frame.parameters))
    }

    /// What is drawn when the inspector has `asked` for this.
    pub(super) fn with_own_call(&self, asked: DrawParameters) -> DrawParameters {
        overriding(asked, &self.own_call)
    }

    /// The model-view-projection matrix of each copy in the last frame.
    pub(super) fn copies(&self) -> &[Mat4] {
        &self.copies
    }

    pub(super) fn statistics(&mut self) -> Option<Rc<DrawStatistics>> {
        let parameters = self.parameters();
        Some(self.measurements.statistics(self.encoded.as_ref()?, parameters, self.frame?.cache_size))
    }

    pub(super) fn selection(&mut self, pick: Pick) -> Option<Rc<Selection>> {
        let parameters = self.parameters();
        Some(self.measurements.selection(self.encoded.as_ref()?, parameters, pick))
    }

    /// The figures of the last frame's first copy. Some need that frame to have run the queries.
    pub(crate) fn figures(&mut self) -> Option<Figures> {
        let statistics = self.statistics()?;
        let to_clip = *self.copies.first()?;
        let parts = self.source.parts.as_ref().map_or(1, Vec::len);
        Some(Figures::new(
            self.encoded()?,
            to_clip,
            &statistics,
            self.query_results,
            self.options.order,
            parts,
        ))
    }
}

/// The primitive and the range that the inspector has `asked` for, each in place of the example's `own`.
fn overriding(asked: DrawParameters, own: &Option<OwnCall>) -> DrawParameters {
    let Some(OwnCall { parameters: own, .. }) = *own else { return asked };
    let range = if asked.is_partial() { asked } else { own };
    DrawParameters {
        first: range.first,
        count: range.count,
        mode: asked.mode.or(own.mode),
        hills_hide_tiles: asked.hills_hide_tiles && own.is_whole_mesh(),
    }
}

/// Calls `draw` once, with both of OpenGL's counters running.
fn draw_with_queries(gl: &gl::Context, draw: &mut dyn FnMut() -> gl::Result<()>) -> gl::Result<QueryResults> {
    let mut vertex_shader_runs = None;
    let primitives_generated = gl.count(Counter::Primitives, || {
        vertex_shader_runs = gl.count(Counter::VertexShaderRuns, draw)?;
        Ok(())
    })?;
    Ok(QueryResults { primitives_generated, vertex_shader_runs })
}
