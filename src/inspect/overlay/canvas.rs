use std::ops::Range;

use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Vec2, Vec3, Vec4, vec2, vec3};

use super::color;
use super::font::Font;
use crate::inspect::selection::Pick;
use crate::inspect::view::View;

/// The height of a line of text at a scale of 1.
pub(super) const LINE: f32 = 20.0;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Vertex {
    pub pixel: Vec2,
    /// From the middle of a shape; for a glyph, a texel of the font.
    pub local: Vec2,
    /// A rounded box's half width, half height and corner radius; for a glyph, negative.
    pub shape: Vec3,
    pub color: [f32; 4],
}

/// What is drawn first claims its room first, but lies on top. So shapes go down in layers.
#[derive(Clone, Copy)]
enum Layer {
    Lines,
    Labels,
    Panels,
}

/// Flat shapes and ASCII text to go on top of the scene, in pixels from the top left.
///
/// Colours are red, green, blue and alpha. Widths are in [units](Self::unit).
pub struct Canvas {
    size: Vec2,
    /// From the top, the stretch that no panel covers.
    pub(super) free: Range<f32>,
    pub(super) font: Font,
    /// Less than 1 while labels are made small, to fit a dense mesh.
    pub(super) label_zoom: f32,
    pub(super) vertices: Vec<Vertex>,
    pub(super) layers: [Vec<u32>; 3],
    /// The corners of each label and panel so far, and what clicks on it pick in turn.
    taken: Vec<([Vec2; 2], Option<Vec<Pick>>)>,
    /// Its words, for `--json`.
    pub(in crate::inspect) lines: Vec<String>,
    pub(in crate::inspect) labels: Vec<String>,
}

impl Canvas {
    pub(in crate::inspect) fn new([width, height]: [u32; 2], scale: f32) -> Self {
        let (size, font) = (vec2(width as f32, height as f32), Font::near(LINE * scale));
        let (vertices, layers, taken, lines, labels) = Default::default();
        Self { size, free: 0.0..size.y, font, label_zoom: 1.0, vertices, layers, taken, lines, labels }
    }

    /// The frame's width and height.
    pub fn size(&self) -> Vec2 {
        self.size
    }

    /// From the top, the stretch of the frame that the inspector's panels leave free.
    pub fn free_height(&self) -> Range<f32> {
        self.free.clone()
    }

    /// The pixels in a twentieth of a line of text. Sizes in these keep in step with the text.
    pub fn unit(&self) -> f32 {
        self.font.cell.y / LINE
    }

    /// Where `position` shows. `None` if it is behind the near plane.
    pub fn project(&self, model_view_projection: Mat4, position: Vec3) -> Option<Vec2> {
        Some(View { to_clip: model_view_projection, size: self.size }.project(position)?.pixel)
    }

    /// A round-ended line, with a dark edge to show on any scene. With no length it is a dot.
    pub fn line(&mut self, from: Vec2, to: Vec2, width: f32, color: Vec4) {
        for (width, color) in [(width + 1.5, color::INK.with_w(0.6 * color.w)), (width, color)] {
            let radius = width * self.unit() / 2.0;
            let shape = vec3(from.distance(to) / 2.0 + radius, radius, radius);
            self.shape(Layer::Lines, from.midpoint(to), (to - from).normalize_or(Vec2::X), shape, color);
        }
    }

    /// A [line](Self::line) of dashes.
    pub fn dashed(&mut self, from: Vec2, to: Vec2, width: f32, color: Vec4) {
        let dashes = (from.distance(to) / (12.0 * self.unit())).clamp(1.0, 200.0) as u32;
        for dash in 0..dashes {
            let along = |part: f32| from.lerp(to, (dash as f32 + part) / dashes as f32);
            self.line(along(0.275), along(0.725), width, color);
        }
    }

    /// A filled triangle, wound either way.
    pub fn triangle(&mut self, corners: [Vec2; 3], color: Vec4) {
        let first = self.vertices.len() as u32;
        // Every pixel lies at the middle of its shape, so all are covered.
        let (local, shape, color) = (Vec2::ZERO, vec3(1.0, 1.0, 0.0), color.into());
        self.vertices.extend(corners.map(|pixel| Vertex { pixel, local, shape, color }));
        self.layers[Layer::Lines as usize].extend(first..first + 3);
    }

    /// Dark text on a rounded plate of `color`. Vertex numbers keep clear of it.
    pub fn label(&mut self, centre: Vec2, text: &str, color: Vec4) {
        self.plate(centre, text, [color, color::INK, color::INK], None);
    }

    /// The colours are the plate's, its rim's and the text's.
    pub(super) fn plate(
        &mut self,
        centre: Vec2,
        text: &str,
        [plate, rim, ink]: [Vec4; 3],
        picks: Option<Vec<Pick>>,
    ) {
        let (half, unit) = (self.label_half_size(text), self.unit());
        self.shape(Layer::Labels, centre, Vec2::X, (half + unit).extend(half.y + unit), rim);
        self.shape(Layer::Labels, centre, Vec2::X, half.extend(half.y), plate);
        self.glyphs(
            Layer::Labels,
            centre - self.measure(text) * self.label_zoom / 2.0,
            text,
            self.label_zoom,
            ink,
        );
        self.taken.push(([centre - half, centre + half], picks));
        self.labels.push(text.to_owned());
    }

    pub(super) fn measure(&self, text: &str) -> Vec2 {
        self.font.cell * vec2(text.chars().count() as f32, 1.0)
    }

    /// `zoom` shrinks text that would not fit.
    pub(super) fn text(&mut self, corner: Vec2, text: &str, zoom: f32, color: Vec4) {
        self.glyphs(Layer::Panels, corner, text, zoom, color);
    }

    pub(super) fn centred_text(&mut self, centre: Vec2, text: &str, color: Vec4) {
        self.text(centre - self.measure(text) / 2.0, text, 1.0, color);
    }

    /// A click on it picks `pick`, and never what is under it.
    pub(super) fn rounded_box(&mut self, corner: Vec2, size: Vec2, color: Vec4, pick: Option<Pick>) {
        self.taken.push(([corner, corner + size], Some(Vec::from_iter(pick))));
        self.shape(
            Layer::Panels,
            corner + size / 2.0,
            Vec2::X,
            (size / 2.0).extend(4.0 * self.unit()),
            color,
        );
    }

    /// Keeps later labels off a rectangle.
    pub(super) fn reserve(&mut self, centre: Vec2, half_size: Vec2) {
        self.taken.push(([centre - half_size, centre + half_size], None));
    }

    /// Whether a label would be in the frame, and keep `margin` clear of all the others.
    pub(super) fn has_room(&self, centre: Vec2, text: &str, margin: f32) -> bool {
        let half = self.label_half_size(text);
        let overlaps = |[min, max]: [Vec2; 2]| {
            (centre + half + margin).cmpgt(min).all() && (centre - half - margin).cmplt(max).all()
        };
        let is_inside = centre.cmpge(half).all() && (centre + half).cmple(self.size).all();
        is_inside && !self.taken.iter().any(|&(corners, _)| overlaps(corners))
    }

    pub(super) fn label_half_size(&self, text: &str) -> Vec2 {
        let half = (self.measure(text) / 2.0 + vec2(4.0, 1.0) * self.unit()) * self.label_zoom;
        vec2(half.x.max(half.y), half.y)
    }

    pub(super) fn has_label_for(&self, vertex: u32) -> bool {
        self.taken
            .iter()
            .any(|(_, picks)| picks.as_ref().is_some_and(|picks| picks.contains(&Pick::Vertex(vertex))))
    }

    /// What is picked after a click at `pixel`, if a label or a panel is there.
    pub(in crate::inspect) fn answer(&self, pixel: Vec2, current: Option<Pick>) -> Option<Option<Pick>> {
        let is_under = |[min, max]: &[Vec2; 2]| pixel.cmpge(*min).all() && pixel.cmple(*max).all();
        let picks = self
            .taken
            .iter()
            .rev()
            .filter(|(corners, _)| is_under(corners))
            .find_map(|(_, picks)| picks.as_ref())?;
        let next =
            picks.iter().position(|&pick| Some(pick) == current).map_or(0, |place| (place + 1) % picks.len());
        Some(picks.get(next).copied().or(current))
    }

    fn glyphs(&mut self, layer: Layer, corner: Vec2, text: &str, zoom: f32, color: Vec4) {
        for (column, character) in text.chars().enumerate().filter(|&(_, character)| character != ' ') {
            let (cell, (texel, texels)) = (self.font.cell * zoom, self.font.glyph(character));
            let corner = corner.round() + vec2(column as f32 * cell.x, 0.0);
            self.quad(layer, Vec3::NEG_ONE, color, |at| (corner + at * cell, texel + at * texels));
        }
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
