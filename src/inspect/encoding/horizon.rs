//! Finds the parts of a terrain that are hidden behind its own hills.
//!
//! The eye looks out in four quarters: along +X, −X, +Z and −Z. A line of the grid that runs across
//! a quarter is a wall, and each direction remembers the steepest wall top so far. A box that stays
//! below that slope cannot be seen. Every estimate errs towards drawing, so the picture is unchanged.

use glam::{Mat4, Vec2, Vec3, Vec3Swizzles, Vec4Swizzles, vec2, vec3};

use crate::geometry::{Bounds, Diagonal, Grid};

/// Directions in a quarter.
const DIRECTIONS: usize = 48;
/// Walls in a quarter. The last is some 2,000 cells away.
const WALLS: usize = 40;
/// Each wall is farther than the one before by this factor, and one cell more.
const GROWTH: f32 = 1.15;

/// Places in a `Vec2` that lies on the ground.
const X_AXIS: usize = 0;
const Z_AXIS: usize = 1;

/// In normalised device coordinates.
const NEAR_PLANE_CORNERS: [Vec3; 4] =
    [vec3(-1.0, -1.0, -1.0), vec3(-1.0, 1.0, -1.0), vec3(1.0, -1.0, -1.0), vec3(1.0, 1.0, -1.0)];

/// A terrain's heights, with its rows along X, its columns along Z and its front faces up.
pub(crate) struct Ground {
    heights: Vec<f32>,
    rows: usize,
    columns: usize,
    spacing: f32,
}

/// What one eye cannot see. Distances are in cells, and heights in world units.
pub(crate) struct Horizon {
    eye: Vec2,
    eye_height: f32,
    spacing: f32,
    quarters: [Quarter; 4],
}

struct Quarter {
    /// `X_AXIS` or `Z_AXIS`.
    axis: usize,
    /// Which way along the axis: 1 or −1.
    sign: f32,
    /// The nearest comes first.
    walls: [Wall; WALLS],
}

#[derive(Clone, Copy)]
struct Wall {
    distance: f32,
    /// For each direction, the steepest slope up to and including this wall.
    slopes: [f32; DIRECTIONS],
}

impl Ground {
    /// `None` unless the vertices are laid out as the terrain's are.
    pub fn new(grid: Grid, positions: &[Vec3]) -> Option<Self> {
        let rows = grid.rows() as usize;
        let columns = grid.columns() as usize;
        let spacing = positions.get(1)?.z;
        let could_be_terrain = grid.diagonal() == Diagonal::Falling && spacing > 0.0;
        if !could_be_terrain {
            return None;
        }
        for (vertex, position) in positions.iter().enumerate() {
            let row = vertex / columns;
            let column = vertex % columns;
            if position.xz() != spacing * vec2(row as f32, column as f32) {
                return None;
            }
        }
        let heights = positions.iter().map(|position| position.y).collect();
        Some(Self { heights, rows, columns, spacing })
    }

    /// `None` unless the eye is over the map and clear of it. From inside a hill, or with the near
    /// plane cutting into one, the hill hides nothing.
    pub fn horizon(&self, to_clip: Mat4) -> Option<Horizon> {
        let from_clip = to_clip.inverse();
        let eye = from_clip.z_axis.xyz() / from_clip.z_axis.w;
        let reach = near_plane_reach(from_clip, eye);
        let eye_in_cells = eye.xz() / self.spacing;
        let reach_in_cells = reach / self.spacing;
        let mut nearby = self.heights_under(eye_in_cells - reach_in_cells, eye_in_cells + reach_in_cells)?;
        let is_clear = nearby.all(|height| height + reach < eye.y);
        if !is_clear {
            return None;
        }
        // The eye has been through a matrix inverse. Raising it a little covers the rounding.
        let eye_height = eye.y + 0.1 * reach;
        let quarters = [
            self.quarter(eye_in_cells, eye_height, X_AXIS, 1.0),
            self.quarter(eye_in_cells, eye_height, X_AXIS, -1.0),
            self.quarter(eye_in_cells, eye_height, Z_AXIS, 1.0),
            self.quarter(eye_in_cells, eye_height, Z_AXIS, -1.0),
        ];
        Some(Horizon { eye: eye_in_cells, eye_height, spacing: self.spacing, quarters })
    }

    fn quarter(&self, eye: Vec2, eye_height: f32, axis: usize, sign: f32) -> Quarter {
        let mut slopes = [f32::NEG_INFINITY; DIRECTIONS];
        let mut walls = [Wall { distance: 0.0, slopes }; WALLS];
        let mut cells_ahead = 1.0;
        for wall in &mut walls {
            cells_ahead = cells_ahead * GROWTH + 1.0;
            let line = (eye[axis] + sign * cells_ahead).round();
            let distance = (line - eye[axis]).abs();
            for (direction, slope) in slopes.iter_mut().enumerate() {
                let from = point_on_wall(eye, axis, line, direction);
                let to = point_on_wall(eye, axis, line, direction + 1);
                if let Some(heights) = self.heights_under(from, to) {
                    // Only the lowest point of this stretch is sure to block the whole direction.
                    let lowest = heights.fold(f32::INFINITY, f32::min);
                    *slope = slope.max((lowest - eye_height) / distance);
                }
            }
            *wall = Wall { distance, slopes };
        }
        Quarter { axis, sign, walls }
    }

    /// The heights that shape the ground under a rectangle, or `None` if it leaves the map.
    fn heights_under(&self, min: Vec2, max: Vec2) -> Option<impl Iterator<Item = f32>> {
        let last = vec2(self.rows as f32, self.columns as f32) - 1.0;
        let is_on_map = min.cmpge(Vec2::ZERO).all() && max.cmple(last).all();
        if !is_on_map {
            return None;
        }
        let first_row = min.x as usize;
        let last_row = max.x.ceil() as usize;
        let first_column = min.y as usize;
        let last_column = max.y.ceil() as usize;
        let heights_in_row = move |row: usize| {
            let start = row * self.columns;
            &self.heights[start + first_column..=start + last_column]
        };
        Some((first_row..=last_row).flat_map(heights_in_row).copied())
    }
}

/// The distance from the eye to the farthest corner of the near plane.
fn near_plane_reach(from_clip: Mat4, eye: Vec3) -> f32 {
    let mut reach: f32 = 0.0;
    for corner in NEAR_PLANE_CORNERS {
        reach = reach.max(from_clip.project_point3(corner).distance(eye));
    }
    reach
}

/// Where `direction` begins on the wall that crosses `axis` at `line`.
fn point_on_wall(eye: Vec2, axis: usize, line: f32, direction: usize) -> Vec2 {
    let distance = (line - eye[axis]).abs();
    let offset = distance * tangent_of(direction);
    if axis == X_AXIS { vec2(line, eye[Z_AXIS] + offset) } else { vec2(eye[X_AXIS] + offset, line) }
}

/// The directions divide the tangents from −1 to 1 evenly. This is where `direction` begins.
fn tangent_of(direction: usize) -> f32 {
    2.0 * direction as f32 / DIRECTIONS as f32 - 1.0
}

/// The direction that holds `tangent`, or the nearest one.
fn direction_of(tangent: f32) -> usize {
    let direction = (tangent + 1.0) / 2.0 * DIRECTIONS as f32;
    // The cast turns a negative number into zero.
    (direction as usize).min(DIRECTIONS - 1)
}

impl Horizon {
    pub fn hides(&self, bounds: Bounds) -> bool {
        let min = bounds.min.xz() / self.spacing - self.eye;
        let max = bounds.max.xz() / self.spacing - self.eye;
        let top = bounds.max.y - self.eye_height;
        self.quarters.iter().all(|quarter| quarter.hides(min, max, top))
    }
}

impl Quarter {
    /// Whether none of a box shows in this quarter. The box is given relative to the eye.
    fn hides(&self, min: Vec2, max: Vec2, top: f32) -> bool {
        let min_ahead = self.sign * min[self.axis];
        let max_ahead = self.sign * max[self.axis];
        let sideways = if self.axis == X_AXIS { Z_AXIS } else { X_AXIS };
        let left = min[sideways];
        let right = max[sideways];
        // Within the quarter, a point is at least as far ahead as it is to the side.
        let near = min_ahead.min(max_ahead).max(left).max(-right);
        let far = min_ahead.max(max_ahead);
        let is_outside_quarter = far < near.max(0.0);
        if is_outside_quarter {
            return true;
        }
        // The last wall before the box also knows the slopes of all the nearer ones.
        let Some(wall) = self.walls.iter().rfind(|wall| wall.distance < near) else {
            return false;
        };
        let first = direction_of((left / near).min(left / far));
        let last = direction_of((right / near).max(right / far));
        let box_slope = (top / near).max(top / far);
        wall.slopes[first..=last].iter().all(|&slope| slope > box_slope)
    }
}
