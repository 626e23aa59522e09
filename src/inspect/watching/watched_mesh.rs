//! The inspected mesh: its buffers, its present encoding, and what has been worked out about it.

use std::cell::OnceCell;
use std::rc::Rc;

use glam::Mat4;

use crate::gl::{self, Draw};
use crate::inspect::drawn::DrawCall;
use crate::inspect::encoding::{DrawParameters, EncodedMesh, EncodingOptions, SourceMesh, encode};
use crate::inspect::error::Error;
use crate::inspect::measure::{
    DrawStatistics, Figures, Measurements, Pick, QueryResults, Selection, SurfaceFault,
};
use crate::inspect::mesh_notes::{ForeignDraw, MeshNotes};
use crate::inspect::settings::Settings;
use crate::mesh::NORMAL;

pub(in crate::inspect) struct WatchedMesh {
    pub source: SourceMesh,
    encoded: EncodedMesh,
    /// The elements of `encoded` that the example draws when the user has chosen no range.
    own_range: DrawParameters,
    /// How often the vertices and the indices had been updated when they were last looked at.
    vertex_updates: u64,
    index_updates: u64,
    measurements: Measurements,
    surface_fault: OnceCell<Option<SurfaceFault>>,
    /// How the last frame drew it.
    pub drawn: DrawnCopies,
    pub notes: Option<Rc<MeshNotes>>,
}

/// How one frame drew the inspected mesh.
pub(in crate::inspect) struct DrawnCopies {
    pub parameters: DrawParameters,
    /// The matrix to clip space of each copy. It is empty if `why_unplaced` has a reason.
    pub to_clip: Vec<Mat4>,
    /// Why it is not known where the mesh is in the picture, as sentences.
    pub why_unplaced: Option<&'static str>,
    pub query_results: QueryResults,
    /// Whether its parts had different textures.
    pub has_materials: bool,
}

impl Default for DrawnCopies {
    fn default() -> Self {
        let parameters = DrawParameters::WHOLE_MESH;
        Self {
            parameters,
            to_clip: Vec::new(),
            why_unplaced: None,
            has_materials: false,
            query_results: QueryResults::default(),
        }
    }
}

impl WatchedMesh {
    pub fn new(source: SourceMesh, options: EncodingOptions) -> Result<Self, Error> {
        let (encoded, own_range) = encode_with_range(&source, options)?;
        Ok(Self {
            vertex_updates: source.vao().vertex_updates(),
            index_updates: source.vao().index_updates(),
            source,
            encoded,
            own_range,
            measurements: Measurements::default(),
            surface_fault: OnceCell::new(),
            drawn: DrawnCopies::default(),
            notes: None,
        })
    }

    /// Uploads it in another way. After an error the mesh is as it was.
    pub fn encode(&mut self, options: EncodingOptions) -> Result<(), Error> {
        (self.encoded, self.own_range) = encode_with_range(&self.source, options)?;
        self.measurements = Measurements::default();
        self.drawn.parameters = self.own_range;
        Ok(())
    }

    /// Whether `draw` reads this mesh's buffers, with its primitive.
    pub fn has_buffers_of(&self, draw: &Draw) -> bool {
        self.source.mesh.primitive() == draw.primitive
            && self.source.vao().has_same_buffers(draw.vao, draw.is_indexed)
    }

    pub fn has_part(&self, number: usize, call: &DrawCall) -> bool {
        self.source.parts.get(number) == Some(call)
    }

    /// After an `Ebo::update` or a `Vbo::update`, works out again whatever was made from the old values.
    pub fn follow_updates(&mut self, options: EncodingOptions) -> Result<(), Error> {
        let index_updates = self.source.vao().index_updates();
        let vertex_updates = self.source.vao().vertex_updates();
        let has_new_indices = index_updates != self.index_updates;
        if !has_new_indices && vertex_updates == self.vertex_updates {
            return Ok(());
        }
        if has_new_indices || self.encoded.is_made_from_vertices() {
            self.encode(options)?;
        }
        self.encoded.forget_vertices();
        self.measurements.forget_vertices();
        // A sound mesh that only moves is not examined again in each frame.
        if has_new_indices || matches!(self.surface_fault.get(), Some(Some(_))) {
            self.surface_fault = OnceCell::new();
        }
        self.index_updates = index_updates;
        self.vertex_updates = vertex_updates;
        Ok(())
    }

    /// An `Ebo::update` since the draw may have written an index that names no vertex.
    pub fn check_indices(&self) -> gl::Result<()> {
        self.source.vao().check_indices()?;
        self.encoded.check_indices()
    }

    /// It is `None` while an index names no vertex, so that nothing looks such a vertex up.
    pub fn encoded(&self) -> Option<&EncodedMesh> {
        self.check_indices().ok()?;
        Some(&self.encoded)
    }

    /// How many elements a whole draw reads.
    pub fn element_count(&self) -> usize {
        self.encoded.element_count()
    }

    /// What is drawn when the user has `asked` for this.
    pub fn parameters_for(&self, asked: DrawParameters) -> DrawParameters {
        let mut parameters = asked.over(self.own_range);
        parameters.hills_hide_tiles &= parameters.is_whole_mesh();
        parameters
    }

    /// Draws what takes the place of the example's `draw`, which is the part of this `number`.
    pub fn draw_part(
        &self,
        number: usize,
        draw: &Draw,
        asked: DrawParameters,
        to_clip: Mat4,
    ) -> gl::Result<()> {
        let mut parameters = self.parameters_for(asked);
        if self.source.parts.len() > 1 {
            parameters = self.encoded.within_call(number, parameters);
        }
        self.encoded.draw_in_place_of(draw, parameters, to_clip)
    }

    /// It no longer applies once the user has chosen another encoding or primitive.
    pub fn explained_call(&self, settings: &Settings) -> Option<&str> {
        let is_as_made = settings.encoding.encoding.is_none() && settings.draw.mode.is_none();
        self.notes.as_ref()?.explained_call.as_deref().filter(|_| is_as_made)
    }

    /// It holds only while the mesh is drawn from its own buffers.
    pub fn foreign(&self) -> Option<&ForeignDraw> {
        self.notes.as_ref()?.foreign.as_ref().filter(|_| !self.encoded.is_made_from_vertices())
    }

    /// Normals that we work out must not pass for those of another program.
    pub fn has_normals_to_show(&self) -> bool {
        let is_foreign = self.notes.as_ref().is_some_and(|notes| notes.foreign.is_some());
        !is_foreign || self.source.vao().array_at(NORMAL).is_some()
    }

    pub fn is_being_written(&self) -> bool {
        self.notes.as_ref().is_some_and(|notes| notes.is_being_written)
    }

    /// Of the mesh as the example draws it. It is worked out at the first call.
    pub fn surface_fault(&self) -> Option<&SurfaceFault> {
        self.check_indices().ok()?;
        let source = &self.source;
        let examine = || SurfaceFault::of(&source.as_made(), source.own_parameters(), source.grid);
        self.surface_fault.get_or_init(examine).as_ref()
    }

    pub fn statistics(&mut self, settings: &Settings) -> Option<Rc<DrawStatistics>> {
        self.check_indices().ok()?;
        Some(self.measurements.statistics(&self.encoded, self.drawn.parameters, settings.encoding.cache_size))
    }

    pub fn selection(&mut self, pick: Pick) -> Option<Rc<Selection>> {
        self.check_indices().ok()?;
        let notes = self.notes.clone().filter(|_| self.foreign().is_some());
        let foreign = notes.as_ref().and_then(|notes| notes.foreign.as_ref());
        Some(self.measurements.selection(&self.encoded, self.drawn.parameters, pick, foreign))
    }

    /// The figures of the last frame's first copy. Some need that frame to have run the queries.
    pub fn figures(&mut self, settings: &Settings) -> Option<Figures> {
        let statistics = self.statistics(settings)?;
        let to_clip = self.drawn.to_clip.first().copied().unwrap_or(Mat4::IDENTITY);
        let order = settings.encoding.order;
        let part_noun = match self.source.parts.len() {
            1 => None,
            _ if self.drawn.has_materials => Some("material"),
            _ => Some("part"),
        };
        Some(Figures::new(&self.encoded, to_clip, &statistics, self.drawn.query_results, order, part_noun))
    }
}

/// The encoded mesh, and the elements of it that the example draws.
fn encode_with_range(
    source: &SourceMesh,
    options: EncodingOptions,
) -> Result<(EncodedMesh, DrawParameters), Error> {
    source.vao().check_indices()?;
    let source = source.for_encoding(options);
    let encoded = encode(&source, options)?;
    let own_range = source.own_parameters_in(&encoded);
    Ok((encoded, own_range))
}
