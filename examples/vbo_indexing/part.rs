//! One material's share of a model, and the shader that draws what the tutorial's shader cannot.

use std::collections::HashMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use indexed_gl::app::{self, CutOut, Result};
use indexed_gl::formats::{Mapping, Material, Source};
use indexed_gl::gl::{Context, Filter, Glsl, Program, Texture, TextureUnit, Uniform, Wrap};
use indexed_gl::glam::{Vec3, Vec4, vec4};
use indexed_gl::include_glsl;

/// OpenGL's default, as in the tutorial.
pub const FILTER: Filter = Filter::NearestMipmapLinear;
const MASK_UNIT: TextureUnit = TextureUnit(1);

/// What one draw call covers.
pub struct Part {
    pub range: Range<usize>,
    /// A plain colour is a texture of one pixel.
    pub image: Layer,
    /// Its alpha cuts holes where it is below one half. If it has no holes, its alpha is the part's opacity.
    pub mask: Option<Layer>,
    pub opacity: f32,
    /// It is worked out only for a blended part.
    pub centre: Vec3,
}

/// A texture, as it lies on a part.
#[derive(Clone)]
pub struct Layer {
    pub texture: Rc<Texture>,
    has_holes: bool,
    is_translucent: bool,
    mapping: Mapping,
}

impl Layer {
    pub fn of(texture: Texture) -> Self {
        Self {
            texture: Rc::new(texture),
            has_holes: false,
            is_translucent: false,
            mapping: Mapping::default(),
        }
    }

    pub fn of_color(gl: &Context, color: Vec3) -> Result<Self> {
        let rgba = color.extend(1.0).to_array().map(|level| (255.0 * level).round() as u8);
        Ok(Self::of(Texture::new(gl, 1, 1, &rgba, Filter::Linear)?))
    }

    fn scale_and_offset(&self) -> Vec4 {
        let Mapping { scale, offset, .. } = self.mapping;
        vec4(scale.x, scale.y, offset.x, offset.y)
    }
}

impl Part {
    pub fn opaque(range: Range<usize>, image: Layer) -> Self {
        Self { range, image, mask: None, opacity: 1.0, centre: Vec3::ZERO }
    }

    pub fn is_blended(&self) -> bool {
        self.opacity < 1.0 || self.has_faint_mask()
    }

    pub fn has_faint_mask(&self) -> bool {
        self.mask.as_ref().is_some_and(|mask| mask.is_translucent)
    }

    /// Whether the tutorial's shader can draw it.
    pub fn is_plain(&self) -> bool {
        self.mask.is_none() && self.opacity == 1.0 && self.image.mapping == Mapping::default()
    }
}

/// Loads each image once, for all the materials that name it.
#[derive(Default)]
pub struct Images {
    /// By their path, by whether they are masks, and by whether they are clamped. `None` could not be read.
    loaded: HashMap<(PathBuf, bool, bool), Option<Layer>>,
}

impl Images {
    pub fn image_of(&mut self, gl: &Context, material: &Material) -> Option<Layer> {
        self.load(gl, material.texture.as_ref()?, false, material.texture_mapping)
    }

    /// Its `map_d`, or else its texture if that has holes.
    pub fn mask_of(&mut self, gl: &Context, material: &Material) -> Option<Layer> {
        let Some(path) = &material.mask else {
            return self.image_of(gl, material).filter(|image| image.has_holes);
        };
        self.load(gl, path, true, material.mask_mapping).filter(|mask| mask.has_holes || mask.is_translucent)
    }

    fn load(&mut self, gl: &Context, path: &Path, is_mask: bool, mapping: Mapping) -> Option<Layer> {
        let entry = self.loaded.entry((path.to_owned(), is_mask, mapping.is_clamped));
        let layer = entry.or_insert_with(|| read(gl, path, is_mask, mapping.is_clamped)).clone()?;
        Some(Layer { mapping, ..layer })
    }
}

/// A model can still be shown without one of its images, so a failure is only a note.
fn read(gl: &Context, path: &Path, is_mask: bool, is_clamped: bool) -> Option<Layer> {
    let load = if is_mask { app::load_mask } else { app::load_cut_out };
    match load(gl, Source::File(path), FILTER) {
        Ok(CutOut { texture, has_holes, is_translucent, .. }) => {
            if is_clamped {
                texture.set_wrap(Wrap::ClampToEdge);
            }
            Some(Layer { has_holes, is_translucent, ..Layer::of(texture) })
        }
        Err(error) => {
            let outcome = if is_mask {
                "The model is drawn without this mask"
            } else {
                "A plain colour is used in place of this texture"
            };
            app::note(format_args!("{error}. {outcome}"));
            None
        }
    }
}

/// The uniforms of `materials.frag` that change from part to part.
pub struct PartUniforms {
    image_mapping: Uniform<Vec4>,
    mask_mapping: Uniform<Vec4>,
    mask_is_opacity: Uniform<bool>,
    opacity: Uniform<f32>,
    /// For the parts that have no mask.
    no_mask: Layer,
}

impl PartUniforms {
    /// Builds that shader with the `macros` defined. Each of them costs time in every fragment.
    pub fn with_program(gl: &Context, macros: &[&str]) -> Result<(Self, Program)> {
        // They go after `#version`, which must be first. `#line` keeps errors' line numbers right.
        let defines: String = macros.iter().map(|name| format!("#define {name}\n")).collect();
        let with_defines = |shader: Glsl| shader.text.replacen('\n', &format!("\n{defines}#line 2\n"), 1);
        let vertex = include_glsl!("../../shaders/materials.vert");
        let fragment = include_glsl!("../../shaders/materials.frag");
        let program = Program::new(
            gl,
            Glsl { text: &with_defines(vertex), ..vertex },
            Glsl { text: &with_defines(fragment), ..fragment },
        )?;
        program.uniform("mask")?.set(MASK_UNIT);
        let uniforms = Self {
            image_mapping: program.uniform("image_mapping")?,
            mask_mapping: program.uniform("mask_mapping")?,
            mask_is_opacity: program.uniform("mask_is_opacity")?,
            opacity: program.uniform("opacity")?,
            no_mask: Layer::of_color(gl, Vec3::ONE)?,
        };
        Ok((uniforms, program))
    }

    pub fn set_for(&self, part: &Part) {
        let mask = part.mask.as_ref().unwrap_or(&self.no_mask);
        mask.texture.bind(MASK_UNIT);
        self.image_mapping.set(part.image.scale_and_offset());
        self.mask_mapping.set(mask.scale_and_offset());
        self.mask_is_opacity.set(mask.is_translucent);
        self.opacity.set(part.opacity);
    }
}
