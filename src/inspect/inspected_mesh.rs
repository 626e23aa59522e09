//! The mesh that an example draws through, so that the inspector can watch it.

mod extras;

use std::ops::Range;
use std::rc::Rc;

use glam::Mat4;

use super::encoding::{DrawParameters, EncodedMesh, Encoding, EncodingOptions, SourceMesh, encode};
use super::error::Error;
use super::foreign_draw::ForeignDraw;
use super::frame::{CURRENT_FRAME, FrameOptions, LEFT_COPIES};
use super::measure::{DrawStatistics, Figures, Measurements, Pick, QueryResults, Selection};
use crate::gl::{self, Counter, IndexType, Primitive, Program, Vao};
use crate::mesh::Mesh;

/// An example's indexed mesh, open to the inspector.
///
/// A lesson needs [`new`](Self::new), and then [`draw_elements`](Self::draw_elements) or [`draw`](Self::draw).
/// You may replace it with a new one at any time, and the inspector's flags then apply to that one.
///
/// With no flags it is drawn by [`Mesh::draw`], exactly as it was made. The figures, the overlays
/// and the other encodings all come from its own indices. Its positions are expected at
/// [`POSITION`](crate::mesh::POSITION), and any normals at [`NORMAL`](crate::mesh::NORMAL).
pub struct InspectedMesh {
    source: SourceMesh,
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
    /// Whether the inspector has begun a frame with it. Otherwise `frame` is the one that it was made in.
    is_adopted: bool,
    /// Whether a copy of this frame went to the runner's framebuffer.
    has_reached_frame: bool,
    /// The model-view-projection matrix of each copy drawn this frame.
    copies: Vec<Mat4>,
    query_results: QueryResults,
    measurements: Measurements,
    /// The call that the panel gives, if it is not the one that is made.
    explained_call: Option<String>,
    is_being_written: bool,
    is_numbered: Option<bool>,
    /// For another program's mesh.
    foreign: Option<ForeignDraw>,
}

/// The arguments of an example's `draw_elements`, and what they come to in the present encoding.
struct OwnCall {
    primitive: Primitive,
    range: Range<usize>,
    parameters: DrawParameters,
}

impl InspectedMesh {
    /// Takes a finished mesh.
    pub fn new(mesh: Mesh) -> Self {
        Self {
            vertex_updates: mesh.vao().vertex_updates(),
            index_updates: mesh.vao().index_updates(),
            are_inputs_checked: false,
            input_problem: None,
            source: SourceMesh::new(mesh),
            options: EncodingOptions::AS_MADE,
            encoded: None,
            own_call: None,
            before_each_part: None,
            frame: CURRENT_FRAME.get(),
            is_adopted: false,
            has_reached_frame: false,
            copies: Vec::new(),
            query_results: QueryResults::default(),
            measurements: Measurements::default(),
            explained_call: None,
            is_being_written: false,
            is_numbered: None,
            foreign: None,
        }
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
        self.draw_copy(program, Some((primitive, range)), model_view_projection)
    }

    /// [`Mesh::draw`]: draws one whole copy. `model_view_projection` is the matrix that `program` has been given: the
    /// overlays need it, and tiles are skipped by it.
    pub fn draw(&mut self, program: &Program, model_view_projection: Mat4) -> Result<(), Error> {
        self.draw_copy(program, None, model_view_projection)
    }

    /// `call` is the primitive and the range, if the example gave them.
    fn draw_copy(
        &mut self,
        program: &Program,
        call: Option<(Primitive, Range<usize>)>,
        to_clip: Mat4,
    ) -> Result<(), Error> {
        if !self.is_adopted {
            self.join_frame();
        }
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
        self.has_reached_frame |= encoded.vao().gl.bound_framebuffer() == frame.framebuffer;
        self.copies.push(to_clip);
        Ok(())
    }

    /// A mesh that was made during a frame may be the example's new one, so it follows the flags in that frame.
    fn join_frame(&mut self) {
        let present = CURRENT_FRAME.get().map(|frame| frame.number);
        match self.frame {
            Some(frame) if Some(frame.number) == present && !self.starts_afresh() => {
                if self.encoded.is_none() {
                    self.options = self.allowed(frame.encoding);
                }
            }
            _ => self.frame = None,
        }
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

impl Drop for InspectedMesh {
    fn drop(&mut self) {
        if self.frame.is_some() && !self.copies.is_empty() && CURRENT_FRAME.get().is_some() {
            LEFT_COPIES.set(std::mem::take(&mut self.copies));
        }
    }
}

/// What the inspector asks of the mesh. Whatever describes a draw is `None` before the first one.
impl InspectedMesh {
    pub(crate) fn offered(&self) -> Vec<Encoding> {
        self.source.offered()
    }

    /// The example's own encoding and index type.
    pub(super) fn as_made(&self) -> (Encoding, Option<IndexType>) {
        (self.source.encoding, self.source.vao().index_type())
    }

    /// `options`, without an encoding that this mesh does not offer.
    pub(super) fn allowed(&self, options: EncodingOptions) -> EncodingOptions {
        EncodingOptions { encoding: options.encoding.filter(|&it| self.source.offers(it)), ..options }
    }

    /// Whether the inspector has still to take it over.
    pub(super) fn is_new(&self) -> bool {
        self.encoded.is_none()
    }

    /// The playground's meshes are each about something else, so each is first shown whole, as it was made.
    pub(super) fn starts_afresh(&self) -> bool {
        self.is_being_written || self.explained_call.is_some()
    }

    /// Whether it was drawn in the last frame, but only into a framebuffer of the example's own.
    pub(crate) fn has_missed_frame(&self) -> bool {
        !self.copies.is_empty() && !self.has_reached_frame
    }

    /// An `Ebo::update` since the draw may have written an index that names no vertex.
    pub(crate) fn check_indices(&self) -> gl::Result<()> {
        self.source.vao().check_indices()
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

    /// The buffers view shows `foreign` in place of our buffers.
    #[doc(hidden)]
    pub fn of_another_program(mut self, foreign: ForeignDraw) -> Self {
        self.foreign = Some(foreign);
        self
    }

    /// They hold only while the mesh is drawn from its own buffers.
    pub(super) fn foreign(&self) -> Option<&ForeignDraw> {
        let has_own_buffers = self.encoded.as_ref().is_some_and(|encoded| !encoded.is_made_from_vertices());
        self.foreign.as_ref().filter(|_| has_own_buffers)
    }

    /// Normals that we work out must not pass for those of another program.
    pub(super) fn has_normals_to_show(&self) -> bool {
        self.foreign.is_none() || self.vertices().array_at(crate::mesh::NORMAL).is_some()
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

    /// It is `None` too while an index names no vertex, so that nothing looks such a vertex up.
    pub(crate) fn encoded(&self) -> Option<&EncodedMesh> {
        self.encoded.as_ref().filter(|_| self.check_indices().is_ok())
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
        self.is_adopted = true;
        self.has_reached_frame = false;
        self.copies.clear();
    }

    /// If it has replaced a mesh that was drawn already, it is marked where that mesh was.
    pub(super) fn end_frame(&mut self, options: FrameOptions) {
        let left_copies = LEFT_COPIES.take();
        if !self.is_adopted && self.copies.is_empty() && !self.starts_afresh() {
            self.begin_frame(options);
            self.has_reached_frame = true;
            self.copies = left_copies;
        }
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
        self.check_indices().ok()?;
        let parameters = self.parameters();
        Some(self.measurements.statistics(self.encoded.as_ref()?, parameters, self.frame?.cache_size))
    }

    pub(super) fn selection(&mut self, pick: Pick) -> Option<Rc<Selection>> {
        self.check_indices().ok()?;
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
