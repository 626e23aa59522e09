//! The left side of the buffers view: the indices, and the lines from them to their rows.

use glam::{Vec2, Vec4, vec2};

use super::rows::Rows;
use super::table_grid::TableGrid;
use crate::inspect::overlay::canvas::Canvas;
use crate::inspect::overlay::color;
use crate::inspect::overlay::index_cell::{CORNER_MARKS, IndexCell};
use crate::inspect::overlay::scene::Scene;

pub(super) fn draw_indices(canvas: &mut Canvas, scene: &Scene, grid: &TableGrid, rows: &Rows) {
    if scene.mesh.vao().index_type().is_none() {
        draw_without_indices(canvas, scene, grid, rows);
        return;
    }
    let title = if grid.vertices.start > "Element buffer".len() { "Element buffer" } else { "Indices" };
    grid.write(canvas, 0, grid.title_line, title, color::TEXT);
    grid.write_centred(canvas, grid.indices.clone(), grid.names_line(), "index", color::FAINT);
    if !grid.elements.is_empty() {
        grid.write_right(canvas, grid.elements.end, grid.names_line(), "element", color::FAINT);
    }

    let cells: Vec<IndexCell> =
        rows.elements.clone().filter_map(|element| IndexCell::of(scene, element)).collect();
    let line_of = |cell: &IndexCell| grid.first_row_line() + cell.element - rows.elements.start;
    // The faint lines go first, so that the marked ones lie on top of them.
    for cell in cells.iter().filter(|cell| cell.is_drawn && cell.mark.is_none()) {
        draw_pointer(canvas, grid, rows, cell, line_of(cell));
    }
    for cell in &cells {
        let line = line_of(cell);
        if !grid.elements.is_empty() {
            grid.write_right(canvas, grid.elements.end, line, &cell.element.to_string(), color::FAINT);
        }
        cell.draw(canvas, grid.rect(grid.indices.clone(), line), grid.font, rows.elements.start);
        if cell.mark.is_some() {
            draw_pointer(canvas, grid, rows, cell, line);
        }
    }
    // The captions go last, so that no line crosses them.
    for cell in &cells {
        if let Some((caption, color)) = caption_of(cell) {
            let place = grid.indices.end..grid.indices.end + caption.len() + 1;
            let rect = grid.rect(place.clone(), line_of(cell));
            canvas.rounded_box(rect.inset(2.0 * grid.font.unit()), color::BACKGROUND, None);
            grid.write_centred(canvas, place, line_of(cell), caption, color);
        }
    }
    let transcript: Vec<String> = cells.iter().map(IndexCell::transcript).collect();
    canvas.lines.push(transcript.join(" "));
}

/// What stands between an index and its line.
fn caption_of(cell: &IndexCell) -> Option<(&'static str, Vec4)> {
    if cell.vertex.is_none() {
        return Some(("restart", color::RESTART));
    }
    match cell.is_hit {
        Some(true) => Some(("h", color::HIT)),
        Some(false) => Some(("M", color::MISS)),
        None => Some((CORNER_MARKS[cell.corner?], cell.mark.unwrap_or(color::NEWEST))),
    }
}

/// An arrow from an index to its vertex's row. A restart index has none.
fn draw_pointer(canvas: &mut Canvas, grid: &TableGrid, rows: &Rows, cell: &IndexCell, line: usize) {
    let Some(row) = cell.vertex.and_then(|vertex| rows.of_vertex(vertex)) else { return };
    let point = |character: usize, line: usize| grid.rect(character..character, line).centre();
    let from = point(grid.indices.end, line);
    let leaves = point(grid.indices.end + CORNER_MARKS[0].len() + 1, line);
    let to = point(grid.vertices.start, grid.first_row_line() + row.line);
    let arrives = to - Vec2::X * 1.4 * grid.font.cell.x;

    let scale = grid.font.unit() / canvas.unit();
    let (width, color) = match cell.mark {
        Some(mark) => (2.5 * scale, mark),
        None => (1.2 * scale, color::CELL.lerp(color::FAINT, 0.35)),
    };
    for (start, end) in [(from, leaves), (leaves, arrives), (arrives, to)] {
        canvas.panel_line(start, end, width, color);
    }
    if cell.mark.is_some() {
        for side in [-1.0, 1.0] {
            canvas.panel_line(to + vec2(-7.0, 5.0 * side) * grid.font.unit(), to, width, color);
        }
    }
}

/// `glDrawArrays` reads the rows in order. The room of the indices then says which rows are copies.
fn draw_without_indices(canvas: &mut Canvas, scene: &Scene, grid: &TableGrid, rows: &Rows) {
    grid.write(canvas, 0, grid.title_line, "No indices", color::TEXT);
    for row in &rows.rows {
        let line = grid.first_row_line() + row.line;
        if let Some(original) = scene.mesh.original_of(row.vertex) {
            let text = format!("copy of {original}");
            grid.write(canvas, 0, line, &text, color::COPY);
            canvas.lines.push(format!("vertex {} is a {text}", row.vertex));
        }
        if let Some(primitive) = scene.described()
            && let Some(corner) = primitive.vertices.iter().position(|&vertex| vertex == row.vertex)
        {
            let color = if scene.picked_primitive().is_some() { color::PICKED } else { color::NEWEST };
            grid.write_right(canvas, grid.vertices.start - 1, line, CORNER_MARKS[corner], color);
        }
    }
}
