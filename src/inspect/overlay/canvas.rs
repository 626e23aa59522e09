//! Collects flat shapes and text for one frame, and keeps track of the room that they take.

use std::ops::Range;

use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Vec2, Vec3, Vec4, vec2, vec3};

use super::color;
use super::font::Font;
use super::view::View;
use crate::inspect::measure::Pick;

/// The height of a line of text at a scale of 1.
pub(super) const LINE: f32 = 20.0;

const UNIT_SQUARE: [Vec2; 4] = [Vec2::ZERO, Vec2::Y, Vec2::X, Vec2::ONE];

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

#[derive(Clone, Copy, PartialEq)]
pub(super) struct LabelColors {
    pub plate: Vec4,
    pub rim: Vec4,
    pub ink: Vec4,
}

impl LabelColors {
    pub fn dark_on(plate: Vec4) -> Self {
        Self { plate, rim: color::INK, ink: color::INK }
    }
}

/// A rectangle that a label or a panel has taken.
struct TakenArea {
    min: Vec2,
    max: Vec2,
    /// What clicks on it pick, in turn. With `None`, a click goes through to what is under it.
    picks: Option<Vec<Pick>>,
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
    /// Whether a label for several vertices in one position names only the first.
    pub(super) has_short_labels: bool,
    pub(super) vertices: Vec<Vertex>,
    pub(super) layers: [Vec<u32>; 3],
    taken: Vec<TakenArea>,
    /// Its words, for `--json`.
    pub(super) lines: Vec<String>,
    pub(super) labels: Vec<String>,
}

impl Canvas {
    pub(super) fn new([width, height]: [u32; 2], scale: f32) -> Self {
        let size = vec2(width as f32, height as f32);
        Self {
            size,
            free: 0.0..size.y,
            font: Font::near(LINE * scale),
            label_zoom: 1.0,
            has_short_labels: false,
            vertices: Vec::new(),
            layers: [Vec::new(), Vec::new(), Vec::new()],
            taken: Vec::new(),
            lines: Vec::new(),
            labels: Vec::new(),
        }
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
        self.stroke(from, to, width + 1.5, color::INK.with_w(0.6 * color.w));
        self.stroke(from, to, width, color);
    }

    fn stroke(&mut self, from: Vec2, to: Vec2, width: f32, color: Vec4) {
        let radius = width * self.unit() / 2.0;
        let shape = vec3(from.distance(to) / 2.0 + radius, radius, radius);
        self.shape(Layer::Lines, from.midpoint(to), (to - from).normalize_or(Vec2::X), shape, color);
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
        for pixel in corners {
            // Every pixel lies at the middle of its shape, so all are covered.
            self.vertices.push(Vertex {
                pixel,
                local: Vec2::ZERO,
                shape: vec3(1.0, 1.0, 0.0),
                color: color.into(),
            });
        }
        self.layers[Layer::Lines as usize].extend(first..first + 3);
    }

    /// Dark text on a rounded plate of `color`. Vertex numbers keep clear of it.
    pub fn label(&mut self, centre: Vec2, text: &str, color: Vec4) {
        self.plate(centre, text, LabelColors::dark_on(color), None);
    }

    pub(super) fn plate(&mut self, centre: Vec2, text: &str, colors: LabelColors, picks: Option<Vec<Pick>>) {
        let half = self.label_half_size(text);
        let with_rim = half + self.unit();
        self.shape(Layer::Labels, centre, Vec2::X, with_rim.extend(with_rim.y), colors.rim);
        self.shape(Layer::Labels, centre, Vec2::X, half.extend(half.y), colors.plate);
        let text_corner = centre - self.measure(text) * self.label_zoom / 2.0;
        self.glyphs(Layer::Labels, text_corner, text, self.label_zoom, colors.ink);
        self.taken.push(TakenArea { min: centre - half, max: centre + half, picks });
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
        let picks = match pick {
            Some(pick) => vec![pick],
            None => Vec::new(),
        };
        self.taken.push(TakenArea { min: corner, max: corner + size, picks: Some(picks) });
        let shape = (size / 2.0).extend(4.0 * self.unit());
        self.shape(Layer::Panels, corner + size / 2.0, Vec2::X, shape, color);
    }

    /// Keeps later labels off a rectangle.
    pub(super) fn reserve(&mut self, centre: Vec2, half_size: Vec2) {
        self.taken.push(TakenArea { min: centre - half_size, max: centre + half_size, picks: None });
    }

    /// Whether a label would be in the frame, and keep `margin` clear of all the others.
    pub(super) fn has_room(&self, centre: Vec2, text: &str, margin: f32) -> bool {
        let half = self.label_half_size(text);
        let overlaps = |area: &TakenArea| {
            (centre + half + margin).cmpgt(area.min).all() && (centre - half - margin).cmplt(area.max).all()
        };
        let is_inside = centre.cmpge(half).all() && (centre + half).cmple(self.size).all();
        is_inside && !self.taken.iter().any(overlaps)
    }

    pub(super) fn label_half_size(&self, text: &str) -> Vec2 {
        self.label_half_size_at(text, self.label_zoom)
    }

    pub(super) fn label_half_size_at(&self, text: &str, zoom: f32) -> Vec2 {
        let half = (self.measure(text) / 2.0 + vec2(4.0, 1.0) * self.unit()) * zoom;
        vec2(half.x.max(half.y), half.y)
    }

    pub(super) fn has_label_for(&self, vertex: u32) -> bool {
        let picks_vertex = |picks: &Vec<Pick>| picks.contains(&Pick::Vertex(vertex));
        self.taken.iter().any(|area| area.picks.as_ref().is_some_and(picks_vertex))
    }

    /// What is picked after a click at `pixel`. The outer `None` means that no label or panel is there.
    pub(super) fn pick_at(&self, pixel: Vec2, current: Option<Pick>) -> Option<Option<Pick>> {
        for area in self.taken.iter().rev() {
            let is_under_pointer = pixel.cmpge(area.min).all() && pixel.cmple(area.max).all();
            let Some(picks) = &area.picks else { continue };
            if !is_under_pointer {
                continue;
            }
            if picks.is_empty() {
                return Some(current);
            }
            let next = match picks.iter().position(|&pick| Some(pick) == current) {
                Some(position) => (position + 1) % picks.len(),
                None => 0,
            };
            return Some(Some(picks[next]));
        }
        None
    }

    fn glyphs(&mut self, layer: Layer, corner: Vec2, text: &str, zoom: f32, color: Vec4) {
        let cell = self.font.cell * zoom;
        let texels = self.font.glyph_size();
        for (column, character) in text.chars().enumerate() {
            if character == ' ' {
                continue;
            }
            let pixel = corner.round() + vec2(column as f32 * cell.x, 0.0);
            let texel = self.font.glyph_corner(character);
            let pixels = UNIT_SQUARE.map(|at| pixel + at * cell);
            let locals = UNIT_SQUARE.map(|at| texel + at * texels);
            self.quad(layer, pixels, locals, Vec3::NEG_ONE, color);
        }
    }

    /// A rounded box whose width lies along `direction`.
    fn shape(&mut self, layer: Layer, centre: Vec2, direction: Vec2, shape: Vec3, color: Vec4) {
        // A pixel to spare, for the soft edge.
        let reach = shape.truncate() + 1.0;
        let locals = UNIT_SQUARE.map(|at| (2.0 * at - 1.0) * reach);
        let pixels = locals.map(|local| centre + direction.rotate(local));
        self.quad(layer, pixels, locals, shape, color);
    }

    /// Four vertices and six indices. The corners come in the order of `UNIT_SQUARE`.
    fn quad(&mut self, layer: Layer, pixels: [Vec2; 4], locals: [Vec2; 4], shape: Vec3, color: Vec4) {
        let first = self.vertices.len() as u32;
        for (pixel, local) in pixels.into_iter().zip(locals) {
            self.vertices.push(Vertex { pixel, local, shape, color: color.into() });
        }
        self.layers[layer as usize].extend([0, 1, 2, 2, 1, 3].map(|corner| first + corner));
    }
}
