//! What a model wears. The tutorial has one texture; other models have materials or vertex colours.
//!
//! A draw call has one texture, so each material is a range of the index buffer, with its own draw.

use std::collections::HashMap;
use std::mem::take;
use std::ops::Range;
use std::rc::Rc;

use indexed_gl::app::{self, Mipmaps, Result};
use indexed_gl::formats::{Material, Source};
use indexed_gl::geometry::{Indexed, Model, ModelVertex, index_vertices};
use indexed_gl::gl::{Context, Filter, Glsl, Program, Texture, TextureUnit, Vao};
use indexed_gl::glam::Vec3;
use indexed_gl::include_glsl;
use indexed_gl::mesh::COLOR;

const GREY: Vec3 = Vec3::splat(0.7);

pub struct Paint {
    /// A plain colour is a texture of one pixel.
    parts: Vec<(Range<usize>, Rc<Texture>)>,
    /// What the texture is multiplied by: for each corner and then, once indexed, for each vertex.
    /// Empty for a model without vertex colours.
    colors: Vec<Vec3>,
}

impl Paint {
    pub fn all_over(gl: &Context, image: Source, model: &Model) -> Result<Self> {
        Ok(Self { parts: vec![(0..model.corners().len(), load(gl, image)?)], colors: Vec::new() })
    }

    /// A part shows its texture, or else its vertex colours, or else its material's colour, or grey.
    pub fn its_own(gl: &Context, materials: &[Material], model: &mut Model) -> Result<Self> {
        let (plain, whole) = (Material::default(), 0..model.corners().len());
        let parts = match materials.iter().any(|material| *material != plain) {
            true => Vec::from_iter(model.group_by_material().into_iter().zip(materials)),
            false => vec![(whole, &plain)],
        };
        let vertex_colors = Vec::from_iter(model.colors().into_iter().flatten());
        let (mut images, mut paint) = (HashMap::new(), Self { parts: Vec::new(), colors: Vec::new() });
        for (range, material) in parts {
            let image = material.texture.as_ref().and_then(|path| {
                let read = || {
                    load(gl, Source::File(path))
                        .map_err(|error| app::note(format_args!("{error}. A plain colour stands in")))
                        .ok()
                };
                images.entry(path).or_insert_with(read).clone()
            });
            let color = material.color.unwrap_or(GREY);
            let own = vertex_colors.get(range.clone()).unwrap_or_default();
            paint
                .colors
                .extend(own.iter().map(|own| if image.is_some() { Vec3::ONE } else { own.unwrap_or(color) }));
            let texture =
                image.map_or_else(|| one_pixel(gl, if own.is_empty() { color } else { Vec3::ONE }), Ok)?;
            paint.parts.push((range, texture));
        }
        Ok(paint)
    }

    /// A colour is an attribute too, so corners that differ only in it cannot share a vertex.
    pub fn part_by_color(&mut self, indexed: Indexed<ModelVertex>) -> Indexed<ModelVertex> {
        if self.colors.is_empty() {
            return indexed;
        }
        let corners = indexed.indices.iter().zip(take(&mut self.colors));
        let parted = index_vertices(
            corners.map(|(&index, color)| [index, color.x.to_bits(), color.y.to_bits(), color.z.to_bits()]),
        );
        self.colors =
            parted.vertices.iter().map(|[_, color @ ..]| color.map(f32::from_bits).into()).collect();
        let vertices = parted.vertices.iter().map(|&[index, ..]| indexed.vertices[index as usize]).collect();
        Indexed { vertices, indices: parted.indices }
    }

    /// Uploads any vertex colours, and returns the program that shows them. They cost each triangle
    /// time and memory, so other models keep the `plain` one.
    pub fn add_colors(&mut self, gl: &Context, vao: &mut Vao, plain: Program) -> Result<Program> {
        if self.colors.is_empty() {
            return Ok(plain);
        }
        vao.upload_attribute(COLOR, &take(&mut self.colors))?;
        let vertex = include_glsl!("../../shaders/vbo_indexing.vert");
        let fragment = include_glsl!("../../shaders/vbo_indexing.frag");
        let texts =
            [vertex, fragment].map(|glsl| glsl.text.replacen('\n', "\n#define VERTEX_COLORS\n#line 2\n", 1));
        Ok(Program::new(gl, Glsl { text: &texts[0], ..vertex }, Glsl { text: &texts[1], ..fragment })?)
    }

    pub fn ranges(&self) -> impl Iterator<Item = Range<usize>> {
        self.parts.iter().map(|(range, _)| range.clone())
    }

    pub fn bind(&self, part: usize) {
        self.parts[part].1.bind(TextureUnit(0));
    }
}

/// A DDS goes to the driver still compressed.
fn load(gl: &Context, image: Source) -> Result<Rc<Texture>> {
    app::load_texture(gl, image, Filter::NearestMipmapLinear, Mipmaps::ByDriver).map(Rc::new)
}

fn one_pixel(gl: &Context, color: Vec3) -> Result<Rc<Texture>> {
    let rgba = color.extend(1.0).to_array().map(|level| (255.0 * level).round() as u8);
    Ok(Rc::new(Texture::new(gl, 1, 1, &rgba, Filter::Linear)?))
}
