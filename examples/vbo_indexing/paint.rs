//! How a model is coloured. The tutorial has one texture; other models have materials or vertex colours.
//!
//! Bound textures cannot change during a draw call. So each material is a range of the index buffer,
//! with its own textures and its own draw.

use std::collections::HashMap;
use std::mem::take;
use std::ops::Range;
use std::rc::Rc;

use indexed_gl::app::{self, CutOut, Mipmaps, Result};
use indexed_gl::formats::{Material, Source};
use indexed_gl::geometry::{Model, index_vertices};
use indexed_gl::gl::{Context, Filter, Glsl, Primitive, Program, Texture, TextureUnit, Vao, Vbo};
use indexed_gl::glam::Vec3;
use indexed_gl::include_glsl;
use indexed_gl::mesh::COLOR;

use crate::indexer::IndexedVbo;

const GREY: Vec3 = Vec3::splat(0.7);
/// The shader multiplies the texture by the vertex colour, so white in one leaves the other as it is.
const WHITE: Vec3 = Vec3::ONE;
/// OpenGL's default, as in the tutorial.
const FILTER: Filter = Filter::NearestMipmapLinear;
const MASK_UNIT: TextureUnit = TextureUnit(1);

pub struct Paint {
    parts: Vec<Part>,
    /// What the texture is multiplied by: for each corner and then, once indexed, for each vertex.
    /// Empty for a model without vertex colours.
    colors: Vec<Vec3>,
    /// The mask for the parts that have none. It is `None` if no part has one.
    no_holes: Option<Rc<Texture>>,
}

/// What one draw call covers.
struct Part {
    range: Range<usize>,
    /// A plain colour is a texture of one pixel.
    texture: Rc<Texture>,
    /// The part has a hole wherever this texture's alpha is below one half.
    mask: Option<Rc<Texture>>,
}

/// An image that is loaded once, and shared by the materials that name it.
#[derive(Clone)]
struct Image {
    texture: Rc<Texture>,
    has_holes: bool,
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
        let texture = Rc::new(app::load_texture(gl, image, FILTER, Mipmaps::ByDriver)?);
        let whole = Part { range: 0..model.corners().len(), texture, mask: None };
        Ok(Self { parts: vec![whole], colors: Vec::new(), no_holes: None })
    }

    /// A part shows its texture, or else its vertex colours, or else its material's colour, or grey.
    /// It is cut out by its `map_d`, or else by its texture's alpha.
    pub fn its_own(gl: &Context, materials: &[Material], model: &mut Model) -> Result<Self> {
        let mut paint = Self { parts: Vec::new(), colors: Vec::new(), no_holes: None };
        if materials.iter().all(|material| *material == Material::default()) {
            // Nothing tells the materials apart, so one draw call covers them all.
            let texture = paint.add_plain_colors(gl, GREY, &corner_colors(model))?;
            paint.parts.push(Part { range: 0..model.corners().len(), texture, mask: None });
            return Ok(paint);
        }

        let ranges = model.group_by_material();
        let corner_colors = corner_colors(model);
        let mut images = HashMap::new();
        let mut masks = HashMap::new();
        for (range, material) in ranges.into_iter().zip(materials) {
            let mut image = None;
            if let Some(path) = &material.texture {
                let load = || {
                    image_or_note(
                        app::load_cut_out(gl, Source::File(path), FILTER),
                        "A plain colour is used in place of this texture",
                    )
                };
                image = images.entry(path).or_insert_with(load).clone();
            }
            let mut mask = image.clone();
            if let Some(path) = &material.mask {
                let load = || {
                    image_or_note(
                        app::load_mask(gl, Source::File(path), FILTER),
                        "The model is drawn without this mask",
                    )
                };
                mask = masks.entry(path).or_insert_with(load).clone();
            }
            let mask = mask.filter(|mask| mask.has_holes).map(|mask| mask.texture);

            let own_colors = corner_colors.get(range.clone()).unwrap_or_default();
            let texture = match image {
                Some(image) => {
                    // The texture takes the place of the part's vertex colours, so they all become white.
                    paint.colors.resize(paint.colors.len() + own_colors.len(), WHITE);
                    image.texture
                }
                None => paint.add_plain_colors(gl, material.color.unwrap_or(GREY), own_colors)?,
            };
            paint.parts.push(Part { range, texture, mask });
        }
        if paint.parts.iter().any(|part| part.mask.is_some()) {
            paint.no_holes = Some(one_pixel(gl, WHITE)?);
        }
        Ok(paint)
    }

    /// For a part with no image, whose texture it returns. `color` is for the corners that have none
    /// of their own.
    fn add_plain_colors(
        &mut self,
        gl: &Context,
        color: Vec3,
        own_colors: &[Option<Vec3>],
    ) -> Result<Rc<Texture>> {
        self.colors.extend(own_colors.iter().map(|own| own.unwrap_or(color)));
        one_pixel(gl, if own_colors.is_empty() { color } else { WHITE })
    }

    pub fn magnify_nearest(&self) {
        for part in &self.parts {
            part.texture.magnify_nearest();
            if let Some(mask) = &part.mask {
                mask.magnify_nearest();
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
        self.parts[0].texture.clone()
    }

    /// Whether the lesson's own draw call shows all of it.
    pub fn is_one_texture(&self) -> bool {
        self.parts.len() == 1 && self.no_holes.is_none()
    }

    /// Adds any vertex colours to the lesson's `vao`, and gives back its `plain` program or another one.
    pub fn add_extras(&mut self, gl: &Context, vao: &mut Vao, plain: Program) -> Result<Program> {
        let program = self.program(gl, plain)?;
        if !self.colors.is_empty() {
            vao.set_array(COLOR, Vbo::new(gl, &take(&mut self.colors))?.whole())?;
        }
        Ok(program)
    }

    /// Vertex colours and holes both cost time, so a model without them keeps the `plain` program.
    fn program(&self, gl: &Context, plain: Program) -> Result<Program> {
        let mut defines = String::new();
        if !self.colors.is_empty() {
            defines += "#define VERTEX_COLORS\n";
        }
        if self.no_holes.is_some() {
            defines += "#define CUT_OUT\n";
        }
        if defines.is_empty() {
            return Ok(plain);
        }
        let vertex = include_glsl!("../../shaders/materials.vert");
        let fragment = include_glsl!("../../shaders/materials.frag");
        let vertex_text = with_defines(vertex.text, &defines);
        let fragment_text = with_defines(fragment.text, &defines);
        let program = Program::new(
            gl,
            Glsl { file: vertex.file, text: &vertex_text },
            Glsl { file: fragment.file, text: &fragment_text },
        )?;
        if self.no_holes.is_some() {
            program.uniform("mask")?.set(MASK_UNIT);
        }
        Ok(program)
    }

    /// Each part has its own textures, and so its own draw call.
    pub fn draw(&self, vao: &Vao, program: &Program) -> Result<()> {
        for part in &self.parts {
            if let Some(no_holes) = &self.no_holes {
                part.mask.as_ref().unwrap_or(no_holes).bind(MASK_UNIT);
            }
            part.texture.bind(TextureUnit(0));
            vao.draw_elements(program, Primitive::Triangles, part.range.clone())?;
        }
        Ok(())
    }
}

/// The colour of each corner that has one. It is empty for a model without vertex colours.
fn corner_colors(model: &Model) -> Vec<Option<Vec3>> {
    match model.colors() {
        Some(colors) => colors.collect(),
        None => Vec::new(),
    }
}

/// They go after `#version`, which must be first. `#line` keeps errors' line numbers right.
fn with_defines(shader: &str, defines: &str) -> String {
    shader.replacen('\n', &format!("\n{defines}#line 2\n"), 1)
}

/// A model can still be shown without one of its images, so a failure is only a note.
fn image_or_note(loaded: Result<CutOut>, consequence: &str) -> Option<Image> {
    match loaded {
        Ok(loaded) => Some(Image { texture: Rc::new(loaded.texture), has_holes: loaded.has_holes }),
        Err(error) => {
            app::note(format_args!("{error}. {consequence}"));
            None
        }
    }
}

fn one_pixel(gl: &Context, color: Vec3) -> Result<Rc<Texture>> {
    let rgba = color.extend(1.0).to_array().map(|level| (255.0 * level).round() as u8);
    Ok(Rc::new(Texture::new(gl, 1, 1, &rgba, Filter::Linear)?))
}
