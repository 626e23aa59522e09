//! Ten spinning tori, each one draw call: a strip for each ring of the tube, separated by a restart
//! index. The ground and the pyramids under them have no indices, and are in `scenery.rs`.
//!
//! After Michal Bubnár's OpenGL 4 tutorial 011, "Indexed Rendering Torus" (mbsoftworks).

mod options;
mod scenery;

use std::f32::consts::TAU;
use std::process::ExitCode;

use indexed_gl::app::{self, Camera, Controls, Example, Exercise, Frame, Motion, Pose, Result, Setup};
use indexed_gl::gl::{Context, Ebo, Primitive, Program, Texture, TextureUnit, Uniform, Vao, Vbo};
use indexed_gl::glam::{Mat4, Vec2, Vec3, vec3};
use indexed_gl::include_glsl;
use indexed_gl::inspect::InspectedMesh;
use indexed_gl::mesh::{Mesh, NORMAL, POSITION, TEXCOORD};
use options::{Options, Shading, Textures};
use scenery::{PLACES, PYRAMID_HEIGHT, Scenery};

const DEGREES_A_SECOND: f64 = 135.0;

fn torus(gl: &Context, options: &Options) -> Result<Mesh> {
    let [main_segments, tube_segments] = options.segments()?;
    let [main_radius, tube_radius] = options.radii;
    // The tutorial can make normals, but its own scene has no light and leaves them out.
    let has_normals = options.shading == Shading::Lit;

    // 1. The last ring and the last column lie on the first, as a seam: there the texture ends too.
    let mut positions = Vec::new();
    let mut texcoords = Vec::new();
    let mut normals = Vec::new();
    for i in 0..=main_segments {
        for j in 0..=tube_segments {
            let main = i as f32 / main_segments as f32;
            let tube = j as f32 / tube_segments as f32;
            let phi = TAU * main.fract();
            let theta = TAU * tube.fract();
            let from_axis = main_radius + tube_radius * theta.cos();
            positions.extend([from_axis * phi.cos(), from_axis * phi.sin(), tube_radius * theta.sin()]);
            texcoords.extend([tube, 2.0 * main]);
            if has_normals {
                normals.extend([theta.cos() * phi.cos(), theta.cos() * phi.sin(), theta.sin()]);
            }
        }
    }

    // 2. A strip from each ring to the next. The vertex count is the first number that is no vertex.
    let restart = (main_segments + 1) * (tube_segments + 1);
    let mut indices = Vec::new();
    for i in 0..main_segments {
        if i > 0 {
            indices.push(restart);
        }
        for j in 0..=tube_segments {
            indices.push(i * (tube_segments + 1) + j);
            indices.push((i + 1) * (tube_segments + 1) + j);
        }
    }
    if options.weld {
        return options.welded(gl, &positions, &normals, &indices, restart);
    }

    // 3. The attributes lie one block after another in one buffer, and the indices in another.
    let texcoords_start = positions.len();
    let normals_start = texcoords_start + texcoords.len();
    let end = normals_start + normals.len();
    let mut vao = Vao::new(gl)?;
    let vbo = Vbo::new(gl, &[positions, texcoords, normals].concat())?;
    vao.set_array(POSITION, vbo.block::<Vec3>(0..texcoords_start))?;
    vao.set_array(TEXCOORD, vbo.block::<Vec2>(texcoords_start..normals_start))?;
    if has_normals {
        vao.set_array(NORMAL, vbo.block::<Vec3>(normals_start..end))?;
    }
    Ebo::<u32>::with_restart_in(&mut vao, &indices, restart)?;
    Ok(Mesh::new(vao, Primitive::TriangleStrip))
}

/// 4. The tutorial has the first pair of shaders. The others are for the light and for the exercise.
fn program(gl: &Context, options: &Options) -> Result<Program> {
    let vertex = match (options.shading, options.weld) {
        (Shading::Texture, false) => include_glsl!("../../shaders/textured.vert"),
        (Shading::Texture, true) => include_glsl!("../../shaders/torus_welded.vert"),
        (Shading::Lit, false) => include_glsl!("../../shaders/lit.vert"),
        (Shading::Lit, true) => include_glsl!("../../shaders/torus_welded_lit.vert"),
    };
    let fragment = match (options.shading, options.weld) {
        (Shading::Texture, false) => include_glsl!("../../shaders/torus.frag"),
        (Shading::Texture, true) => include_glsl!("../../shaders/torus_welded.frag"),
        (Shading::Lit, _) => include_glsl!("../../shaders/torus_lit.frag"),
    };
    Ok(Program::new(gl, vertex, fragment)?)
}

struct TorusScene {
    torus: InspectedMesh,
    height: f32,
    metal: Texture,
    program: Program,
    model_view_projection: Uniform<Mat4>,
    /// Only the lit shaders have it. It turns the normals with the torus.
    model: Option<Uniform<Mat4>>,
    scenery: Scenery,
}

impl Example for TorusScene {
    type Options = Options;
    const SETUP: Setup =
        Setup::new("torus", "Tori as triangle strips with primitive restart", [1280, 720]).animated();
    const EXERCISES: &[Exercise<Options>] = options::EXERCISES;

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        let torus = InspectedMesh::new(torus(gl, options)?);
        let Textures { ice, diamond, metal } = options.load_textures(gl)?;
        let program = program(gl, options)?;
        gl.set_depth_test(true);

        Ok(Self {
            torus,
            height: PYRAMID_HEIGHT + options.radii[0] + options.radii[1],
            metal,
            model_view_projection: program.uniform("model_view_projection")?,
            model: program.uniform("model").ok(),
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
            let transform = frame.view_projection() * model;
            self.model_view_projection.set(transform);
            if let Some(uniform) = &self.model {
                uniform.set(model);
            }

            // 5. glEnable(GL_PRIMITIVE_RESTART), glPrimitiveRestartIndex(441),
            //    glDrawElements(GL_TRIANGLE_STRIP, 859, GL_UNSIGNED_INT, 0), and restart off again.
            self.torus.draw(&self.program, transform)?;
        }
        Ok(())
    }

    fn camera(&self) -> Camera {
        let controls = Controls::Fly(Motion { speed: 15.0, sensitivity: 0.15, pitch_limit: 85.0 });
        let pose = Pose::new(0.0, 10.0, -60.0, 180.0, 0.0);
        Camera { pose, field_of_view: 57.0, near: 0.5, far: 1500.0, controls }
    }

    fn mesh(&mut self) -> &mut InspectedMesh {
        &mut self.torus
    }
}

fn main() -> ExitCode {
    app::run::<TorusScene>()
}
