//! A height map as an indexed triangle list, with its back faces culled. Six triangles meet at each
//! inner vertex, so indices let 66,049 vertices do the work of 393,216.
//!
//! After Newcastle University's Graphics for Games, tutorial 8, "Index Buffers & Face Culling".

use std::path::PathBuf;
use std::process::ExitCode;

use indexed_gl::app::{
    self, Camera, Controls, Example, Exercise, Frame, Mipmaps, Motion, Pose, Result, Setup, value,
};
use indexed_gl::formats::{RawFormat, RawHints, Source, read_height_map};
use indexed_gl::geometry::Grid;
use indexed_gl::gl::{Context, Cull, Filter, IndexType, Program, Texture, TextureUnit, Uniform, Vao};
use indexed_gl::glam::{Mat4, Vec2, vec2, vec3};
use indexed_gl::include_glsl;
use indexed_gl::inspect::{Encoding, InspectedMesh};
use indexed_gl::mesh::{POSITION, TEXCOORD};

const LANDSCAPE: Source = Source::Memory("landscape.raw", include_bytes!("../assets/landscape.raw"));
const RED_EARTH: Source = Source::Memory("red_earth.png", include_bytes!("../assets/red_earth.png"));

/// World units from one sample to the next.
const SPACING: f32 = 16.0;
const CELLS_A_TEXTURE: f32 = 16.0;
const START: Pose = Pose::new(-2100.0, 3300.0, 2000.0, 270.0, -40.0);

#[derive(Clone, clap::Args)]
struct Options {
    /// A height map: RAW of 8, 16 or 32 bits, PNG or TIFF
    #[arg(long, value_name = "FILE")]
    heightmap: Option<PathBuf>,
    /// The ground's texture: PNG, JPEG, TGA, BMP or DDS
    #[arg(long, value_name = "FILE")]
    texture: Option<PathBuf>,
    /// A RAW file's samples in a row, and its rows [default: inferred, if it is square]
    #[arg(long, value_name = "WxH", requires = "heightmap", value_parser = value::size(2..=8193))]
    raw_size: Option<[u32; 2]>,
    /// How a RAW file stores a sample [default: inferred]
    #[arg(long, value_name = "FORMAT", requires = "heightmap")]
    raw_format: Option<RawFormat>,
    /// World units of height for each step of a byte
    #[arg(long, value_name = "F", default_value = "1.25", value_parser = value::number(0.0..=1e4_f32))]
    height_scale: f32,
    /// How the ground is coloured
    #[arg(long, default_value = "texture")]
    shading: Shading,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Shading {
    Texture,
    Height,
    Snow,
}

struct Terrain {
    mesh: InspectedMesh,
    texture: Texture,
    program: Program,
    model_view_projection: Uniform<Mat4>,
    camera: Camera,
}

impl Example for Terrain {
    type Options = Options;

    const SETUP: Setup =
        Setup::new("terrain", "A height map: an indexed triangle list and face culling", [800, 600]);

    const EXERCISES: &[Exercise<Options>] = &[
        Exercise::new("shading", |options, step| step.cycle(&mut options.shading)),
        Exercise::new("height scale", |options, step| step.adjust(&mut options.height_scale, 0.5, 0.0..=1e4)),
    ];

    fn new(gl: &Context, options: &Options) -> Result<Self> {
        // 1. The files.
        let hints = RawHints { size: options.raw_size, format: options.raw_format };
        let loaded = read_height_map(LANDSCAPE.replaced_by(options.heightmap.as_deref()), hints)?;
        loaded.notes.iter().for_each(app::note);
        let (map, scale) = (loaded.value, options.height_scale);
        let image = RED_EARTH.replaced_by(options.texture.as_deref());
        let texture = app::load_texture(gl, image, Filter::Trilinear, Mipmaps::Averaged)?;

        // 2. A vertex for each sample, and a buffer for each attribute. The file's rows run along X.
        let mut vao = Vao::new(gl)?;
        let position = |z, x, height| vec3(SPACING * x, scale * height, SPACING * z);
        vao.upload_attribute(POSITION, &map.vertices(position))?;
        vao.upload_attribute(TEXCOORD, &map.vertices(|z, x, _| vec2(x, z) / CELLS_A_TEXTURE))?;

        // 3. Six indices for each cell (see `Grid::list`). 66,049 vertices are too many for u16.
        let mesh = InspectedMesh::grid(vao, map.grid(), Encoding::List, IndexType::U32)?.with_tiles();

        // 4. Shaders.
        let fragment = match options.shading {
            Shading::Texture => include_glsl!("../shaders/terrain.frag"),
            Shading::Height => include_glsl!("../shaders/terrain_height.frag"),
            Shading::Snow => include_glsl!("../shaders/terrain_snow.frag"),
        };
        let program = Program::new(gl, include_glsl!("../shaders/textured.vert"), fragment)?;
        let height_range = scale * Vec2::from(map.range());
        if options.shading != Shading::Texture {
            program.uniform("height_range")?.set(height_range);
        }

        // 5. Seen from below, the triangles go round clockwise, and are not drawn.
        gl.set_depth_test(true);
        gl.set_culling(Cull::Back);

        let model_view_projection = program.uniform("model_view_projection")?;
        let camera = camera_for(map.grid(), height_range);
        Ok(Self { mesh, texture, program, model_view_projection, camera })
    }

    fn camera(&self) -> Camera {
        self.camera
    }

    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()> {
        gl.clear([0.2, 0.2, 0.2]);
        self.texture.bind(TextureUnit(0));
        self.model_view_projection.set(frame.view_projection());

        // 6. glDrawElements(GL_TRIANGLES, 393216, GL_UNSIGNED_INT, 0)
        Ok(self.mesh.draw(&self.program, frame.view_projection())?)
    }

    fn mesh(&mut self) -> &mut InspectedMesh {
        &mut self.mesh
    }
}

/// The tutorial's camera, moved and scaled so that it sees any other map as it sees its own.
fn camera_for(grid: Grid, height_range: Vec2) -> Camera {
    let (mut pose, mut scale) = (START, 1.0);
    if [grid.columns(), grid.rows()] != [257, 257] {
        let far_corner = SPACING * (vec2(grid.rows() as f32, grid.columns() as f32) - 1.0);
        let centre = vec3(far_corner.x, height_range.element_sum(), far_corner.y) / 2.0;
        scale = far_corner.max_element().max(2.0 * (height_range.y - height_range.x)) / 4096.0;
        pose.position = centre + scale * (START.position - vec3(2048.0, 0.0, 2048.0));
    }
    let controls = Controls::Walk(Motion { speed: 1000.0 * scale, sensitivity: 0.07, pitch_limit: 90.0 });
    // The near plane moves out with the far one, or distant hills would fight over their depths.
    let near = scale.max(1.0);
    Camera { pose, field_of_view: 45.0, near, far: 10_000.0 * near, controls }
}

fn main() -> ExitCode {
    app::run::<Terrain>()
}
