//! Coloured phrases, set in lines that fit a rectangle.

use glam::{Vec2, Vec4, vec2};

use super::canvas::Canvas;
use super::color;
use super::font::{Font, LEAST_LINE};
use super::rect::{MARGIN, Rect};

/// The blanks between two phrases of a line.
const PHRASE_GAP: usize = 2;

/// Some words and their colour.
pub(super) type Phrase = (String, Vec4);
/// Phrases that start on a new line, and wrap if they must.
pub(super) type Line = Vec<Phrase>;

pub(super) struct Paragraph {
    font: Font,
    /// How many characters a line holds.
    columns: usize,
    lines: Vec<Line>,
}

impl Paragraph {
    /// Sets `lines` in the largest font, from `font` down, at which they fit into `size`.
    pub fn fitted(lines: &[Line], font: Font, size: Vec2) -> Self {
        let fits = |font| Self::wrapped(lines, font, size.x).size().cmple(size).all();
        Self::wrapped(lines, font.shrunk_until(LEAST_LINE, fits), size.x)
    }

    fn wrapped(lines: &[Line], font: Font, width: f32) -> Self {
        let mut paragraph = Self { font, columns: (width / font.cell.x) as usize, lines: Vec::new() };
        for line in lines {
            paragraph.lines.push(Vec::new());
            for (phrase, color) in line {
                // A driver's log has line ends and tabs, which the font lacks.
                for (number, part) in phrase.replace('\t', " ").lines().enumerate() {
                    if number > 0 {
                        paragraph.lines.push(Vec::new());
                    }
                    paragraph.add_phrase(part, *color);
                }
            }
        }
        paragraph
    }

    /// A phrase is broken only if no line can hold it.
    fn add_phrase(&mut self, phrase: &str, color: Vec4) {
        if phrase.chars().count() <= self.columns {
            self.add_piece(phrase, color, PHRASE_GAP);
            return;
        }
        for word in phrase.split(' ') {
            self.add_piece(word, color, 1);
        }
    }

    fn add_piece(&mut self, text: &str, color: Vec4, gap: usize) {
        let Some(line) = self.lines.last_mut() else { return };
        let used: usize = line.iter().map(|(text, _)| text.chars().count()).sum();
        if used == 0 {
            line.push((text.to_owned(), color));
        } else if used + gap + text.chars().count() <= self.columns {
            line.push((" ".repeat(gap) + text, color));
        } else {
            self.lines.push(vec![(text.to_owned(), color)]);
        }
    }

    pub fn size(&self) -> Vec2 {
        let mut widest: f32 = 0.0;
        for line in &self.lines {
            widest = widest.max(line.iter().map(|(text, _)| self.font.measure(text).x).sum());
        }
        vec2(widest, self.lines.len() as f32 * self.font.cell.y)
    }

    /// Lines that do not fit into `area`, even in the smallest font, are left out of the picture.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        for (row, line) in self.lines.iter().enumerate() {
            canvas.lines.push(line.iter().map(|(text, _)| text.as_str()).collect());
            let mut at = area.min + vec2(0.0, row as f32 * self.font.cell.y);
            if at.y + self.font.cell.y > area.max.y + 1.0 {
                continue;
            }
            for (text, color) in line {
                canvas.text(at, text, self.font, *color);
                at.x += self.font.measure(text).x;
            }
        }
    }
}

impl Canvas {
    /// A box of `size`, or less tall if its text is shorter. Each of `lines` is wrapped to fit, and
    /// text that is still too long is drawn smaller.
    pub fn text_box(&mut self, corner: Vec2, size: Vec2, lines: &[(String, Vec4)]) {
        let margin = MARGIN * self.unit();
        let inside = Rect::new(corner, size).inset(margin);
        let lines: Vec<Line> = lines.iter().map(|phrase| vec![phrase.clone()]).collect();
        let paragraph = Paragraph::fitted(&lines, self.font, inside.size());
        let height = (paragraph.size().y + 2.0 * margin).min(size.y);
        self.rounded_box(Rect::new(corner, size.with_y(height)), color::PANEL, None);
        paragraph.draw(self, inside);
    }

    /// Draws `lines` into `area`, in `font` or a smaller one.
    pub(super) fn paragraph(&mut self, lines: &[Line], font: Font, area: Rect) {
        Paragraph::fitted(lines, font, area.size()).draw(self, area);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_end_begins_a_new_line() {
        let log = vec![("error:\r\n0:1\tbad\n0:2 worse".to_owned(), color::TEXT)];
        let paragraph = Paragraph::wrapped(&[log], Font::near(20.0), 900.0);
        let lines: Vec<&str> = paragraph.lines.iter().map(|line| line[0].0.as_str()).collect();
        assert_eq!(lines, ["error:", "0:1 bad", "0:2 worse"]);
    }
}
