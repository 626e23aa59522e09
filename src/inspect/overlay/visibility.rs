//! Asks OpenGL whether any of the mesh can be seen, by counting the samples that it would cover.

use glam::Mat4;

use super::layout::ScreenLayout;
use crate::gl::{self, Context, Counter, Primitive, Program, Uniform};
use crate::include_glsl;
use crate::inspect::encoding::{DrawParameters, EncodedMesh};

pub(super) struct VisibilityPass {
    program: Program,
    to_clip: Uniform<Mat4>,
}

impl VisibilityPass {
    pub fn new(gl: &Context) -> gl::Result<Self> {
        let program = Program::new(
            gl,
            include_glsl!("../../../shaders/inspect_surface.vert"),
            include_glsl!("../../../shaders/inspect_visibility.frag"),
        )?;
        Ok(Self { to_clip: program.uniform("model_view_projection")?, program })
    }

    /// Whether one of `copies` of the whole mesh reaches into the scene's rectangle. With `with_vertices`,
    /// a vertex counts even if it is in no triangle.
    pub fn finds(
        &self,
        mesh: &EncodedMesh,
        copies: &[Mat4],
        layout: &ScreenLayout,
        with_vertices: bool,
    ) -> gl::Result<bool> {
        let vao = mesh.vao();
        let samples = vao.gl.count(Counter::Samples, || {
            for &copy in copies {
                let to_clip = layout.scene_to_frame() * copy;
                self.to_clip.set(to_clip);
                mesh.draw(&self.program, DrawParameters::WHOLE_MESH, to_clip)?;
                if with_vertices {
                    vao.draw_arrays(&self.program, Primitive::Points, 0..vao.vertex_count())?;
                }
            }
            Ok(())
        })?;
        Ok(samples != Some(0))
    }
}
