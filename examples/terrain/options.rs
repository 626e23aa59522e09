//! What the tutorial has no need of: flags, exercises, other files, and a camera to suit them.

use std::cell::Cell;
use std::path::PathBuf;

use indexed_gl::app::{self, Camera, Controls, Exercise, Mipmaps, Motion, Pose, Result, value};
use indexed_gl::formats::{
    HeightCoding, HeightHints, HeightRange, RawFormat, RawHints, Source, read_height_map_with,
};
use indexed_gl::geometry::HeightMap;
use indexed_gl::gl::{Context, Filter, Primitive, Program, Texture, Vao, Vbo};
use indexed_gl::glam::{Vec2, Vec3, vec2, vec3};
use indexed_gl::inspect::{Encoding, InspectedMesh};
use indexed_gl::mesh::{Mesh, TEXCOORD};

use crate::{SPACING, indices};

const LANDSCAPE: Source = Source::Memory("landscape.raw", include_bytes!("../../assets/landscape.raw"));
const RED_EARTH: Source = Source::Memory("red_earth.png", include_bytes!("../../assets/red_earth.png"));
const START: Pose = Pose::new(-2100.0, 3300.0, 2000.0, 270.0, -40.0);
/// A side of the tutorial's own map, in samples and in world units.
const TUTORIAL_SAMPLES: u32 = 257;
const TUTORIAL_WIDTH: f32 = 4096.0;
const TUTORIAL_CENTRE: Vec3 = vec3(TUTORIAL_WIDTH / 2.0, 0.0, TUTORIAL_WIDTH / 2.0);

const TUTORIAL_HEIGHT_SCALE: f32 = 1.25;

/// The memory that a sample needs: its vertex and any indices, both here and in the driver.
const BYTES_WITH_LIST: usize = 68;
const BYTES_WITHOUT_LIST: usize = 40;
/// What an exercise's third attribute adds at most. Normals need the list for a moment too.
const BYTES_FOR_EXERCISE: usize = 36;

pub const EXERCISES: &[Exercise<Options>] = &[
    Exercise::new("shading", |options, step| step.cycle(&mut options.shading)),
    Exercise::new("height scale", |options, step| {
        let scale = options.height_scale.get_or_insert(options.fitted_height_scale.get());
        step.adjust(scale, 0.5, 0.0..=1e4)
    }),
    Exercise::new("stretching of the texture", |options, step| step.toggle(&mut options.drape)),
];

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
    pub shading: Shading,
    #[arg(from_global)]
    encoding: Option<Encoding>,
    #[arg(from_global)]
    camera: Option<[f32; 5]>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Shading {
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

/// A height map that has been read.
pub struct Ground {
    /// Its samples are from 0 to 255.
    pub map: HeightMap,
    pub rows: u32,
    pub columns: u32,
    /// World units for each step of a sample.
    pub height_scale: f32,
    /// The lowest height and the highest, in world units.
    pub height_range: Vec2,
}

impl Options {
    /// Whether the whole triangle list is needed. If not, the inspector runs the index loop a few rows
    /// at a time, and a large map is spared a list that nothing would draw.
    pub fn draws_the_list(&self) -> bool {
        matches!(self.encoding, None | Some(Encoding::List))
    }

    pub fn load_ground(&self) -> Result<Ground> {
        let mut hints = HeightHints::default();
        hints.raw = RawHints { size: self.raw_size, format: self.raw_format };
        hints.range = self.height_range;
        hints.coding = self.height_coding;
        let source = LANDSCAPE.replaced_by(self.heightmap.as_deref());
        let loaded = read_height_map_with(source, hints)?;
        for note in &loaded.notes {
            app::note(note);
        }
        let grid = loaded.value.grid();
        let mut bytes = if self.draws_the_list() { BYTES_WITH_LIST } else { BYTES_WITHOUT_LIST };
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
            map: loaded.value,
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

    /// Changes the lesson's finished objects as the flags ask, and hands the mesh to the inspector.
    pub fn add_extras(
        &self,
        gl: &Context,
        mut vao: Vao,
        program: &Program,
        ground: &Ground,
    ) -> Result<InspectedMesh> {
        if self.drape {
            vao.set_array(TEXCOORD, Vbo::new(gl, &ground.draped_texcoords())?.whole())?;
        }
        if matches!(self.shading, Shading::Height | Shading::Snow) {
            program.uniform("height_range")?.set(ground.height_range);
        }
        // The other encodings run the lesson's own index loop, a few rows at a time.
        let columns = ground.columns;
        let mesh = InspectedMesh::new(Mesh::new(vao, Primitive::Triangles));
        Ok(mesh.by_rows(ground.map.grid(), move |rows| indices(rows, columns))?.with_tiles())
    }
}

impl Ground {
    /// Each is at the middle of its sample's own pixel.
    fn draped_texcoords(&self) -> Vec<Vec2> {
        let size = vec2(self.columns as f32, self.rows as f32);
        self.map.grid().vertices(|column, row| (vec2(column as f32, row as f32) + 0.5) / size)
    }

    /// The tutorial's camera, moved and scaled so that it sees any other map as it sees its own.
    pub fn camera(&self) -> Camera {
        let grid = self.map.grid();
        let mut pose = START;
        let mut scale = 1.0;
        if grid.columns() != TUTORIAL_SAMPLES || grid.rows() != TUTORIAL_SAMPLES {
            let [lowest, highest] = self.height_range.to_array();
            let far_corner = SPACING * (vec2(grid.rows() as f32, grid.columns() as f32) - 1.0);
            let centre = vec3(far_corner.x, lowest + highest, far_corner.y) / 2.0;
            let width = far_corner.max_element().max(2.0 * (highest - lowest));
            scale = width / TUTORIAL_WIDTH;
            pose.position = centre + scale * (START.position - TUTORIAL_CENTRE);
        }
        let controls = Controls::Walk(Motion { speed: 1000.0 * scale, sensitivity: 0.07, pitch_limit: 90.0 });
        // The near plane moves out with the far one, or distant hills would fight over their depths.
        let near = scale.max(1.0);
        Camera { pose, field_of_view: 45.0, near, far: 10_000.0 * near, controls }
    }
}
