//! A height map as an indexed triangle list, with its back faces culled. Six triangles meet at each
//! inner vertex, so indices let 66,049 vertices do the work of 393,216. The mesh is made in
//! `height_map.rs`, so read that file first.
//!
//! After Newcastle University's Graphics for Games, tutorial 8, "Index Buffers & Face Culling".

mod by_height;
mod drape;
mod height_map;
mod lighting;
mod map;
mod options;

use std::process::ExitCode;

use height_map::HeightMap;
use indexed_gl::app::{self, Camera, Example, Exercise, Frame, Result, Setup};
use indexed_gl::geometry::Grid;
use indexed_gl::gl::{Context, Cull, Program, Texture, TextureUnit, Uniform};
use indexed_gl::glam::Mat4;
use indexed_gl::include_glsl;
// `height_map.rs` finds these two here, as it would in a project that has copied them.
use indexed_gl::{gl, mesh};
use options::Options;

struct Renderer {
    height_map: HeightMap,
    texture: Texture,
    program: Program,
    model_view_projection: Uniform<Mat4>,
    camera: Camera,
    grid: Grid,
}

impl Example for Renderer {
    type Options = Options;
    const SETUP: Setup =
        Setup::new("terrain", "A height map: an indexed triangle list and face culling", [800, 600])
            .with_hint("Press 1 to add a light, which shows the hills.")
            .with_scene_width(1.6);
    const EXERCISES: &[Exercise<Options>] = options::EXERCISES;

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        let map = options.read_map()?;
        let mut height_map = HeightMap::new(gl, map.samples(), map.rows, map.columns, map.height_scale)?;

        // 5. Shaders and GL state. Seen from below, the triangles are wound clockwise, and are not drawn.
        let program = Program::new(
            gl,
            include_glsl!("../../shaders/textured.vert"),
            include_glsl!("../../shaders/terrain.frag"),
        )?;
        gl.set_depth_test(true);
        gl.set_culling(Cull::Back);

        // The tutorial's set-up ends here.
        let program = options.apply_exercises(gl, &map, &mut height_map, program)?;

        Ok(Self {
            height_map,
            texture: options.load_texture(gl)?,
            model_view_projection: program.uniform("model_view_projection")?,
            program,
            camera: map.camera(),
            grid: map.grid(),
        })
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        gl.clear([0.2, 0.2, 0.2]);
        self.texture.bind(TextureUnit(0));
        self.model_view_projection.set(frame.view_projection());

        // 6. glDrawElements.
        self.height_map.draw(&self.program)?;
        Ok(())
    }

    fn camera(&self) -> Camera {
        self.camera
    }

    /// With this, `--encoding` can draw the same triangles as strips or as tiles.
    fn grid(&self) -> Option<Grid> {
        Some(self.grid)
    }
}

fn main() -> ExitCode {
    app::run::<Renderer>()
}
