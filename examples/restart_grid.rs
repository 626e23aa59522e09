//! A 4 × 4 height map in one draw call: three triangle strips, separated by a restart index.
//! Read this example first: its indices are few enough to write out.
//!
//! After Michal Bubnár's OpenGL 3.3 tutorial 5, "Indexed Drawing" (mbsoftworks).

use std::process::ExitCode;

use indexed_gl::app::{self, Camera, Controls, Example, Frame, NoOptions, Pose, Result, Setup};
use indexed_gl::gl::{Context, Ebo, Primitive, Program, Uniform, Vao, Vbo};
use indexed_gl::glam::{Mat4, vec3};
use indexed_gl::include_glsl;
use indexed_gl::mesh::POSITION;

/// The vertices in a row, and the rows.
const HM_SIZE_X: usize = 4;
const HM_SIZE_Y: usize = 4;
const WIDTH: f32 = 40.0;
const DEGREES_A_SECOND: f64 = 30.0;

#[rustfmt::skip]
const HEIGHTS: [[f32; HM_SIZE_X]; HM_SIZE_Y] = [
    [4.0,  2.0,  3.0, 1.0], // vertices  0  1  2  3
    [3.0,  5.0,  8.0, 2.0], //           4  5  6  7
    [7.0, 10.0, 12.0, 6.0], //           8  9 10 11
    [4.0,  6.0,  8.0, 3.0], //          12 13 14 15
];

/// The vertex count, and so the first number that is not a vertex.
const RESTART: u32 = (HM_SIZE_X * HM_SIZE_Y) as u32;

/// A strip has two indices for each column, and a restart index stands between two strips.
const INDEX_COUNT: usize = 2 * HM_SIZE_X * (HM_SIZE_Y - 1) + (HM_SIZE_Y - 2);

/// Each strip zigzags between one row and the next.
#[rustfmt::skip]
const INDICES: [u32; INDEX_COUNT] = [
    0,  4, 1,  5,  2,  6,  3,  7, RESTART,
    4,  8, 5,  9,  6, 10,  7, 11, RESTART,
    8, 12, 9, 13, 10, 14, 11, 15,
];

struct RestartGrid {
    vao: Vao,
    program: Program,
    model_view_projection: Uniform<Mat4>,
}

impl Example for RestartGrid {
    type Options = NoOptions;

    const SETUP: Setup =
        Setup::new("restart_grid", "A 4 x 4 grid: triangle strips and primitive restart", [800, 600])
            .animated()
            .turnable()
            .with_scene_width(1.2);

    fn new(gl: &Context, _: &NoOptions) -> Result<Self> {
        // 1. The vertices, each stored once.
        let mut positions = Vec::new();
        for (row, heights) in HEIGHTS.into_iter().enumerate() {
            for (column, y) in heights.into_iter().enumerate() {
                let x = WIDTH * (column as f32 / (HM_SIZE_X - 1) as f32 - 0.5);
                let z = WIDTH * (row as f32 / (HM_SIZE_Y - 1) as f32 - 0.5);
                positions.push(vec3(x, y, z));
            }
        }

        // 2. They go into a vertex buffer, which the VAO connects to the shader's input.
        let mut vao = Vao::new(gl)?;
        let vbo = Vbo::new(gl, &positions)?;
        vao.set_array(POSITION, vbo.whole())?;

        // 3. The order in which to visit the vertices, in an element buffer. The VAO keeps that buffer alive,
        //    so it needs no variable.
        Ebo::with_restart_in(&mut vao, &INDICES, RESTART)?;

        // 4. Shaders and GL state.
        let program = Program::new(
            gl,
            include_glsl!("../shaders/restart_grid.vert"),
            include_glsl!("../shaders/restart_grid.frag"),
        )?;
        gl.set_depth_test(true);

        Ok(Self { vao, model_view_projection: program.uniform("model_view_projection")?, program })
    }

    fn camera(&self) -> Camera {
        // Pitched down to look at the origin.
        let pose = Pose::new(0.0, 60.0, 30.0, 0.0, -f32::atan2(60.0, 30.0).to_degrees());
        Camera { pose, field_of_view: 45.0, near: 0.5, far: 1000.0, controls: Controls::Turn }
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        gl.clear([0.0, 0.0, 0.0]);
        let transform = frame.view_projection() * frame.dragged * frame.spin(DEGREES_A_SECOND);
        self.model_view_projection.set(transform);

        // 5. glDrawElements, with primitive restart on.
        self.vao.draw_elements(&self.program, Primitive::TriangleStrip, 0..INDEX_COUNT)?;
        Ok(())
    }
}

fn main() -> ExitCode {
    app::run::<RestartGrid>()
}
