//! The runner's own text: a passing message, and the key list.

use super::canvas::Canvas;
use super::color;
use super::paragraph::{MARGIN, Paragraph};

const MOST_COLUMNS: usize = 3;

/// One line of the key list.
pub(crate) struct KeyHelp {
    pub keys: String,
    pub meaning: &'static str,
}

pub(crate) struct Notices<'a> {
    /// Empty while the key list is not shown.
    pub keys: &'a [KeyHelp],
    pub message: Option<&'a str>,
}

impl Notices<'_> {
    pub(super) fn is_empty(&self) -> bool {
        self.keys.is_empty() && self.message.is_none()
    }
}

pub(super) fn draw_notices(canvas: &mut Canvas, notices: Notices) {
    if let Some(message) = notices.message {
        let mut paragraph = Paragraph::new(canvas);
        paragraph.add_line(&[(message.to_owned(), color::NEWEST)], 0);
        paragraph.draw_at_top(canvas, 1.0);
    }
    if !notices.keys.is_empty() {
        draw_key_list(canvas, notices.keys);
    }
}

/// In as many columns as leave the text largest. In a small frame it shrinks, so that no key is cut off.
fn draw_key_list(canvas: &mut Canvas, keys: &[KeyHelp]) {
    let room = canvas.size().with_y(canvas.free.end - canvas.free.start) - 4.0 * MARGIN * canvas.unit();
    let zoom_of = |paragraph: &Paragraph| (room / paragraph.size(canvas)).min_element().clamp(0.0, 1.0);
    let mut best = in_columns(keys, 1);
    for columns in 2..=keys.len().min(MOST_COLUMNS) {
        let candidate = in_columns(keys, columns);
        if zoom_of(&candidate) > zoom_of(&best) {
            best = candidate;
        }
    }
    let zoom = zoom_of(&best);
    best.draw_at_top(canvas, zoom);
}

fn in_columns(keys: &[KeyHelp], columns: usize) -> Paragraph {
    let rows = keys.len().div_ceil(columns);
    let mut paragraph = Paragraph::unwrapped();
    for row in 0..rows {
        let mut phrases = Vec::new();
        for column in keys.chunks(rows) {
            let Some(help) = column.get(row) else { continue };
            let keys_width = column.iter().map(|help| help.keys.len()).max().unwrap_or(0);
            let meaning_width = column.iter().map(|help| help.meaning.len()).max().unwrap_or(0);
            phrases.push((format!("{:>keys_width$}", help.keys), color::NEWEST));
            phrases.push((format!("{:meaning_width$}", help.meaning), color::TEXT));
        }
        paragraph.add_line(&phrases, 2);
    }
    paragraph
}
