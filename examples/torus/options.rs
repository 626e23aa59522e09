//! What the tutorial has no need of: flags, exercises and other files.

use std::error::Error;
use std::path::PathBuf;

use indexed_gl::app::{self, Exercise, Mipmaps, Result, value};
use indexed_gl::formats::Source;
use indexed_gl::geometry::{Diagonal, Grid};
use indexed_gl::gl::{Context, Ebo, Filter, Primitive, Program, Texture, Vao};
use indexed_gl::include_glsl;
use indexed_gl::mesh::{Mesh, POSITION};

const ICE: Source = Source::Memory("ice.png", include_bytes!("../../assets/ice.png"));
const DIAMOND: Source = Source::Memory("diamond.png", include_bytes!("../../assets/diamond.png"));
const METAL: Source = Source::Memory("metal.png", include_bytes!("../../assets/metal.png"));

pub const EXERCISES: &[Exercise<Options>] = &[
    Exercise::new("main segments", |options, step| step.adjust(&mut options.segments[0], 1, 3..=8192)),
    Exercise::new("tube segments", |options, step| step.adjust(&mut options.segments[1], 1, 3..=8192)),
    Exercise::new("main radius", |options, step| step.adjust(&mut options.radii[0], 0.25, 0.25..=1e3)),
    Exercise::new("tube radius", |options, step| step.adjust(&mut options.radii[1], 0.25, 0.25..=1e3)),
    Exercise::new("weld the seam", |options, step| step.toggle(&mut options.weld)),
];

#[derive(Clone, clap::Args)]
pub struct Options {
    /// The ground's texture: PNG, JPEG, TGA, BMP, TIFF or DDS
    #[arg(long, value_name = "FILE")]
    ground_texture: Option<PathBuf>,
    /// The pyramids' texture
    #[arg(long, value_name = "FILE")]
    pyramid_texture: Option<PathBuf>,
    /// The tori's texture
    #[arg(long, value_name = "FILE")]
    torus_texture: Option<PathBuf>,
    /// Segments round the ring, and round the tube
    #[arg(long, value_name = "MAIN,TUBE", default_value = "20,20", value_parser = value::numbers::<u32, 2>(3..=8192))]
    segments: [u32; 2],
    /// The radius of the ring, and of the tube
    #[arg(long, value_name = "MAIN,TUBE", default_value = "3,1.5", value_parser = value::numbers::<f32, 2>(0.001..=1e3))]
    pub radii: [f32; 2],
    /// No texture, and so no repeated seam vertices
    #[arg(long)]
    pub weld: bool,
}

impl Options {
    /// The segments and the radii, unless the torus would be too large to build.
    pub fn shape(&self) -> Result<([u32; 2], [f32; 2])> {
        let grid = Grid::new(self.segments[1] + 1, self.segments[0] + 1, Diagonal::Rising)?;
        // The vertices twice, while their blocks are joined, and the indices, with room to grow.
        app::check_memory(grid.vertex_count().saturating_mul(64), self.flag())?;
        Ok((self.segments, self.radii))
    }

    /// Names the flag, when it is the driver that runs out of memory.
    pub fn blame(&self, error: Box<dyn Error>) -> Box<dyn Error> {
        if error.is::<indexed_gl::gl::Error>() { format!("{}: {error}", self.flag()).into() } else { error }
    }

    fn flag(&self) -> String {
        let [main, tube] = self.segments;
        format!("a torus of {} vertices (--segments {main},{tube})", (main + 1) * (tube + 1))
    }

    /// The same strips without the seam's vertices: their indices name the first ring and column.
    pub fn welded(&self, gl: &Context, positions: &[f32], indices: &[u32], restart: u32) -> Result<Mesh> {
        let [rings, columns] = self.segments;
        let all_rings = positions.as_chunks::<3>().0.chunks(columns as usize + 1);
        let kept = Vec::from_iter(
            all_rings.take(rings as usize).flat_map(|ring| ring.iter().take(columns as usize)).copied(),
        );
        let renumber = |&index: &u32| match index {
            _ if index == restart => rings * columns,
            _ => index / (columns + 1) % rings * columns + index % (columns + 1) % columns,
        };
        let mut vao = Vao::new(gl)?;
        vao.upload_attribute(POSITION, &kept)?;
        vao.set_indices(&Ebo::with_restart(
            gl,
            &Vec::from_iter(indices.iter().map(renumber)),
            rings * columns,
        )?)?;
        Ok(Mesh::new(vao, Primitive::TriangleStrip))
    }

    /// The ground's, the pyramids' and the tori's.
    pub fn textures(&self, gl: &Context) -> Result<[Texture; 3]> {
        let load = |default: Source, file: &Option<PathBuf>| {
            app::load_texture(gl, default.replaced_by(file.as_deref()), Filter::Trilinear, Mipmaps::ByDriver)
        };
        Ok([
            load(ICE, &self.ground_texture)?,
            load(DIAMOND, &self.pyramid_texture)?,
            load(METAL, &self.torus_texture)?,
        ])
    }

    pub fn program(&self, gl: &Context) -> Result<Program> {
        let fragment = match self.weld {
            true => include_glsl!("../../shaders/torus_welded.frag"),
            false => include_glsl!("../../shaders/torus.frag"),
        };
        Ok(Program::new(gl, include_glsl!("../../shaders/textured.vert"), fragment)?)
    }
}
