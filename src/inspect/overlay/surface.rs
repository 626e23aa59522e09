//! Draws the mesh a second time, from the same buffers, for its edges and its back faces.
//!
//! Core OpenGL promises only lines one pixel wide, which vanish at high DPI. So a geometry shader
//! tells each fragment how far it is from its triangle's edges.

use glam::{Mat4, Vec2, Vec4};

use super::color;
use crate::gl::{self, Context, Program, Shader, Stage, Uniform};
use crate::include_glsl;
use crate::inspect::settings::Settings;
use crate::inspect::stream::corners_of;
use crate::inspect::submission::{Request, Submission};
use crate::inspect::view::View;

pub(in crate::inspect) struct SurfacePass {
    program: Program,
    to_clip: Uniform<Mat4>,
    frame_size: Uniform<Vec2>,
    edge_width: Uniform<f32>,
    edge_opacity: Uniform<f32>,
    back_tint: Uniform<Vec4>,
}

impl SurfacePass {
    pub fn new(gl: &Context) -> gl::Result<Self> {
        let vertex =
            Shader::compile(gl, Stage::Vertex, include_glsl!("../../../shaders/inspect_surface.vert"))?;
        let geometry =
            Shader::compile(gl, Stage::Geometry, include_glsl!("../../../shaders/inspect_surface.geom"))?;
        let fragment =
            Shader::compile(gl, Stage::Fragment, include_glsl!("../../../shaders/inspect_surface.frag"))?;
        let program = Program::link(gl, &[&vertex, &geometry, &fragment])?;
        Ok(Self {
            to_clip: program.uniform("model_view_projection")?,
            frame_size: program.uniform("frame_size")?,
            edge_width: program.uniform("edge_width")?,
            edge_opacity: program.uniform("edge_opacity")?,
            back_tint: program.uniform("back_tint")?,
            program,
        })
    }

    pub fn is_needed(settings: &Settings, request: Request) -> bool {
        settings.wireframe || settings.faces || settings.panel && request.is_partial()
    }

    pub fn draw(
        &self,
        submission: &Submission,
        request: Request,
        view: View,
        settings: &Settings,
        scale: f32,
    ) -> gl::Result<()> {
        self.to_clip.set(view.to_clip);
        self.frame_size.set(view.size);
        self.edge_width.set(0.8 * scale.max(1.0));
        let pass = |request: Request, opacity, tint| {
            if corners_of(submission.primitive(request.primitive)) < 3 {
                return Ok(());
            }
            self.edge_opacity.set(opacity);
            self.back_tint.set(tint);
            submission.draw(&self.program, request, view.to_clip, &mut |_| ())
        };
        // The triangles that are not drawn show faintly.
        if (settings.wireframe || settings.panel) && request.is_partial() {
            pass(Request { first: 0, count: None, ..request }, 0.25, Vec4::ZERO)?;
        }
        if settings.wireframe || settings.faces {
            let tint = if settings.faces { color::BACK_FACE } else { Vec4::ZERO };
            pass(request, f32::from(settings.wireframe), tint)?;
        }
        Ok(())
    }
}
