//! One frame, as the inspector sees it: the wrapper hands over each draw, and the inspector makes it, or draws
//! something else in its place.

use std::rc::Rc;

use glam::Mat4;

use super::inspector::Inspector;
use crate::geometry::Grid;
use crate::gl::{self, Counter, Cull, Draw, FrontFace, Primitive};
use crate::inspect::call_log::unrecorded;
use crate::inspect::drawn::DrawCall;
use crate::inspect::encoding::{DrawParameters, Encoding, SourceMesh};
use crate::inspect::error::Error;
use crate::inspect::measure::QueryResults;
use crate::inspect::watching::{DrawnCopies, MeshId, PlaceInFrame, WatchedMesh};
use crate::mesh::Mesh;

const NO_MATRIX: &str = "The inspector cannot tell which matrix places this mesh, so it puts no marks in the scene. Name \
    that uniform model_view_projection, or name its three factors projection, view and model.";
const INSTANCED: &str =
    "The shader places the instances of this mesh, so the inspector puts no marks in the scene.";

/// Why a frame is observed.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// Only to learn what the example draws. Nothing reaches OpenGL.
    Survey,
    Draw,
    /// To draw, and to read OpenGL's counters for the figures, which stalls the frame.
    Count,
}

/// What has been seen of the frame so far.
struct Observation {
    purpose: Purpose,
    grid: Option<Grid>,
    wanted: MeshId,
    asked: DrawParameters,
    /// Our VAO over the wanted mesh's buffers, once that mesh has been drawn.
    buffers: Option<Rc<Mesh>>,
    /// How many of its parts have been drawn, and those parts if they are not the ones that are known.
    part_count: usize,
    other_parts: Option<Vec<DrawCall>>,
    copies: DrawnCopies,
    /// The texture on unit 0 at its first part.
    first_texture: Option<glow::Texture>,
    /// The framebuffer in which the runner looks for the picture, and whether a draw has gone there.
    framebuffer: Option<glow::Framebuffer>,
    has_reached_frame: bool,
    /// The first failure of the inspector's own. The example is not told of it.
    outcome: Result<(), Error>,
}

impl Inspector {
    /// Runs `draw_scene`, which draws the example, and leaves the GL state as the example has it. `grid` is what the
    /// example says of its vertices, and `scale` is that of the marks.
    pub fn observe(
        &mut self,
        purpose: Purpose,
        grid: Option<Grid>,
        scale: f32,
        draw_scene: &mut dyn FnMut() -> Result<(), Box<dyn std::error::Error>>,
    ) -> Result<(), Box<dyn std::error::Error>> {
        let gl = self.gl.clone();
        let mut seen = self.begin_observation(purpose, grid);
        let changes_state = purpose != Purpose::Survey;
        let mut own_culling = None;
        if changes_state && (self.settings.cull.is_some() || self.settings.front_face.is_some()) {
            own_culling = Some(gl.culling());
            gl.apply_culling(self.culling());
        }
        let own_point_size =
            self.point_size(scale).filter(|_| changes_state).map(|size| gl.replace_point_size(size));

        let drawn = gl.observe(&mut |draw| self.take_draw(&mut seen, draw), draw_scene);

        unrecorded(|| {
            if let Some(culling) = own_culling {
                gl.apply_culling(culling);
            }
            if let Some(pixels) = own_point_size {
                gl.set_point_size(pixels);
            }
        });
        drawn?;
        if self.frame.mesh_count() > 0
            && !seen.has_reached_frame
            && gl.bound_framebuffer() != seen.framebuffer
        {
            return Err(Error::MissedFrame.into());
        }
        Ok(self.end_observation(seen)?)
    }

    fn begin_observation(&mut self, purpose: Purpose, grid: Option<Grid>) -> Observation {
        let wanted = self.frame.id_of(self.mesh_number());
        self.frame.clear();
        self.is_stale = true;
        let mut asked = self.settings.draw;
        asked.hills_hide_tiles =
            self.settings.encoding.encoding == Some(Encoding::Tiles) && self.draws_hills();
        // The list of the copies keeps its memory.
        let mut to_clip =
            self.mesh.as_mut().map_or(Vec::new(), |mesh| std::mem::take(&mut mesh.drawn.to_clip));
        to_clip.clear();
        Observation {
            purpose: if purpose == Purpose::Draw && self.settings.shown.details {
                Purpose::Count
            } else {
                purpose
            },
            grid,
            wanted,
            asked,
            buffers: None,
            part_count: 0,
            other_parts: None,
            copies: DrawnCopies { to_clip, ..DrawnCopies::default() },
            framebuffer: self.gl.bound_framebuffer(),
            first_texture: None,
            has_reached_frame: false,
            outcome: Ok(()),
        }
    }

    fn end_observation(&mut self, mut seen: Observation) -> Result<(), Error> {
        std::mem::replace(&mut seen.outcome, Ok(()))?;
        self.checked_vao = self.gl.bindings().vaos_made.get();
        // Only now is it known how many indexed meshes come before the others.
        self.is_stale = self.frame.id_of(self.mesh_number()) != seen.wanted;
        if seen.buffers.is_none() {
            self.mesh = None;
            return Ok(());
        }
        let known_parts = self.known_parts();
        if let Some(parts) = seen.other_parts.take() {
            self.adopt(&seen, parts)?;
        } else if seen.part_count < known_parts.len() {
            self.adopt(&seen, known_parts[..seen.part_count].to_vec())?;
        }
        if let Some(mesh) = &mut self.mesh {
            mesh.drawn = DrawnCopies { parameters: mesh.parameters_for(seen.asked), ..seen.copies };
        }
        Ok(())
    }

    /// The draw calls of the inspected mesh. There are none before a mesh has been seen.
    fn known_parts(&self) -> &[DrawCall] {
        match &self.mesh {
            Some(mesh) => &mesh.source.parts,
            None => &[],
        }
    }

    /// The observer.
    fn take_draw(&mut self, seen: &mut Observation, draw: &Draw) -> gl::Result<()> {
        seen.has_reached_frame = seen.has_reached_frame || self.gl.bound_framebuffer() == seen.framebuffer;
        let to_clip = self.matrices.read_to_clip(draw.program);
        let place = self.frame.add(draw, to_clip);
        if place.part == 0 && !place.is_repeat {
            self.check_inputs(draw);
        }
        let is_wanted = place.mesh == seen.wanted && seen.outcome.is_ok();
        if is_wanted {
            seen.outcome = self.note_part(seen, draw, place, to_clip);
        }
        if seen.purpose == Purpose::Survey {
            return Ok(());
        }
        match &self.mesh {
            _ if !is_wanted || seen.outcome.is_err() => draw.make(),
            Some(mesh) if seen.other_parts.is_none() && mesh.has_buffers_of(draw) => {
                draw_known_part(mesh, seen, draw, place, to_clip.unwrap_or(Mat4::IDENTITY))
            }
            _ => draw_unknown_part(draw, place, seen.asked),
        }
    }

    /// OpenGL reports neither a forgotten attribute nor one of the wrong kind.
    fn check_inputs(&mut self, draw: &Draw) {
        if draw.vao.serial > self.checked_vao
            && let Err(problem) = unrecorded(|| draw.vao.check_inputs(draw.program))
        {
            self.add_note(format!("{problem}."));
        }
    }

    /// Notes a draw of the wanted mesh.
    fn note_part(
        &mut self,
        seen: &mut Observation,
        draw: &Draw,
        place: PlaceInFrame,
        to_clip: Option<Mat4>,
    ) -> Result<(), Error> {
        if place.part == 0 {
            match to_clip {
                _ if draw.instances != 1 => seen.copies.why_unplaced = Some(INSTANCED),
                Some(to_clip) => seen.copies.to_clip.push(to_clip),
                None => seen.copies.why_unplaced = Some(NO_MATRIX),
            }
        }
        if place.is_repeat {
            return Ok(());
        }
        seen.part_count += 1;
        let texture = self.gl.bindings().textures.borrow().get(&0).map(|texture| texture.name);
        if place.part == 0 {
            seen.first_texture = texture;
        }
        seen.copies.has_materials |= texture != seen.first_texture;
        let call = DrawCall { base_vertex: draw.base_vertex, ..DrawCall::new(draw.range.clone()) };
        let mesh = self.mesh.as_mut().filter(|mesh| mesh.has_buffers_of(draw));
        if place.part == 0 {
            seen.buffers = Some(match &mesh {
                Some(mesh) => mesh.source.mesh.clone(),
                None => Rc::new(Mesh::new(draw.vao.share_buffers(draw.is_indexed)?, draw.primitive)),
            });
        }
        if let Some(parts) = &mut seen.other_parts {
            parts.push(call);
            return Ok(());
        }
        if let Some(mesh) = mesh
            && mesh.has_part(place.part, &call)
        {
            return mesh.follow_updates(self.settings.encoding);
        }

        // The mesh is new. Most meshes have one part, and such a mesh can follow the settings in this very frame.
        let known_parts = self.known_parts();
        if place.part == 0 && known_parts.len() <= 1 && seen.purpose != Purpose::Survey {
            return self.adopt(seen, vec![call]);
        }
        let mut parts = known_parts[..place.part.min(known_parts.len())].to_vec();
        parts.push(call);
        seen.other_parts = Some(parts);
        Ok(())
    }

    /// Makes the mesh that has been `seen` the inspected one. The settings carry over to it as far as they can.
    fn adopt(&mut self, seen: &Observation, parts: Vec<DrawCall>) -> Result<(), Error> {
        let Some(buffers) = seen.buffers.clone() else { return Ok(()) };
        let notes = self.tool_notes.clone().filter(|notes| notes.mesh == self.mesh_number());
        let is_only_its_range = notes.as_ref().is_some_and(|notes| notes.is_only_its_range);
        let source = SourceMesh {
            is_only_its_parts: parts.len() > 1 || parts[0].base_vertex > 0 || is_only_its_range,
            parts,
            grid: seen.grid.filter(|grid| grid.vertex_count() == buffers.vao().vertex_count()),
            // A tile is skipped by its place in the picture.
            allows_tiles: seen.copies.why_unplaced.is_none(),
            mesh: buffers,
        };
        let mut options = self.settings.encoding;
        options.encoding = options.encoding.filter(|&encoding| source.offers(encoding));
        let mut mesh = WatchedMesh::new(source, options)?;
        mesh.notes = notes;
        self.settings.encoding = options;
        self.settings.limit_range_to(mesh.element_count());
        self.mesh = Some(mesh);
        Ok(())
    }

    /// Whether the culling leaves the counter-clockwise triangles, which are a terrain's upper side.
    fn draws_hills(&self) -> bool {
        let culling = self.culling();
        culling.faces == Cull::None || (culling.faces == Cull::Back && culling.front_face == FrontFace::Ccw)
    }

    /// For points that the user has asked for: as large as they can be without running together.
    fn point_size(&self, scale: f32) -> Option<f32> {
        let mesh = self.mesh.as_ref()?.encoded()?;
        let is_asked_for = self.settings.draw.mode.is_some() || self.tool_notes.is_some();
        if !is_asked_for || mesh.mode(self.settings.draw) != Primitive::Points {
            return None;
        }
        let pixels = (120.0 / (mesh.vao().vertex_count() as f32).sqrt()).clamp(2.0, 10.0);
        Some((pixels * scale).round())
    }
}

/// Draws in the present encoding. The first copy is counted too, if that is the purpose.
fn draw_known_part(
    mesh: &WatchedMesh,
    seen: &mut Observation,
    draw: &Draw,
    place: PlaceInFrame,
    to_clip: Mat4,
) -> gl::Result<()> {
    let gl = &draw.vao.gl;
    let asked = seen.asked;
    let part_count = mesh.source.parts.len();
    let draw_part = |part: usize| mesh.draw_part(part, draw, asked, to_clip);
    if seen.purpose != Purpose::Count || place.part > 0 || place.is_repeat {
        return draw_part(place.part);
    }
    if part_count == 1 {
        seen.copies.query_results = count(gl, &mut || draw_part(0))?;
        return Ok(());
    }
    // Reading the counters after each of many parts would take long, so all are drawn once more, unseen.
    let mut draw_all = || gl.without_rasterizing(|| (0..part_count).try_for_each(draw_part));
    seen.copies.query_results = unrecorded(|| count(gl, &mut draw_all))?;
    draw_part(0)
}

/// For a mesh in parts that has changed in this frame. It keeps its own encoding until the next frame.
fn draw_unknown_part(draw: &Draw, place: PlaceInFrame, asked: DrawParameters) -> gl::Result<()> {
    let end = asked.first.saturating_add(asked.count.unwrap_or(usize::MAX));
    let within_part = |element: usize| {
        draw.range.start + element.saturating_sub(place.elements_before).min(draw.range.len())
    };
    let range = within_part(asked.first)..within_part(end);
    Draw { range, primitive: asked.mode.unwrap_or(draw.primitive), ..draw.clone() }.make()
}

/// Calls `draw` once, with both of OpenGL's counters running.
fn count(gl: &gl::Context, draw: &mut dyn FnMut() -> gl::Result<()>) -> gl::Result<QueryResults> {
    let mut vertex_shader_runs = None;
    let primitives_generated = gl.count(Counter::Primitives, || {
        vertex_shader_runs = gl.count(Counter::VertexShaderRuns, draw)?;
        Ok(())
    })?;
    Ok(QueryResults { primitives_generated, vertex_shader_runs })
}
