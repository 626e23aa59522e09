//! Reads a mesh's triangles back as the cells that a loop made, whether it went row by row or column by column.

use indexed_gl::for_playground::{IndexedMesh, Triangle};

/// Each cell is two triangles, on `a`, `a + 1`, `a + row_step` and `a + row_step + 1`.
pub(super) struct Cells {
    pub row_step: u32,
    /// The `a` of each cell that has this form, in rising order. Those at the seam of a ring have not.
    pub first_corners: Vec<u32>,
    pub count: usize,
    /// Whether some cells are one triangle, as at the poles of a ball. The others may then be paired wrongly, so
    /// `row_step` and `count` may be one too small.
    pub has_poles: bool,
}

impl Cells {
    pub fn of(mesh: &IndexedMesh) -> Option<Self> {
        let triangles = mesh.triangles();
        let mut cells = Vec::new();
        let (mut pairs, mut singles) = (0, 0);
        let mut rest = &triangles[..];
        while !rest.is_empty() {
            let cell = first_cell(rest);
            let is_seam =
                cell.is_none() && first_corners(rest).len() == 4 && first_cell(&rest[1..]).is_none();
            if cell.is_some() || is_seam {
                cells.extend(cell);
                pairs += 1;
                rest = &rest[2..];
            } else {
                singles += 1;
                rest = &rest[1..];
            }
        }
        let (_, row_step) = *cells.get(cells.len() / 2)?;
        let mut first_corners: Vec<u32> = cells.iter().filter(|it| it.1 == row_step).map(|it| it.0).collect();
        first_corners.sort_unstable();
        let cells = Self { row_step, first_corners, count: pairs + singles, has_poles: singles > 0 };
        // A pole has at least two triangles, and there are two poles.
        (2 * cells.first_corners.len() > pairs && !(1..4).contains(&singles)).then_some(cells)
    }
}

/// The `a` and the `row_step` of the first two of `triangles`, if they have a cell's form.
fn first_cell(triangles: &[Triangle]) -> Option<(u32, u32)> {
    let [a, b, c, d] = first_corners(triangles)[..] else { return None };
    (b - a == 1 && d - c == 1).then_some((a, c - a))
}

/// The vertices of the first two of `triangles`, each once, in rising order.
fn first_corners(triangles: &[Triangle]) -> Vec<u32> {
    let mut corners: Vec<u32> = triangles.iter().take(2).flat_map(|triangle| triangle.vertices).collect();
    corners.sort_unstable();
    corners.dedup();
    corners
}
