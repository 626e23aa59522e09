//! Draws the overlays of one frame in order, and remembers them for the next click.

use glam::Vec2;
use serde_json::{Value, json};

use super::buffers::{draw_buffers, usual_table_columns};
use super::canvas::Canvas;
use super::failures::{Failures, Pass};
use super::highlight::draw_highlights;
use super::hit_test::{Hit, hit_test};
use super::labels::{draw_labels, draw_tags};
use super::layout::ScreenLayout;
use super::notices::{Notices, draw_key_list, draw_message};
use super::painter::Painter;
use super::panel::{draw_empty_panel, draw_panel, draw_warnings, selection_sentence, warnings_about};
use super::scene::Scene;
use super::screen::Screen;
use super::spots::{draw_normals, visible_vertices};
use super::surface::SurfacePass;
use super::view::{View, marked_copy};
use super::visibility::VisibilityPass;
use crate::gl::{self, Context, Cull};
use crate::inspect::measure::Pick;
use crate::inspect::readback::{SavedState, read_depths};
use crate::inspect::settings::Settings;
use crate::inspect::watching::WatchedMesh;
use crate::mesh::Culling;
use crate::phrases::BUFFERS_HINT;

/// How near a click must be to a vertex, in logical pixels.
const REACH: f32 = 12.0;

/// Draws the playground's own marks and words.
pub(crate) type Annotate<'a> = &'a mut dyn FnMut(&mut Canvas);

pub(in crate::inspect) struct Overlays {
    gl: Context,
    // Made on first use, so that a plain run compiles only the tutorial's shaders.
    surface: Option<SurfacePass>,
    visibility: Option<VisibilityPass>,
    painter: Option<Painter>,
    failures: Failures,
    // The last frame: what it had on top of the scene, its layout, and the scale of its marks.
    canvas: Option<Canvas>,
    buffers_as_json: Option<Value>,
    layout: Option<ScreenLayout>,
    scale: f32,
}

impl Overlays {
    pub fn new(gl: &Context) -> Self {
        Self {
            gl: gl.clone(),
            surface: None,
            visibility: None,
            painter: None,
            failures: Failures::default(),
            canvas: None,
            buffers_as_json: None,
            layout: None,
            scale: 1.0,
        }
    }

    /// Divides the frame, and remembers how.
    pub fn lay_out(
        &mut self,
        mesh: Option<&WatchedMesh>,
        settings: &Settings,
        screen: Screen,
    ) -> ScreenLayout {
        let table_columns = mesh.map_or(0.0, |mesh| usual_table_columns(mesh.source.vao()));
        let warnings = mesh.map_or(Vec::new(), |mesh| warnings_about(mesh, settings));
        let warning_lengths: Vec<usize> = warnings.iter().map(String::len).collect();
        *self.layout.insert(ScreenLayout::new(settings, screen, table_columns, &warning_lengths))
    }

    /// Draws on top of the scene, and leaves the GL state as it was.
    pub fn draw(
        &mut self,
        mut mesh: Option<&mut WatchedMesh>,
        annotate: Option<Annotate>,
        settings: &Settings,
        screen: Screen,
        notices: Notices,
    ) {
        let layout = self.lay_out(mesh.as_deref(), settings, screen);
        self.canvas = None;
        self.buffers_as_json = None;
        self.scale = screen.scale;
        let shown = settings.shown;
        let needs_canvas = shown.labels
            || shown.normals
            || layout.panel.is_some()
            || settings.pick.is_some()
            || !notices.is_empty()
            || annotate.is_some();
        if !(needs_canvas || shown.wireframe || shown.back_faces) {
            return;
        }

        let saved = SavedState::of(&self.gl);
        self.gl.begin_overlay();
        self.gl.apply_culling(settings.culling(self.gl.culling()));
        // State that the driver will not set spoils an overlay a little, and is no reason to switch it off.
        let _ = self.gl.check();
        if let Some(mesh) = &mut mesh
            && self.failures.allows(Pass::Surface)
        {
            let drawn = self.draw_surface(mesh, settings, &layout);
            self.failures.judge(&self.gl, Pass::Surface, drawn);
        }
        if needs_canvas && self.failures.allows(Pass::Canvas) {
            let drawn = self.draw_canvas(
                Canvas::new(layout, screen.scale),
                mesh,
                annotate,
                settings,
                screen,
                notices,
            );
            self.failures.judge(&self.gl, Pass::Canvas, drawn);
        }
        saved.restore(&self.gl);
        let _ = self.gl.check();
    }

    /// After the inspector has read the mesh back outside a frame. If that failed, its marks would be wrong.
    pub fn judge_readback(&mut self) {
        self.failures.judge(&self.gl, Pass::Canvas, Ok(()));
    }

    /// A line for each overlay that has been switched off. Each is given only once.
    pub fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.failures.notes)
    }

    /// The edges and the back faces of every copy.
    fn draw_surface(
        &mut self,
        mesh: &WatchedMesh,
        settings: &Settings,
        layout: &ScreenLayout,
    ) -> gl::Result<()> {
        let Some(encoded) = mesh.encoded() else { return Ok(()) };
        if !SurfacePass::is_needed(settings.shown, mesh.drawn.parameters) {
            return Ok(());
        }
        let surface = match &self.surface {
            Some(surface) => surface,
            None => self.surface.insert(SurfacePass::new(&self.gl)?),
        };
        let marked =
            marked_copy(&mesh.drawn.to_clip, settings.copy, layout).map(|copy| mesh.drawn.to_clip[copy]);
        for &to_clip in &mesh.drawn.to_clip {
            let view = View::new(to_clip, layout);
            surface.draw(
                encoded,
                settings.shown,
                mesh.drawn.parameters,
                view,
                self.scale,
                Some(to_clip) == marked,
            )?;
        }
        Ok(())
    }

    /// Everything that is flat. What is drawn first has the first choice of room.
    fn draw_canvas(
        &mut self,
        mut canvas: Canvas,
        mut mesh: Option<&mut WatchedMesh>,
        annotate: Option<Annotate>,
        settings: &Settings,
        screen: Screen,
        notices: Notices,
    ) -> gl::Result<()> {
        let mut about_selection = None;
        // The key list would overprint the rest, so it stands alone.
        if notices.keys.is_empty() {
            let layout = canvas.layout;
            for rect in
                [layout.panel.map(|panel| panel.whole), layout.buffers, layout.notes].into_iter().flatten()
            {
                canvas.background(rect);
            }
            if let Some(annotate) = annotate {
                annotate(&mut canvas);
            }
            match (&mut mesh, layout.panel) {
                (Some(mesh), _) if layout.panel.is_some() || settings.pick.is_some() => {
                    about_selection = self.explain_mesh(&mut canvas, mesh, settings);
                }
                (None, Some(panel)) => draw_empty_panel(&mut canvas, panel),
                _ => {}
            }
            self.gl.check()?;
            if let Some(mesh) = mesh
                && (settings.shown.labels || settings.shown.normals)
                && self.failures.allows(Pass::VertexMarks)
            {
                let added = self.add_vertex_marks(&mut canvas, mesh, settings, screen);
                self.failures.judge(&self.gl, Pass::VertexMarks, added);
            }
            draw_tags(&mut canvas);
        } else {
            draw_key_list(&mut canvas, notices.keys);
        }
        if let Some(message) = notices.message.or(about_selection.as_deref()) {
            draw_message(&mut canvas, message);
        }

        let painter = match &self.painter {
            Some(painter) => painter,
            None => self.painter.insert(Painter::new(&self.gl)?),
        };
        let painted = painter.paint(&self.gl, &canvas);
        self.canvas = Some(canvas);
        painted
    }

    /// The panel, the buffers view, and the marks in the scene that go with them. A click does not bring
    /// the panel up, because the scene would move. So without one, this returns a line about the selection.
    fn explain_mesh(
        &mut self,
        canvas: &mut Canvas,
        mesh: &mut WatchedMesh,
        settings: &Settings,
    ) -> Option<String> {
        let layout = canvas.layout;
        let figures = if settings.shown.details { mesh.figures(settings) } else { None };
        let statistics = mesh.statistics(settings)?;
        let selection = settings.pick.and_then(|pick| mesh.selection(pick));
        let encoded = mesh.encoded()?;
        let scene = Scene {
            mesh: encoded,
            indices: encoded.indices(mesh.drawn.parameters),
            view: marked_view(mesh, settings, &layout),
            statistics: &statistics,
            selection: selection.as_deref(),
            culling: self.gl.culling(),
            explained_call: mesh.explained_call(settings),
            foreign: mesh.foreign(),
            always_explains: layout.buffers.is_some() || mesh.is_being_written(),
        };
        if let Some(panel) = layout.panel {
            draw_panel(canvas, &scene, panel, figures.as_ref());
            draw_warnings(canvas, panel, warnings_about(mesh, settings));
        }
        if let Some(area) = layout.buffers {
            self.buffers_as_json = Some(draw_buffers(canvas, &scene, area));
        }
        draw_highlights(canvas, &scene);
        if layout.panel.is_some() {
            return None;
        }
        Some(format!("{} {BUFFERS_HINT}", selection_sentence(&scene, scene.selection?)))
    }

    /// The normals and the numbers of the vertices that can be seen.
    fn add_vertex_marks(
        &self,
        canvas: &mut Canvas,
        mesh: &WatchedMesh,
        settings: &Settings,
        screen: Screen,
    ) -> gl::Result<()> {
        let Some(view) = marked_view(mesh, settings, &canvas.layout) else { return Ok(()) };
        let Some(encoded) = mesh.encoded() else { return Ok(()) };
        let depths = read_depths(&self.gl, screen.framebuffer, screen.size)?;
        let spots = visible_vertices(encoded.positions(), view, &depths, canvas.unit());
        if settings.shown.normals && mesh.has_normals_to_show() {
            draw_normals(canvas, encoded, view, &spots);
        }
        if settings.shown.labels {
            draw_labels(canvas, encoded, mesh.drawn.parameters, view, spots);
        }
        Ok(())
    }

    /// Whether the last frame's camera could see any of the whole mesh. It changes no pixel.
    pub fn is_in_view(&mut self, mesh: &WatchedMesh, settings: &Settings) -> bool {
        if !self.failures.allows(Pass::Visibility) || mesh.drawn.to_clip.is_empty() {
            return true;
        }
        let is_found = self.look_for(mesh, settings);
        self.failures.judge(&self.gl, Pass::Visibility, is_found).unwrap_or(true)
    }

    fn look_for(&mut self, mesh: &WatchedMesh, settings: &Settings) -> gl::Result<bool> {
        let (Some(encoded), Some(layout)) = (mesh.encoded(), &self.layout) else { return Ok(true) };
        let pass = match &self.visibility {
            Some(pass) => pass,
            None => self.visibility.insert(VisibilityPass::new(&self.gl)?),
        };
        let saved = SavedState::of(&self.gl);
        self.gl.begin_overlay();
        self.gl.set_depth_test(false);
        // If the user has changed the culling, that may be why nothing shows, and the camera is not to blame.
        if settings.cull.is_some() || settings.front_face.is_some() {
            self.gl.set_culling(Cull::None);
        }
        let is_found = pass.finds(encoded, &mesh.drawn.to_clip, layout, settings.shown.labels);
        saved.restore(&self.gl);
        is_found
    }

    /// Which copy of the mesh the last frame's marks belong on, given the one that the user has `chosen`.
    pub fn marked_copy(&self, mesh: &WatchedMesh, chosen: Option<usize>) -> Option<usize> {
        marked_copy(&mesh.drawn.to_clip, chosen, self.layout.as_ref()?)
    }

    /// What is picked after a click at `pixel`. The outer `None` means that no label or panel is there.
    pub fn pick_on_top(&self, pixel: Vec2, current: Option<Pick>) -> Option<Option<Pick>> {
        self.canvas.as_ref()?.pick_at(pixel, current)
    }

    /// The nearest vertex or triangle that the last frame had at `pixel`, in any copy of the mesh.
    pub fn hit_in_scene(&self, mesh: &WatchedMesh, culling: Culling, pixel: Vec2) -> Option<Hit> {
        let encoded = mesh.encoded()?;
        let indices = encoded.indices(mesh.drawn.parameters);
        let mut hits = Vec::new();
        for (copy, &to_clip) in mesh.drawn.to_clip.iter().enumerate() {
            let view = View::new(to_clip, self.layout.as_ref()?);
            if let Some(hit) =
                hit_test(indices, encoded.positions(), view, culling, pixel, REACH * self.scale)
            {
                hits.push(Hit { copy, ..hit });
            }
        }
        hits.into_iter().min_by(|a, b| a.distance.total_cmp(&b.distance))
    }

    pub fn words_as_json(&self) -> Option<Value> {
        let canvas = self.canvas.as_ref()?;
        Some(json!({ "text": canvas.lines, "labels": canvas.labels }))
    }

    pub fn buffers_as_json(&self) -> Option<Value> {
        self.buffers_as_json.clone()
    }
}

fn marked_view(mesh: &WatchedMesh, settings: &Settings, layout: &ScreenLayout) -> Option<View> {
    let copy = marked_copy(&mesh.drawn.to_clip, settings.copy, layout)?;
    Some(View::new(mesh.drawn.to_clip[copy], layout))
}
