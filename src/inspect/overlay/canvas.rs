//! Collects flat shapes and text for one frame, and keeps track of the room that they take.

use std::ops::Range;

use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Vec2, Vec3, Vec4, vec2, vec3};

use super::color;
use super::font::{Font, LINE};
use super::layout::ScreenLayout;
use super::rect::Rect;
use super::view::View;
use crate::inspect::measure::Pick;

/// Labels shrink in a scene that is narrower or lower than this many lines of text.
const LEAST_SCENE_LINES: f32 = 14.0;

const UNIT_SQUARE: [Vec2; 4] = [Vec2::ZERO, Vec2::Y, Vec2::X, Vec2::ONE];

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct CanvasVertex {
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
    rect: Rect,
    /// What clicks on it pick, in turn. With `None`, a click goes through to what is under it.
    picks: Option<Vec<Pick>>,
}

pub(super) struct Tag {
    pub centre: Vec2,
    pub text: String,
    pub color: Vec4,
}

/// Flat shapes and ASCII text to go on top of the scene, in pixels from the top left.
///
/// Colours are red, green, blue and alpha. Widths are in [units](Self::unit).
pub struct Canvas {
    pub(super) layout: ScreenLayout,
    pub(super) font: Font,
    /// Smaller than `font` in a small scene, or to fit a dense mesh.
    pub(super) label_font: Font,
    /// Whether a label for several vertices in one position names only the first.
    pub(super) has_short_labels: bool,
    pub(super) vertices: Vec<CanvasVertex>,
    pub(super) layers: [Vec<u32>; 3],
    taken: Vec<TakenArea>,
    /// The vertices that have their number in the scene.
    pub(super) labelled: Vec<u32>,
    /// The example's labels. They are placed last, so that the vertices' numbers keep their places.
    pub(super) tags: Vec<Tag>,
    /// Its words, for `--json`.
    pub(super) lines: Vec<String>,
    pub(super) labels: Vec<String>,
}

impl Canvas {
    pub(super) fn new(layout: ScreenLayout, scale: f32) -> Self {
        let font = Font::near(LINE * scale);
        let room = layout.scene.size().min_element() / (LEAST_SCENE_LINES * font.cell.y);
        Self {
            layout,
            font,
            label_font: font.scaled(room.clamp(0.6, 1.0)),
            has_short_labels: false,
            vertices: Vec::new(),
            layers: [Vec::new(), Vec::new(), Vec::new()],
            taken: Vec::new(),
            labelled: Vec::new(),
            tags: Vec::new(),
            lines: Vec::new(),
            labels: Vec::new(),
        }
    }

    /// The frame's width and height.
    pub fn size(&self) -> Vec2 {
        self.layout.frame.size()
    }

    /// From the top, the stretch of the frame that the inspector's panels leave free.
    pub fn free_height(&self) -> Range<f32> {
        self.layout.scene.min.y..self.layout.scene.max.y
    }

    /// The corner and the size of the rectangle that is kept for the example's own text, if it has one.
    pub fn notes_area(&self) -> Option<[Vec2; 2]> {
        self.layout.notes.map(|notes| [notes.min, notes.size()])
    }

    /// The pixels in a twentieth of a line of text. Sizes in these keep in step with the text.
    pub fn unit(&self) -> f32 {
        self.font.unit()
    }

    /// Where `position` shows. `None` if it is behind the near plane.
    pub fn project(&self, model_view_projection: Mat4, position: Vec3) -> Option<Vec2> {
        Some(View::new(model_view_projection, &self.layout).project(position)?.pixel)
    }

    /// A round-ended line, with a dark edge to show on any scene. With no length it is a dot.
    pub fn line(&mut self, from: Vec2, to: Vec2, width: f32, color: Vec4) {
        self.stroke(Layer::Lines, from, to, width + 1.5, color::INK.with_w(0.6 * color.w));
        self.stroke(Layer::Lines, from, to, width, color);
    }

    /// A line that lies on a panel, and not in the scene.
    pub(super) fn panel_line(&mut self, from: Vec2, to: Vec2, width: f32, color: Vec4) {
        self.stroke(Layer::Panels, from, to, width, color);
    }

    fn stroke(&mut self, layer: Layer, from: Vec2, to: Vec2, width: f32, color: Vec4) {
        let radius = width * self.unit() / 2.0;
        let shape = vec3(from.distance(to) / 2.0 + radius, radius, radius);
        self.shape(layer, from.midpoint(to), (to - from).normalize_or(Vec2::X), shape, color);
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
            self.vertices.push(CanvasVertex {
                pixel,
                local: Vec2::ZERO,
                shape: vec3(1.0, 1.0, 0.0),
                color: color.into(),
            });
        }
        self.layers[Layer::Lines as usize].extend(first..first + 3);
    }

    /// Dark text on a rounded plate of `color`. It moves aside if it would cover a vertex's number.
    pub fn label(&mut self, centre: Vec2, text: &str, color: Vec4) {
        self.tags.push(Tag { centre, text: text.to_owned(), color });
    }

    pub(super) fn plate(&mut self, centre: Vec2, text: &str, colors: LabelColors, picks: Option<Vec<Pick>>) {
        let half = self.label_half_size(text);
        let with_rim = half + self.unit();
        self.shape(Layer::Labels, centre, Vec2::X, with_rim.extend(with_rim.y), colors.rim);
        self.shape(Layer::Labels, centre, Vec2::X, half.extend(half.y), colors.plate);
        let text_corner = centre - self.label_font.measure(text) / 2.0;
        self.glyphs(Layer::Labels, text_corner, text, self.label_font, colors.ink);
        self.taken.push(TakenArea { rect: Rect::around(centre, half), picks });
        self.labels.push(text.to_owned());
    }

    pub(super) fn text(&mut self, corner: Vec2, text: &str, font: Font, color: Vec4) {
        self.glyphs(Layer::Panels, corner, text, font, color);
    }

    pub(super) fn centred_text(&mut self, centre: Vec2, text: &str, font: Font, color: Vec4) {
        self.text(centre - font.measure(text) / 2.0, text, font, color);
    }

    /// Hides the scene behind one of the layout's rectangles, and gives it a thin border.
    pub(super) fn background(&mut self, rect: Rect) {
        self.taken.push(TakenArea { rect, picks: Some(Vec::new()) });
        for (rect, color) in [(rect, color::CELL), (rect.inset(1.0), color::BACKGROUND)] {
            self.shape(Layer::Panels, rect.centre(), Vec2::X, (rect.size() / 2.0).extend(0.0), color);
        }
    }

    /// A click on it picks `pick`, and never what is under it.
    pub(super) fn rounded_box(&mut self, rect: Rect, color: Vec4, pick: Option<Pick>) {
        self.taken.push(TakenArea { rect, picks: Some(pick.into_iter().collect()) });
        let shape = (rect.size() / 2.0).extend(4.0 * self.unit());
        self.shape(Layer::Panels, rect.centre(), Vec2::X, shape, color);
    }

    /// A click anywhere in `rect` picks `pick`.
    pub(super) fn make_clickable(&mut self, rect: Rect, pick: Pick) {
        self.taken.push(TakenArea { rect, picks: Some(vec![pick]) });
    }

    /// Keeps later labels off a rectangle.
    pub(super) fn reserve(&mut self, centre: Vec2, half_size: Vec2) {
        self.taken.push(TakenArea { rect: Rect::around(centre, half_size), picks: None });
    }

    /// Whether a label would be in the scene's rectangle, and keep `margin` clear of all the others.
    pub(super) fn has_room(&self, centre: Vec2, text: &str, margin: f32) -> bool {
        let half = self.label_half_size(text);
        let is_inside =
            self.layout.scene.contains(centre - half) && self.layout.scene.contains(centre + half);
        let wanted = Rect::around(centre, half + margin);
        is_inside && !self.taken.iter().any(|area| area.rect.overlaps(wanted))
    }

    pub(super) fn label_half_size(&self, text: &str) -> Vec2 {
        label_half_size(text, self.label_font)
    }

    /// Whether `text` is a vertex's number, which already has its label at `centre`.
    pub(super) fn has_number_at(&self, centre: Vec2, text: &str) -> bool {
        let Ok(vertex) = text.parse() else { return false };
        let is_its_label = |area: &TakenArea| area.picks == Some(vec![Pick::Vertex(vertex)]);
        self.taken.iter().any(|area| area.rect.contains(centre) && is_its_label(area))
    }

    /// What is picked after a click at `pixel`. The outer `None` means that no label or panel is there.
    pub(super) fn pick_at(&self, pixel: Vec2, current: Option<Pick>) -> Option<Option<Pick>> {
        for area in self.taken.iter().rev() {
            let Some(picks) = &area.picks else { continue };
            if !area.rect.contains(pixel) {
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

    fn glyphs(&mut self, layer: Layer, corner: Vec2, text: &str, font: Font, color: Vec4) {
        let cell = font.cell;
        let texels = font.glyph_size();
        for (column, character) in text.chars().enumerate() {
            if character == ' ' {
                continue;
            }
            let pixel = corner.round() + vec2(column as f32 * cell.x, 0.0);
            let texel = font.glyph_corner(character);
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
            self.vertices.push(CanvasVertex { pixel, local, shape, color: color.into() });
        }
        self.layers[layer as usize].extend([0, 1, 2, 2, 1, 3].map(|corner| first + corner));
    }
}

pub(super) fn label_half_size(text: &str, font: Font) -> Vec2 {
    let half = font.measure(text) / 2.0 + vec2(4.0, 1.0) * font.unit();
    vec2(half.x.max(half.y), half.y)
}
