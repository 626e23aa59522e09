//! A bowl that is lit on both sides, with the help of `gl_FrontFacing`. The mesh is made in
//! `height_map.rs`, so read that file first.
//!
//! After Learn OpenGL ES, Android Lesson Eight, "An Introduction to Index Buffer Objects".

mod height_map;
mod one_sided;
mod options;
mod wrong_join;

use std::process::ExitCode;

use height_map::HeightMap;
use indexed_gl::app::{self, Camera, Controls, Example, Exercise, Frame, Pose, Result, Setup};
use indexed_gl::gl::{Context, Program, Uniform};
use indexed_gl::glam::{Mat4, Vec3, vec3};
use indexed_gl::include_glsl;
// `height_map.rs` finds these two here, as it would in a project that has copied them.
use indexed_gl::{gl, mesh};
use options::Options;

const CENTRE: Vec3 = vec3(0.0, 0.0, -12.0);
const LIGHT: Vec3 = vec3(0.0, 7.5, -8.0);

struct LessonEightRenderer {
    height_map: HeightMap,
    program: Program,
    model_view: Uniform<Mat4>,
    model_view_projection: Uniform<Mat4>,
    light: Uniform<Vec3>,
    start_rotation: Mat4,
}

impl Example for LessonEightRenderer {
    type Options = Options;
    const SETUP: Setup =
        Setup::new("two_sided", "One strip with degenerate triangles, lit on both sides", [800, 600])
            .turnable();
    const EXERCISES: &[Exercise<Options>] = options::EXERCISES;

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        // With no flags, both are `SIZE_PER_SIDE`.
        let [columns, rows] = options.grid()?;
        let mut height_map = HeightMap::new(gl, columns, rows)?;

        // 4. Shaders and GL state. Nothing is culled, because both sides are meant to be seen.
        let program = Program::new(
            gl,
            include_glsl!("../../shaders/two_sided.vert"),
            include_glsl!("../../shaders/two_sided.frag"),
        )?;
        gl.set_depth_test(true);

        // The lesson's set-up ends here.
        let program = options.apply_exercises(gl, &mut height_map, program)?;

        Ok(Self {
            height_map,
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
        self.model_view.set(frame.view * model);
        self.model_view_projection.set(frame.view_projection() * model);
        self.light.set(frame.view.transform_point3(LIGHT));

        // 5. One glDrawElements for the whole bowl.
        self.height_map.render(&self.program)?;
        Ok(())
    }

    fn camera(&self) -> Camera {
        let pose = Pose::new(0.0, 0.0, -0.5, 0.0, 0.0);
        Camera { pose, field_of_view: 90.0, near: 1.0, far: 1000.0, controls: Controls::Turn }
    }
}

fn main() -> ExitCode {
    app::run::<LessonEightRenderer>()
}
