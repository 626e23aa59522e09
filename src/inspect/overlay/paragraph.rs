//! Coloured phrases, set in lines that fit a width.

use glam::{Vec2, Vec4, vec2};

use super::canvas::Canvas;
use super::color;

/// Units between a box and the frame, and between a box and its text.
pub(super) const MARGIN: f32 = 6.0;

/// Pixels. Smaller text could not be read.
const LEAST_LINE: f32 = 9.0;

/// Some words and their colour.
pub(super) type Phrase = (String, Vec4);

pub(super) struct Paragraph {
    /// How many characters a line holds.
    pub columns: usize,
    lines: Vec<Vec<Phrase>>,
}

impl Paragraph {
    /// For a box as wide as the frame.
    pub fn new(canvas: &Canvas) -> Self {
        Self::within(canvas, canvas.size().x - 2.0 * MARGIN * canvas.unit())
    }

    /// Its lines are as long as they need to be.
    pub fn unwrapped() -> Self {
        Self { columns: usize::MAX, lines: Vec::new() }
    }

    fn within(canvas: &Canvas, box_width: f32) -> Self {
        let text_width = box_width - 2.0 * MARGIN * canvas.unit();
        Self { columns: (text_width / canvas.font.cell.x) as usize, lines: Vec::new() }
    }

    /// What `fill` writes, with the largest zoom at which its box is no larger than `size`.
    pub fn fitted(canvas: &Canvas, size: Vec2, fill: &dyn Fn(&mut Self)) -> (f32, Self) {
        let margins = 2.0 * MARGIN * canvas.unit();
        let mut line_height = canvas.font.cell.y;
        loop {
            let zoom = line_height / canvas.font.cell.y;
            let mut paragraph = Self::within(canvas, (size.x - margins) / zoom + margins);
            fill(&mut paragraph);
            let fits = (paragraph.size(canvas) * zoom + margins).cmple(size).all();
            if fits || line_height <= LEAST_LINE {
                return (zoom, paragraph);
            }
            line_height -= 1.0;
        }
    }

    /// Starts a line, and more as they are needed, with `gap` blanks between the phrases. A phrase is
    /// broken only if no line can hold it.
    pub fn add_line(&mut self, phrases: &[Phrase], gap: usize) {
        let mut is_first = true;
        for (phrase, color) in phrases {
            if phrase.chars().count() <= self.columns {
                self.add_piece(phrase, *color, gap, is_first);
                is_first = false;
                continue;
            }
            for word in phrase.split(' ') {
                self.add_piece(word, *color, 1, is_first);
                is_first = false;
            }
        }
    }

    fn add_piece(&mut self, text: &str, color: Vec4, gap: usize, starts_line: bool) {
        if let Some(line) = self.lines.last_mut()
            && !starts_line
        {
            let used: usize = line.iter().map(|(text, _)| text.chars().count()).sum();
            if used + gap + text.chars().count() <= self.columns {
                line.push((" ".repeat(gap) + text, color));
                return;
            }
        }
        self.lines.push(vec![(text.to_owned(), color)]);
    }

    pub fn size(&self, canvas: &Canvas) -> Vec2 {
        let mut widest: f32 = 0.0;
        for line in &self.lines {
            widest = widest.max(line.iter().map(|(text, _)| canvas.measure(text).x).sum());
        }
        vec2(widest, self.lines.len() as f32 * canvas.font.cell.y)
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
    pub fn draw_at_top(&self, canvas: &mut Canvas, zoom: f32) {
        let margin = MARGIN * canvas.unit();
        let corner = vec2(margin, canvas.free.start + margin);
        let size = self.size(canvas) * zoom + 2.0 * margin;
        canvas.rounded_box(corner, size, color::PANEL, None);
        self.draw(canvas, corner + margin, zoom);
        canvas.free.start = corner.y + size.y;
    }
}

impl Canvas {
    /// A box of `size`, or less tall if its text is shorter. Each of `lines` is wrapped to fit, and
    /// text that is still too long is drawn smaller.
    pub fn text_box(&mut self, corner: Vec2, size: Vec2, lines: &[(String, Vec4)]) {
        let margin = MARGIN * self.unit();
        let (zoom, paragraph) = Paragraph::fitted(self, size, &|paragraph| {
            for line in lines {
                paragraph.add_line(std::slice::from_ref(line), 0);
            }
        });
        let height = paragraph.size(self).y * zoom + 2.0 * margin;
        self.rounded_box(corner, size.with_y(height), color::PANEL, None);
        paragraph.draw(self, corner + margin, zoom);
    }
}
