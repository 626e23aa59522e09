use glam::{Mat4, Vec2, Vec4};
use serde_json::{Value, json};

use super::error::Error;
use super::form::{Encoding, Form, Order};
use super::hit::hit;
use super::inspected_mesh::{InspectedMesh, Watch};
use super::overlay::{self, Canvas, Notices, Painter, Scene, SurfacePass};
use super::selection::Pick;
use super::settings::Settings;
use super::stream::Stream;
use super::submission::Request;
use super::view::View;
use crate::gl::{Context, Cull, Framebuffer, FrontFace, Primitive};
use crate::readback::{SavedState, read_depths};

/// How near a click must be to a vertex, in logical pixels.
const REACH: f32 = 12.0;

/// Applies the [`Settings`] before an example draws, and draws the overlays after it.
pub(crate) struct Inspector {
    gl: Context,
    pub settings: Settings,
    pub pick: Option<Pick>,
    /// The copy of the mesh that the user chose to look at. Otherwise the nearest is marked.
    pub chosen_copy: Option<usize>,
    /// The example's own, while a setting stands in its place.
    own_culling: Option<(Cull, FrontFace)>,
    own_point_size: Option<f32>,
    // Made on first use, so that a plain run compiles only the tutorial's shaders.
    surface: Option<SurfacePass>,
    painter: Option<Painter>,
    /// What the last frame had on top of the scene.
    canvas: Option<Canvas>,
}

/// The example, as the overlays see it.
pub(crate) trait Subject {
    fn mesh(&mut self) -> &mut InspectedMesh;
    fn has_marks(&self) -> bool;
    fn mark(&mut self, canvas: &mut Canvas);
}

/// Where the scene was drawn.
#[derive(Clone, Copy)]
pub(crate) struct Screen<'a> {
    /// `None` for the window.
    pub framebuffer: Option<&'a Framebuffer>,
    pub size: [u32; 2],
    /// Of text and marks: 1 in a frame of 800 × 600.
    pub scale: f32,
}

impl Inspector {
    pub fn new(gl: &Context, mut settings: Settings, mesh: &mut InspectedMesh) -> Result<Self, Error> {
        mesh.encode(settings.form())?;
        let (first, total) = (settings.first, mesh.total());
        let left = total.checked_sub(first).ok_or(Error::FirstPastEnd { first, total })?;
        if let Some(count) = settings.count.filter(|&count| count > left) {
            return Err(Error::CountPastEnd { count, total: left });
        }
        let vertices = mesh.submission.as_ref().map_or(0, |submission| submission.vao().vertex_count());
        if let Some(vertex) = settings.pick.filter(|&vertex| vertex as usize >= vertices) {
            return Err(Error::NoSuchVertex { vertex, vertices });
        }
        settings.panel |= settings.pick.is_some();
        let (chosen_copy, own_culling, own_point_size, surface, painter, canvas) = Default::default();
        let (gl, pick) = (gl.clone(), settings.pick.map(Pick::Vertex));
        Ok(Self { gl, settings, pick, chosen_copy, own_culling, own_point_size, surface, painter, canvas })
    }

    /// Carries the settings over to a mesh that takes the old one's place. After an error nothing
    /// has changed.
    pub fn adopt(&mut self, mesh: &mut InspectedMesh) -> Result<(), Error> {
        let encoding = self.settings.encoding.filter(|encoding| mesh.offered().contains(encoding));
        mesh.encode(Form { encoding, ..self.settings.form() })?;
        (self.settings.encoding, self.pick) = (encoding, None);
        self.settings.first = self.settings.first.min(mesh.total());
        self.settings.count = self.settings.count.map(|count| count.min(mesh.total() - self.settings.first));
        Ok(())
    }

    /// Uploads the mesh in another form, and draws as many triangles of it as before. After an error
    /// nothing has changed.
    pub fn reform(&mut self, mesh: &mut InspectedMesh, form: Form) -> Result<(), Error> {
        let Settings { first, count, .. } = self.settings;
        let request = Request { first, count, ..Request::default() };
        let before = mesh.submission.as_ref().filter(|_| request.is_partial()).map(|submission| {
            let skipped = Stream::whole(submission)
                .real_shapes()
                .take_while(|shape| shape.places[2] < first + shape.corners - 1);
            let drawn = Stream::new(submission, request).real_shapes();
            (submission.encoding, skipped.count(), drawn.count())
        });
        mesh.encode(form)?;
        let settings = &mut self.settings;
        (settings.encoding, settings.index_type, settings.order, self.pick) =
            (form.encoding, form.index_type, form.order, None);

        let Some((submission, (old, skipped, drawn))) = mesh.submission.as_ref().zip(before) else {
            return Ok(());
        };
        if submission.encoding != old {
            let start = Stream::whole(submission)
                .real_shapes()
                .nth(skipped)
                .map(|shape| shape.places[0].min(shape.places[1]));
            let first = if first == 0 { 0 } else { start.unwrap_or(submission.total()) };
            let (rest, left) = (
                Stream::new(submission, Request { first, ..Request::default() }),
                submission.total() - first,
            );
            let end = |last| rest.real_shapes().nth(last).map_or(left, |shape| shape.places[2] + 1 - first);
            (settings.first, settings.count) =
                (first, count.map(|count| drawn.checked_sub(1).map_or(count.min(2).min(left), end)));
        }
        Ok(())
    }

    /// As the settings have it, or else as the example has.
    pub fn culling(&self) -> (Cull, FrontFace) {
        let (cull, front_face) = self.own_culling.unwrap_or_else(|| self.gl.culling());
        (self.settings.cull.unwrap_or(cull), self.settings.front_face.unwrap_or(front_face))
    }

    /// What to apply after the projection: nothing, unless the panel needs room.
    pub fn framing(&self, size: [u32; 2], scale: f32) -> Mat4 {
        let shows_vertex = self.pick.is_some_and(|pick| !matches!(pick, Pick::Triangle(_)));
        overlay::between_panels(&self.settings, shows_vertex, size, scale)
    }

    /// With `counting`, OpenGL's counters are read for the figures, which stalls the frame.
    pub fn begin_scene(&mut self, mesh: &mut InspectedMesh, counting: bool, scale: f32) -> Result<(), Error> {
        // The example has put a new mesh in the old one's place, and that is first shown as it was made.
        if mesh.submission.is_none() {
            (self.settings.first, self.settings.count) = (0, None);
            (self.settings.encoding, self.settings.order) = (None, Order::Given);
            self.adopt(mesh)?;
        }
        let Settings { first, count, primitive, cache, cull, front_face, panel, .. } = self.settings;
        if cull.is_some() || front_face.is_some() {
            self.own_culling = Some(self.gl.culling());
            self.set_culling(self.culling());
        }
        let mut request = Request { first, count, primitive, cache, solid: false };
        if let Some(submission) = &mesh.submission {
            request.solid = submission.encoding == Encoding::Tiles
                && request.is_all()
                && matches!(self.culling(), (Cull::None, _) | (Cull::Back, FrontFace::Ccw));
            if submission.primitive(primitive) == Primitive::Points {
                // As large as they can be without running together.
                let pixels = (120.0 / (submission.vao().vertex_count() as f32).sqrt()).clamp(2.0, 10.0);
                self.own_point_size = Some(self.gl.replace_point_size((pixels * scale).round()));
            }
        }
        mesh.begin_frame(request, if counting || panel { Watch::CopiesAndCounts } else { Watch::Copies });
        Ok(())
    }

    /// Gives the example back what `begin_scene` changed.
    pub fn end_scene(&mut self) {
        self.own_culling.take().into_iter().for_each(|culling| self.set_culling(culling));
        self.own_point_size.take().map(|pixels| self.gl.replace_point_size(pixels));
    }

    fn set_culling(&self, (cull, front_face): (Cull, FrontFace)) {
        self.gl.set_culling(cull);
        self.gl.set_front_face(front_face);
    }

    /// Draws on top of the scene, and leaves the GL state as it was.
    pub fn draw_overlays(
        &mut self,
        subject: &mut dyn Subject,
        screen: Screen,
        notices: Notices,
    ) -> Result<(), Error> {
        let Settings { wireframe, faces, labels, normals, panel, .. } = self.settings;
        let flat = labels
            || normals
            || panel
            || !notices.keys.is_empty()
            || notices.message.is_some()
            || subject.has_marks();
        self.canvas = None;
        if !(wireframe || faces || flat) {
            return Ok(());
        }
        let saved = SavedState::of(&self.gl);
        self.gl.begin_overlay();
        self.set_culling(self.culling());
        let drawn = self.draw_surface(subject.mesh(), screen);
        let drawn = drawn.and_then(|()| if flat { self.draw_flat(subject, screen, notices) } else { Ok(()) });
        saved.restore(&self.gl);
        drawn
    }

    fn draw_surface(&mut self, mesh: &mut InspectedMesh, screen: Screen) -> Result<(), Error> {
        let Settings { first, count, primitive, .. } = self.settings;
        let request = Request { first, count, primitive, ..Request::default() };
        let Some(submission) =
            mesh.submission.as_ref().filter(|_| SurfacePass::is_needed(&self.settings, request))
        else {
            return Ok(());
        };
        let surface = match &mut self.surface {
            Some(surface) => surface,
            none => none.insert(SurfacePass::new(&self.gl)?),
        };
        for &to_clip in &mesh.copies {
            surface.draw(
                submission,
                request,
                View::new(to_clip, screen.size),
                &self.settings,
                screen.scale,
            )?;
        }
        Ok(())
    }

    fn draw_flat(
        &mut self,
        subject: &mut dyn Subject,
        screen: Screen,
        notices: Notices,
    ) -> Result<(), Error> {
        let mut canvas = Canvas::new(screen.size, screen.scale);
        let (&Settings { labels, normals, panel, .. }, mesh) = (&self.settings, subject.mesh());
        let details = panel.then(|| Some((mesh.figures()?, mesh.tally()?))).flatten();
        let selection = self.pick.filter(|_| panel).and_then(|pick| mesh.selection(pick));

        // The key list would overprint the rest, so it stands alone.
        if notices.keys.is_empty() {
            if let (Some((figures, tally)), Some(view), Some(stream)) =
                (&details, self.view(mesh, screen.size), mesh.stream())
            {
                let scene =
                    Scene { stream, view, tally, selection: selection.as_deref(), culling: self.culling() };
                overlay::panels(&mut canvas, &scene, figures);
                overlay::highlight(&mut canvas, &scene);
            }
            subject.mark(&mut canvas);
            let mesh = subject.mesh();
            if let Some(view) = self.view(mesh, screen.size).filter(|_| labels || normals)
                && let Some(stream) = mesh.stream()
            {
                let depths = read_depths(&self.gl, screen.framebuffer, screen.size)?;
                let spots = overlay::visible_vertices(stream, view, &depths, canvas.unit());
                if normals {
                    overlay::normals(&mut canvas, stream, view, &spots);
                }
                if labels {
                    overlay::labels(&mut canvas, stream, view, spots, self.settings.count.is_some());
                }
            }
        }
        overlay::notices(&mut canvas, notices);

        let painter = match self.painter.take().filter(|painter| painter.suits(&canvas)) {
            Some(painter) => self.painter.insert(painter),
            None => self.painter.insert(Painter::new(&self.gl, &canvas)?),
        };
        Ok(painter.paint(&self.gl, self.canvas.insert(canvas))?)
    }

    /// Of the copy that the overlays mark.
    fn view(&self, mesh: &InspectedMesh, size: [u32; 2]) -> Option<View> {
        let copy = self
            .chosen_copy
            .filter(|&copy| copy < mesh.copies.len())
            .unwrap_or_else(|| View::nearest(&mesh.copies));
        Some(View::new(*mesh.copies.get(copy)?, size))
    }

    /// Selects what the last frame had at `pixel`, or nothing.
    pub fn click(&mut self, mesh: &InspectedMesh, pixel: Vec2, size: [u32; 2], scale: f32) {
        if let Some(on_top) = self.canvas.as_ref().and_then(|canvas| canvas.answer(pixel, self.pick)) {
            self.pick = on_top;
        } else if let Some(stream) = mesh.stream() {
            let hits = mesh.copies.iter().enumerate().filter_map(|(copy, &to_clip)| {
                Some((copy, hit(stream, View::new(to_clip, size), self.culling(), pixel, REACH * scale)?))
            });
            let nearest = hits.min_by(|(_, a), (_, b)| a.1.total_cmp(&b.1));
            (self.chosen_copy, self.pick) = nearest.map(|(copy, (pick, _))| (copy, pick)).unzip();
        }
        self.settings.panel |= self.pick.is_some();
    }

    /// The triangle for a camera to look at, in the last frame's clip space: the newest or, if that
    /// has no area, a real one at the latest vertex. With no count, one that is picked.
    pub fn focus(&mut self, mesh: &mut InspectedMesh, size: [u32; 2]) -> Option<[Vec4; 3]> {
        let newest = match self.settings.count {
            Some(_) => mesh.tally()?.newest,
            None => Some(*mesh.selection(self.pick?)?.shapes.first()?),
        };
        let (view, stream) = (self.view(mesh, size)?, mesh.stream()?);
        let triangle = newest.filter(|shape| shape.corners == 3 && !shape.is_degenerate()).or_else(|| {
            let vertex =
                newest.map(|shape| shape.vertices[2]).or_else(|| stream.element(stream.first)?.vertex)?;
            let around = Stream::whole(stream.submission)
                .real_shapes()
                .filter(|shape| shape.vertices.contains(&vertex));
            around.min_by_key(|shape| shape.places[2].abs_diff(stream.end))
        })?;
        self.chosen_copy.get_or_insert_with(|| View::nearest(&mesh.copies));
        Some(stream.positions(triangle).map(|position| view.to_clip * position.extend(1.0)))
    }

    /// What is picked, and the words on the last frame, under their JSON keys.
    pub fn entries(&self, mesh: &mut InspectedMesh) -> Vec<(&'static str, Value)> {
        let picked =
            self.pick.and_then(|pick| mesh.selection(pick)?.to_json()).map(|picked| ("picked", picked));
        let words = |canvas: &Canvas| ("overlay", json!({ "text": canvas.lines, "labels": canvas.labels }));
        picked.into_iter().chain(self.canvas.as_ref().map(words)).collect()
    }
}
