//! Draws the mesh a second time, from the same buffers, for its edges and its back faces.
//!
//! Core OpenGL promises only lines one pixel wide, which vanish at high DPI. So a geometry shader
//! tells each fragment how far it is from its triangle's edges.

use glam::{Mat4, Vec4};

use super::color;
use crate::gl::{self, Context, Primitive, Program, Shader, Stage, Uniform};
use crate::include_glsl;
use crate::inspect::Settings;
use crate::inspect::submission::{Request, Submission};

pub(in crate::inspect) struct SurfacePass {
    program: Program,
    to_clip: Uniform<Mat4>,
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
            edge_width: program.uniform("edge_width")?,
            edge_opacity: program.uniform("edge_opacity")?,
            back_tint: program.uniform("back_tint")?,
            program,
        })
    }

    pub fn draw(
        &self,
        submission: &Submission,
        request: Request,
        to_clip: Mat4,
        settings: &Settings,
        scale: f32,
    ) -> gl::Result<()> {
        use Primitive::*;
        if matches!(submission.primitive(request.primitive), Points | Lines | LineStrip) {
            return Ok(());
        }
        self.to_clip.set(to_clip);
        self.edge_width.set(0.8 * scale.max(1.0));
        // The triangles that are still to come show faintly.
        if settings.wireframe && request.count.is_some() {
            self.edge_opacity.set(0.3);
            self.back_tint.set(Vec4::ZERO);
            submission.draw(&self.program, Request { count: None, ..request }, to_clip)?;
        }
        self.edge_opacity.set(if settings.wireframe { 0.9 } else { 0.0 });
        self.back_tint.set(if settings.faces { color::BACK_FACE } else { Vec4::ZERO });
        submission.draw(&self.program, request, to_clip)
    }
}
