//! Finds the parts of a terrain that are hidden behind its own hills.
//!
//! The eye looks out in four quarters: along +X, −X, +Z and −Z. A line of the grid that runs across
//! a quarter is a wall, and each direction remembers the steepest wall top so far. A box that stays
//! below that slope cannot be seen. Every estimate errs towards drawing, so the picture is unchanged.

use glam::{Mat4, Vec2, Vec3, Vec3Swizzles, Vec4Swizzles, vec2, vec3};

use super::{Bounds, Diagonal, Grid};

/// Directions in a quarter.
const DIRECTIONS: usize = 48;
/// Walls in a quarter, each farther by this factor, which reaches some 2,000 cells.
const WALLS: usize = 40;
const GROWTH: f32 = 1.15;

/// A terrain's heights, with its rows along X, its columns along Z and its front faces up.
pub(crate) struct Ground {
    heights: Vec<f32>,
    /// Vertices along X, and along Z.
    size: [usize; 2],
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
    /// 0 for X or 1 for Z, and which way along it.
    axis: usize,
    sign: f32,
    /// Each wall's distance, and for each direction the steepest slope up to and including it.
    walls: [(f32, [f32; DIRECTIONS]); WALLS],
}

impl Ground {
    /// `None` unless the vertices are laid out as the terrain's are.
    pub fn new(grid: Grid, positions: &[Vec3]) -> Option<Self> {
        let (size, spacing) = ([grid.rows(), grid.columns()].map(|n| n as usize), positions.get(1)?.z);
        let is_in_place = |(n, position): (usize, &Vec3)| {
            position.xz() == spacing * vec2((n / size[1]) as f32, (n % size[1]) as f32)
        };
        let is_terrain = grid.diagonal() == Diagonal::Falling
            && spacing > 0.0
            && positions.iter().enumerate().all(is_in_place);
        is_terrain.then(|| Self {
            heights: positions.iter().map(|position| position.y).collect(),
            size,
            spacing,
        })
    }

    /// `None` unless the eye is over the map and clear of it. From inside a hill, or with the near
    /// plane cutting into one, the hill hides nothing.
    pub fn horizon(&self, to_clip: Mat4) -> Option<Horizon> {
        let from_clip = to_clip.inverse();
        let eye = from_clip.z_axis.xyz() / from_clip.z_axis.w;
        let near_corners = [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)]
            .map(|(x, y)| from_clip.project_point3(vec3(x, y, -1.0)));
        let reach = near_corners.map(|corner| corner.distance(eye)).into_iter().fold(0.0, f32::max);
        let (at, around) = (eye.xz() / self.spacing, reach / self.spacing);
        if !self.under(at - around, at + around)?.all(|height| height + reach < eye.y) {
            return None;
        }
        // The eye has been through a matrix inverse. Raising it a little covers the rounding.
        let eye_height = eye.y + 0.1 * reach;
        let quarters = [(0, 1.0), (0, -1.0), (1, 1.0), (1, -1.0)]
            .map(|(axis, sign)| self.quarter(at, eye_height, axis, sign));
        Some(Horizon { eye: at, eye_height, spacing: self.spacing, quarters })
    }

    fn quarter(&self, eye: Vec2, eye_height: f32, axis: usize, sign: f32) -> Quarter {
        let (mut slopes, mut cells) = ([f32::NEG_INFINITY; DIRECTIONS], 1.0);
        let walls = std::array::from_fn(|_| {
            cells = cells * GROWTH + 1.0;
            let line = (eye[axis] + sign * cells).round();
            let distance = (line - eye[axis]).abs();
            for (direction, slope) in slopes.iter_mut().enumerate() {
                let [from, to] = [direction, direction + 1].map(|edge| {
                    let across = eye[1 - axis] + distance * (2.0 * edge as f32 / DIRECTIONS as f32 - 1.0);
                    if axis == 0 { vec2(line, across) } else { vec2(across, line) }
                });
                if let Some(heights) = self.under(from, to) {
                    *slope = slope.max((heights.fold(f32::INFINITY, f32::min) - eye_height) / distance);
                }
            }
            (distance, slopes)
        });
        Quarter { axis, sign, walls }
    }

    /// The heights that shape the ground under a rectangle, or `None` if it leaves the map.
    fn under(&self, min: Vec2, max: Vec2) -> Option<impl Iterator<Item = f32>> {
        let last = vec2(self.size[0] as f32, self.size[1] as f32) - 1.0;
        (min.cmpge(Vec2::ZERO).all() && max.cmple(last).all()).then(|| {
            let columns = min.y as usize..=max.y.ceil() as usize;
            let row = move |row| &self.heights[row * self.size[1]..][columns.clone()];
            (min.x as usize..=max.x.ceil() as usize).flat_map(row).copied()
        })
    }
}

impl Horizon {
    pub fn hides(&self, bounds: Bounds) -> bool {
        let [min, max] = [bounds.min, bounds.max].map(|corner| corner.xz() / self.spacing - self.eye);
        self.quarters.iter().all(|quarter| quarter.hides(min, max, bounds.max.y - self.eye_height))
    }
}

impl Quarter {
    /// Whether none of a box shows in this quarter. The box is given from the eye.
    fn hides(&self, min: Vec2, max: Vec2, top: f32) -> bool {
        let [a, b] = [min, max].map(|corner| self.sign * corner[self.axis]);
        let (left, right) = (min[1 - self.axis], max[1 - self.axis]);
        // Within the quarter, a point is at least as far ahead as it is to the side.
        let (near, far) = (a.min(b).max(left).max(-right), a.max(b));
        if far < near.max(0.0) {
            return true;
        }
        let Some((_, slopes)) = self.walls.iter().rfind(|(distance, _)| *distance < near) else {
            return false;
        };
        let direction =
            |tangent: f32| (((tangent + 1.0) / 2.0 * DIRECTIONS as f32) as usize).min(DIRECTIONS - 1);
        let directions =
            direction((left / near).min(left / far))..=direction((right / near).max(right / far));
        slopes[directions].iter().all(|&slope| slope > (top / near).max(top / far))
    }
}
