//! Draws a canvas, in one indexed call.

use glam::Vec2;

use super::canvas::Canvas;
use super::font::glyph_texture;
use crate::gl::{
    self, Context, Cull, IndexType, Primitive, Program, Texture, TextureUnit, Uniform, Vao, Vbo,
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
        vao.set_array(0, vbo.field(|vertex| &vertex.pixel))?;
        vao.set_array(1, vbo.field(|vertex| &vertex.local))?;
        vao.set_array(2, vbo.field(|vertex| &vertex.shape))?;
        vao.set_array(3, vbo.field(|vertex| &vertex.color))?;
        let mesh = Mesh::indexed(vao, Primitive::Triangles, &canvas.layers.concat(), IndexType::U32, None)?;

        gl.set_culling(Cull::None);
        gl.set_depth_test(false);
        self.frame_size.set(canvas.size());
        self.glyphs.bind(TextureUnit(0));
        mesh.draw(&self.program)
    }
}
