//! A height map as an indexed triangle list, with its back faces culled. Six triangles meet at each
//! inner vertex, so indices let 66,049 vertices do the work of 393,216. The mesh is made in
//! `height_map.rs`, so read that file first.
//!
//! After Newcastle University's Graphics for Games, tutorial 8, "Index Buffers & Face Culling".

mod by_height;
mod drape;
mod ground;
mod height_map;
mod lighting;
mod options;

use std::process::ExitCode;

use indexed_gl::app::{self, Camera, Example, Exercise, Frame, Result, Setup};
use indexed_gl::gl::{Context, Cull, Program, Texture, TextureUnit, Uniform};
use indexed_gl::glam::Mat4;
use indexed_gl::include_glsl;
use indexed_gl::inspect::InspectedMesh;
// `height_map.rs` finds these two here, as it would in a project that has copied them.
use indexed_gl::{gl, mesh};
use options::Options;

struct Renderer {
    height_map: InspectedMesh,
    texture: Texture,
    program: Program,
    model_view_projection: Uniform<Mat4>,
    camera: Camera,
}

impl Example for Renderer {
    type Options = Options;
    const SETUP: Setup =
        Setup::new("terrain", "A height map: an indexed triangle list and face culling", [800, 600])
            .with_hint("Press 1 to add a light, which shows the hills.")
            .with_scene_width(1.6);
    const EXERCISES: &[Exercise<Options>] = options::EXERCISES;

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        let ground = options.load_ground()?;
        // This is `HeightMap::new`, with the samples of the file.
        let height_map = ground.height_map(gl)?;

        // 4. Shaders and GL state. Seen from below, the triangles are wound clockwise, and are not drawn.
        let program = Program::new(
            gl,
            include_glsl!("../../shaders/textured.vert"),
            include_glsl!("../../shaders/terrain.frag"),
        )?;
        gl.set_depth_test(true);
        gl.set_culling(Cull::Back);

        // The tutorial's set-up ends here.
        let (height_map, program) = options.apply_exercises(gl, &ground, height_map, program)?;

        Ok(Self {
            height_map: ground.inspected(height_map)?,
            texture: options.load_texture(gl)?,
            model_view_projection: program.uniform("model_view_projection")?,
            program,
            camera: ground.camera(),
        })
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        gl.clear([0.2, 0.2, 0.2]);
        self.texture.bind(TextureUnit(0));
        self.model_view_projection.set(frame.view_projection());

        // 5. `Mesh::draw`, in src/mesh/mesh.rs. This mesh has indices, so it chooses glDrawElements.
        self.height_map.draw(&self.program, frame.view_projection())?;
        Ok(())
    }

    fn camera(&self) -> Camera {
        self.camera
    }

    fn mesh(&mut self) -> &mut InspectedMesh {
        &mut self.height_map
    }
}

fn main() -> ExitCode {
    app::run::<Renderer>()
}
