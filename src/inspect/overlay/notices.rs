//! The runner's own text: a passing message, and the key list.

use glam::{Vec2, vec2};

use super::canvas::Canvas;
use super::color;
use super::font::Font;
use super::paragraph::Paragraph;
use super::rect::{MARGIN, Rect};

const MOST_COLUMNS: usize = 3;
/// Characters between two columns of the key list, and between a key and its meaning.
const COLUMN_GAP: usize = 3;
const KEY_GAP: usize = 2;

/// Some keys under one heading.
pub(crate) struct KeyGroup {
    pub heading: &'static str,
    pub keys: Vec<KeyHelp>,
}

/// One line of the key list.
pub(crate) struct KeyHelp {
    pub keys: String,
    pub meaning: String,
}

pub(crate) struct Notices<'a> {
    /// Empty while the key list is not shown.
    pub keys: &'a [KeyGroup],
    pub message: Option<&'a str>,
}

impl Notices<'_> {
    pub(super) fn is_empty(&self) -> bool {
        self.keys.is_empty() && self.message.is_none()
    }
}

/// At the top of the scene's rectangle.
pub(super) fn draw_message(canvas: &mut Canvas, message: &str) {
    let margin = MARGIN * canvas.unit();
    let room = canvas.layout.scene.inset(2.0 * margin);
    let lines = 3 * message.lines().count();
    let size = room.size().with_y((lines as f32 * canvas.font.cell.y).min(room.size().y));
    let paragraph = Paragraph::fitted(&[vec![(message.to_owned(), color::NEWEST)]], canvas.font, size);
    let text = Rect::new(room.min, paragraph.size());
    canvas.rounded_box(text.inset(-margin), color::PANEL, None);
    paragraph.draw(canvas, text);
}

/// In as many columns as leave the text largest. In a small frame it shrinks, so that no key is cut off.
pub(super) fn draw_key_list(canvas: &mut Canvas, groups: &[KeyGroup]) {
    let margin = MARGIN * canvas.unit();
    let room = canvas.layout.frame.inset(2.0 * margin);
    let font_for = |columns: &[KeyColumn]| {
        canvas.font.shrunk_until(0.0, |font| (size_of(columns) * font.cell).cmple(room.size()).all())
    };
    let mut best = in_columns(groups, 1);
    for count in 2..=MOST_COLUMNS {
        let candidate = in_columns(groups, count);
        if font_for(&candidate).cell.y > font_for(&best).cell.y {
            best = candidate;
        }
    }
    let font = font_for(&best);

    canvas.rounded_box(Rect::new(room.min, size_of(&best) * font.cell).inset(-margin), color::PANEL, None);
    let mut corner = room.min;
    for column in &best {
        column.draw(canvas, corner, font);
        corner.x += (column.width() + COLUMN_GAP) as f32 * font.cell.x;
    }
}

/// Whole groups, one under another.
struct KeyColumn<'a> {
    groups: &'a [KeyGroup],
}

/// Shares the groups out in order, so that the tallest of at most `count` columns is as short as it can be.
fn in_columns(groups: &[KeyGroup], count: usize) -> Vec<KeyColumn<'_>> {
    let mut best = vec![KeyColumn { groups }];
    if count == 1 {
        return best;
    }
    for split in 1..groups.len() {
        let mut columns = vec![KeyColumn { groups: &groups[..split] }];
        columns.extend(in_columns(&groups[split..], count - 1));
        if size_of(&columns).y < size_of(&best).y {
            best = columns;
        }
    }
    best
}

/// In characters and lines.
fn size_of(columns: &[KeyColumn]) -> Vec2 {
    let width: usize = columns.iter().map(|column| column.width() + COLUMN_GAP).sum();
    let height = columns.iter().map(KeyColumn::height).max().unwrap_or(0);
    vec2((width - COLUMN_GAP) as f32, height as f32)
}

impl KeyColumn<'_> {
    fn widest(&self, length_of: fn(&KeyHelp) -> usize) -> usize {
        self.groups.iter().flat_map(|group| &group.keys).map(length_of).max().unwrap_or(0)
    }

    fn width(&self) -> usize {
        self.widest(|help| help.keys.len()) + KEY_GAP + self.widest(|help| help.meaning.len())
    }

    /// Each group has a heading, and an empty line stands between two groups.
    fn height(&self) -> usize {
        self.groups.iter().map(|group| group.keys.len() + 2).sum::<usize>() - 1
    }

    fn draw(&self, canvas: &mut Canvas, mut corner: Vec2, font: Font) {
        let keys_width = self.widest(|help| help.keys.len());
        let to_meaning = vec2((keys_width + KEY_GAP) as f32 * font.cell.x, 0.0);
        for group in self.groups {
            canvas.text(corner, group.heading, font, color::TRAIL);
            canvas.lines.push(group.heading.to_owned());
            for KeyHelp { keys, meaning } in &group.keys {
                corner.y += font.cell.y;
                canvas.text(corner, &format!("{keys:>keys_width$}"), font, color::NEWEST);
                canvas.text(corner + to_meaning, meaning, font, color::TEXT);
                canvas.lines.push(format!("{keys}  {meaning}"));
            }
            corner.y += 2.0 * font.cell.y;
        }
    }
}
