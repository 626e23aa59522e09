//! The buffers view is set on a grid of characters and lines. This chooses the font, and places the parts.

use std::ops::Range;

use glam::{Vec2, Vec4, vec2};

use super::columns::TableColumn;
use crate::inspect::overlay::canvas::Canvas;
use crate::inspect::overlay::font::Font;
use crate::inspect::overlay::index_cell::most_digits;
use crate::inspect::overlay::layout::LEAST_TABLE_HEIGHT;
use crate::inspect::overlay::rect::Rect;
use crate::inspect::overlay::scene::Scene;

/// The lines of the box in which the VAO describes each attribute above its column.
const VAO_BOX_LINES: usize = 5;

/// Text shrinks to show this many rows, but only as far as `LEAST_ZOOM`, unless the text is very large.
const WANTED_ROWS: usize = 16;
const LEAST_ZOOM: f32 = 0.78;
/// A triangle's rows, and the gaps between them, always have room.
const LEAST_ROWS: usize = 7;
/// In characters, the room in which the lines run from the indices to the rows.
const LEAST_LINES_WIDTH: usize = 9;
const MOST_LINES_WIDTH: usize = 20;

/// Each range is a stretch of characters across the view.
pub(super) struct TableGrid {
    pub area: Rect,
    pub font: Font,
    /// Whether the VAO has its box. When rows are short, it has one line for each attribute instead.
    pub has_vao_box: bool,
    /// Whether there is room for the bars that show each buffer's first bytes.
    pub has_memory: bool,
    /// The lines above the title of the lists.
    pub title_line: usize,
    /// How many rows there is room for.
    pub capacity: usize,
    /// Empty if there is no room for the elements' numbers.
    pub elements: Range<usize>,
    pub indices: Range<usize>,
    pub vertices: Range<usize>,
    pub uses: Range<usize>,
    pub attributes: Vec<Range<usize>>,
}

impl TableGrid {
    pub fn fitted(
        scene: &Scene,
        columns: &[TableColumn],
        memory_lines: usize,
        largest: Font,
        area: Rect,
    ) -> Self {
        let longest_list = scene.mesh.element_count().max(scene.mesh.vao().vertex_count());
        let least_height = (LEAST_ZOOM * largest.cell.y).min(area.size().y / LEAST_TABLE_HEIGHT);
        let short_heading = columns.len().min(VAO_BOX_LINES);
        // The titles, the names of the columns and the legend take a line each.
        let rows_beside = |font: Font, other_lines: usize| {
            ((area.size().y / pitch(font)) as usize).saturating_sub(other_lines + 3)
        };
        let rows_at = |font: Font| rows_beside(font, short_heading);
        let wanted_rows = longest_list.min(WANTED_ROWS);
        let characters_at = |font: Font| (area.size().x / font.cell.x) as usize;

        let across = |element_width, lines_width| {
            Self::across(scene, columns, element_width, lines_width, largest, area)
        };
        let element_width = scene.mesh.element_count().to_string().len().max("element".len());
        let full_width = across(element_width, LEAST_LINES_WIDTH).width();
        let narrow_width = across(0, LEAST_LINES_WIDTH).width();

        let mut font = largest.shrunk_until(least_height.ceil(), |font| {
            characters_at(font) >= full_width && rows_at(font) >= wanted_rows
        });
        font =
            font.shrunk_until(0.0, |font| characters_at(font) >= narrow_width && rows_at(font) >= LEAST_ROWS);

        let has_elements = characters_at(font) >= full_width;
        let spare = characters_at(font).saturating_sub(if has_elements { full_width } else { narrow_width });
        let lines_width = (LEAST_LINES_WIDTH + spare).min(MOST_LINES_WIDTH);
        let grid = across(if has_elements { element_width } else { 0 }, lines_width);

        // The rows come first, then the bars, and then the VAO's box.
        let has_memory = rows_beside(font, short_heading + memory_lines) >= wanted_rows;
        let footer_lines = if has_memory { memory_lines } else { 0 };
        let has_vao_box =
            short_heading == VAO_BOX_LINES || rows_beside(font, VAO_BOX_LINES + memory_lines) >= wanted_rows;
        let title_line = if has_vao_box { VAO_BOX_LINES } else { short_heading };
        let capacity = rows_beside(font, title_line + footer_lines).max(LEAST_ROWS).min(longest_list.max(1));
        Self { font, has_vao_box, has_memory, title_line, capacity, ..grid }
    }

    /// Places the parts from left to right.
    fn across(
        scene: &Scene,
        columns: &[TableColumn],
        element_width: usize,
        lines_width: usize,
        font: Font,
        area: Rect,
    ) -> Self {
        let mut end = 0;
        let mut next = |gap: usize, width: usize| {
            let start = end + gap;
            end = start + width;
            start..end
        };
        let digits = most_digits(scene);
        let elements = next(0, element_width);
        let indices = next(element_width.min(1), (digits + 1).max("index".len()));
        let vertices = next(lines_width, (digits + 1).max("vertex".len()));
        let uses = next(0, " uses ".len());
        let mut attributes = Vec::new();
        for column in columns {
            // The extra character is a margin, half on each side.
            attributes.push(next(0, column.width() + 1));
        }
        Self {
            area,
            font,
            has_vao_box: true,
            has_memory: true,
            title_line: 0,
            capacity: 0,
            elements,
            indices,
            vertices,
            uses,
            attributes,
        }
    }

    /// In characters.
    pub fn width(&self) -> usize {
        self.attributes.last().unwrap_or(&self.uses).end
    }

    /// The line with the names of the columns.
    pub fn names_line(&self) -> usize {
        self.title_line + 1
    }

    pub fn first_row_line(&self) -> usize {
        self.title_line + 2
    }

    pub fn footer_line(&self) -> usize {
        self.first_row_line() + self.capacity
    }

    /// The rectangle of some characters in one line.
    pub fn rect(&self, characters: Range<usize>, line: usize) -> Rect {
        let corner =
            self.area.min + vec2(characters.start as f32 * self.font.cell.x, line as f32 * pitch(self.font));
        Rect::new(corner.round(), self.font.cell * vec2(characters.len() as f32, 1.0))
    }

    pub fn write(&self, canvas: &mut Canvas, start: usize, line: usize, text: &str, color: Vec4) {
        canvas.text(self.rect(start..start, line).min, text, self.font, color);
    }

    pub fn write_centred(
        &self,
        canvas: &mut Canvas,
        characters: Range<usize>,
        line: usize,
        text: &str,
        color: Vec4,
    ) {
        canvas.centred_text(self.rect(characters, line).centre(), text, self.font, color);
    }

    /// The text ends at the character `end`.
    pub fn write_right(&self, canvas: &mut Canvas, end: usize, line: usize, text: &str, color: Vec4) {
        let corner = self.rect(end..end, line).min - Vec2::X * self.font.measure(text).x;
        canvas.text(corner, text, self.font, color);
    }

    /// A sentence across the whole view, in a smaller font if it must be.
    pub fn write_sentence(&self, canvas: &mut Canvas, line: usize, text: &str, color: Vec4) {
        let font = self.font.shrunk_until(0.0, |font| font.measure(text).x <= self.area.size().x);
        canvas.text(self.rect(0..0, line).min, text, font, color);
        canvas.lines.push(text.to_owned());
    }
}

/// From one line to the next.
fn pitch(font: Font) -> f32 {
    (1.1 * font.cell.y).round()
}
