//! The runner's own text: a passing message, and the key list.

use super::canvas::Canvas;
use super::color;
use super::paragraph::{MARGIN, Paragraph};

#[derive(Default)]
pub(crate) struct Notices<'a> {
    /// Keys, each with what it does.
    pub keys: &'a [(String, String)],
    pub message: Option<&'a str>,
}

pub(in crate::inspect) fn notices(canvas: &mut Canvas, Notices { keys, message }: Notices) {
    if let Some(message) = message {
        let mut paragraph = Paragraph::new(canvas);
        paragraph.line([(message.to_owned(), color::NEWEST)], 0);
        paragraph.draw_at_top(canvas, 1.0, color::PANEL);
    }
    // As many columns as leave the text largest. In a small frame it shrinks, so that no key is cut off.
    let room = canvas.size().with_y(canvas.free.end - canvas.free.start) - 4.0 * MARGIN * canvas.unit();
    let layouts = (1..=keys.len().min(3)).rev().map(|columns| {
        let paragraph = key_list(canvas, keys, columns);
        ((room / paragraph.size(canvas)).min_element().clamp(0.0, 1.0), paragraph)
    });
    if let Some((zoom, paragraph)) = layouts.max_by(|a, b| a.0.total_cmp(&b.0)) {
        paragraph.draw_at_top(canvas, zoom, color::PANEL);
    }
}

fn key_list(canvas: &Canvas, keys: &[(String, String)], columns: usize) -> Paragraph {
    let (mut paragraph, rows) = (Paragraph::new(canvas), keys.len().div_ceil(columns));
    paragraph.columns = usize::MAX - 1;
    for row in 0..rows {
        let phrases = keys.chunks(rows).filter(|column| row < column.len()).flat_map(|column| {
            let widen = |(key, what): (usize, usize), entry: &(String, String)| {
                (key.max(entry.0.len()), what.max(entry.1.len()))
            };
            let ((key_width, use_width), (key, what)) = (column.iter().fold((0, 0), widen), &column[row]);
            [(format!("{key:>key_width$}"), color::NEWEST), (format!("{what:use_width$}"), color::TEXT)]
        });
        paragraph.line(phrases, 2);
    }
    paragraph
}
