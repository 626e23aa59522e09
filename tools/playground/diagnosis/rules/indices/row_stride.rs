//! A loop over a grid steps from one row to the next by the wrong number.

use indexed_gl::for_playground::IndexedMesh;

use crate::diagnosis::cells::Cells;
use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;

pub const RULE: Rule = Rule {
    kind: Kind::RowStride,
    name: "row-stride",
    symptom: "A grid is sheared or tangled, often only when it is not square.",
    explanation: "A loop over a grid steps from one row to the next by the wrong number.",
    evidence: Evidence::InferredFromWhole,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    // With the right step, a mesh ends at its own last vertex. With a wrong step, a grid does not close.
    let is_open = !subject.given.findings.is_closed;
    if let Some(alone) = subject.alone(|own, highest| is_open && highest + 1 != own.end as usize) {
        // A part of a larger grid ends at another vertex too, but no other step makes its edges shorter.
        let is_shorter = |repaired: &IndexedMesh| mean_edge(repaired) < 0.9 * mean_edge(&subject.given.mesh);
        return check(&alone).filter(|finding| finding.repaired.as_ref().is_some_and(is_shorter));
    }
    let given = subject.whole_buffer_mesh()?;
    let grid = subject.grid()?;
    let cells = Cells::of(&given.mesh)?;
    let columns = grid.columns;
    // The loop must be one over the whole grid, though its bounds may be one out as well.
    let plain_cells = (columns as usize - 1) * (grid.rows as usize - 1);
    let has_all_cells =
        (plain_cells - usize::from(cells.has_poles)..=given.mesh.positions.len()).contains(&cells.count);
    if !has_all_cells
        || (cells.row_step == columns
            && (cells.count != plain_cells || grid.cover_by(given).has_every_cell()))
    {
        return None;
    }
    // One wrong index spoils one cell, but a wrong step moves whole rows.
    let misplaced =
        (0..).zip(&cells.first_corners).filter(|&(cell, &corner)| corner != cell + cell / (columns - 1));
    if cells.row_step == columns && (cells.first_corners.len() < cells.count || misplaced.count() < 2) {
        return None;
    }
    let repaired = grid.right_mesh(&given.mesh, cells.row_step).filter(Examined::is_tidy)?;
    let is_better = !given.findings.out_of_range.is_empty()
        || !given.uses_every_vertex()
        || repaired.is_smoother_than(given);
    if !is_better {
        return None;
    }
    let step = if cells.row_step == columns || cells.has_poles {
        "another number".to_owned()
    } else {
        cells.row_step.to_string()
    };
    let mut text = format!(
        "The vertices make a grid with {columns} vertices in each row, but the indices step from row to row by {step}. \
         The vertex in column x of row y is y * {columns} + x."
    );
    if cells.row_step == grid.rows && grid.rows != columns && !cells.has_poles {
        text += &format!(
            " The grid has {} rows, so its width and its height may be swapped. If loops make the mesh, \
             check where they end, and check that the vertices and the indices both go row by row.",
            grid.rows
        );
    }
    Some(Finding::cause(text, repaired))
}

/// In the mesh's own units.
fn mean_edge(mesh: &IndexedMesh) -> f32 {
    let (mut sum, mut count) = (0.0, 0.0);
    for [a, b, c] in mesh.triangles().into_iter().filter_map(|triangle| mesh.corners(triangle)) {
        sum += a.distance(b) + b.distance(c) + c.distance(a);
        count += 3.0;
    }
    sum / count
}
