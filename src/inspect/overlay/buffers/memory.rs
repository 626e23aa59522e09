//! The foot of the buffers view: each vertex buffer from its first byte on. This is where interleaved,
//! separate and block layouts look different.

use super::columns::TableColumn;
use super::table_grid::TableGrid;
use crate::inspect::overlay::canvas::Canvas;
use crate::inspect::overlay::color;

/// A sentence, and then a line for each buffer.
pub(super) fn line_count(columns: &[TableColumn]) -> usize {
    1 + by_buffer(columns).len()
}

fn by_buffer(columns: &[TableColumn]) -> Vec<&[TableColumn]> {
    columns.chunk_by(|a, b| a.attribute.buffer == b.attribute.buffer).collect()
}

/// The attributes of one buffer, with those that are interleaved in one block.
fn by_block(columns: &[TableColumn]) -> Vec<&[TableColumn]> {
    columns.chunk_by(TableColumn::is_interleaved_with).collect()
}

pub(super) fn draw_memory(
    canvas: &mut Canvas,
    grid: &TableGrid,
    columns: &[TableColumn],
    vertex_count: usize,
) {
    let mut line = grid.footer_line() + 1;
    grid.write_sentence(canvas, line, layout_sentence(columns), color::TEXT);
    let width = (grid.area.size().x / grid.font.cell.x) as usize;
    for buffer in by_buffer(columns) {
        line += 1;
        let name = format!("buffer {} ", buffer[0].attribute.buffer);
        grid.write(canvas, 0, line, &name, color::FAINT);
        let blocks = by_block(buffer);
        let share = width.saturating_sub(name.len()) / blocks.len();
        let mut start = name.len();
        for block in blocks {
            start = draw_block(canvas, grid, block, line, start..start + share, vertex_count);
        }
    }
}

fn layout_sentence(columns: &[TableColumn]) -> &'static str {
    let buffers = by_buffer(columns).len();
    let blocks = by_block(columns).len();
    if columns.len() == 1 {
        "The buffer holds one vertex after another:"
    } else if blocks == 1 {
        "Interleaved: each vertex keeps its attributes together."
    } else if buffers == columns.len() {
        "Separate: each attribute has a buffer of its own."
    } else if buffers == 1 && blocks == columns.len() {
        "Blocks: each attribute fills one part of the buffer."
    } else {
        "Mixed: only some of the attributes are interleaved."
    }
}

/// Draws as many of the block's first values as fit into `room`, and returns where they end.
fn draw_block(
    canvas: &mut Canvas,
    grid: &TableGrid,
    block: &[TableColumn],
    line: usize,
    room: std::ops::Range<usize>,
    vertex_count: usize,
) -> usize {
    const MORE: &str = "...";
    let mut start = room.start;
    for vertex in 0..vertex_count {
        for column in block {
            let text = format!("{} {vertex}", column.attribute.name);
            let end = start + text.len() + 1;
            if end + MORE.len() > room.end {
                grid.write(canvas, start, line, MORE, color::FAINT);
                return start + MORE.len();
            }
            let mut plate = grid.rect(start..end, line);
            plate.max.x -= 2.0 * grid.font.unit();
            canvas.rounded_box(plate, column.color(), None);
            canvas.centred_text(plate.centre(), &text, grid.font, color::TEXT);
            start = end;
        }
    }
    start
}
