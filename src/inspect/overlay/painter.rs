//! Flat shapes and text in pixels from the top left, gathered into one indexed draw.

use std::mem::offset_of;

use bytemuck::{Pod, Zeroable};
use glam::{Vec2, Vec3, Vec4, vec2, vec3};

use super::color;
use super::font::Font;
use crate::gl::{self, Context, IndexType, Layout, Primitive, Program, TextureUnit, Uniform, Vao, Vbo};
use crate::include_glsl;
use crate::mesh::Mesh;

/// The height of a line of text at a scale of 1.
pub(super) const LINE: f32 = 20.0;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Vertex {
    pixel: Vec2,
    /// From the middle of a shape; for a glyph, a texel of the font.
    local: Vec2,
    /// A rounded box's half width, half height and corner radius; for a glyph, negative.
    shape: Vec3,
    color: [f32; 4],
}

/// What is drawn first claims its room first, but lies on top. So shapes go down in layers.
#[derive(Clone, Copy)]
enum Layer {
    Lines,
    Labels,
    Panels,
}

pub(in crate::inspect) struct Painter {
    program: Program,
    frame_size: Uniform<Vec2>,
    font: Font,
    /// What a logical pixel measures, so that sizes keep in step with the text.
    pub unit: f32,
    pub(super) size: Vec2,
    vertices: Vec<Vertex>,
    layers: [Vec<u32>; 3],
    /// The corners of each label and panel so far.
    taken: Vec<[Vec2; 2]>,
}

impl Painter {
    pub fn new(gl: &Context, scale: f32) -> gl::Result<Self> {
        let program = Program::new(
            gl,
            include_glsl!("../../../shaders/inspect_flat.vert"),
            include_glsl!("../../../shaders/inspect_flat.frag"),
        )?;
        let font = Font::new(gl, Font::height_near(LINE * scale))?;
        let (frame_size, unit) = (program.uniform("frame_size")?, font.cell.y / LINE);
        let (size, vertices, layers, taken) = Default::default();
        Ok(Self { program, frame_size, font, unit, size, vertices, layers, taken })
    }

    pub fn suits(&self, scale: f32) -> bool {
        self.font.cell.y == Font::height_near(LINE * scale)
    }

    pub fn begin(&mut self, [width, height]: [u32; 2]) {
        self.size = vec2(width as f32, height as f32);
        self.vertices.clear();
        self.layers.iter_mut().for_each(Vec::clear);
        self.taken.clear();
    }

    pub fn finish(&self, gl: &Context) -> gl::Result<()> {
        let (mut vao, vbo) = (Vao::new(gl)?, Vbo::new(gl, &self.vertices)?);
        let fields = [
            (2, offset_of!(Vertex, pixel)),
            (2, offset_of!(Vertex, local)),
            (3, offset_of!(Vertex, shape)),
            (4, offset_of!(Vertex, color)),
        ];
        for (location, (floats, offset)) in (0..).zip(fields) {
            vao.set_attribute(location, &vbo, Layout::Interleaved { floats, offset })?;
        }
        self.frame_size.set(self.size);
        self.font.texture.bind(TextureUnit(0));
        Mesh::indexed(vao, Primitive::Triangles, &self.layers.concat(), IndexType::U32, None)?
            .draw(&self.program)
    }

    /// The size of one character.
    pub(super) fn cell(&self) -> Vec2 {
        self.font.cell
    }

    pub(super) fn measure(&self, text: &str) -> Vec2 {
        self.cell() * vec2(text.chars().count() as f32, 1.0)
    }

    pub(super) fn text(&mut self, corner: Vec2, text: &str, color: Vec4) {
        self.glyphs(Layer::Panels, corner, text, color);
    }

    fn glyphs(&mut self, layer: Layer, corner: Vec2, text: &str, color: Vec4) {
        for (column, character) in text.chars().enumerate() {
            let (cell, (texel, texels)) = (self.cell(), self.font.glyph(character));
            let corner = corner.round() + vec2(column as f32 * cell.x, 0.0);
            self.quad(layer, Vec3::NEG_ONE, color, |at| (corner + at * cell, texel + at * texels));
        }
    }

    pub(super) fn centred_text(&mut self, centre: Vec2, text: &str, color: Vec4) {
        self.text(centre - self.measure(text) / 2.0, text, color);
    }

    pub(super) fn rounded_box(&mut self, corner: Vec2, size: Vec2, color: Vec4) {
        self.reserve(corner + size / 2.0, size / 2.0);
        self.shape(Layer::Panels, corner + size / 2.0, Vec2::X, (size / 2.0).extend(4.0 * self.unit), color);
    }

    /// Text on a rounded plate, which then counts as taken.
    pub(super) fn label(&mut self, centre: Vec2, text: &str, plate: Vec4, rim: Vec4, ink: Vec4) {
        let half = self.label_half_size(text);
        self.shape(Layer::Labels, centre, Vec2::X, (half + self.unit).extend(half.y + self.unit), rim);
        self.shape(Layer::Labels, centre, Vec2::X, half.extend(half.y), plate);
        self.glyphs(Layer::Labels, centre - self.measure(text) / 2.0, text, ink);
        self.reserve(centre, half);
    }

    /// Keeps later labels off a rectangle.
    pub(super) fn reserve(&mut self, centre: Vec2, half_size: Vec2) {
        self.taken.push([centre - half_size, centre + half_size]);
    }

    /// Whether a label would keep `margin` clear of all the others.
    pub(super) fn has_room(&self, centre: Vec2, text: &str, margin: f32) -> bool {
        let half = self.label_half_size(text) + margin;
        !self
            .taken
            .iter()
            .any(|[min, max]| (centre + half).cmpgt(*min).all() && (centre - half).cmplt(*max).all())
    }

    pub(super) fn label_half_size(&self, text: &str) -> Vec2 {
        let half = self.measure(text) / 2.0 + vec2(4.0, 1.0) * self.unit;
        vec2(half.x.max(half.y), half.y)
    }

    /// A round-ended line, `width` logical pixels wide, with a dark edge to show on any scene.
    pub(super) fn line(&mut self, from: Vec2, to: Vec2, width: f32, color: Vec4) {
        for (width, color) in [(width + 1.5, color::INK.with_w(0.6 * color.w)), (width, color)] {
            let radius = width * self.unit / 2.0;
            let shape = vec3(from.distance(to) / 2.0 + radius, radius, radius);
            self.shape(Layer::Lines, from.midpoint(to), (to - from).normalize_or(Vec2::X), shape, color);
        }
    }

    pub(super) fn triangle(&mut self, corners: [Vec2; 3], color: Vec4) {
        let first = self.vertices.len() as u32;
        // Every pixel lies at the middle of its shape, so all are covered.
        let (local, shape, color) = (Vec2::ZERO, vec3(1.0, 1.0, 0.0), color.into());
        self.vertices.extend(corners.map(|pixel| Vertex { pixel, local, shape, color }));
        self.layers[Layer::Lines as usize].extend(first..first + 3);
    }

    /// A rounded box whose width lies along `direction`.
    fn shape(&mut self, layer: Layer, centre: Vec2, direction: Vec2, shape: Vec3, color: Vec4) {
        // A pixel to spare, for the soft edge.
        let reach = shape.truncate() + 1.0;
        self.quad(layer, shape, color, |at| {
            let local = (2.0 * at - 1.0) * reach;
            (centre + direction.rotate(local), local)
        });
    }

    /// `place` takes a corner of the unit square to its pixel and its local coordinates.
    fn quad(&mut self, layer: Layer, shape: Vec3, color: Vec4, place: impl Fn(Vec2) -> (Vec2, Vec2)) {
        let first = self.vertices.len() as u32;
        for (pixel, local) in [Vec2::ZERO, Vec2::Y, Vec2::X, Vec2::ONE].map(place) {
            self.vertices.push(Vertex { pixel, local, shape, color: color.into() });
        }
        self.layers[layer as usize].extend([0, 1, 2, 2, 1, 3].map(|corner| first + corner));
    }
}
