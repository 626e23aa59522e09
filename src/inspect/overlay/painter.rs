//! Draws a canvas, in one indexed call.

use std::mem::offset_of;

use glam::Vec2;

use super::canvas::{Canvas, Vertex};
use super::font::glyph_texture;
use crate::gl::{
    self, Context, Cull, IndexType, Layout, Primitive, Program, Texture, TextureUnit, Uniform, Vao, Vbo,
};
use crate::include_glsl;
use crate::mesh::Mesh;

pub(super) struct Painter {
    program: Program,
    frame_size: Uniform<Vec2>,
    glyphs: Texture,
}

impl Painter {
    pub fn new(gl: &Context) -> gl::Result<Self> {
        let program = Program::new(
            gl,
            include_glsl!("../../../shaders/inspect_flat.vert"),
            include_glsl!("../../../shaders/inspect_flat.frag"),
        )?;
        let frame_size = program.uniform("frame_size")?;
        Ok(Self { program, frame_size, glyphs: glyph_texture(gl)? })
    }

    pub fn paint(&self, gl: &Context, canvas: &Canvas) -> gl::Result<()> {
        let mut vao = Vao::new(gl)?;
        let vbo = Vbo::new(gl, &canvas.vertices)?;
        vao.set_attribute(0, &vbo, Layout::Interleaved { floats: 2, offset: offset_of!(Vertex, pixel) })?;
        vao.set_attribute(1, &vbo, Layout::Interleaved { floats: 2, offset: offset_of!(Vertex, local) })?;
        vao.set_attribute(2, &vbo, Layout::Interleaved { floats: 3, offset: offset_of!(Vertex, shape) })?;
        vao.set_attribute(3, &vbo, Layout::Interleaved { floats: 4, offset: offset_of!(Vertex, color) })?;
        let mesh = Mesh::indexed(vao, Primitive::Triangles, &canvas.layers.concat(), IndexType::U32, None)?;

        gl.set_culling(Cull::None);
        gl.set_depth_test(false);
        self.frame_size.set(canvas.size());
        self.glyphs.bind(TextureUnit(0));
        mesh.draw(&self.program)
    }
}
