//! The tutorials' small worked cases, each small enough to follow index by index.
//!
//! The pyramid and the cubes are after Newcastle University's tutorial 8, the coloured pyramid and the
//! quads after Michal Bubnár's tutorials 5 and 011, and the edges after opengl-tutorial.org's tutorial 9.

mod shapes;

use std::path::PathBuf;
use std::process::ExitCode;

use indexed_gl::app::{self, Camera, Controls, Example, Exercise, Frame, Mipmaps, Pose, Result, Setup};
use indexed_gl::formats::Source;
use indexed_gl::gl::{
    Context, Filter, IndexType, Primitive, Program, Texture, TextureUnit, Uniform, Vao, Vbo,
};
use indexed_gl::glam::Mat4;
use indexed_gl::include_glsl;
use indexed_gl::mesh::{COLOR, Mesh, NORMAL, POSITION, TEXCOORD};
use shapes::{QUADS_RESTART, Shape, ShapeData};

const ARROW: Source = Source::Memory("arrow.png", include_bytes!("../../assets/arrow.png"));

#[derive(Clone, clap::Args)]
struct Options {
    /// Which case to show
    #[arg(long, value_name = "NAME", default_value = "pyramid")]
    shape: Shape,
    /// The cubes' texture: PNG, JPEG, TGA, BMP, TIFF or DDS
    #[arg(long, value_name = "FILE")]
    texture: Option<PathBuf>,
}

struct SharedVertices {
    mesh: Mesh,
    texture: Texture,
    program: Program,
    model_view_projection: Uniform<Mat4>,
    is_glass: bool,
    hides_front: Uniform<bool>,
    hides_back: Uniform<bool>,
}

impl Example for SharedVertices {
    type Options = Options;

    const SETUP: Setup =
        Setup::new("shared_vertices", "When a vertex can be shared, and when it cannot", [800, 600])
            .turnable();

    const EXERCISES: &[Exercise<Options>] =
        &[Exercise::<Options>::new("shape", |options, step| step.cycle(&mut options.shape))
            .with_flag("shape", |options| app::value::name_of(&options.shape))];

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        let ShapeData { vertices, normals, indices } = shapes::data_of(options.shape);
        let mut vao = Vao::new(gl)?;
        let vbo = Vbo::new(gl, &vertices)?;
        vao.set_array(POSITION, vbo.field(|vertex| &vertex.position))?;
        vao.set_array(COLOR, vbo.field(|vertex| &vertex.color))?;
        vao.set_array(TEXCOORD, vbo.field(|vertex| &vertex.texcoord))?;
        let mut vertex_shader = include_glsl!("../../shaders/shared_vertices_without_normals.vert");
        if !normals.is_empty() {
            vao.set_array(NORMAL, Vbo::new(gl, &normals)?.whole())?;
            vertex_shader = include_glsl!("../../shaders/shared_vertices.vert");
        }
        let mesh = if options.shape == Shape::Quads {
            Mesh::indexed(vao, Primitive::TriangleStrip, &indices, IndexType::U16, Some(QUADS_RESTART))?
        } else {
            Mesh::indexed(vao, Primitive::Triangles, &indices, IndexType::U16, None)?
        };

        let image = ARROW.replaced_by(options.texture.as_deref());
        let texture = app::load_texture(gl, image, Filter::Trilinear, Mipmaps::ByDriver)?;
        let program = Program::new(gl, vertex_shader, include_glsl!("../../shaders/shared_vertices.frag"))?;
        program.uniform("textured")?.set(matches!(options.shape, Shape::Cube8 | Shape::Cube24));
        program.uniform("lit")?.set(matches!(options.shape, Shape::SmoothEdge | Shape::HardEdge));
        let is_glass = options.shape == Shape::Glass;
        gl.set_depth_test(true);
        gl.set_blending(is_glass);

        Ok(Self {
            mesh,
            texture,
            model_view_projection: program.uniform("model_view_projection")?,
            is_glass,
            hides_front: program.uniform("hides_front")?,
            hides_back: program.uniform("hides_back")?,
            program,
        })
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
        if self.is_glass {
            // Blending must go from far to near, and a cube's far faces are its back faces. The shader
            // chooses between them, so that the key for culling still works.
            self.hides_front.set(true);
            self.hides_back.set(false);
            self.mesh.draw(&self.program)?;
            self.hides_front.set(false);
            self.hides_back.set(true);
        }
        Ok(self.mesh.draw(&self.program)?)
    }
}

fn main() -> ExitCode {
    app::run::<SharedVertices>()
}
