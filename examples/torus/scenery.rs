//! The ground and the pyramids. They share no vertices, so they are drawn with `glDrawArrays`.

use indexed_gl::gl::{Context, Primitive, Program, Result, Texture, TextureUnit, Uniform, Vao, Vbo};
use indexed_gl::glam::{Mat4, vec3};
use indexed_gl::include_glsl;
use indexed_gl::mesh::{Mesh, POSITION, TEXCOORD};

pub const PYRAMID_HEIGHT: f32 = 10.0;

/// x and z of each pyramid, in two rows.
#[rustfmt::skip]
pub const PLACES: [[[f32; 2]; 5]; 2] = [
    [[-30.0, -50.0], [-30.0, -25.0], [-30.0, 0.0], [-30.0, 25.0], [-30.0, 50.0]],
    [[ 30.0, -50.0], [ 30.0, -25.0], [ 30.0, 0.0], [ 30.0, 25.0], [ 30.0, 50.0]],
];

/// x, y, z, u, v
#[rustfmt::skip]
const GROUND: [[f32; 5]; 4] = [
    [-200.0, 0.0, -200.0,  0.0, 20.0], [-200.0, 0.0, 200.0,  0.0, 0.0],
    [ 200.0, 0.0, -200.0, 20.0, 20.0], [ 200.0, 0.0, 200.0, 20.0, 0.0],
];

/// A face a line: the apex, then the left and right corners as seen from outside.
#[rustfmt::skip]
const PYRAMID: [[f32; 5]; 12] = [
    [0.0, PYRAMID_HEIGHT, 0.0, 0.5, 1.0], [-5.0, 0.0,  5.0, 0.0, 0.0], [ 5.0, 0.0,  5.0, 1.0, 0.0],
    [0.0, PYRAMID_HEIGHT, 0.0, 0.5, 1.0], [ 5.0, 0.0,  5.0, 0.0, 0.0], [ 5.0, 0.0, -5.0, 1.0, 0.0],
    [0.0, PYRAMID_HEIGHT, 0.0, 0.5, 1.0], [ 5.0, 0.0, -5.0, 0.0, 0.0], [-5.0, 0.0, -5.0, 1.0, 0.0],
    [0.0, PYRAMID_HEIGHT, 0.0, 0.5, 1.0], [-5.0, 0.0, -5.0, 0.0, 0.0], [-5.0, 0.0,  5.0, 1.0, 0.0],
];

pub struct Scenery {
    ground: Mesh,
    pyramid: Mesh,
    ice: Texture,
    diamond: Texture,
    program: Program,
    model_view_projection: Uniform<Mat4>,
}

impl Scenery {
    pub fn new(gl: &Context, ice: Texture, diamond: Texture) -> Result<Self> {
        let ground = unindexed(gl, &GROUND, Primitive::TriangleStrip)?;
        let pyramid = unindexed(gl, &PYRAMID, Primitive::Triangles)?;
        let program = Program::new(
            gl,
            include_glsl!("../../shaders/textured.vert"),
            include_glsl!("../../shaders/torus.frag"),
        )?;
        let model_view_projection = program.uniform("model_view_projection")?;
        Ok(Self { ground, pyramid, ice, diamond, program, model_view_projection })
    }

    pub fn draw(&self, view_projection: Mat4) -> Result<()> {
        self.ice.bind(TextureUnit(0));
        self.model_view_projection.set(view_projection);
        self.ground.draw(&self.program)?;
        self.diamond.bind(TextureUnit(0));
        for &[x, z] in PLACES.as_flattened() {
            self.model_view_projection.set(view_projection * Mat4::from_translation(vec3(x, 0.0, z)));
            self.pyramid.draw(&self.program)?;
        }
        Ok(())
    }
}

/// One row of the tables above.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
struct Vertex {
    position: [f32; 3],
    texcoord: [f32; 2],
}

fn unindexed(gl: &Context, rows: &[[f32; 5]], primitive: Primitive) -> Result<Mesh> {
    let mut vao = Vao::new(gl)?;
    let vbo = Vbo::<Vertex>::new(gl, bytemuck::cast_slice(rows))?;
    vao.set_array(POSITION, vbo.field(|vertex| &vertex.position))?;
    vao.set_array(TEXCOORD, vbo.field(|vertex| &vertex.texcoord))?;
    Ok(Mesh::new(vao, primitive))
}
