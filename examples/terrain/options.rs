//! The flags, the keys that change them, and the loading of files.

use std::cell::Cell;
use std::path::PathBuf;

use indexed_gl::app::{self, Exercise, Mipmaps, Result, value};
use indexed_gl::formats::{
    HeightCoding, HeightHints, HeightRange, RawFormat, RawHints, Source, read_height_map,
};
use indexed_gl::gl::{Context, Filter, Program, Texture};
use indexed_gl::glam::Vec2;
use indexed_gl::inspect::Encoding;

use crate::ground::{Ground, TUTORIAL_SAMPLES};
use crate::height_map::HeightMap;
use crate::{by_height, drape, lighting};

const LANDSCAPE: Source = Source::Memory("landscape.raw", include_bytes!("../../assets/landscape.raw"));
const RED_EARTH: Source = Source::Memory("red_earth.png", include_bytes!("../../assets/red_earth.png"));
const TUTORIAL_HEIGHT_SCALE: f32 = 1.25;

/// The memory that a sample needs: its vertex and any indices, both here and in the driver.
const BYTES_WITH_LIST: usize = 68;
const BYTES_WITHOUT_LIST: usize = 40;
/// What an exercise's third attribute adds at most. Normals need the positions again for a moment too.
const BYTES_FOR_EXERCISE: usize = 44;

pub const EXERCISES: &[Exercise<Options>] = &[
    Exercise::<Options>::new("shading", |options, step| step.cycle(&mut options.shading))
        .with_flag("shading", |options| value::name_of(&options.shading)),
    Exercise::<Options>::new("height scale", |options, step| {
        let scale = options.height_scale.get_or_insert(options.fitted_height_scale.get());
        step.adjust(scale, 0.5, 0.0..=1e4)
    })
    .with_flag("height-scale", height_scale_value),
    Exercise::<Options>::new("stretching of the texture", |options, step| step.toggle(&mut options.drape))
        .with_flag("drape", |options| options.drape.to_string()),
];

/// A fitted scale needs its flag too, because `--camera` would switch the fitting off.
fn height_scale_value(options: &Options) -> String {
    let scale = options.height_scale.unwrap_or(options.fitted_height_scale.get());
    let is_default = scale == TUTORIAL_HEIGHT_SCALE && options.heightmap.is_none();
    if is_default { String::new() } else { scale.to_string() }
}

#[derive(Clone, clap::Args)]
pub struct Options {
    /// A height map: RAW, PNG, TIFF, GeoTIFF, SRTM .hgt or ESRI .asc
    #[arg(long, value_name = "FILE")]
    heightmap: Option<PathBuf>,
    /// The ground's texture: PNG, JPEG, TGA, BMP, TIFF or DDS
    #[arg(long, value_name = "FILE")]
    texture: Option<PathBuf>,
    /// How many samples each row of a RAW file has, and how many rows the file has [default: inferred, if it is square]
    #[arg(long, value_name = "WxH", requires = "heightmap", value_parser = value::size(2..=8193))]
    raw_size: Option<[u32; 2]>,
    /// How a RAW file stores a sample [default: inferred]
    #[arg(long, value_name = "FORMAT", requires = "heightmap")]
    raw_format: Option<RawFormat>,
    /// The samples that are drawn lowest and highest [default: survey data's own, else the full scale]
    #[arg(long, value_name = "auto|LOW,HIGH")]
    height_range: Option<HeightRange>,
    /// How a map tile's colours stand for metres
    #[arg(long, value_name = "CODING", requires = "heightmap")]
    height_coding: Option<HeightCoding>,
    /// Lay the texture once over the whole map, each pixel on the sample in its row and column
    #[arg(long)]
    drape: bool,
    /// World units of height for each step of a byte [default: 1.25, or more for a wider map]
    #[arg(long, value_name = "F", value_parser = value::number(0.0..=1e4_f32))]
    height_scale: Option<f32>,
    /// The default, which is known only once the map is read. A `Cell` is like a `mutable` member.
    #[arg(skip = TUTORIAL_HEIGHT_SCALE)]
    fitted_height_scale: Cell<f32>,
    /// How the ground is coloured
    #[arg(long, default_value = "texture")]
    shading: Shading,
    #[arg(from_global)]
    encoding: Option<Encoding>,
    #[arg(from_global)]
    camera: Option<[f32; 5]>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Shading {
    /// The tutorial's: a texture, with no light
    Texture,
    /// The texture, with a normal for each vertex and one light
    Lit,
    /// A colour for each vertex, from black to white by height
    #[value(alias = "colors")]
    Colours,
    /// The same picture from a fragment shader, with no colours in the mesh
    Height,
    /// Snow on the peaks
    Snow,
}

impl Options {
    pub fn load_ground(&self) -> Result<Ground> {
        let raw = RawHints { size: self.raw_size, format: self.raw_format };
        let hints = HeightHints { raw, range: self.height_range, coding: self.height_coding };
        let source = LANDSCAPE.replaced_by(self.heightmap.as_deref());
        let loaded = read_height_map(source, hints)?;
        for note in &loaded.notes {
            app::note(note);
        }
        let grid = loaded.value.grid();
        let needs_list = matches!(self.encoding, None | Some(Encoding::List));
        let mut bytes = if needs_list { BYTES_WITH_LIST } else { BYTES_WITHOUT_LIST };
        if matches!(self.shading, Shading::Lit | Shading::Colours) {
            bytes += BYTES_FOR_EXERCISE;
        }
        let cause = format!("a --heightmap of {}x{}", grid.columns(), grid.rows());
        app::check_memory(grid.vertex_count().saturating_mul(bytes), cause)?;
        self.fit_height_scale(source, grid.rows().max(grid.columns()));
        let height_scale = self.height_scale.unwrap_or(self.fitted_height_scale.get());
        Ok(Ground {
            rows: grid.rows(),
            columns: grid.columns(),
            height_scale,
            height_range: height_scale * Vec2::from(loaded.value.range()),
            needs_list,
            samples: loaded.value,
        })
    }

    /// Keeps the tutorial's proportion of height to width, or else a wider map would look like a plate.
    /// A pose that is given was chosen for the tutorial's scale.
    fn fit_height_scale(&self, source: Source, longest_side: u32) {
        if longest_side <= TUTORIAL_SAMPLES || self.height_scale.is_some() || self.camera.is_some() {
            return;
        }
        let exact = TUTORIAL_HEIGHT_SCALE * (longest_side - 1) as f32 / (TUTORIAL_SAMPLES - 1) as f32;
        let scale = (exact * 1000.0).round() / 1000.0;
        self.fitted_height_scale.set(scale);
        app::note(format_args!(
            "{source}: this map is wider than the tutorial's map. To keep the proportion, it is drawn with \
             --height-scale {scale} in place of {TUTORIAL_HEIGHT_SCALE}. `--shading lit` shows its shape best"
        ));
    }

    pub fn load_texture(&self, gl: &Context) -> Result<Texture> {
        let image = RED_EARTH.replaced_by(self.texture.as_deref());
        app::load_texture(gl, image, Filter::Trilinear, Mipmaps::Averaged)
    }

    /// Gives back the tutorial's `height_map` and `program`, changed as the flags ask.
    pub fn apply_exercises(
        &self,
        gl: &Context,
        ground: &Ground,
        mut height_map: HeightMap,
        program: Program,
    ) -> Result<(HeightMap, Program)> {
        let vao = height_map.mesh.vao_mut();
        let program = match self.shading {
            Shading::Texture => program,
            Shading::Lit => lighting::add_normals(gl, vao, ground)?,
            Shading::Colours => by_height::add_colors(gl, vao, ground)?,
            Shading::Height => by_height::shader(gl, by_height::GREY, ground)?,
            Shading::Snow => by_height::shader(gl, by_height::SNOW, ground)?,
        };
        if self.drape {
            drape::replace_texcoords(gl, vao, ground)?;
        }
        Ok((height_map, program))
    }
}
