//! The buffers view: a list of indices, each pointing to a row of the vertex buffer, under a heading that
//! says where the VAO finds each attribute. Every number in it is read back from the driver,
//! or is taken from the capture of another program.
//!
//! ```text
//! The VAO says where    attribute  position
//! each attribute         location         0
//! lies in memory.          buffer         1
//!                          offset         0
//!                          stride        12
//! Element buffer      Vertex buffer
//! element index       vertex uses   x  y  z
//!       0     0 1st -->    0    1 -20  4 -20
//! ```

mod columns;
mod indices;
mod memory;
mod rows;
mod table;
mod table_grid;

use serde_json::{Value, json};

pub(super) use columns::usual_table_columns;

use super::canvas::Canvas;
use super::rect::{MARGIN, Rect};
use super::scene::Scene;
use crate::inspect::mesh_notes::AttributeColumn;
use columns::TableColumn;
use rows::Rows;
use table_grid::TableGrid;

/// Returns what it shows, as `--stats` prints it.
pub(super) fn draw_buffers(canvas: &mut Canvas, scene: &Scene, area: Rect) -> Value {
    let columns = TableColumn::all_of(scene);
    let memory_lines = memory::line_count(&columns);
    let grid =
        TableGrid::fitted(scene, &columns, memory_lines, canvas.font, area.inset(MARGIN * canvas.unit()));
    let rows = Rows::choose(scene, grid.capacity);

    table::draw_heading(canvas, &grid, &columns);
    table::draw_rows(canvas, scene, &grid, &columns, &rows);
    indices::draw_indices(canvas, scene, &grid, &rows);
    table::draw_legend(canvas, scene, &grid, &columns, &rows);
    if grid.has_memory {
        memory::draw_memory(canvas, &grid, &columns, scene.mesh.vao().vertex_count());
    }
    to_json(&columns, &rows)
}

/// The attributes go by location here, though the columns go by their place in memory.
fn to_json(columns: &[TableColumn], rows: &Rows) -> Value {
    let mut by_location: Vec<&TableColumn> = columns.iter().collect();
    by_location.sort_by_cached_key(|column| u64::from(column.attribute.location));

    let mut attributes = Vec::new();
    for column in &by_location {
        let AttributeColumn { location, buffer, offset, stride, .. } = column.attribute;
        attributes
            .push(json!({ "location": location, "buffer": buffer, "offset": offset, "stride": stride }));
    }
    let mut shown = Vec::new();
    for row in &rows.rows {
        let values: Vec<&[f64]> = by_location.iter().map(|column| &row.fields[column.field][..]).collect();
        shown.push(json!({ "vertex": row.vertex, "values": values }));
    }
    json!({ "attributes": attributes, "rows": shown })
}
