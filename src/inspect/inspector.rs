use glam::Mat4;

use super::inspected_mesh::Watch;
use super::overlay::{self, Cursor, Painter, SurfacePass, View};
use super::submission::Request;
use super::{Error, InspectedMesh, Settings};
use crate::gl::{Context, Cull, Framebuffer, FrontFace};

/// Applies the [`Settings`] before an example draws, and draws the overlays after it.
pub(crate) struct Inspector {
    gl: Context,
    pub settings: Settings,
    /// As the example set them.
    own_culling: (Cull, FrontFace),
    // Made on first use, so that a plain run compiles only the tutorial's shaders.
    surface: Option<SurfacePass>,
    painter: Option<Painter>,
}

/// Text from the runner, to go on top of everything else.
#[derive(Default)]
pub(crate) struct Notices<'a> {
    /// Keys, each with what it does.
    pub keys: &'a [(String, String)],
    pub message: Option<&'a str>,
}

impl Inspector {
    /// Call it after the example has set its GL state.
    pub fn new(gl: &Context, settings: Settings, mesh: &mut InspectedMesh) -> Result<Self, Error> {
        mesh.encode(settings.encoding, settings.index_type)?;
        if let Some(count) = settings.count.filter(|&count| count > mesh.total()) {
            return Err(Error::CountPastEnd { count, total: mesh.total() });
        }
        Ok(Self { gl: gl.clone(), settings, own_culling: gl.culling(), surface: None, painter: None })
    }

    pub fn culling(&self) -> (Cull, FrontFace) {
        let (cull, front_face) = self.own_culling;
        (self.settings.cull.unwrap_or(cull), self.settings.front_face.unwrap_or(front_face))
    }

    /// What to apply after the projection: nothing, unless the panel needs room.
    pub fn framing(&self, frame_height: u32, scale: f32) -> Mat4 {
        if self.settings.panel { overlay::between_panels(frame_height, scale) } else { Mat4::IDENTITY }
    }

    /// With `counting`, OpenGL's counters are read for the figures, which stalls the frame.
    pub fn begin_frame(&self, mesh: &mut InspectedMesh, counting: bool) {
        let (cull, front_face) = self.culling();
        self.gl.set_culling(cull);
        self.gl.set_front_face(front_face);
        let watch = if counting || self.settings.panel { Watch::CopiesAndCounts } else { Watch::Copies };
        mesh.begin_frame(self.request(), watch);
    }

    /// Draws on top of the scene in `frame`. `scale` is 1 on an ordinary screen and 2 at high DPI.
    pub fn end_frame(
        &mut self,
        mesh: &mut InspectedMesh,
        frame: &Framebuffer,
        scale: f32,
        notices: Notices,
    ) -> Result<(), Error> {
        let Settings { wireframe, faces, labels, normals, panel, .. } = self.settings;
        let flat = labels || normals || panel || !notices.keys.is_empty() || notices.message.is_some();
        if !(wireframe || faces || flat) {
            return Ok(());
        }
        self.gl.set_overlay(true);
        let mut drawn = Ok(());
        if wireframe || faces {
            drawn = self.draw_surface(mesh, scale);
        }
        if flat && drawn.is_ok() {
            drawn = self.draw_flat(mesh, frame, scale, notices);
        }
        self.gl.set_overlay(false);
        drawn
    }

    fn request(&self) -> Request {
        let Settings { count, primitive, .. } = self.settings;
        let keeps_ccw = matches!(self.culling(), (Cull::None, _) | (Cull::Back, FrontFace::Ccw));
        Request { count, primitive, solid: keeps_ccw && count.is_none() && primitive.is_none() }
    }

    fn draw_surface(&mut self, mesh: &InspectedMesh, scale: f32) -> Result<(), Error> {
        let request = self.request();
        let surface = match &mut self.surface {
            Some(surface) => surface,
            none => none.insert(SurfacePass::new(&self.gl)?),
        };
        let Some(submission) = mesh.submission() else { return Ok(()) };
        for &to_clip in &mesh.copies {
            surface.draw(submission, request, to_clip, &self.settings, scale)?;
        }
        Ok(())
    }

    fn draw_flat(
        &mut self,
        mesh: &mut InspectedMesh,
        frame: &Framebuffer,
        scale: f32,
        notices: Notices,
    ) -> Result<(), Error> {
        let (settings, culling) = (&self.settings, self.culling());
        let painter = match self.painter.take().filter(|painter| painter.suits(scale)) {
            Some(painter) => self.painter.insert(painter),
            None => self.painter.insert(Painter::new(&self.gl, scale)?),
        };
        painter.begin(frame.size());
        let figures = if settings.panel { mesh.figures() } else { None };

        let mut free_from = 0.0;
        if let (Some(submission), Some(view)) =
            (mesh.submission(), View::of_nearest(&mesh.copies, frame.size()))
        {
            let newest = figures.as_ref().and_then(|figures| figures.newest);
            let stream = || submission.stream(settings.primitive);
            let cursor = settings.count.map(|count| Cursor { stream: stream(), count, newest });
            if let Some(figures) = &figures {
                free_from = overlay::figures(painter, figures, culling);
                overlay::index_list(painter, &view, stream(), cursor, culling);
                if let Some(cursor) = cursor {
                    overlay::highlight(painter, &view, cursor);
                }
            }
            if settings.labels || settings.normals {
                let spots = overlay::visible_vertices(submission, &view, &frame.read_depths()?, painter.unit);
                if settings.normals {
                    overlay::normals(painter, submission, &view, &spots);
                }
                if settings.labels {
                    overlay::labels(painter, &view, spots, cursor);
                }
            }
        }
        overlay::notices(painter, notices, free_from);
        self.gl.set_culling(Cull::None);
        Ok(painter.finish(&self.gl)?)
    }
}
