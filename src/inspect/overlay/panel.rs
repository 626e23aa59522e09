//! Boxes of text: the figures, the key list and passing messages.

use glam::{Mat4, Vec2, Vec4, vec2, vec3};

use super::painter::LINE;
use super::{Painter, color};
use crate::gl::{Cull, FrontFace};
use crate::inspect::{Figures, Notices, counted, name_of};

/// Logical pixels between a box and the frame, and between a box and its text.
pub(super) const MARGIN: f32 = 6.0;

/// Shrinks and lifts the picture, in clip space, so that the panels do not cover the mesh.
pub(in crate::inspect) fn between_panels(frame_height: u32, scale: f32) -> Mat4 {
    let [top, bottom] = [2.5, 5.0].map(|lines| (lines * LINE * scale / frame_height as f32).min(0.25));
    let free = 1.0 - top - bottom;
    Mat4::from_translation(vec3(0.0, bottom - top, 0.0)) * Mat4::from_scale(vec3(free, free, 1.0))
}

/// Coloured phrases, set in lines that fit the frame.
pub(super) struct Paragraph {
    columns: usize,
    lines: Vec<Vec<(String, Vec4)>>,
}

impl Paragraph {
    pub fn new(painter: &Painter) -> Self {
        let width = painter.size.x - 4.0 * MARGIN * painter.unit;
        Self { columns: (width / painter.cell().x) as usize, lines: Vec::new() }
    }

    /// Starts a line, and more as they are needed. A phrase is broken only if no line can hold it.
    pub fn line(&mut self, phrases: impl IntoIterator<Item = (String, Vec4)>, gap: usize) {
        let mut used = usize::MAX;
        for (phrase, color) in phrases {
            let whole = phrase.chars().count() <= self.columns;
            for piece in phrase.splitn(if whole { 1 } else { usize::MAX }, ' ') {
                let (gap, length) = (if whole { gap } else { 1 }, piece.chars().count());
                match self.lines.last_mut() {
                    Some(line) if used.saturating_add(gap + length) <= self.columns => {
                        line.push((" ".repeat(gap) + piece, color));
                        used += gap + length;
                    }
                    _ => {
                        self.lines.push(vec![(piece.to_owned(), color)]);
                        used = length;
                    }
                }
            }
        }
    }

    pub fn size(&self, painter: &Painter) -> Vec2 {
        let width = |line: &Vec<(String, Vec4)>| line.iter().map(|(text, _)| painter.measure(text).x).sum();
        vec2(self.lines.iter().map(width).fold(0.0, f32::max), self.lines.len() as f32 * painter.cell().y)
    }

    pub fn draw(&self, painter: &mut Painter, corner: Vec2) {
        for (row, line) in self.lines.iter().enumerate() {
            let mut at = corner + vec2(0.0, row as f32 * painter.cell().y);
            for (text, color) in line {
                painter.text(at, text, *color);
                at.x += painter.measure(text).x;
            }
        }
    }

    /// Draws it in a box at the left edge, below `top`, and returns the box's bottom.
    fn draw_boxed(&self, painter: &mut Painter, top: f32) -> f32 {
        let margin = MARGIN * painter.unit;
        let (corner, size) = (vec2(margin, top + margin), self.size(painter) + 2.0 * margin);
        painter.rounded_box(corner, size, color::PANEL);
        self.draw(painter, corner + margin);
        corner.y + size.y
    }
}

/// Draws the figures at the top of the frame, and returns where they end.
pub(in crate::inspect) fn figures(
    painter: &mut Painter,
    figures: &Figures,
    (cull, front): (Cull, FrontFace),
) -> f32 {
    let [shape, mut cost] = figures.summary();

    cost.extend(figures.vertex_shader_runs.map(|runs| counted(runs as usize, "vertex shader run")));
    cost.push(format!("cull {}, front {}", name_of(&cull), name_of(&front)));
    let mut paragraph = Paragraph::new(painter);
    paragraph.line(shape.into_iter().map(|phrase| (phrase, color::TEXT)), 2);
    paragraph.line(cost.into_iter().map(|phrase| (phrase, color::FAINT)), 2);
    paragraph.draw_boxed(painter, 0.0)
}

/// Draws the runner's text below `top`.
pub(in crate::inspect) fn notices(painter: &mut Painter, Notices { keys, message }: Notices, mut top: f32) {
    if let Some(message) = message {
        let mut paragraph = Paragraph::new(painter);
        paragraph.line([(message.to_owned(), color::NEWEST)], 0);
        top = paragraph.draw_boxed(painter, top);
    }
    if !keys.is_empty() {
        let mut paragraph = Paragraph::new(painter);
        let key_width = keys.iter().map(|(key, _)| key.len()).max().unwrap_or(0);
        let use_width = keys.iter().map(|(_, what)| what.len()).max().unwrap_or(0);
        let two_columns = 2 * (key_width + use_width) + 6 <= paragraph.columns;
        let rows = if two_columns { keys.len().div_ceil(2) } else { keys.len() };
        for row in 0..rows {
            let phrases = keys[row..].iter().step_by(rows).flat_map(|(key, what)| {
                [(format!("{key:>key_width$}"), color::NEWEST), (format!("{what:use_width$}"), color::TEXT)]
            });
            paragraph.line(phrases, 2);
        }
        paragraph.draw_boxed(painter, top);
    }
}
