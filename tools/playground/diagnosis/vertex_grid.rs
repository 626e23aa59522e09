//! Recognises vertices that two loops have made, as in a terrain, a torus or a ball, and compares a mesh's
//! triangles with the cells between them.

use glam::Vec3;
use indexed_gl::for_playground::{Bounds, IndexedMesh, Triangle};

use super::examined::Examined;

/// Coordinates that differ by less than this share of their range are the same.
const SAME: f32 = 1e-4;

/// Vertex `y * columns + x` is in column `x` of row `y`.
pub(super) struct VertexGrid {
    pub columns: u32,
    pub rows: u32,
    /// How a row ends, and how a column ends.
    pub ends: [Ends; 2],
    tolerance: f32,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ends {
    /// Far from where it starts.
    Open,
    /// One step from where it starts, so one more cell closes it.
    Ring,
    /// Exactly where it starts.
    Doubled,
}

/// Which of a grid's cells a mesh covers, and what else it draws.
pub(super) struct Cover<'a> {
    grid: &'a VertexGrid,
    /// For the cell after each vertex, whether it has its triangles.
    is_covered: Vec<bool>,
    /// Triangles that a loop makes when it runs past the last column or the last row.
    beyond: Vec<Triangle>,
    /// Whether some triangle with an area is neither in a cell nor among those.
    has_strays: bool,
    ends_in_a_pole: bool,
}

impl VertexGrid {
    pub fn of(positions: &[Vec3]) -> Option<Self> {
        if !positions.iter().all(|position| position.is_finite()) {
            return None;
        }
        let bounds = Bounds::around(positions.iter().copied());
        let extent = bounds.max - bounds.min;
        let tolerance = SAME * extent.max_element();
        let axes = || (0..3).filter(|&axis| extent[axis] > tolerance);
        let are_within = |share: f32, axis: usize, a: usize, b: usize| {
            (positions[a][axis] - positions[b][axis]).abs() <= share * extent[axis]
        };
        let are_same = |axis: usize, a: usize, b: usize| are_within(SAME, axis, a, b);
        let count = positions.len();

        // One coordinate stays the same along each row, as in a terrain or a ball.
        let run_along = |axis: usize, share: f32| {
            let run = (1..count).find(|&vertex| !are_within(share, axis, 0, vertex))?;
            let holds = run >= 2
                && count.is_multiple_of(run)
                && (0..count).all(|it| are_same(axis, it, it - it % run));
            holds.then_some(run)
        };
        // The first rows of a fine ball are very close together, so the closest match is tried first.
        let by_runs = axes()
            .filter_map(|axis| [0.0, SAME / 100.0, SAME].into_iter().find_map(|it| run_along(axis, it)));
        // Or one coordinate repeats in each row, as in a torus.
        let by_periods = axes().filter_map(|axis| {
            let mut divisors = (3..=count / 2).filter(|&period| count.is_multiple_of(period));
            divisors.find(|&period| (period..count).all(|vertex| are_same(axis, vertex, vertex - period)))
        });
        let columns = by_runs.min().or_else(|| by_periods.max())?;
        let rows = count / columns;
        // The corners of a box lie in rows too.
        if !tolerance.is_finite() || (columns.min(rows) < 3 && columns.max(rows) < 5) {
            return None;
        }
        let along_rows = ends_of(rows, columns, tolerance, |row, step| positions[row * columns + step]);
        let along_columns =
            ends_of(columns, rows, tolerance, |column, step| positions[step * columns + column]);
        Some(Self {
            columns: columns as u32,
            rows: rows as u32,
            ends: [along_rows, along_columns],
            tolerance,
        })
    }

    fn sides(&self) -> [u32; 2] {
        [self.columns, self.rows]
    }

    /// How many cells a right mesh has along a row, and along a column.
    fn cells(&self) -> [u32; 2] {
        [0, 1].map(|way| self.sides()[way] - u32::from(self.ends[way] != Ends::Ring))
    }

    /// For the columns and for the rows: the lowest, the highest, and whether it has only the first and the last.
    fn spans(&self, vertices: [u32; 3]) -> [(u32, u32, bool); 2] {
        let places = [vertices.map(|it| it % self.columns), vertices.map(|it| it / self.columns)];
        [0, 1].map(|way| {
            let [a, b, c] = places[way];
            let (lowest, highest, last) = (a.min(b).min(c), a.max(b).max(c), self.sides()[way] - 1);
            let wraps = last > 1
                && lowest == 0
                && highest == last
                && places[way].iter().all(|&it| it == 0 || it == last);
            (lowest, highest, wraps)
        })
    }

    /// Whether a triangle reaches over half of the grid, and not just along its border as a lid or a skirt does.
    pub fn is_crossed_by(&self, vertices: [u32; 3]) -> bool {
        let spans = self.spans(vertices);
        let reaches = |way: usize| {
            let (lowest, highest, wraps) = spans[way];
            2 * (highest - lowest) >= self.sides()[way] && (!wraps || self.ends[way] == Ends::Open)
        };
        let has_only_corners = spans[0].2 && spans[1].2;
        (reaches(0) || reaches(1)) && !self.is_along_border(vertices) && !has_only_corners
    }

    /// Whether two corners are neighbours in the grid, and the third is several cells away from them.
    pub fn has_one_far_corner(&self, [a, b, c]: [u32; 3]) -> bool {
        let cells_between = |from: u32, to: u32| {
            let steps = [
                (from % self.columns).abs_diff(to % self.columns),
                (from / self.columns).abs_diff(to / self.columns),
            ];
            steps[0].max(steps[1])
        };
        let mut lengths = [cells_between(a, b), cells_between(b, c), cells_between(c, a)];
        lengths.sort_unstable();
        lengths[0] == 1 && lengths[1] >= 3 && !self.is_along_border([a, b, c])
    }

    fn is_along_border(&self, vertices: [u32; 3]) -> bool {
        let spans = self.spans(vertices);
        (0..2).any(|way| spans[way].1 == 0 || spans[way].0 == self.sides()[way] - 1)
    }

    pub fn cover_by(&self, given: &Examined) -> Cover<'_> {
        let mesh = &given.mesh;
        let mut triangles_in = vec![0_u32; mesh.positions.len()];
        let mut beyond = Vec::new();
        let mut has_strays = false;
        let no_area = &given.findings.no_area;
        for triangle in mesh.triangles() {
            let spans = self.spans(triangle.vertices);
            let [x, y] = spans.map(|(lowest, highest, wraps)| match highest - lowest {
                1 => Some(lowest),
                _ => wraps.then_some(highest),
            });
            let is_in_range = mesh.corners(triangle).is_some();
            let is_short = |way: usize| spans[way].1 - spans[way].0 <= 2;
            match (x, y) {
                (Some(x), Some(y)) if is_in_range && x < self.cells()[0] && y < self.cells()[1] => {
                    triangles_in[(y * self.columns + x) as usize] += 1;
                }
                _ if no_area.binary_search_by_key(&triangle.number, |it| it.number).is_ok() => {}
                // One cell too far reaches the row after the last, and from its end the row after that.
                _ if spans[1].1 > self.rows + 1 => has_strays = true,
                (Some(_), Some(_)) => beyond.push(triangle),
                _ if (spans[0].2 && is_short(1)) || (spans[1].2 && is_short(0)) => beyond.push(triangle),
                _ => has_strays = true,
            }
        }

        // At a pole, a cell is one triangle.
        let is_pole = |row: u32| {
            let start = (row % self.rows * self.columns) as usize;
            mesh.positions[start].distance(mesh.positions[start + 1]) <= self.tolerance
        };
        let needed =
            |cell: u32| if is_pole(cell / self.columns) || is_pole(cell / self.columns + 1) { 1 } else { 2 };
        let is_covered = (0..).zip(triangles_in).map(|(cell, count)| count >= needed(cell)).collect();
        Cover { grid: self, is_covered, beyond, has_strays, ends_in_a_pole: is_pole(self.rows - 1) }
    }

    /// Every cell of the grid, wound as the first triangle of `like`, which was made with `row_step`.
    pub fn right_mesh(&self, like: &IndexedMesh, row_step: u32) -> Option<Examined> {
        let is_reversed = like.triangles().into_iter().find_map(|it| is_reversed(it.vertices, row_step))?;
        let mut indices = Vec::new();
        let vertex = |x: u32, y: u32| y % self.rows * self.columns + x % self.columns;
        for y in 0..self.cells()[1] {
            for x in 0..self.cells()[0] {
                let [a, b, c, d] = [vertex(x, y), vertex(x, y + 1), vertex(x + 1, y), vertex(x + 1, y + 1)];
                indices.extend(if is_reversed { [a, c, b, c, d, b] } else { [a, b, c, c, b, d] });
            }
        }
        Some(Examined::new(like.as_list(indices))).filter(Examined::is_sound)
    }
}

/// How all of `lines` end, where each has `steps` vertices.
fn ends_of(lines: usize, steps: usize, tolerance: f32, at: impl Fn(usize, usize) -> Vec3) -> Ends {
    let gap = |line| at(line, steps - 1).distance(at(line, 0));
    let closes_a_ring = |line| {
        let step =
            (at(line, 0).distance(at(line, 1)) + at(line, steps - 2).distance(at(line, steps - 1))) / 2.0;
        (gap(line) - step).abs() <= 0.2 * step + tolerance
    };
    if steps < 3 {
        Ends::Open
    } else if (0..lines).all(|line| gap(line) <= tolerance) {
        Ends::Doubled
    } else if (0..lines).all(closes_a_ring) {
        Ends::Ring
    } else {
        Ends::Open
    }
}

/// Whether a triangle goes round its cell the other way from `a, a + row_step, a + 1`. `None` if it is in no cell.
fn is_reversed(vertices: [u32; 3], row_step: u32) -> Option<bool> {
    let lowest = vertices.into_iter().min()?;
    [lowest, lowest.wrapping_sub(1)].into_iter().find_map(|first| {
        let corners = [(0, [0, 0]), (1, [1, 0]), (row_step, [0, 1]), (row_step + 1, [1, 1])];
        let corner_of = |vertex: u32| Some(corners.iter().find(|it| it.0 == vertex.wrapping_sub(first))?.1);
        let [a, b, c]: [[i32; 2]; 3] =
            [corner_of(vertices[0])?, corner_of(vertices[1])?, corner_of(vertices[2])?];
        Some((b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]))
    })
}

impl Cover<'_> {
    /// Whether the first cells of the first rows are all covered.
    fn covers(&self, [columns, rows]: [u32; 2]) -> bool {
        (0..rows).all(|y| (0..columns).all(|x| self.is_covered[(y * self.grid.columns + x) as usize]))
    }

    /// The cells that close a ring are left out.
    pub fn has_every_cell(&self) -> bool {
        self.covers(self.grid.sides().map(|side| side - 1))
    }

    /// If the mesh is right but for triangles from past the last column or row, those triangles.
    pub fn only_too_much(&self, given: &Examined) -> Option<Vec<Triangle>> {
        // Rings that are joined in a spiral make a sound surface too.
        let is_spiral = self.grid.ends.contains(&Ends::Ring) && given.is_tidy() && given.findings.is_closed;
        (self.beyond.len() >= 2 && !self.has_strays && !is_spiral && self.has_every_cell())
            .then(|| self.beyond.clone())
    }

    /// Whether the mesh is right but for the last cell of each ring, or the last row before a pole.
    pub fn lacks_only_a_seam(&self) -> bool {
        let grid = self.grid;
        let [columns, rows] = grid.cells();
        let may_lack = [grid.ends[0] != Ends::Open, grid.ends[1] != Ends::Open || self.ends_in_a_pole];
        let is_empty = |x: u32, y: u32| !self.is_covered[(y * grid.columns + x) as usize];
        let lacks_column = may_lack[0] && (0..rows).all(|y| is_empty(columns - 1, y));
        let lacks_row = may_lack[1] && (0..columns).all(|x| is_empty(x, rows - 1));
        let rest = [columns - u32::from(lacks_column), rows - u32::from(lacks_row)];
        (lacks_column || lacks_row)
            && !rest.contains(&0)
            && self.covers(rest)
            && !self.has_strays
            && self.beyond.is_empty()
    }
}
