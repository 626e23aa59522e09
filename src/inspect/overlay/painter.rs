//! Draws a canvas, in one indexed call.

use std::mem::offset_of;

use glam::Vec2;

use super::canvas::{Canvas, Vertex};
use super::font::Font;
use crate::gl::{
    self, Context, Cull, IndexType, Layout, Primitive, Program, Texture, TextureUnit, Uniform, Vao, Vbo,
};
use crate::include_glsl;
use crate::mesh::Mesh;

pub(in crate::inspect) struct Painter {
    program: Program,
    frame_size: Uniform<Vec2>,
    font: Font,
    glyphs: Texture,
}

impl Painter {
    pub fn new(gl: &Context, canvas: &Canvas) -> gl::Result<Self> {
        let program = Program::new(
            gl,
            include_glsl!("../../../shaders/inspect_flat.vert"),
            include_glsl!("../../../shaders/inspect_flat.frag"),
        )?;
        let (frame_size, font) = (program.uniform("frame_size")?, canvas.font);
        Ok(Self { program, frame_size, font, glyphs: font.texture(gl)? })
    }

    pub fn suits(&self, canvas: &Canvas) -> bool {
        self.font.shares_texture_with(&canvas.font)
    }

    pub fn paint(&self, gl: &Context, canvas: &Canvas) -> gl::Result<()> {
        let (mut vao, vbo) = (Vao::new(gl)?, Vbo::new(gl, &canvas.vertices)?);
        let fields = [
            (2, offset_of!(Vertex, pixel)),
            (2, offset_of!(Vertex, local)),
            (3, offset_of!(Vertex, shape)),
            (4, offset_of!(Vertex, color)),
        ];
        for (location, (floats, offset)) in (0..).zip(fields) {
            vao.set_attribute(location, &vbo, Layout::Interleaved { floats, offset })?;
        }
        gl.set_culling(Cull::None);
        gl.set_depth_test(false);
        self.frame_size.set(canvas.size());
        self.glyphs.bind(TextureUnit(0));
        Mesh::indexed(vao, Primitive::Triangles, &canvas.layers.concat(), IndexType::U32, None)?
            .draw(&self.program)
    }
}
