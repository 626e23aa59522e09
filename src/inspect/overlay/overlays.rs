//! Draws the overlays of one frame in order, and remembers them for the next click.

use glam::Vec2;
use serde_json::{Value, json};

use super::canvas::Canvas;
use super::highlight::draw_highlights;
use super::hit_test::{Hit, hit_test};
use super::labels::draw_labels;
use super::notices::{Notices, draw_notices};
use super::options::{OverlayOptions, Screen};
use super::painter::Painter;
use super::panels::draw_panels;
use super::scene::Scene;
use super::spots::{draw_normals, visible_vertices};
use super::surface::SurfacePass;
use super::view::{View, marked_copy};
use crate::gl::{self, Context};
use crate::indices::Culling;
use crate::inspect::InspectedMesh;
use crate::inspect::measure::Pick;
use crate::readback::{SavedState, read_depths};

/// How near a click must be to a vertex, in logical pixels.
const REACH: f32 = 12.0;

/// The example, as the overlays see it.
pub(crate) trait Annotated {
    fn mesh(&mut self) -> &mut InspectedMesh;
    /// Whether it draws marks and words of its own.
    fn has_annotations(&self) -> bool;
    fn annotate(&mut self, canvas: &mut Canvas);
}

pub(in crate::inspect) struct Overlays {
    gl: Context,
    // Made on first use, so that a plain run compiles only the tutorial's shaders.
    surface: Option<SurfacePass>,
    painter: Option<Painter>,
    /// What the last frame had on top of the scene.
    canvas: Option<Canvas>,
    /// The last frame's size in pixels, and the scale of its marks.
    size: [u32; 2],
    scale: f32,
}

impl Overlays {
    pub fn new(gl: &Context) -> Self {
        Self { gl: gl.clone(), surface: None, painter: None, canvas: None, size: [1, 1], scale: 1.0 }
    }

    /// Draws on top of the scene, and leaves the GL state as it was.
    pub fn draw(
        &mut self,
        example: &mut dyn Annotated,
        options: &OverlayOptions,
        screen: Screen,
        notices: Notices,
    ) -> gl::Result<()> {
        self.canvas = None;
        self.size = screen.size;
        self.scale = screen.scale;
        let shown = options.shown;
        let needs_canvas = shown.labels
            || shown.normals
            || options.has_panels()
            || !notices.is_empty()
            || example.has_annotations();
        if !(needs_canvas || shown.wireframe || shown.back_faces) {
            return Ok(());
        }

        let saved = SavedState::of(&self.gl);
        self.gl.begin_overlay();
        self.gl.apply_culling(options.culling(self.gl.culling()));
        let mut drawn = self.draw_surface(example.mesh(), options, screen);
        if needs_canvas && drawn.is_ok() {
            drawn = self.draw_canvas(example, options, screen, notices);
        }
        saved.restore(&self.gl);
        drawn
    }

    /// The edges and the back faces of every copy.
    fn draw_surface(
        &mut self,
        mesh: &InspectedMesh,
        options: &OverlayOptions,
        screen: Screen,
    ) -> gl::Result<()> {
        let Some(encoded) = mesh.encoded() else { return Ok(()) };
        if !SurfacePass::is_needed(options) {
            return Ok(());
        }
        let surface = match &self.surface {
            Some(surface) => surface,
            None => self.surface.insert(SurfacePass::new(&self.gl)?),
        };
        for &to_clip in mesh.copies() {
            surface.draw(encoded, options, View::new(to_clip, screen.size), screen.scale)?;
        }
        Ok(())
    }

    /// Everything that is flat. What is drawn first has the first choice of room.
    fn draw_canvas(
        &mut self,
        example: &mut dyn Annotated,
        options: &OverlayOptions,
        screen: Screen,
        notices: Notices,
    ) -> gl::Result<()> {
        let mut canvas = Canvas::new(screen.size, screen.scale);
        // The key list would overprint the rest, so it stands alone.
        if notices.keys.is_empty() {
            if options.has_panels() {
                self.add_panels(&mut canvas, example.mesh(), options);
            }
            example.annotate(&mut canvas);
            if options.shown.labels || options.shown.normals {
                self.add_vertex_marks(&mut canvas, example.mesh(), options, screen)?;
            }
        }
        draw_notices(&mut canvas, notices);

        let painter = match self.painter.take() {
            Some(painter) if painter.has_font_of(&canvas) => painter,
            _ => Painter::new(&self.gl, &canvas)?,
        };
        let painted = painter.paint(&self.gl, &canvas);
        self.painter = Some(painter);
        self.canvas = Some(canvas);
        painted
    }

    /// The panels, and the marks in the scene that go with them.
    fn add_panels(&self, canvas: &mut Canvas, mesh: &mut InspectedMesh, options: &OverlayOptions) {
        let Some(figures) = mesh.figures() else { return };
        let Some(statistics) = mesh.statistics() else { return };
        let selection = options.pick.and_then(|pick| mesh.selection(pick));
        let Some(view) = self.marked_view(mesh, options) else { return };
        let Some(encoded) = mesh.encoded() else { return };
        let scene = Scene {
            mesh: encoded,
            indices: encoded.indices(mesh.parameters()),
            view,
            statistics: &statistics,
            selection: selection.as_deref(),
            culling: self.gl.culling(),
        };
        draw_panels(canvas, &scene, &figures);
        draw_highlights(canvas, &scene);
    }

    /// The normals and the numbers of the vertices that can be seen.
    fn add_vertex_marks(
        &self,
        canvas: &mut Canvas,
        mesh: &InspectedMesh,
        options: &OverlayOptions,
        screen: Screen,
    ) -> gl::Result<()> {
        let Some(view) = self.marked_view(mesh, options) else { return Ok(()) };
        let Some(encoded) = mesh.encoded() else { return Ok(()) };
        let depths = read_depths(&self.gl, screen.framebuffer, screen.size)?;
        let spots = visible_vertices(encoded.positions(), view, &depths, canvas.unit());
        if options.shown.normals {
            draw_normals(canvas, encoded, view, &spots);
        }
        if options.shown.labels {
            draw_labels(canvas, encoded, mesh.parameters(), view, spots);
        }
        Ok(())
    }

    fn marked_view(&self, mesh: &InspectedMesh, options: &OverlayOptions) -> Option<View> {
        let copy = marked_copy(mesh.copies(), options.chosen_copy)?;
        Some(View::new(mesh.copies()[copy], self.size))
    }

    /// What is picked after a click at `pixel`. The outer `None` means that no label or panel is there.
    pub fn pick_on_top(&self, pixel: Vec2, current: Option<Pick>) -> Option<Option<Pick>> {
        self.canvas.as_ref()?.pick_at(pixel, current)
    }

    /// The nearest vertex or triangle that the last frame had at `pixel`, in any copy of the mesh.
    pub fn hit_in_scene(&self, mesh: &InspectedMesh, culling: Culling, pixel: Vec2) -> Option<Hit> {
        let encoded = mesh.encoded()?;
        let indices = encoded.indices(mesh.parameters());
        let mut hits = Vec::new();
        for (copy, &to_clip) in mesh.copies().iter().enumerate() {
            let view = View::new(to_clip, self.size);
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
}
