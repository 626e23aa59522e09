//! The flags, the keys that change them, and the loading of files.

use std::path::PathBuf;

use indexed_gl::app::{self, Exercise, HeightScale, MeshSize, Mipmaps, Result, value};
use indexed_gl::formats::{
    HeightCoding, HeightHints, HeightRange, RawFormat, RawHints, Source, read_height_map,
};
use indexed_gl::gl::{Context, Filter, Program, Texture};

use crate::height_map::{HEIGHT_SCALE, HeightMap};
use crate::map::{Map, TUTORIAL_SAMPLES};
use crate::{by_height, drape, lighting};

const LANDSCAPE: Source = Source::Memory("landscape.raw", include_bytes!("../../assets/landscape.raw"));
const RED_EARTH: Source = Source::Memory("red_earth.png", include_bytes!("../../assets/red_earth.png"));

const ODD_FILES: &str = "If your file is read wrongly";

pub const EXERCISES: &[Exercise<Options>] = &[
    Exercise::<Options>::new("shading", |options, step| step.cycle(&mut options.shading))
        .with_flag("shading", |options| value::name_of(&options.shading)),
    Exercise::<Options>::new("height scale", |options, step| options.height_scale.adjust(step))
        .with_flag("height-scale", height_scale_value),
    Exercise::<Options>::new("stretching of the texture", |options, step| step.toggle(&mut options.drape))
        .with_flag("drape", |options| options.drape.to_string()),
];

/// A fitted scale needs its flag too, because `--camera` would switch the fitting off.
fn height_scale_value(options: &Options) -> String {
    let scale = options.height_scale.value();
    let is_default = scale == HEIGHT_SCALE && options.heightmap.is_none();
    if is_default { String::new() } else { scale.to_string() }
}

#[derive(Clone, clap::Args)]
pub struct Options {
    /// How the ground is coloured
    #[arg(long, value_name = "NAME", default_value = "texture")]
    shading: Shading,
    #[command(flatten)]
    height_scale: HeightScale,
    /// Your own height map: RAW, PNG, TIFF, GeoTIFF, SRTM .hgt or ESRI .asc
    #[arg(long, value_name = "FILE")]
    heightmap: Option<PathBuf>,
    /// Your own texture: PNG, JPEG, TGA, BMP, TIFF or DDS
    #[arg(long, value_name = "FILE")]
    texture: Option<PathBuf>,
    /// Lay the texture once over the whole map
    #[arg(long)]
    drape: bool,
    /// The samples in a row of a RAW file, and its rows
    #[arg(long, value_name = "WxH", requires = "heightmap", value_parser = value::size(2..=8193), help_heading = ODD_FILES)]
    raw_size: Option<[u32; 2]>,
    /// How a RAW file stores a sample
    #[arg(long, value_name = "FORMAT", requires = "heightmap", help_heading = ODD_FILES)]
    raw_format: Option<RawFormat>,
    /// The samples that are drawn lowest and highest
    #[arg(long, value_name = "auto|LOW,HIGH", help_heading = ODD_FILES)]
    height_range: Option<HeightRange>,
    /// How an image's colours stand for heights
    #[arg(long, value_name = "NAME", requires = "heightmap", help_heading = ODD_FILES)]
    height_coding: Option<HeightCoding>,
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
    pub fn read_map(&self) -> Result<Map> {
        let raw = RawHints { size: self.raw_size, format: self.raw_format };
        let hints = HeightHints { raw, range: self.height_range, coding: self.height_coding };
        let source = LANDSCAPE.replaced_by(self.heightmap.as_deref());
        let loaded = read_height_map(source, hints)?;
        for note in &loaded.notes {
            app::note(note);
        }
        let rows = loaded.value.grid().rows();
        let columns = loaded.value.grid().columns();
        let vertices = u64::from(rows) * u64::from(columns);
        let size = MeshSize { vertices, floats_in_vertex: 5, indices: 6 * vertices };
        app::check_memory(size, format!("a --heightmap of {columns}x{rows}"))?;

        let widening = (rows.max(columns) - 1) as f32 / (TUTORIAL_SAMPLES - 1) as f32;
        let height_scale = self.height_scale.for_map(source, HEIGHT_SCALE, widening);
        Ok(Map { file: loaded.value, rows, columns, height_scale })
    }

    pub fn load_texture(&self, gl: &Context) -> Result<Texture> {
        let image = RED_EARTH.replaced_by(self.texture.as_deref());
        app::load_texture(gl, image, Filter::Trilinear, Mipmaps::Averaged)
    }

    /// Changes the tutorial's `height_map` as the flags ask, and gives back its `program` or another one.
    pub fn apply_exercises(
        &self,
        gl: &Context,
        map: &Map,
        height_map: &mut HeightMap,
        program: Program,
    ) -> Result<Program> {
        let mesh = &mut height_map.mesh;
        let program = match self.shading {
            Shading::Texture => program,
            Shading::Lit => lighting::add_normals(gl, mesh)?,
            Shading::Colours => by_height::add_colors(gl, mesh)?,
            Shading::Height => by_height::shader(gl, by_height::GREY, mesh)?,
            Shading::Snow => by_height::shader(gl, by_height::SNOW, mesh)?,
        };
        if self.drape {
            drape::replace_texcoords(gl, mesh, map)?;
        }
        Ok(program)
    }
}
