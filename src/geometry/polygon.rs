//! Cuts polygons into triangles that are wound as the polygon is.

use earcut::Earcut;
use glam::{Vec2, Vec3};

use super::signed_area;

/// Keeps its working memory from one polygon to the next.
#[derive(Default)]
pub(crate) struct Triangulator {
    earcut: Earcut<f64>,
    flat: Vec<Vec2>,
    triangles: Vec<u32>,
}

impl Triangulator {
    /// Whether a fan from the first point covers exactly the polygon, as it does any convex one.
    pub fn fan_fits(&mut self, points: &[Vec3]) -> bool {
        self.flatten(points);
        let first = self.flat[0];
        // A polygon with no area flattens to NaN, and a fan is as good as anything for it.
        !self.flat[1..].windows(2).any(|edge| signed_area([first, edge[0], edge[1]]) < 0.0)
    }

    /// Three places in `points` for each triangle. There are at most `points.len() - 2` triangles.
    pub fn cut(&mut self, points: &[Vec3]) -> &[u32] {
        self.flatten(points);
        let flat = self.flat.iter().map(|point| [point.x.into(), point.y.into()]);
        self.earcut.earcut(flat, &[], &mut self.triangles);
        self.triangles.truncate(3 * (points.len() - 2));
        for triangle in self.triangles.chunks_exact_mut(3) {
            if signed_area([0, 1, 2].map(|corner| self.flat[triangle[corner] as usize])) < 0.0 {
                triangle.swap(1, 2);
            }
        }
        &self.triangles
    }

    /// Drops the axis along which the polygon faces most, leaving it counter-clockwise.
    fn flatten(&mut self, points: &[Vec3]) {
        let size = points.iter().map(|&point| (point - points[0]).abs().max_element()).fold(0.0, f32::max);
        let local = |point: Vec3| (point - points[0]) / size;
        let normal: Vec3 = points.windows(2).map(|edge| local(edge[0]).cross(local(edge[1]))).sum();
        let axis = normal.abs().max_position();
        let (u, v) = ((axis + 1) % 3, (axis + 2) % 3);
        let (u, v) = if normal[axis] < 0.0 { (v, u) } else { (u, v) };
        self.flat.clear();
        self.flat.extend(points.iter().map(|&point| Vec2::new(local(point)[u], local(point)[v])));
    }
}
