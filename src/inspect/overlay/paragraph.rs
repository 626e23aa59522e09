//! Coloured phrases, set in lines that fit a width.

use glam::{Vec2, Vec4, vec2};

use super::canvas::Canvas;
use super::color;

/// Units between a box and the frame, and between a box and its text.
pub(super) const MARGIN: f32 = 6.0;

/// Pixels. Smaller text could not be read.
const LEAST_LINE: f32 = 9.0;

pub(super) type Phrase = (String, Vec4);

pub(super) struct Paragraph {
    pub columns: usize,
    lines: Vec<Vec<Phrase>>,
}

impl Paragraph {
    /// For a box as wide as the frame.
    pub fn new(canvas: &Canvas) -> Self {
        Self::within(canvas, canvas.size().x - 2.0 * MARGIN * canvas.unit())
    }

    fn within(canvas: &Canvas, box_width: f32) -> Self {
        Self {
            columns: ((box_width - 2.0 * MARGIN * canvas.unit()) / canvas.font.cell.x) as usize,
            lines: Vec::new(),
        }
    }

    /// What `fill` writes, with the largest zoom at which its box is no larger than `size`.
    pub fn fitted(canvas: &Canvas, size: Vec2, fill: impl Fn(&mut Self)) -> (f32, Self) {
        let margins = 2.0 * MARGIN * canvas.unit();
        let set = |zoom: f32| {
            let mut paragraph = Self::within(canvas, (size.x - margins) / zoom + margins);
            fill(&mut paragraph);
            (zoom, paragraph)
        };
        let fits =
            |(zoom, paragraph): &(f32, Self)| (paragraph.size(canvas) * zoom + margins).cmple(size).all();
        let least = (LEAST_LINE / canvas.font.cell.y).min(1.0);
        let zooms = (0..20_u8).map(|step| 1.0 - 0.05 * f32::from(step)).take_while(|&zoom| zoom > least);
        zooms.map(set).find(fits).unwrap_or_else(|| set(least))
    }

    /// Starts a line, and more as they are needed. A phrase is broken only if no line can hold it.
    pub fn line(&mut self, phrases: impl IntoIterator<Item = Phrase>, gap: usize) {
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

    pub fn size(&self, canvas: &Canvas) -> Vec2 {
        let width = |line: &Vec<Phrase>| line.iter().map(|(text, _)| canvas.measure(text).x).sum();
        vec2(self.lines.iter().map(width).fold(0.0, f32::max), self.lines.len() as f32 * canvas.font.cell.y)
    }

    pub fn draw(&self, canvas: &mut Canvas, corner: Vec2, zoom: f32) {
        for (row, line) in self.lines.iter().enumerate() {
            let mut at = corner + vec2(0.0, row as f32 * canvas.font.cell.y * zoom);
            for (text, color) in line {
                canvas.text(at, text, zoom, *color);
                at.x += canvas.measure(text).x * zoom;
            }
            canvas.lines.push(line.iter().map(|(text, _)| text.as_str()).collect());
        }
    }

    /// Draws it in a box at the top left of the free height, which then starts below it.
    pub fn draw_at_top(&self, canvas: &mut Canvas, zoom: f32, color: Vec4) {
        let margin = MARGIN * canvas.unit();
        let (corner, size) =
            (vec2(margin, canvas.free.start + margin), self.size(canvas) * zoom + 2.0 * margin);
        canvas.rounded_box(corner, size, color, None);
        self.draw(canvas, corner + margin, zoom);
        canvas.free.start = corner.y + size.y;
    }
}

impl Canvas {
    /// A box of `size`, or less tall if its text is shorter. Each of `lines` is wrapped to fit, and
    /// text that is still too long is drawn smaller.
    pub fn text_box(&mut self, corner: Vec2, size: Vec2, lines: &[(String, Vec4)]) {
        let margin = MARGIN * self.unit();
        let (zoom, paragraph) = Paragraph::fitted(self, size, |paragraph| {
            lines.iter().for_each(|line| paragraph.line([line.clone()], 0))
        });
        self.rounded_box(
            corner,
            size.with_y(paragraph.size(self).y * zoom + 2.0 * margin),
            color::PANEL,
            None,
        );
        paragraph.draw(self, corner + margin, zoom);
    }
}
