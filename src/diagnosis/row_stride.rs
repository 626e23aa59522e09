//! Recognises a loop over a grid that steps from row to row by the wrong number.

use super::examined::{Cause, Examined};
use super::problem::Kind;
use crate::gl::Primitive;
use crate::indices::{IndexedMesh, Triangle};

/// The two triangles of every cell, as a grid's loop makes them.
#[derive(PartialEq)]
struct CellPattern {
    /// The difference between an index and the one in the row below.
    row_step: u32,
    /// For each corner of the two triangles: 0 or 1 along the row, and 0 or 1 down.
    corners: [[u32; 2]; 6],
}

pub(super) fn find(given: &Examined) -> Option<Cause> {
    let triangles = given.mesh.triangles();
    let (cells, []) = triangles.as_chunks::<2>() else { return None };
    let (_, pattern) = read_cell(cells.first()?)?;
    let mut first_corners = Vec::with_capacity(cells.len());
    for cell in cells {
        let (first_corner, own_pattern) = read_cell(cell)?;
        if own_pattern != pattern {
            return None;
        }
        first_corners.push(first_corner);
    }
    first_corners.sort_unstable();

    // The counts of vertices and cells give the grid's sides, but not which of them is the row.
    let [short, long] = grid_sides(given.mesh.positions.len(), cells.len())?;
    let is_right_for =
        |columns: u32, rows: u32| pattern.row_step == columns && first_corners == cell_corners(columns, rows);
    let mut best: Option<(u32, Examined)> = None;
    for (columns, rows) in [(short, long), (long, short)] {
        if is_right_for(columns, rows) {
            if given.is_tidy() && is_row_length(&given.mesh, columns) {
                return None;
            }
            continue;
        }
        let repaired = Examined::new(grid_list(&given.mesh, &pattern, columns, rows));
        let is_better =
            !given.findings.out_of_range.is_empty() || repaired.is_smoother_than(given) || !given.is_tidy();
        if repaired.is_tidy() && is_better && is_row_length(&given.mesh, columns) {
            best = Some((columns, repaired));
        }
    }
    let (columns, repaired) = best?;
    let step = if pattern.row_step != columns {
        format!("by {}", pattern.row_step)
    } else {
        "by another number".to_owned()
    };
    let text = format!(
        "The vertices make a grid with {columns} in each row, but the indices step from row to row {step}. The vertex in \
         column x of row y is y * {columns} + x."
    );
    Some(Cause::new(Kind::RowStride, text, Some(repaired)))
}

/// The lowest index of two triangles, and their pattern. `None` unless they make a cell of a grid.
fn read_cell([first, second]: &[Triangle; 2]) -> Option<(u32, CellPattern)> {
    let indices = [first.vertices, second.vertices];
    let indices = indices.as_flattened();
    let lowest = *indices.iter().min()?;
    let row_step = (indices.iter().max()? - lowest).checked_sub(1)?;
    if row_step < 2 {
        return None;
    }
    let mut corners = [[0; 2]; 6];
    for (corner, index) in corners.iter_mut().zip(indices) {
        *corner = [(index - lowest) % row_step, (index - lowest) / row_step];
        if corner[0] > 1 {
            return None;
        }
    }
    Some((lowest, CellPattern { row_step, corners }))
}

/// Solves `columns * rows == vertices` and `(columns - 1) * (rows - 1) == cells`.
fn grid_sides(vertices: usize, cells: usize) -> Option<[u32; 2]> {
    let sum = (vertices + 1).checked_sub(cells)?;
    let short = (2..=sum / 2).find(|side| side * (sum - side) == vertices)?;
    Some([short as u32, (sum - short) as u32])
}

/// Whether the vertices lie in rows of `columns`: each is then nearer to the one that many on than it
/// would be with the other side's length, or with one more.
fn is_row_length(mesh: &IndexedMesh, columns: u32) -> bool {
    let distance_to_next_row = |columns: usize| {
        let pairs = mesh.positions.iter().zip(&mesh.positions[columns..]);
        pairs.map(|(a, b)| f64::from(a.distance(*b))).sum::<f64>() / (mesh.positions.len() - columns) as f64
    };
    let columns = columns as usize;
    let rows = mesh.positions.len() / columns;
    let own = distance_to_next_row(columns);
    own <= distance_to_next_row(rows) && own <= distance_to_next_row(columns + 1)
}

/// The first vertex of each cell, in rising order.
fn cell_corners(columns: u32, rows: u32) -> Vec<u32> {
    let mut corners = Vec::new();
    for row in 0..rows - 1 {
        for column in 0..columns - 1 {
            corners.push(row * columns + column);
        }
    }
    corners
}

/// What the same loop would give if it stepped by `columns`.
fn grid_list(mesh: &IndexedMesh, pattern: &CellPattern, columns: u32, rows: u32) -> IndexedMesh {
    let mut indices = Vec::new();
    for first_corner in cell_corners(columns, rows) {
        for [along, down] in pattern.corners {
            indices.push(first_corner + along + down * columns);
        }
    }
    let mut list = mesh.with_indices(indices);
    list.primitive = Primitive::Triangles;
    list.restart = None;
    list.index_type = None;
    list
}
