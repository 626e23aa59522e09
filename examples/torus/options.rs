//! The flags, the keys that change them, and the loading of files.

use std::path::PathBuf;

use indexed_gl::app::{self, Exercise, MeshSize, Mipmaps, Result, value};
use indexed_gl::formats::Source;
use indexed_gl::gl::{Context, Filter, Program, Texture};

use crate::lighting::{self, Lighting};
use crate::torus::Torus;
use crate::{MAIN_RADIUS, MAIN_SEGMENTS, TUBE_RADIUS, TUBE_SEGMENTS, weld};

const ICE: Source = Source::Memory("ice.png", include_bytes!("../../assets/ice.png"));
const DIAMOND: Source = Source::Memory("diamond.png", include_bytes!("../../assets/diamond.png"));
const METAL: Source = Source::Memory("metal.png", include_bytes!("../../assets/metal.png"));

pub const EXERCISES: &[Exercise<Options>] = &[
    Exercise::<Options>::new("main segments", |options, step| {
        step.adjust(&mut options.segments[0], 1, 3..=8192)
    })
    .with_flag("segments", segments_value),
    Exercise::<Options>::new("tube segments", |options, step| {
        step.adjust(&mut options.segments[1], 1, 3..=8192)
    })
    .with_flag("segments", segments_value),
    Exercise::<Options>::new("main radius", |options, step| {
        step.adjust(&mut options.radii[0], 0.25, 0.25..=1e3)
    })
    .with_flag("radii", radii_value),
    Exercise::<Options>::new("tube radius", |options, step| {
        step.adjust(&mut options.radii[1], 0.25, 0.25..=1e3)
    })
    .with_flag("radii", radii_value),
    Exercise::<Options>::new("sharing of seam vertices", |options, step| step.toggle(&mut options.weld))
        .with_flag("weld", |options| options.weld.to_string()),
    Exercise::<Options>::new("shading", |options, step| step.cycle(&mut options.shading))
        .with_flag("shading", |options| value::name_of(&options.shading)),
];

fn segments_value(options: &Options) -> String {
    format!("{},{}", options.segments[0], options.segments[1])
}

fn radii_value(options: &Options) -> String {
    format!("{},{}", options.radii[0], options.radii[1])
}

#[derive(Clone, clap::Args)]
pub struct Options {
    /// Segments around the ring, and around the tube
    #[arg(long, value_name = "MAIN,TUBE", value_parser = value::numbers::<u32, 2>(3..=8192))]
    #[arg(default_value = value::default_of(&[MAIN_SEGMENTS, TUBE_SEGMENTS], ","))]
    segments: [u32; 2],
    /// The radius of the ring, and of the tube
    #[arg(long, value_name = "MAIN,TUBE", value_parser = value::numbers::<f32, 2>(0.001..=1e3))]
    #[arg(default_value = value::default_of(&[MAIN_RADIUS, TUBE_RADIUS], ","))]
    pub radii: [f32; 2],
    /// Draw the tori with no texture, so that the seam needs no extra vertices
    #[arg(long)]
    weld: bool,
    /// How the tori are coloured
    #[arg(long, value_name = "NAME", default_value = "texture")]
    shading: Shading,
    /// The ground's texture: PNG, JPEG, TGA, BMP, TIFF or DDS
    #[arg(long, value_name = "FILE")]
    ground_texture: Option<PathBuf>,
    /// The pyramids' texture
    #[arg(long, value_name = "FILE")]
    pyramid_texture: Option<PathBuf>,
    /// The tori's texture
    #[arg(long, value_name = "FILE")]
    torus_texture: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Shading {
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
        let vertices = u64::from(main + 1) * u64::from(tube + 1);
        let floats_in_vertex = if self.with_normals() { 8 } else { 5 };
        let size = MeshSize { vertices, floats_in_vertex, indices: 2 * vertices };
        app::check_memory(size, format!("a torus of {vertices} vertices (--segments {main},{tube})"))?;
        Ok(self.segments)
    }

    /// The tutorial's `Torus` can make normals, but its scene has no light and leaves them out.
    pub fn with_normals(&self) -> bool {
        self.shading == Shading::Lit
    }

    /// Gives back the tutorial's `torus` and `program`, or else those that the flags ask for.
    pub fn apply_exercises(
        &self,
        gl: &Context,
        mut torus: Torus,
        program: Program,
    ) -> Result<(Torus, Program, Lighting)> {
        if self.weld {
            torus = weld::welded(gl, torus)?;
        }
        let program = match (self.shading, self.weld) {
            (Shading::Texture, false) => program,
            (Shading::Texture, true) => Program::new(gl, weld::VERTEX_SHADER, weld::FRAGMENT_SHADER)?,
            (Shading::Lit, false) => Program::new(gl, lighting::VERTEX_SHADER, lighting::FRAGMENT_SHADER)?,
            (Shading::Lit, true) => Program::new(gl, weld::LIT_VERTEX_SHADER, lighting::FRAGMENT_SHADER)?,
        };
        let lighting = if self.shading == Shading::Lit { Lighting::on(&program)? } else { Lighting::OFF };
        Ok((torus, program, lighting))
    }

    pub fn load_textures(&self, gl: &Context) -> Result<Textures> {
        Ok(Textures {
            ice: load(gl, ICE.replaced_by(self.ground_texture.as_deref()))?,
            diamond: load(gl, DIAMOND.replaced_by(self.pyramid_texture.as_deref()))?,
            metal: load(gl, METAL.replaced_by(self.torus_texture.as_deref()))?,
        })
    }
}

fn load(gl: &Context, image: Source) -> Result<Texture> {
    app::load_texture(gl, image, Filter::Trilinear, Mipmaps::ByDriver)
}
