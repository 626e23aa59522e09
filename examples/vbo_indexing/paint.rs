//! How a model is coloured. The tutorial has one texture; other models have materials or vertex colours.
//!
//! Bound textures cannot change during a draw call. So each material is a range of the index buffer,
//! with its own textures and its own draw.

use std::mem::take;
use std::rc::Rc;

use indexed_gl::app::{self, Mipmaps, Result};
use indexed_gl::formats::{Material, Source};
use indexed_gl::geometry::{Model, index_vertices};
use indexed_gl::gl::{Context, Cull, Primitive, Program, Texture, TextureUnit, Vao, Vbo};
use indexed_gl::glam::{DVec3, Mat4, Vec3};
use indexed_gl::mesh::COLOR;

use crate::indexer::IndexedVbo;
use crate::part::{FILTER, Images, Layer, Part, PartUniforms};

const GREY: Vec3 = Vec3::splat(0.7);
/// The shader multiplies the texture by the vertex colour, so white in one leaves the other as it is.
const WHITE: Vec3 = Vec3::ONE;

#[derive(Default)]
pub struct Paint {
    /// The blended ones come last, so that whatever is behind them has been drawn.
    parts: Vec<Part>,
    /// What the texture is multiplied by: for each corner and then, once indexed, for each vertex.
    /// Empty for a model without vertex colours.
    colors: Vec<Vec3>,
    pub is_two_sided: bool,
    /// `None` while the tutorial's shader is in use.
    uniforms: Option<PartUniforms>,
}

/// A vertex's number and a colour, for the indexer to compare byte by byte.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
struct ColoredIndex {
    index: u32,
    color: Vec3,
}

impl Paint {
    pub fn all_over(gl: &Context, image: Source, model: &Model) -> Result<Self> {
        // A DDS goes to the driver still compressed.
        let image = Layer::of(app::load_texture(gl, image, FILTER, Mipmaps::ByDriver)?);
        let whole = Part::opaque(0..model.corners().len(), image);
        Ok(Self { parts: vec![whole], ..Self::default() })
    }

    /// A part shows its texture, or else its vertex colours, or else its material's colour, or grey.
    pub fn its_own(gl: &Context, materials: &[Material], model: &mut Model) -> Result<Self> {
        let mut paint = Self::default();
        if materials.iter().all(|material| *material == Material::default()) {
            // Nothing tells the materials apart, so one draw call covers them all.
            let image = paint.add_plain_colors(gl, GREY, &corner_colors(model))?;
            paint.parts.push(Part::opaque(0..model.corners().len(), image));
            return Ok(paint);
        }

        let ranges = model.group_by_material();
        let corner_colors = corner_colors(model);
        let mut images = Images::default();
        let mut blended = Vec::new();
        for (range, material) in ranges.into_iter().zip(materials) {
            let own_colors = corner_colors.get(range.clone()).unwrap_or_default();
            let image = match images.image_of(gl, material) {
                Some(image) => {
                    // The texture takes the place of the part's vertex colours, so they all become white.
                    paint.colors.resize(paint.colors.len() + own_colors.len(), WHITE);
                    image
                }
                None => paint.add_plain_colors(gl, material.color.unwrap_or(GREY), own_colors)?,
            };
            let mut part = Part::opaque(range, image);
            part.mask = images.mask_of(gl, material);
            part.opacity = 1.0 - material.transparency;
            if part.is_blended() {
                blended.push(part);
            } else {
                paint.parts.push(part);
            }
        }
        find_centres(&mut blended, model);
        paint.parts.extend(blended);
        Ok(paint)
    }

    /// For a part with no image, whose texture it returns. `color` is for the corners that have none
    /// of their own.
    fn add_plain_colors(&mut self, gl: &Context, color: Vec3, own_colors: &[Option<Vec3>]) -> Result<Layer> {
        self.colors.extend(own_colors.iter().map(|own| own.unwrap_or(color)));
        Layer::of_color(gl, if own_colors.is_empty() { color } else { WHITE })
    }

    pub fn magnify_nearest(&self) {
        for part in &self.parts {
            part.image.texture.magnify_nearest();
            if let Some(mask) = &part.mask {
                mask.texture.magnify_nearest();
            }
        }
    }

    /// A colour is an attribute too, so corners that differ only in it cannot share a vertex.
    pub fn split_by_color(&mut self, indexed: IndexedVbo) -> IndexedVbo {
        if self.colors.is_empty() {
            return indexed;
        }
        let corners = indexed.indices.iter().zip(take(&mut self.colors));
        let split = index_vertices(corners.map(|(&index, color)| ColoredIndex { index, color }));
        let mut out = IndexedVbo { indices: split.indices, ..IndexedVbo::default() };
        for ColoredIndex { index, color } in split.vertices {
            out.positions.push(indexed.positions[index as usize]);
            out.texcoords.push(indexed.texcoords[index as usize]);
            out.normals.push(indexed.normals[index as usize]);
            self.colors.push(color);
        }
        out
    }

    /// The tutorial's one texture, or else the first material's.
    pub fn first_texture(&self) -> Rc<Texture> {
        self.parts[0].image.texture.clone()
    }

    /// Whether the lesson's own draw call shows all of it.
    pub fn is_one_texture(&self) -> bool {
        self.parts.len() == 1 && self.uniforms.is_none()
    }

    /// Adds any vertex colours to the lesson's `vao`, and gives back its `plain` program or another one.
    pub fn add_extras(&mut self, gl: &Context, vao: &mut Vao, plain: Program) -> Result<Program> {
        let mut macros = Vec::new();
        if !self.colors.is_empty() {
            vao.set_array(COLOR, Vbo::new(gl, &take(&mut self.colors))?.whole())?;
            macros.push("VERTEX_COLORS");
        }
        if self.parts.iter().any(|part| part.mask.is_some()) {
            macros.push("MASKS");
        }
        if self.is_two_sided {
            gl.set_culling(Cull::None);
            macros.push("TWO_SIDED");
        }
        if macros.is_empty() && self.parts.iter().all(Part::is_plain) {
            return Ok(plain);
        }
        let (uniforms, program) = PartUniforms::with_program(gl, &macros)?;
        self.uniforms = Some(uniforms);
        Ok(program)
    }

    /// Each part has its own textures, and so its own draw call.
    pub fn draw(&mut self, gl: &Context, vao: &Vao, program: &Program, view: Mat4) -> Result<()> {
        // The blended parts go from far to near.
        let first_blended = self.parts.partition_point(|part| !part.is_blended());
        let distance = |part: &Part| view.transform_point3(part.centre).length();
        self.parts[first_blended..].sort_unstable_by(|a, b| distance(b).total_cmp(&distance(a)));
        for (number, part) in self.parts.iter().enumerate() {
            if number >= first_blended {
                gl.set_blending(true);
                // A nearly opaque part must hide its own far side. A clear one must not hide what is drawn later.
                gl.set_depth_mask(part.opacity > 0.5 && !part.has_faint_mask());
            }
            if let Some(uniforms) = &self.uniforms {
                uniforms.set_for(part);
            }
            part.image.texture.bind(TextureUnit(0));
            vao.draw_elements(program, Primitive::Triangles, part.range.clone())?;
        }
        if first_blended < self.parts.len() {
            gl.set_blending(false);
            gl.set_depth_mask(true);
        }
        Ok(())
    }
}

/// `parts` must be in the order of their ranges.
fn find_centres(parts: &mut [Part], model: &Model) {
    let mut corners = model.corners();
    let mut taken = 0;
    for part in parts {
        let own = corners.by_ref().skip(part.range.start - taken).take(part.range.len());
        part.centre =
            (own.map(|corner| corner.position.as_dvec3()).sum::<DVec3>() / part.range.len() as f64).as_vec3();
        taken = part.range.end;
    }
}

/// The colour of each corner that has one. It is empty for a model without vertex colours.
fn corner_colors(model: &Model) -> Vec<Option<Vec3>> {
    match model.colors() {
        Some(colors) => colors.collect(),
        None => Vec::new(),
    }
}
