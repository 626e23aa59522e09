//! The inspector's state, and its part in each frame.

use glam::{Vec3, Vec4};
use serde_json::Value;

use super::playback::Playback;
use super::settings::Settings;
use crate::geometry::Bounds;
use crate::gl::{Context, Cull, FrontFace, Primitive};
use crate::inspect::drawn::AssembledPrimitive;
use crate::inspect::encoding::{EncodedMesh, Encoding, TriangleOrder};
use crate::inspect::frame::{CURRENT_FRAME, FrameOptions};
use crate::inspect::measure::Pick;
use crate::inspect::overlay::{
    Annotated, Notices, OverlayOptions, Overlays, Screen, ScreenLayout, ShownOverlays,
};
use crate::inspect::saving::MeshToSave;
use crate::inspect::{Error, InspectedMesh};
use crate::mesh::Culling;

/// On a solid with more vertices than this, a following camera turns slowly enough to go round it.
const MOST_VERTICES_SEEN_WHOLE: usize = 5000;

/// Some points of a solid's bounds, in the last frame's clip space.
#[derive(Clone, Copy)]
pub(crate) struct Solid {
    pub centre: Vec4,
    pub corner: Vec4,
    /// If it is less than half as long on one axis as on the others, a point on that axis.
    pub on_thin_axis: Option<Vec4>,
}

/// Applies the settings before an example draws, and draws the overlays after it.
pub(crate) struct Inspector {
    pub(super) gl: Context,
    pub(super) settings: Settings,
    pub(super) playback: Playback,
    pub(super) pick: Option<Pick>,
    /// The copy of the mesh that the user chose to look at. Otherwise the nearest is marked.
    pub(super) chosen_copy: Option<usize>,
    pub(super) overlays: Overlays,
    // The example's own state, kept while a setting stands in its place.
    own_culling: Option<Culling>,
    own_point_size: Option<f32>,
    frames_begun: u64,
}

impl Inspector {
    /// It changes and shows nothing until it is given a command.
    pub fn new(gl: &Context) -> Self {
        Self {
            gl: gl.clone(),
            settings: Settings::PLAIN,
            playback: Playback::default(),
            pick: None,
            chosen_copy: None,
            overlays: Overlays::new(gl),
            own_culling: None,
            own_point_size: None,
            frames_begun: 0,
        }
    }

    /// Carries the settings over to a mesh that replaces the old one. After an error nothing has
    /// changed.
    pub fn adopt(&mut self, mesh: &mut InspectedMesh) -> Result<(), Error> {
        self.take_over(mesh)?;
        self.pick = None;
        Ok(())
    }

    fn take_over(&mut self, mesh: &mut InspectedMesh) -> Result<(), Error> {
        let options = mesh.allowed(self.settings.encoding);
        mesh.encode(options)?;
        self.settings.encoding = options;
        self.settings.limit_range_to(mesh.element_count());
        Ok(())
    }

    /// An example may replace its mesh by itself.
    pub(super) fn notice_new_mesh(&mut self, mesh: &mut InspectedMesh) -> Result<(), Error> {
        if let Some(is_numbered) = mesh.take_numbering() {
            self.settings.shown.labels = is_numbered;
            self.settings.shown.wireframe = is_numbered;
        }
        if !mesh.is_new() {
            return Ok(());
        }
        if mesh.starts_afresh() {
            self.settings.draw.first = 0;
            self.settings.draw.count = None;
            self.settings.encoding.encoding = None;
            self.settings.encoding.order = TriangleOrder::Given;
            self.playback.is_playing = false;
            self.pick = None;
        }
        self.take_over(mesh)
    }

    /// As the settings have it, or else as the example has.
    pub fn culling(&self) -> Culling {
        self.overlay_options().culling(self.own_culling.unwrap_or_else(|| self.gl.culling()))
    }

    /// Whether the camera should stay on the newest triangle.
    pub fn is_following(&self) -> bool {
        self.playback.is_following
    }

    /// How many elements the user has chosen to draw.
    pub fn count(&self) -> Option<usize> {
        self.settings.draw.count
    }

    pub fn stay_with_marked_copy(&mut self, mesh: &InspectedMesh) {
        self.chosen_copy = self.overlays.marked_copy(mesh, self.chosen_copy);
    }

    /// Whether the panel explains a draw that has a count.
    pub fn is_stepping(&self) -> bool {
        self.settings.draw.count.is_some() && self.settings.shown.has_panel()
    }

    /// Lets `seconds` pass, which draws more of the indices while they are being played.
    pub fn advance(&mut self, seconds: f64, mesh: &InspectedMesh) {
        if !self.playback.is_playing {
            return;
        }
        let draw = &mut self.settings.draw;
        let left = mesh.element_count().saturating_sub(draw.first);
        let more = self.playback.advance(seconds, mesh.element_count());
        let count = draw.count.unwrap_or(0).saturating_add(more).min(left);
        draw.count = Some(count);
        self.playback.is_playing = count < left;
    }

    pub fn layout(&mut self, mesh: &InspectedMesh, screen: Screen) -> ScreenLayout {
        let options = self.overlay_options();
        self.overlays.lay_out(mesh, &options, screen)
    }

    /// Whether the last frame's camera could see any of the whole mesh.
    pub fn is_in_view(&mut self, mesh: &InspectedMesh) -> bool {
        let options = self.overlay_options();
        self.overlays.is_in_view(mesh, &options)
    }

    /// With `runs_queries`, OpenGL's counters are read for the figures, which stalls the frame.
    pub fn begin_scene(
        &mut self,
        mesh: &mut InspectedMesh,
        runs_queries: bool,
        screen: Screen,
    ) -> Result<(), Error> {
        self.notice_new_mesh(mesh)?;
        if self.settings.cull.is_some() || self.settings.front_face.is_some() {
            self.own_culling = Some(self.gl.culling());
            self.gl.apply_culling(self.culling());
        }
        let mut parameters = self.settings.draw;
        if let Some(encoded) = mesh.encoded() {
            parameters.hills_hide_tiles =
                encoded.encoding() == Encoding::Tiles && parameters.is_whole_mesh() && self.draws_hills();
            if encoded.mode(parameters) == Primitive::Points {
                self.own_point_size = Some(self.gl.replace_point_size(point_size(encoded, screen.scale)));
            }
        }
        self.frames_begun += 1;
        let options = FrameOptions {
            number: self.frames_begun,
            encoding: self.settings.encoding,
            framebuffer: self.gl.bound_framebuffer(),
            parameters,
            cache_size: self.settings.cache_size,
            runs_queries: runs_queries || self.settings.shown.details,
        };
        mesh.begin_frame(options);
        CURRENT_FRAME.set(Some(options));
        Ok(())
    }

    /// Whether the culling leaves the counter-clockwise triangles, which are a terrain's upper side.
    fn draws_hills(&self) -> bool {
        let culling = self.culling();
        culling.faces == Cull::None || (culling.faces == Cull::Back && culling.front_face == FrontFace::Ccw)
    }

    /// Gives the example back what `begin_scene` changed. `mesh` is the one that the example has now.
    pub fn end_scene(&mut self, mesh: &mut InspectedMesh) -> Result<(), Error> {
        if let Some(culling) = self.own_culling.take() {
            self.gl.apply_culling(culling);
        }
        if let Some(pixels) = self.own_point_size.take() {
            self.gl.set_point_size(pixels);
        }
        let Some(options) = CURRENT_FRAME.take() else { return Ok(()) };
        mesh.end_frame(options);
        self.notice_new_mesh(mesh)
    }

    /// Draws on top of the scene, and leaves the GL state as it was.
    pub fn draw_overlays(
        &mut self,
        example: &mut dyn Annotated,
        screen: Screen,
        notices: Notices,
    ) -> Result<(), Error> {
        let options = self.overlay_options();
        if options.shown != ShownOverlays::NONE || options.pick.is_some() {
            example.mesh().check_indices()?;
        }
        self.overlays.draw(example, &options, screen, notices);
        Ok(())
    }

    /// Is called after the mesh has been read back outside a frame.
    pub fn judge_readback(&mut self) {
        self.overlays.judge_readback();
    }

    /// A line for each overlay that the driver could not draw. Each is given only once.
    pub fn take_notes(&mut self) -> Vec<String> {
        self.overlays.take_notes()
    }

    fn overlay_options(&self) -> OverlayOptions {
        OverlayOptions {
            shown: self.settings.shown,
            parameters: self.settings.draw,
            models_cache: self.settings.cache_size.is_some(),
            pick: self.pick,
            chosen_copy: self.chosen_copy,
            cull: self.settings.cull,
            front_face: self.settings.front_face,
        }
    }

    /// The corners of the triangle for a camera to look at, in the last frame's clip space. From now
    /// on the overlays stay with that copy of the mesh.
    pub fn focus(&mut self, mesh: &mut InspectedMesh) -> Option<[Vec4; 3]> {
        let wanted = match self.settings.draw.count {
            Some(_) => mesh.statistics()?.primitives.newest,
            // The buffers view marks the first triangle.
            None if self.pick.is_none() && self.settings.shown.buffers => None,
            None => Some(*mesh.selection(self.pick?)?.primitives.first()?),
        };
        let copy = self.overlays.marked_copy(mesh, self.chosen_copy)?;
        let triangle = match wanted {
            Some(primitive) if primitive.corners == 3 && !primitive.is_degenerate() => primitive,
            _ => real_triangle_near(mesh, wanted)?,
        };
        self.chosen_copy.get_or_insert(copy);
        let to_clip = mesh.copies()[copy];
        Some(mesh.encoded()?.corner_positions(triangle).map(|position| to_clip * position.extend(1.0)))
    }

    /// The mesh, if it is a small solid. A camera that faced each of its triangles in turn would whirl round
    /// it, and on a torus through the hole.
    pub fn solid_to_watch(&self, mesh: &InspectedMesh) -> Option<Solid> {
        let encoded = mesh.encoded()?;
        if encoded.positions().len() > MOST_VERTICES_SEEN_WHOLE {
            return None;
        }
        // The normals of an open surface point one way, more or less. Those of a solid cancel out.
        let normals = encoded.normals();
        let sum: Vec3 = normals.iter().map(|normal| normal.normalize_or_zero()).sum();
        if sum.length() > 0.5 * normals.len() as f32 {
            return None;
        }
        let bounds = Bounds::around(encoded.positions().iter().copied());
        let to_clip = mesh.copies()[self.overlays.marked_copy(mesh, self.chosen_copy)?];
        let from_centre = |offset: Vec3| to_clip * (bounds.centre() + offset).extend(1.0);
        let half = bounds.half_size();
        let is_thin = 3.0 * half.min_element() < half.element_sum() - half.max_element();
        Some(Solid {
            centre: from_centre(Vec3::ZERO),
            corner: from_centre(half),
            on_thin_axis: is_thin.then(|| from_centre(Vec3::AXES[half.min_position()] * half.max_element())),
        })
    }

    /// What `--save-mesh` saves of the last frame.
    pub fn mesh_to_save<'a>(&self, mesh: &'a InspectedMesh) -> Option<MeshToSave<'a>> {
        let to_clip = *mesh.copies().first()?;
        Some(MeshToSave {
            mesh: mesh.encoded()?,
            parameters: mesh.parameters(),
            culling: self.culling(),
            to_clip,
        })
    }

    /// The selected vertex, as `--stats` prints it.
    pub fn picked_as_json(&self, mesh: &mut InspectedMesh) -> Option<Value> {
        mesh.selection(self.pick?)?.to_json()
    }

    /// The words on the last frame, if it had any.
    pub fn overlay_as_json(&self) -> Option<Value> {
        self.overlays.words_as_json()
    }

    /// What the buffers view showed in the last frame, if it was shown.
    pub fn buffers_as_json(&self) -> Option<Value> {
        self.overlays.buffers_as_json()
    }
}

/// A triangle with some area, at the last vertex of `primitive` or else at the first drawn vertex.
fn real_triangle_near(
    mesh: &InspectedMesh,
    primitive: Option<AssembledPrimitive>,
) -> Option<AssembledPrimitive> {
    let encoded = mesh.encoded()?;
    let drawn = encoded.indices(mesh.parameters());
    let vertex = match primitive {
        Some(primitive) => primitive.vertices[2],
        None => drawn.vertex_at(drawn.first)?,
    };
    let around = encoded.all_indices().real_primitives().filter(|other| other.vertices.contains(&vertex));
    around.min_by_key(|other| other.last_element().abs_diff(drawn.end))
}

/// As large as the points can be without running together.
fn point_size(mesh: &EncodedMesh, scale: f32) -> f32 {
    let pixels = (120.0 / (mesh.vao().vertex_count() as f32).sqrt()).clamp(2.0, 10.0);
    (pixels * scale).round()
}
