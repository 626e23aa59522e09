//! A bowl as one long triangle strip, its rows joined by degenerate triangles, and lit on both
//! sides with the help of `gl_FrontFacing`.
//!
//! After Learn OpenGL ES, Android Lesson Eight, "An Introduction to Index Buffer Objects".

use std::mem::offset_of;
use std::process::ExitCode;

use indexed_gl::app::{self, Camera, Controls, Example, Exercise, Frame, Pose, Result, Setup, value};
use indexed_gl::geometry::{ColoredVertex, Diagonal, Grid, Join, paraboloid};
use indexed_gl::gl::{Context, IndexType, Layout, Primitive, Program, Uniform, Vao, Vbo};
use indexed_gl::glam::{Mat4, Vec3, vec3};
use indexed_gl::include_glsl;
use indexed_gl::inspect::{Encoding, InspectedMesh};
use indexed_gl::mesh::{COLOR, Mesh, NORMAL, POSITION};

const CENTRE: Vec3 = vec3(0.0, 0.0, -12.0);
const LIGHT: Vec3 = vec3(0.0, 7.5, -8.0);

#[derive(Clone, clap::Args)]
struct Options {
    /// Start as if dragged by so many degrees, rightward and downward
    #[arg(long, value_name = "DX,DY", default_value = "0,0", value_parser = value::numbers::<f32, 2>(-1e6..=1e6))]
    rotate: [f32; 2],
    /// Vertices across and down
    #[arg(long, value_name = "WxH", default_value = "32x32", value_parser = value::size(2..=1_000_000))]
    grid: [u32; 2],
    /// Ignore gl_FrontFacing, so that the back is lit as if it were the front
    #[arg(long)]
    one_sided: bool,
    /// Join the rows by repeating the last index only
    #[arg(long)]
    wrong_join: bool,
}

struct TwoSided {
    mesh: InspectedMesh,
    program: Program,
    model_view: Uniform<Mat4>,
    model_view_projection: Uniform<Mat4>,
    light: Uniform<Vec3>,
    start_rotation: Mat4,
}

impl Example for TwoSided {
    type Options = Options;

    const SETUP: Setup =
        Setup::new("two_sided", "One strip with degenerate triangles, lit on both sides", [800, 600]);

    const EXERCISES: &[Exercise<Options>] = &[
        Exercise::new("wrong join", |options, step| step.toggle(&mut options.wrong_join)),
        Exercise::new("one-sided light", |options, step| step.toggle(&mut options.one_sided)),
        Exercise::new("grid width", |options, step| step.adjust(&mut options.grid[0], 1, 2..=1_000_000)),
        Exercise::new("grid height", |options, step| step.adjust(&mut options.grid[1], 1, 2..=1_000_000)),
    ];

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        // 1. Position, normal and colour, interleaved in one buffer.
        let grid = Grid::new(options.grid[0], options.grid[1], Diagonal::Rising)?;
        let (mut vao, vbo) = (Vao::new(gl)?, Vbo::new(gl, &paraboloid(grid)?)?);
        let field = |floats, offset| Layout::Interleaved { floats, offset };
        vao.set_attribute(POSITION, &vbo, field(3, offset_of!(ColoredVertex, position)))?;
        vao.set_attribute(NORMAL, &vbo, field(3, offset_of!(ColoredVertex, normal)))?;
        vao.set_attribute(COLOR, &vbo, field(4, offset_of!(ColoredVertex, color)))?;

        // 2. One strip. Between two rows the last index is repeated, and so is the next first one
        //    (see `Join::Degenerate`). The exercise leaves out the second repeat.
        let mesh = if options.wrong_join {
            let indices = grid.strips(Join::LastIndexOnly);
            let index_type = IndexType::for_vertices(grid.vertex_count());
            InspectedMesh::new(Mesh::indexed(vao, Primitive::TriangleStrip, &indices, index_type, None)?)
        } else {
            InspectedMesh::grid(vao, grid, Encoding::Degenerate, IndexType::U16)?
        };

        // 3. Shaders and GL state. Nothing is culled, because both sides are meant to be seen.
        let program = Program::new(
            gl,
            include_glsl!("../shaders/two_sided.vert"),
            include_glsl!("../shaders/two_sided.frag"),
        )?;
        program.uniform("two_sided")?.set(!options.one_sided);
        gl.set_depth_test(true);

        Ok(Self {
            mesh,
            model_view: program.uniform("model_view")?,
            model_view_projection: program.uniform("model_view_projection")?,
            light: program.uniform("light")?,
            program,
            start_rotation: Controls::turn(options.rotate),
        })
    }

    fn camera(&self) -> Camera {
        let pose = Pose::new(0.0, 0.0, -0.5, 0.0, 0.0);
        Camera { pose, field_of_view: 90.0, near: 1.0, far: 1000.0, controls: Controls::Turn }
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        gl.clear([0.0, 0.0, 0.0]);
        let model = Mat4::from_translation(CENTRE) * frame.dragged * self.start_rotation;
        let transform = frame.view_projection() * model;
        self.model_view.set(frame.view * model);
        self.model_view_projection.set(transform);
        self.light.set(frame.view.transform_point3(LIGHT));

        // 4. glDrawElements(GL_TRIANGLE_STRIP, 2044, GL_UNSIGNED_SHORT, 0)
        Ok(self.mesh.draw(&self.program, transform)?)
    }

    fn mesh(&mut self) -> &mut InspectedMesh {
        &mut self.mesh
    }
}

fn main() -> ExitCode {
    app::run::<TwoSided>()
}
