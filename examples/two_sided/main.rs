//! A bowl as one long triangle strip, its rows joined by degenerate triangles, and lit on both
//! sides with the help of `gl_FrontFacing`.
//!
//! After Learn OpenGL ES, Android Lesson Eight, "An Introduction to Index Buffer Objects".

mod options;

use std::process::ExitCode;

use indexed_gl::app::{self, Camera, Controls, Example, Exercise, Frame, Pose, Result, Setup};
use indexed_gl::gl::{Context, Ebo, Primitive, Program, Uniform, Vao, Vbo};
use indexed_gl::glam::{Mat4, Vec3, vec3};
use indexed_gl::include_glsl;
use indexed_gl::inspect::InspectedMesh;
use indexed_gl::mesh::{COLOR, Mesh, NORMAL, POSITION};
use options::Options;

const CENTRE: Vec3 = vec3(0.0, 0.0, -12.0);
const LIGHT: Vec3 = vec3(0.0, 7.5, -8.0);

/// Ten floats, so the stride is 40 bytes. `repr(C)` keeps the fields in this order, and `Pod` says that
/// the struct can be copied as plain bytes.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
struct Vertex {
    position: Vec3,
    normal: Vec3,
    color: [f32; 4],
}

fn height_map(gl: &Context, options: &Options) -> Result<Mesh> {
    let [columns, rows] = options.grid()?;

    // 1. Position, normal and colour, side by side in one buffer.
    let mut vertices = Vec::new();
    for row in 0..rows {
        for column in 0..columns {
            let s = column as f32 / (columns - 1) as f32;
            let t = 1.0 - row as f32 / (rows - 1) as f32;
            let x = 10.0 * s - 5.0;
            let y = 10.0 * t - 5.0;
            let z = (x * x + y * y) / 10.0;
            // The normal is perpendicular to the slope along x, and to the slope along y.
            let normal = vec3(1.0, 0.0, x / 5.0).cross(vec3(0.0, 1.0, y / 5.0)).normalize();
            vertices.push(Vertex { position: vec3(x, y, z), normal, color: [s, t, 0.5, 1.0] });
        }
    }
    let mut vao = Vao::new(gl)?;
    let vbo = Vbo::new(gl, &vertices)?;
    vao.set_array(POSITION, vbo.field(|vertex| &vertex.position))?;
    vao.set_array(NORMAL, vbo.field(|vertex| &vertex.normal))?;
    vao.set_array(COLOR, vbo.field(|vertex| &vertex.color))?;

    // 2. One strip. Between two rows, saying two indices twice makes four triangles with no area.
    let mut indices = Vec::new();
    for row in 0..rows - 1 {
        if row > 0 && !options.wrong_join {
            indices.push(row * columns); // this row's first index, early
        }
        for column in 0..columns {
            indices.push(row * columns + column);
            indices.push((row + 1) * columns + column);
        }
        if row < rows - 2 {
            indices.push((row + 1) * columns + columns - 1); // this row's last index, again
        }
    }

    // 3. The lesson's indices are 16 bits. A larger grid needs 32.
    if indices.iter().all(|&index| index <= u32::from(u16::MAX)) {
        let short: Vec<u16> = indices.iter().map(|&index| index as u16).collect();
        Ebo::<u16>::new_in(&mut vao, &short)?;
    } else {
        Ebo::<u32>::new_in(&mut vao, &indices)?;
    }
    Ok(Mesh::new(vao, Primitive::TriangleStrip))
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
    const EXERCISES: &[Exercise<Options>] = options::EXERCISES;

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        let mesh = InspectedMesh::new(height_map(gl, options)?);

        // 4. Shaders and GL state. Nothing is culled, because both sides are meant to be seen.
        let program = Program::new(
            gl,
            include_glsl!("../../shaders/two_sided.vert"),
            include_glsl!("../../shaders/two_sided.frag"),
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

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        gl.clear([0.0, 0.0, 0.0]);
        let model = Mat4::from_translation(CENTRE) * frame.dragged * self.start_rotation;
        let transform = frame.view_projection() * model;
        self.model_view.set(frame.view * model);
        self.model_view_projection.set(transform);
        self.light.set(frame.view.transform_point3(LIGHT));

        // 5. glDrawElements(GL_TRIANGLE_STRIP, 2044, GL_UNSIGNED_SHORT, 0)
        Ok(self.mesh.draw(&self.program, transform)?)
    }

    fn camera(&self) -> Camera {
        let pose = Pose::new(0.0, 0.0, -0.5, 0.0, 0.0);
        Camera { pose, field_of_view: 90.0, near: 1.0, far: 1000.0, controls: Controls::Turn }
    }

    fn mesh(&mut self) -> &mut InspectedMesh {
        &mut self.mesh
    }
}

fn main() -> ExitCode {
    app::run::<TwoSided>()
}
