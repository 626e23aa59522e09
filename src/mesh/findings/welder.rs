//! Gives one number to all the vertices that lie at one position.

use foldhash::HashMap;
use glam::Vec3;

/// A cell of the grid is this many times as wide as the tolerance, so most searches look in only one.
const CELL_IN_TOLERANCES: f32 = 8.0;

/// Positions that differ by rounding count as one, as they do along the seam of a torus.
pub struct Welder {
    origin: Vec3,
    tolerance: f32,
    points: Vec<Point>,
    /// The latest point in each cell of a grid.
    cells: HashMap<[i32; 3], u32>,
}

struct Point {
    position: Vec3,
    /// The point that came into the same cell before it.
    previous: Option<u32>,
}

impl Welder {
    /// `origin` is any point near the mesh, and `tolerance` is the distance along each axis.
    pub fn new(origin: Vec3, tolerance: f32) -> Self {
        let tolerance = tolerance.max(f32::MIN_POSITIVE);
        Self { origin, tolerance, points: Vec::new(), cells: HashMap::default() }
    }

    /// The number of the point at `position`, which is added if there is none.
    pub fn add(&mut self, position: Vec3) -> u32 {
        if let Some(number) = self.find(position) {
            return number;
        }
        let number = self.points.len() as u32;
        let previous = self.cells.insert(self.cell_of(position, 0.0), number);
        self.points.push(Point { position, previous });
        number
    }

    /// The nearest point within the tolerance.
    pub fn find(&self, position: Vec3) -> Option<u32> {
        let low = self.cell_of(position, -1.0);
        let high = self.cell_of(position, 1.0);
        let mut nearest = None;
        let mut nearest_distance = self.tolerance;
        for x in low[0]..=high[0] {
            for y in low[1]..=high[1] {
                for z in low[2]..=high[2] {
                    let mut next = self.cells.get(&[x, y, z]).copied();
                    while let Some(number) = next {
                        let point = &self.points[number as usize];
                        let distance = (point.position - position).abs().max_element();
                        if distance <= nearest_distance {
                            nearest = Some(number);
                            nearest_distance = distance;
                        }
                        next = point.previous;
                    }
                }
            }
        }
        nearest
    }

    /// The cell of a point that lies `shift` tolerances from `position` along each axis.
    fn cell_of(&self, position: Vec3, shift: f32) -> [i32; 3] {
        let in_tolerances = (position - self.origin) / self.tolerance + shift;
        // The half keeps the origin, and so a flat mesh, away from the cells' walls.
        (in_tolerances / CELL_IN_TOLERANCES + 0.5).floor().to_array().map(|cell| cell as i32)
    }
}
