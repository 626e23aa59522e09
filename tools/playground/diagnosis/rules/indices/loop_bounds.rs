//! A loop over a grid or a ring runs one cell too far, or stops one cell too early.

use crate::diagnosis::cells::Cells;
use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::vertex_grid::{Ends, VertexGrid};

pub const RULE: Rule = Rule {
    kind: Kind::LoopBounds,
    name: "loop-bounds",
    symptom: "Long triangles cross a grid, or a ring has a gap at its seam.",
    explanation: "A loop over a grid or a ring runs one cell too far, or stops one cell too early.",
    evidence: Evidence::InferredFromWhole,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let given = subject.whole_buffer_mesh()?;
    let grid = subject.grid()?;
    // With a wrong step, a ring can be covered by chance.
    if Cells::of(&given.mesh).is_some_and(|cells| cells.row_step != grid.columns) {
        return None;
    }
    let cover = grid.cover_by(given);
    let [columns, rows] = [grid.columns, grid.rows];
    let shape = format!("The vertices make {rows} rows of {columns}.");

    let text = if cover.only_too_much(given).is_some() {
        if grid.ends.contains(&Ends::Ring) {
            let rings = [("x", columns), ("y", rows)]
                .into_iter()
                .zip(grid.ends)
                .filter(|(_, ends)| *ends == Ends::Ring);
            let next: Vec<String> =
                rings.map(|((name, count), _)| format!("({name} + 1) % {count}")).collect();
            format!(
                "The vertices lie in rings, and vertex (x, y) has the number y * {columns} + x. But the indices run past \
                 the end of a ring. They must come back to the start of the same ring, so take the next vertex at {}.",
                next.join(" and at ")
            )
        } else {
            format!(
                "{shape} The loop that makes the indices runs one cell too far. A row of {columns} vertices has {} \
                 cells, so loop while x < {0}, and while y < {}.",
                columns - 1,
                rows - 1
            )
        }
    } else if cover.lacks_only_a_seam() {
        format!(
            "{shape} They go all the way round, but the loop that makes the indices stops one cell too early, so the \
             surface has a gap. Run the loop for one more cell. If the first vertex is not stored again at the end, \
             take the next vertex modulo the number of vertices in the ring."
        )
    } else if has_swapped_bounds(given, grid) {
        format!(
            "{shape} In the two loops that make the indices, the width and the height are swapped. Loop \
             while x < {}, and while y < {}.",
            columns - 1,
            rows - 1
        )
    } else {
        return None;
    };
    Some(Finding::cause(text, grid.right_mesh(&given.mesh, columns)?))
}

fn has_swapped_bounds(given: &Examined, grid: &VertexGrid) -> bool {
    let Some(cells) = Cells::of(&given.mesh).filter(|cells| cells.row_step == grid.columns) else {
        return false;
    };
    let mut swapped = Vec::new();
    for y in 0..grid.columns - 1 {
        swapped.extend((0..grid.rows - 1).map(|x| y * grid.columns + x));
    }
    swapped.sort_unstable();
    grid.columns != grid.rows && cells.first_corners == swapped
}
