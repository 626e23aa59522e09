//! What the tutorial has no need of: flags, exercises and other files.

use std::path::PathBuf;

use indexed_gl::app::{self, Exercise, Mipmaps, Result, value};
use indexed_gl::formats::Source;
use indexed_gl::geometry::{Diagonal, Grid};
use indexed_gl::gl::{Context, Ebo, Filter, Primitive, Texture, Vao, Vbo};
use indexed_gl::mesh::{Mesh, NORMAL, POSITION};

const ICE: Source = Source::Memory("ice.png", include_bytes!("../../assets/ice.png"));
const DIAMOND: Source = Source::Memory("diamond.png", include_bytes!("../../assets/diamond.png"));
const METAL: Source = Source::Memory("metal.png", include_bytes!("../../assets/metal.png"));

/// Each vertex is held twice while the blocks are joined, and its indices need room to grow.
const BYTES_A_VERTEX: usize = 64;
const BYTES_A_LIT_VERTEX: usize = 100;

pub const EXERCISES: &[Exercise<Options>] = &[
    Exercise::new("main segments", |options, step| step.adjust(&mut options.segments[0], 1, 3..=8192)),
    Exercise::new("tube segments", |options, step| step.adjust(&mut options.segments[1], 1, 3..=8192)),
    Exercise::new("main radius", |options, step| step.adjust(&mut options.radii[0], 0.25, 0.25..=1e3)),
    Exercise::new("tube radius", |options, step| step.adjust(&mut options.radii[1], 0.25, 0.25..=1e3)),
    Exercise::new("sharing of seam vertices", |options, step| step.toggle(&mut options.weld)),
    Exercise::new("shading", |options, step| step.cycle(&mut options.shading)),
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
    /// Draw the tori with no texture, so that the seam needs no extra vertices
    #[arg(long)]
    pub weld: bool,
    /// How the tori are coloured
    #[arg(long, default_value = "texture")]
    pub shading: Shading,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Shading {
    /// The tutorial's: a texture, with no light
    Texture,
    /// The texture, with a normal for each vertex and one light
    Lit,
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
        let bytes = if self.shading == Shading::Lit { BYTES_A_LIT_VERTEX } else { BYTES_A_VERTEX };
        let cause = format!("a torus of {} vertices (--segments {main},{tube})", grid.vertex_count());
        app::check_memory(grid.vertex_count().saturating_mul(bytes), cause)?;
        Ok(self.segments)
    }

    /// The same strips without the seam's vertices: their indices name the first ring and column.
    pub fn welded(
        &self,
        gl: &Context,
        positions: &[f32],
        normals: &[f32],
        indices: &[u32],
        restart: u32,
    ) -> Result<Mesh> {
        let [rings, columns] = self.segments;
        let mut vao = Vao::new(gl)?;
        vao.set_array(POSITION, Vbo::new(gl, &self.without_seam(positions))?.whole())?;
        if !normals.is_empty() {
            vao.set_array(NORMAL, Vbo::new(gl, &self.without_seam(normals))?.whole())?;
        }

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

    pub fn load_textures(&self, gl: &Context) -> Result<Textures> {
        Ok(Textures {
            ice: load(gl, ICE.replaced_by(self.ground_texture.as_deref()))?,
            diamond: load(gl, DIAMOND.replaced_by(self.pyramid_texture.as_deref()))?,
            metal: load(gl, METAL.replaced_by(self.torus_texture.as_deref()))?,
        })
    }

    /// `floats` has three for each vertex.
    fn without_seam(&self, floats: &[f32]) -> Vec<[f32; 3]> {
        let [rings, columns] = self.segments;
        let (vectors, _) = floats.as_chunks::<3>();
        let mut kept = Vec::new();
        for ring in vectors.chunks(columns as usize + 1).take(rings as usize) {
            kept.extend(&ring[..columns as usize]);
        }
        kept
    }
}

fn load(gl: &Context, image: Source) -> Result<Texture> {
    app::load_texture(gl, image, Filter::Trilinear, Mipmaps::ByDriver)
}
