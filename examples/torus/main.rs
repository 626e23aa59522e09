//! Ten spinning tori, each drawn with one call. The mesh is made in `torus.rs`, so read that file first.
//! The ground and the pyramids have no indices, and are in `scenery.rs`.
//!
//! After Michal Bubnár's OpenGL 4 tutorial 011, "Indexed Rendering Torus" (mbsoftworks).

mod lighting;
mod options;
mod scenery;
mod torus;
mod weld;

use std::process::ExitCode;

use indexed_gl::app::{self, Camera, Controls, Example, Exercise, Frame, Motion, Pose, Result, Setup};
use indexed_gl::gl::{Context, Program, Texture, TextureUnit, Uniform};
use indexed_gl::glam::{Mat4, vec3};
use indexed_gl::include_glsl;
// `torus.rs` finds these two here, as it would in a project that has copied them.
use indexed_gl::{gl, mesh};
use lighting::Lighting;
use options::{Options, Textures};
use scenery::{PLACES, PYRAMID_HEIGHT, Scenery};
use torus::Torus;

const MAIN_SEGMENTS: u32 = 20;
const TUBE_SEGMENTS: u32 = 20;
const MAIN_RADIUS: f32 = 3.0;
const TUBE_RADIUS: f32 = 1.5;
const DEGREES_A_SECOND: f64 = 135.0;

struct TorusScene {
    torus: Torus,
    height: f32,
    metal: Texture,
    program: Program,
    model_view_projection: Uniform<Mat4>,
    lighting: Lighting,
    scenery: Scenery,
}

impl Example for TorusScene {
    type Options = Options;
    const SETUP: Setup =
        Setup::new("torus", "Tori as triangle strips with primitive restart", [1280, 720]).animated();
    const EXERCISES: &[Exercise<Options>] = options::EXERCISES;

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        // With no flags, these are the four constants above, and there are no normals.
        let [main_segments, tube_segments] = options.segments()?;
        let [main_radius, tube_radius] = options.radii;
        let with_texcoords = true;
        let with_normals = options.with_normals();
        let torus = Torus::new(
            gl,
            main_segments,
            tube_segments,
            main_radius,
            tube_radius,
            with_texcoords,
            with_normals,
        )?;

        // 3. Textures, shaders and GL state.
        let Textures { ice, diamond, metal } = options.load_textures(gl)?;
        let program = Program::new(
            gl,
            include_glsl!("../../shaders/textured.vert"),
            include_glsl!("../../shaders/torus.frag"),
        )?;
        gl.set_depth_test(true);

        // The tutorial's set-up ends here.
        let (torus, program, lighting) = options.apply_exercises(gl, torus, program)?;

        Ok(Self {
            torus,
            height: PYRAMID_HEIGHT + main_radius + tube_radius,
            metal,
            model_view_projection: program.uniform("model_view_projection")?,
            lighting,
            program,
            scenery: Scenery::new(gl, ice, diamond)?,
        })
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        gl.clear([0.18, 0.0, 0.356]);
        self.scenery.draw(frame.view_projection())?;
        self.metal.bind(TextureUnit(0));
        for &[x, z] in PLACES.as_flattened() {
            let model = Mat4::from_translation(vec3(x, self.height, z)) * frame.spin(DEGREES_A_SECOND);
            self.model_view_projection.set(frame.view_projection() * model);
            self.lighting.turn_normals(model);

            // 4. glDrawElements, with primitive restart on.
            self.torus.render(&self.program)?;
        }
        Ok(())
    }

    fn camera(&self) -> Camera {
        let controls = Controls::Fly(Motion { speed: 15.0, sensitivity: 0.15, pitch_limit: 85.0 });
        let pose = Pose::new(0.0, 10.0, -60.0, 180.0, 0.0);
        Camera { pose, field_of_view: 57.0, near: 0.5, far: 1500.0, controls }
    }
}

fn main() -> ExitCode {
    app::run::<TorusScene>()
}
