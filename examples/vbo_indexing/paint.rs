//! How a model is coloured. The tutorial has one texture; other models have materials or vertex colours.
//!
//! A draw call has one texture, so each material is a range of the index buffer, with its own draw.

use std::collections::HashMap;
use std::mem::take;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use indexed_gl::app::{self, Mipmaps, Result};
use indexed_gl::formats::{Material, Source};
use indexed_gl::geometry::{Indexed, Model, ModelVertex, index_vertices};
use indexed_gl::gl::{Context, Filter, Glsl, Program, Texture, TextureUnit, Vao};
use indexed_gl::glam::Vec3;
use indexed_gl::include_glsl;
use indexed_gl::mesh::COLOR;

const GREY: Vec3 = Vec3::splat(0.7);
/// The shader multiplies the texture by the vertex colour, so white in one leaves the other as it is.
const WHITE: Vec3 = Vec3::ONE;

pub struct Paint {
    parts: Vec<Part>,
    /// What the texture is multiplied by: for each corner and then, once indexed, for each vertex.
    /// Empty for a model without vertex colours.
    colors: Vec<Vec3>,
}

/// What one draw call covers.
struct Part {
    range: Range<usize>,
    /// A plain colour is a texture of one pixel.
    texture: Rc<Texture>,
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
        let whole = Part { range: 0..model.corners().len(), texture: load(gl, image)? };
        Ok(Self { parts: vec![whole], colors: Vec::new() })
    }

    /// A part shows its texture, or else its vertex colours, or else its material's colour, or grey.
    pub fn its_own(gl: &Context, materials: &[Material], model: &mut Model) -> Result<Self> {
        let mut paint = Self { parts: Vec::new(), colors: Vec::new() };
        if materials.iter().all(|material| *material == Material::default()) {
            // Nothing tells the materials apart, so one draw call covers them all.
            paint.add_plain_part(gl, 0..model.corners().len(), GREY, &corner_colors(model))?;
            return Ok(paint);
        }

        let ranges = model.group_by_material();
        let corner_colors = corner_colors(model);
        // Several materials may name one image, which is then loaded only once.
        let mut images = HashMap::new();
        for (range, material) in ranges.into_iter().zip(materials) {
            let image = match &material.texture {
                Some(path) => images.entry(path).or_insert_with(|| load_or_note(gl, path)).clone(),
                None => None,
            };
            let own_colors = corner_colors.get(range.clone()).unwrap_or_default();
            match image {
                Some(texture) => paint.add_textured_part(range, texture, own_colors),
                None => paint.add_plain_part(gl, range, material.color.unwrap_or(GREY), own_colors)?,
            }
        }
        Ok(paint)
    }

    /// The texture takes the place of the part's vertex colours, so they all become white.
    fn add_textured_part(&mut self, range: Range<usize>, texture: Rc<Texture>, own_colors: &[Option<Vec3>]) {
        self.colors.resize(self.colors.len() + own_colors.len(), WHITE);
        self.parts.push(Part { range, texture });
    }

    /// `color` is for the corners that have none of their own.
    fn add_plain_part(
        &mut self,
        gl: &Context,
        range: Range<usize>,
        color: Vec3,
        own_colors: &[Option<Vec3>],
    ) -> Result<()> {
        self.colors.extend(own_colors.iter().map(|own| own.unwrap_or(color)));
        let pixel = if own_colors.is_empty() { color } else { WHITE };
        self.parts.push(Part { range, texture: one_pixel(gl, pixel)? });
        Ok(())
    }

    /// A colour is an attribute too, so corners that differ only in it cannot share a vertex.
    pub fn split_by_color(&mut self, indexed: Indexed<ModelVertex>) -> Indexed<ModelVertex> {
        if self.colors.is_empty() {
            return indexed;
        }
        let corners = indexed.indices.iter().zip(take(&mut self.colors));
        let split = index_vertices(corners.map(|(&index, color)| ColoredIndex { index, color }));
        self.colors = split.vertices.iter().map(|colored| colored.color).collect();
        let vertices =
            split.vertices.iter().map(|colored| indexed.vertices[colored.index as usize]).collect();
        Indexed { vertices, indices: split.indices }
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
        let vertex_text = with_vertex_colors(vertex.text);
        let fragment_text = with_vertex_colors(fragment.text);
        Ok(Program::new(
            gl,
            Glsl { file: vertex.file, text: &vertex_text },
            Glsl { file: fragment.file, text: &fragment_text },
        )?)
    }

    pub fn ranges(&self) -> impl Iterator<Item = Range<usize>> {
        self.parts.iter().map(|part| part.range.clone())
    }

    pub fn bind(&self, part: usize) {
        self.parts[part].texture.bind(TextureUnit(0));
    }
}

/// The colour of each corner that has one. It is empty for a model without vertex colours.
fn corner_colors(model: &Model) -> Vec<Option<Vec3>> {
    match model.colors() {
        Some(colors) => colors.collect(),
        None => Vec::new(),
    }
}

/// The `#define` goes after `#version`, which must be first. `#line` keeps errors' line numbers right.
fn with_vertex_colors(shader: &str) -> String {
    shader.replacen('\n', "\n#define VERTEX_COLORS\n#line 2\n", 1)
}

/// A model can still be shown without one of its images, so a failure is only a note.
fn load_or_note(gl: &Context, path: &Path) -> Option<Rc<Texture>> {
    match load(gl, Source::File(path)) {
        Ok(texture) => Some(texture),
        Err(error) => {
            app::note(format_args!("{error}. A plain colour stands in"));
            None
        }
    }
}

/// A DDS goes to the driver still compressed.
fn load(gl: &Context, image: Source) -> Result<Rc<Texture>> {
    let texture = app::load_texture(gl, image, Filter::NearestMipmapLinear, Mipmaps::ByDriver)?;
    Ok(Rc::new(texture))
}

fn one_pixel(gl: &Context, color: Vec3) -> Result<Rc<Texture>> {
    let rgba = color.extend(1.0).to_array().map(|level| (255.0 * level).round() as u8);
    Ok(Rc::new(Texture::new(gl, 1, 1, &rgba, Filter::Linear)?))
}
