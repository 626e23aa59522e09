//! The flags, the keys that change them, and the loading of files.

use std::path::PathBuf;

use indexed_gl::app::{self, Exercise, Result, value};
use indexed_gl::formats::{Source, read_materials, read_obj};
use indexed_gl::geometry::Model;
use indexed_gl::gl::Context;
use indexed_gl::glam::{Mat3, Mat4, Vec3};
use indexed_gl::mesh::WindingFault;

use crate::other_indexers::{self, Indexer};
use crate::paint::Paint;
use crate::viewing::Viewing;

const ROCKET: Source = Source::Memory("rocket.obj", include_bytes!("../../assets/rocket.obj"));
const ROCKET_PAINT: Source = Source::Memory("rocket.dds", include_bytes!("../../assets/rocket.dds"));

const ODD_FILES: &str = "If your model looks wrong";

pub const EXERCISES: &[Exercise<Options>] = &[
    Exercise::<Options>::new("normals", |options, step| step.cycle(&mut options.shading))
        .with_flag("shading", |options| value::name_of(&options.shading)),
    Exercise::<Options>::new("indexer", |options, step| {
        step.cycle(options.indexer.get_or_insert(Indexer::Map))
    })
    .with_flag("indexer", |options| options.indexer.as_ref().map_or(String::new(), value::name_of)),
    Exercise::<Options>::new("up axis", |options, step| step.cycle(&mut options.up))
        .with_flag("up", |options| value::name_of(&options.up)),
];

#[derive(Clone, clap::Args)]
pub struct Options {
    /// Which normals to use
    #[arg(long, value_name = "NAME", default_value = "file")]
    shading: Shading,
    /// Time this way of finding equal corners
    #[arg(long, value_name = "NAME")]
    indexer: Option<Indexer>,
    /// Your own model, as a Wavefront OBJ file
    #[arg(long, value_name = "FILE")]
    model: Option<PathBuf>,
    /// A texture in place of the model's materials: DDS, PNG, JPEG, TGA, BMP or TIFF
    #[arg(long, value_name = "FILE")]
    texture: Option<PathBuf>,
    /// Which of the file's axes points up
    #[arg(long, value_name = "AXIS", default_value = "y", help_heading = ODD_FILES)]
    up: Up,
    /// How textures are magnified
    #[arg(long, value_name = "NAME", default_value = "linear", help_heading = ODD_FILES)]
    filter: MagFilter,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum MagFilter {
    Nearest,
    Linear,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Up {
    Y,
    Z,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Shading {
    File,
    Smooth,
    Flat,
}

pub struct LoadedModel {
    pub model: Model,
    pub viewing: Viewing,
    pub paint: Paint,
}

impl Options {
    /// Reads the model and its paint.
    pub fn load(&self, gl: &Context) -> Result<LoadedModel> {
        let source = ROCKET.replaced_by(self.model.as_deref());
        let loaded = read_obj(source)?;
        for note in &loaded.notes {
            app::note(note);
        }
        let mut model = loaded.value;
        if self.up == Up::Z {
            let z_up_to_y_up = Mat3::from_cols(Vec3::X, Vec3::NEG_Z, Vec3::Y);
            model.transform(Mat4::from_mat3(z_up_to_y_up));
        }
        let is_two_sided = needs_both_sides(source, &model);
        let viewing =
            Viewing::of(&mut model, is_two_sided, |note| app::note(format_args!("{source}: {note}")));
        match self.shading {
            Shading::File => {}
            Shading::Smooth => model.smooth_normals(),
            Shading::Flat => model.flat_normals(),
        }

        // These are read even under --texture, so that a screenshot never overwrites their files.
        let materials = read_materials(source, &model);
        let mut paint = if self.texture.is_some() || self.model.is_none() {
            Paint::all_over(gl, ROCKET_PAINT.replaced_by(self.texture.as_deref()), &model)?
        } else {
            for note in &materials.notes {
                app::note(note);
            }
            Paint::its_own(gl, &materials.value, &mut model)?
        };
        paint.is_two_sided = is_two_sided;
        if self.filter == MagFilter::Nearest {
            paint.magnify_nearest();
        }
        Ok(LoadedModel { model, viewing, paint })
    }

    /// `None` if nothing speaks against the tutorial's own way.
    pub fn other_indexer(&self, model: &Model) -> Option<Indexer> {
        self.indexer.or_else(|| other_indexers::for_large_model(model))
    }

    pub fn wants_time(&self) -> bool {
        self.indexer.is_some()
    }
}

/// Says so, if the model must be drawn from both sides.
fn needs_both_sides(source: Source, model: &Model) -> bool {
    let cause = match WindingFault::of(model) {
        None => return false,
        Some(WindingFault::Mixed) => "the model's winding is mixed",
        Some(WindingFault::InsideOut) => "the model, or a part of it, is wound inside out",
    };
    app::note(format_args!(
        "{source}: {cause}. So both sides of each triangle are drawn, unless you give --cull"
    ));
    true
}
