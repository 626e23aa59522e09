//! The right side of the buffers view: what the VAO says of each attribute, and a row for each vertex.

use glam::Vec4;

use super::columns::TableColumn;
use super::rows::{Rows, TableRow};
use super::table_grid::TableGrid;
use crate::inspect::measure::{Pick, PickedVertex};
use crate::inspect::mesh_notes::AttributeColumn;
use crate::inspect::overlay::canvas::Canvas;
use crate::inspect::overlay::color;
use crate::inspect::overlay::scene::Scene;
use crate::phrases::grouped;

const ABOUT_THE_VAO: [&str; 3] = ["The VAO says", "where to read", "each attribute."];

pub(super) fn draw_heading(canvas: &mut Canvas, grid: &TableGrid, columns: &[TableColumn]) {
    if grid.has_vao_box {
        draw_vao_box(canvas, grid, columns);
    }
    let has_one_buffer = columns.iter().all(|column| column.attribute.buffer == columns[0].attribute.buffer);
    let title = if has_one_buffer { "Vertex buffer" } else { "Vertex buffers" };
    grid.write(canvas, grid.vertices.start, grid.title_line, title, color::TEXT);
    grid.write_centred(canvas, grid.vertices.clone(), grid.names_line(), "vertex", color::FAINT);
    grid.write_centred(canvas, grid.uses.clone(), grid.names_line(), "uses", color::FAINT);

    for (line, (column, place)) in columns.iter().zip(&grid.attributes).enumerate() {
        grid.write_centred(canvas, place.clone(), grid.names_line(), &column.component_names(), color::FAINT);
        let AttributeColumn { name, location, buffer, offset, stride, .. } = &column.attribute;
        let text = format!("{name}: location {location}, buffer {buffer}, offset {offset}, stride {stride}");
        if grid.has_vao_box {
            canvas.lines.push(text);
        } else {
            // The colour says which column the line is about.
            let mut plate = grid.rect(0..0, line);
            plate.max.x = grid.area.max.x;
            canvas.rounded_box(plate, column.color(), None);
            grid.write_sentence(canvas, line, &format!(" VAO {text} "), color::TEXT);
        }
    }
}

fn draw_vao_box(canvas: &mut Canvas, grid: &TableGrid, columns: &[TableColumn]) {
    for (line, text) in ABOUT_THE_VAO.into_iter().enumerate() {
        grid.write(canvas, 0, line, text, color::TEXT);
    }
    for (line, text) in ["attribute", "location", "buffer", "offset", "stride"].into_iter().enumerate() {
        grid.write_right(canvas, grid.uses.end - 1, line, text, color::FAINT);
    }
    for (column, place) in columns.iter().zip(&grid.attributes) {
        let AttributeColumn { name, location, buffer, offset, stride, .. } = &column.attribute;
        let mut plate = grid.rect(place.clone(), 0);
        plate.max.y = grid.rect(place.clone(), grid.title_line - 1).max.y;
        plate.max.x -= 2.0 * grid.font.unit();
        canvas.rounded_box(plate, column.color(), None);
        grid.write_centred(canvas, place.clone(), 0, name, color::TEXT);
        for (line, number) in [*location as usize, *buffer, *offset, *stride].into_iter().enumerate() {
            grid.write_centred(canvas, place.clone(), line + 1, &number.to_string(), color::TEXT);
        }
    }
}

pub(super) fn draw_rows(
    canvas: &mut Canvas,
    scene: &Scene,
    grid: &TableGrid,
    columns: &[TableColumn],
    rows: &Rows,
) {
    let mut next_line = 0;
    for row in &rows.rows {
        if row.line > next_line {
            grid.write_centred(
                canvas,
                grid.vertices.clone(),
                grid.first_row_line() + next_line,
                "...",
                color::FAINT,
            );
        }
        draw_row(canvas, scene, grid, columns, row);
        next_line = row.line + 1;
    }
}

fn draw_row(canvas: &mut Canvas, scene: &Scene, grid: &TableGrid, columns: &[TableColumn], row: &TableRow) {
    let line = grid.first_row_line() + row.line;
    let mark = mark_of(scene, row.vertex);
    let is_copy = scene.mesh.original_of(row.vertex).is_some();
    let ink = if row.uses > 0 || mark.is_some() { color::TEXT } else { color::FAINT };

    let number_plate = mark.unwrap_or(color::CELL.with_w(if row.uses > 0 { 1.0 } else { 0.35 }));
    canvas.rounded_box(grid.rect(grid.vertices.clone(), line), number_plate, None);
    let number_ink = if mark.is_some() { color::INK } else { ink };
    grid.write_centred(canvas, grid.vertices.clone(), line, &row.vertex.to_string(), number_ink);
    if row.uses > 1 {
        let mut plate = grid.rect(grid.uses.clone(), line);
        plate.min.x += grid.font.cell.x;
        plate.max.x -= grid.font.cell.x;
        canvas.rounded_box(plate, color::REUSED, None);
    }
    let uses_ink = if row.uses > 1 { color::INK } else { ink };
    grid.write_centred(canvas, grid.uses.clone(), line, &row.uses.to_string(), uses_ink);

    let mut transcript = format!("vertex {}, uses {}", row.vertex, row.uses);
    for (column, place) in columns.iter().zip(&grid.attributes) {
        let mut plate = grid.rect(place.clone(), line);
        plate.max.x -= 2.0 * grid.font.unit();
        let differs = differs_from_selected(scene, row, column);
        let (plate_color, value_ink) = if differs {
            (color::COPY, color::INK)
        } else if mark.is_some() {
            (column.color(), ink)
        } else {
            (column.color().with_w(0.3), if is_copy { color::COPY } else { ink })
        };
        canvas.rounded_box(plate, plate_color, None);
        let text = column.text_of(&row.fields[column.field]);
        grid.write_centred(canvas, place.clone(), line, &text, value_ink);
        transcript +=
            &format!(", {} {}", column.attribute.name, text.split_whitespace().collect::<Vec<_>>().join(" "));
    }
    canvas.make_clickable(
        grid.rect(grid.vertices.start..grid.width(), line),
        Pick::Row { vertex: row.vertex, line: row.line },
    );
    canvas.lines.push(transcript);
}

fn picked_vertex<'a>(scene: &Scene<'a>) -> Option<&'a PickedVertex> {
    scene.selection?.vertex.as_ref()
}

/// The colour that the vertex's number has in the scene too.
fn mark_of(scene: &Scene, vertex: u32) -> Option<Vec4> {
    if let Some(picked) = picked_vertex(scene) {
        if picked.number == vertex {
            return Some(color::PICKED);
        }
        if picked.twins.iter().any(|twin| twin.number == vertex) {
            return Some(color::COPY);
        }
    }
    if scene.picked_primitive().is_some_and(|picked| picked.vertices.contains(&vertex)) {
        Some(color::PICKED)
    } else if scene.picked_primitive().is_none()
        && scene.current().is_some_and(|current| current.vertices.contains(&vertex))
    {
        Some(color::NEWEST)
    } else if scene.pending_elements().any(|element| scene.indices.vertex_at(element) == Some(vertex)) {
        Some(color::TRAIL)
    } else {
        None
    }
}

/// Whether `row` has the selected vertex's position, but another value in this column.
fn differs_from_selected(scene: &Scene, row: &TableRow, column: &TableColumn) -> bool {
    let Some(picked) = picked_vertex(scene) else { return false };
    let is_twin = picked.twins.iter().any(|twin| twin.number == row.vertex);
    is_twin && scene.numbers_of(picked.number)[column.field] != row.fields[column.field]
}

/// The line under the rows: where the selected vertex lies in memory, or else what the colours mean.
pub(super) fn draw_legend(
    canvas: &mut Canvas,
    scene: &Scene,
    grid: &TableGrid,
    columns: &[TableColumn],
    rows: &Rows,
) {
    let line = grid.footer_line();
    if let Some(picked) = picked_vertex(scene) {
        let vertex = picked.number as usize;
        let mut sum = format!("offset + {vertex} * stride = byte");
        if sum.len() >= grid.uses.end {
            sum = "starts at byte".to_owned();
        }
        grid.write_right(canvas, grid.uses.end - 1, line, &sum, color::PICKED);
        for (column, place) in columns.iter().zip(&grid.attributes) {
            let AttributeColumn { name, offset, stride, .. } = &column.attribute;
            let byte = offset + vertex * stride;
            grid.write_centred(canvas, place.clone(), line, &byte.to_string(), color::PICKED);
            canvas.lines.push(format!("{name}: offset {offset} + {vertex} x stride {stride} = byte {byte}"));
        }
    } else if scene.mesh.vao().index_type().is_none() && scene.mesh.copy_count() > 0 {
        let copies = grouped(scene.mesh.copy_count());
        let all = grouped(scene.mesh.vao().vertex_count());
        let sentence = format!("{copies} of {all} rows are copies. Indices avoid them.");
        grid.write_sentence(canvas, line, &sentence, color::COPY);
    } else if rows.rows.iter().any(|row| row.uses > 1) {
        grid.write_sentence(canvas, line, "A green count means that the row is used again.", color::REUSED);
    }
}
