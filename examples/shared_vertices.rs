//! The tutorials' small worked cases, each small enough to follow index by index.
//!
//! The pyramid and the cube are from Newcastle University's tutorial 8, and the two quads from
//! Michal Bubnár's tutorial 011.

use std::mem::offset_of;
use std::path::PathBuf;
use std::process::ExitCode;

use indexed_gl::app::{self, Camera, Controls, Example, Exercise, Frame, Mipmaps, Pose, Result, Setup};
use indexed_gl::formats::Source;
use indexed_gl::gl::{
    Context, Filter, IndexType, Layout, Primitive, Program, Texture, TextureUnit, Uniform, Vao, Vbo,
};
use indexed_gl::glam::{Mat4, Vec2, Vec3, vec2, vec3};
use indexed_gl::include_glsl;
use indexed_gl::inspect::InspectedMesh;
use indexed_gl::mesh::{COLOR, Mesh, POSITION, TEXCOORD};

const ARROW: Source = Source::Memory("arrow.png", include_bytes!("../assets/arrow.png"));

/// A cube's six faces, as corners of `cube_corner`: top left, bottom left, top right, bottom right.
const CUBE_FACES: [[u32; 4]; 6] =
    [[6, 4, 7, 5], [7, 5, 3, 1], [3, 1, 2, 0], [2, 0, 6, 4], [2, 6, 3, 7], [4, 0, 5, 1]];

#[derive(Clone, clap::Args)]
struct Options {
    /// Which case to show
    #[arg(long, default_value = "pyramid")]
    shape: Shape,
    /// The cubes' texture: PNG, JPEG, TGA, BMP or DDS
    #[arg(long, value_name = "FILE")]
    texture: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Shape {
    /// 5 vertices and 18 indices in place of 18 vertices
    Pyramid,
    /// Two strips in one draw, parted by restart index 8
    Quads,
    /// One vertex a corner, so the texture smears
    Cube8,
    /// Three vertices a corner, one for each face
    Cube24,
}

/// 36 bytes.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
struct Vertex {
    position: Vec3,
    color: [f32; 4],
    texcoord: Vec2,
}

/// Its colour and texture coordinate follow from its position.
fn vertex(position: Vec3) -> Vertex {
    let color = (0.55 + 0.4 * position).extend(1.0).into();
    Vertex { position, color, texcoord: 0.5 + 0.5 * vec2(position.x, -position.y) }
}

/// The bits of `number` choose right, top and front.
fn cube_corner(number: u32) -> Vertex {
    vertex([1, 2, 4].map(|bit| if number & bit == 0 { -1.0 } else { 1.0 }).into())
}

fn two_triangles([top_left, bottom_left, top_right, bottom_right]: [u32; 4]) -> [u32; 6] {
    [top_left, bottom_left, top_right, top_right, bottom_left, bottom_right]
}

fn vertices_and_indices(shape: Shape) -> (Vec<Vertex>, Vec<u32>) {
    match shape {
        // 18 × 36 = 648 bytes without indices; 5 × 36 + 18 × 2 = 216 with them.
        Shape::Pyramid => {
            let base = [(-1.2, 1.2), (1.2, 1.2), (1.2, -1.2), (-1.2, -1.2)].map(|(x, z)| vec3(x, -0.8, z));
            let vertices = base.into_iter().chain([vec3(0.0, 1.3, 0.0)]).map(vertex).collect();
            (vertices, vec![0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4, 0, 3, 2, 2, 1, 0])
        }
        // Without the 8, two more triangles would bridge the gap.
        Shape::Quads => {
            let columns = [-2.0, -0.4, 0.4, 2.0].map(|x| [vec3(x, 0.8, 0.0), vec3(x, -0.8, 0.0)].map(vertex));
            (columns.as_flattened().to_vec(), vec![0, 1, 2, 3, 8, 4, 5, 6, 7])
        }
        // A vertex has one texture coordinate, but its three faces each need their own.
        Shape::Cube8 => ((0..8).map(cube_corner).collect(), CUBE_FACES.map(two_triangles).concat()),
        Shape::Cube24 => {
            let texcoords = [Vec2::ZERO, Vec2::Y, Vec2::X, Vec2::ONE].into_iter().cycle();
            let corners = CUBE_FACES.into_iter().flatten().zip(texcoords);
            let vertices = corners.map(|(corner, texcoord)| Vertex { texcoord, ..cube_corner(corner) });
            let indices = (0..6).flat_map(|face| two_triangles([0, 1, 2, 3].map(|corner| 4 * face + corner)));
            (vertices.collect(), indices.collect())
        }
    }
}

struct SharedVertices {
    mesh: InspectedMesh,
    texture: Texture,
    program: Program,
    model_view_projection: Uniform<Mat4>,
}

impl Example for SharedVertices {
    type Options = Options;

    const SETUP: Setup =
        Setup::new("shared_vertices", "When a vertex can be shared, and when it cannot", [800, 600]);

    const EXERCISES: &[Exercise<Options>] =
        &[Exercise::new("shape", |options, step| step.cycle(&mut options.shape))];

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        let (vertices, indices) = vertices_and_indices(options.shape);
        let (mut vao, vbo) = (Vao::new(gl)?, Vbo::new(gl, &vertices)?);
        for (location, floats, offset) in [
            (POSITION, 3, offset_of!(Vertex, position)),
            (COLOR, 4, offset_of!(Vertex, color)),
            (TEXCOORD, 2, offset_of!(Vertex, texcoord)),
        ] {
            vao.set_attribute(location, &vbo, Layout::Interleaved { floats, offset })?;
        }
        let (primitive, restart) = match options.shape {
            Shape::Quads => (Primitive::TriangleStrip, Some(8)),
            _ => (Primitive::Triangles, None),
        };
        let mesh = InspectedMesh::new(Mesh::indexed(vao, primitive, &indices, IndexType::U16, restart)?);

        let image = ARROW.replaced_by(options.texture.as_deref());
        let texture = app::load_texture(gl, image, Filter::Trilinear, Mipmaps::ByDriver)?;
        let program = Program::new(
            gl,
            include_glsl!("../shaders/shared_vertices.vert"),
            include_glsl!("../shaders/shared_vertices.frag"),
        )?;
        program.uniform("textured")?.set(matches!(options.shape, Shape::Cube8 | Shape::Cube24));
        gl.set_depth_test(true);

        Ok(Self { mesh, texture, model_view_projection: program.uniform("model_view_projection")?, program })
    }

    fn camera(&self) -> Camera {
        let pose = Pose::new(3.0, 2.6, 5.2, 30.0, -24.5);
        Camera { pose, field_of_view: 45.0, near: 0.1, far: 100.0, controls: Controls::Turn }
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        gl.clear([0.12, 0.13, 0.16]);
        let transform = frame.view_projection() * frame.dragged;
        self.texture.bind(TextureUnit(0));
        self.model_view_projection.set(transform);
        Ok(self.mesh.draw(&self.program, transform)?)
    }

    fn mesh(&mut self) -> &mut InspectedMesh {
        &mut self.mesh
    }
}

fn main() -> ExitCode {
    app::run::<SharedVertices>()
}
