//! Draws the mesh a second time, from the same buffers, for its edges and its back faces.
//!
//! Core OpenGL promises only lines one pixel wide, which vanish at high DPI. So a geometry shader
//! tells each fragment how far it is from its triangle's edges.

use glam::{Mat4, Vec2, Vec4};

use super::color;
use super::view::View;
use crate::gl::{self, Context, Cull, Program, Shader, Stage, Uniform};
use crate::include_glsl;
use crate::inspect::encoding::{DrawParameters, EncodedMesh};
use crate::inspect::settings::ShownOverlays;
use crate::mesh::{Culling, corners_of};

/// In a solid with more elements, the edges of the far side would only tangle those of the near side.
const MOST_ELEMENTS_SEEN_THROUGH: usize = 200;

pub(super) struct SurfacePass {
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

    pub fn is_needed(shown: ShownOverlays, parameters: DrawParameters) -> bool {
        shown.wireframe || shown.back_faces || (shown.has_panel() && parameters.is_partial())
    }

    pub fn draw(
        &self,
        mesh: &EncodedMesh,
        shown: ShownOverlays,
        parameters: DrawParameters,
        view: View,
        scale: f32,
        is_marked_copy: bool,
    ) -> gl::Result<()> {
        if corners_of(mesh.mode(parameters)) < 3 {
            return Ok(());
        }
        self.to_clip.set(view.to_clip);
        self.frame_size.set(view.size);
        self.edge_width.set(0.8 * scale.max(1.0));

        // The triangles that are not drawn show faintly.
        if is_marked_copy && (shown.wireframe || shown.has_panel()) && parameters.is_partial() {
            self.edge_opacity.set(0.25);
            self.back_tint.set(Vec4::ZERO);
            let every_element = DrawParameters { first: 0, count: None, ..parameters };
            let gl = &mesh.vao().gl;
            let culling = gl.culling();
            if culling.faces == Cull::None
                && mesh.element_count() > MOST_ELEMENTS_SEEN_THROUGH
                && let Some(front_face) = mesh.winding_of_outside()
            {
                // The usual matrix has a negative determinant. With a mirror in it, the windings swap.
                let faces = if view.to_clip.determinant() < 0.0 { Cull::Back } else { Cull::Front };
                gl.apply_culling(Culling { faces, front_face });
            }
            let drawn = mesh.draw(&self.program, every_element, view.to_clip);
            gl.apply_culling(culling);
            drawn?;
        }
        if shown.wireframe || shown.back_faces {
            self.edge_opacity.set(if shown.wireframe { 1.0 } else { 0.0 });
            self.back_tint.set(if shown.back_faces { color::BACK_FACE } else { Vec4::ZERO });
            mesh.draw(&self.program, parameters, view.to_clip)?;
        }
        Ok(())
    }
}
