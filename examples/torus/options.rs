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

/// Each vertex is held twice while the blocks are joined, and its indices need room to grow.
const BYTES_A_VERTEX: usize = 64;

pub const EXERCISES: &[Exercise<Options>] = &[
    Exercise::new("main segments", |options, step| step.adjust(&mut options.segments[0], 1, 3..=8192)),
    Exercise::new("tube segments", |options, step| step.adjust(&mut options.segments[1], 1, 3..=8192)),
    Exercise::new("main radius", |options, step| step.adjust(&mut options.radii[0], 0.25, 0.25..=1e3)),
    Exercise::new("tube radius", |options, step| step.adjust(&mut options.radii[1], 0.25, 0.25..=1e3)),
    Exercise::new("welding of the seam", |options, step| step.toggle(&mut options.weld)),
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
    /// Segments around the ring, and around the tube
    #[arg(long, value_name = "MAIN,TUBE", default_value = "20,20", value_parser = value::numbers::<u32, 2>(3..=8192))]
    segments: [u32; 2],
    /// The radius of the ring, and of the tube
    #[arg(long, value_name = "MAIN,TUBE", default_value = "3,1.5", value_parser = value::numbers::<f32, 2>(0.001..=1e3))]
    pub radii: [f32; 2],
    /// No texture, and so no repeated seam vertices
    #[arg(long)]
    pub weld: bool,
}

pub struct Textures {
    /// For the ground.
    pub ice: Texture,
    /// For the pyramids.
    pub diamond: Texture,
    /// For the tori.
    pub metal: Texture,
}

impl Options {
    /// The main and tube segments, unless the torus would be too large to build.
    pub fn segments(&self) -> Result<[u32; 2]> {
        let [main, tube] = self.segments;
        let grid = Grid::new(tube + 1, main + 1, Diagonal::Rising)?;
        app::check_memory(grid.vertex_count().saturating_mul(BYTES_A_VERTEX), self.flag())?;
        Ok(self.segments)
    }

    /// Names the flag, when it is the driver that runs out of memory.
    pub fn blame(&self, error: Box<dyn Error>) -> Box<dyn Error> {
        if error.is::<indexed_gl::gl::Error>() {
            return format!("{}: {error}", self.flag()).into();
        }
        error
    }

    fn flag(&self) -> String {
        let [main, tube] = self.segments;
        format!("a torus of {} vertices (--segments {main},{tube})", (main + 1) * (tube + 1))
    }

    /// The same strips without the seam's vertices: their indices name the first ring and column.
    pub fn welded(&self, gl: &Context, positions: &[f32], indices: &[u32], restart: u32) -> Result<Mesh> {
        let [rings, columns] = self.segments;
        let (positions, _) = positions.as_chunks::<3>();
        let mut kept = Vec::new();
        for ring in positions.chunks(columns as usize + 1).take(rings as usize) {
            kept.extend(ring.iter().take(columns as usize).copied());
        }
        let mut vao = Vao::new(gl)?;
        vao.upload_attribute(POSITION, &kept)?;

        let welded_restart = rings * columns;
        let mut welded_indices = Vec::with_capacity(indices.len());
        for &index in indices {
            if index == restart {
                welded_indices.push(welded_restart);
            } else {
                let ring = index / (columns + 1);
                let column = index % (columns + 1);
                // The remainders take the seam's ring and column back to 0.
                welded_indices.push((ring % rings) * columns + column % columns);
            }
        }
        Ebo::with_restart_in(&mut vao, &welded_indices, welded_restart)?;
        Ok(Mesh::new(vao, Primitive::TriangleStrip))
    }

    pub fn textures(&self, gl: &Context) -> Result<Textures> {
        Ok(Textures {
            ice: load(gl, ICE.replaced_by(self.ground_texture.as_deref()))?,
            diamond: load(gl, DIAMOND.replaced_by(self.pyramid_texture.as_deref()))?,
            metal: load(gl, METAL.replaced_by(self.torus_texture.as_deref()))?,
        })
    }

    pub fn program(&self, gl: &Context) -> Result<Program> {
        let fragment = if self.weld {
            include_glsl!("../../shaders/torus_welded.frag")
        } else {
            include_glsl!("../../shaders/torus.frag")
        };
        Ok(Program::new(gl, include_glsl!("../../shaders/textured.vert"), fragment)?)
    }
}

fn load(gl: &Context, image: Source) -> Result<Texture> {
    app::load_texture(gl, image, Filter::Trilinear, Mipmaps::ByDriver)
}
