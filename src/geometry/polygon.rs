//! Cuts polygons into triangles that are wound as the polygon is.

use earcut::Earcut;
use glam::{Vec2, Vec3};

use super::{index_vertices, signed_area};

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

    /// Three places in `points` for each triangle. There are always `points.len() - 2` triangles.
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
        if self.triangles.len() < 3 * (points.len() - 2) {
            self.make_up_the_count(points);
        }
        &self.triangles
    }

    /// Earcut drops corners that are in line or that cross once flattened, but in space their triangles
    /// may have area. Its cut stands only for an outline that meets itself, as round a hole.
    fn make_up_the_count(&mut self, points: &[Vec3]) {
        let area = |triangles: &[u32]| -> f32 {
            triangles
                .as_chunks::<3>()
                .0
                .iter()
                .map(|corners| signed_area(corners.map(|n| self.flat[n as usize])).abs())
                .sum()
        };
        let clipped = clip_ears(&self.flat);
        let is_distinct =
            index_vertices(points.iter().map(|&point| point + 0.0)).vertices.len() == points.len();
        if is_distinct || area(&clipped) <= 1.0001 * area(&self.triangles) {
            self.triangles = clipped;
        }
        self.triangles.resize(3 * (points.len() - 2), 0);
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

/// Cuts off convex corners whose triangles hold no other corner, and fans whatever is left.
fn clip_ears(flat: &[Vec2]) -> Vec<u32> {
    let count = flat.len();
    let mut neighbours = Vec::from_iter((0..count).map(|n| Some([(n + count - 1) % count, (n + 1) % count])));
    let (mut waiting, mut triangles) = (Vec::from_iter((0..count).rev()), Vec::new());
    while let Some(tip) = waiting.pop().filter(|_| triangles.len() < 3 * (count - 3)) {
        let Some([before, after]) = neighbours[tip] else { continue };
        let ear @ [a, b, c] = [before, tip, after].map(|n| flat[n]);
        let is_inside = |&point: &Vec2| {
            !ear.contains(&point)
                && [[a, b], [b, c], [c, a]].iter().all(|&[from, to]| signed_area([from, to, point]) >= 0.0)
        };
        if signed_area(ear) > 0.0
            && !flat.iter().zip(&neighbours).any(|(point, linked)| linked.is_some() && is_inside(point))
        {
            triangles.extend([before, tip, after]);
            neighbours[tip] = None;
            neighbours[before] = neighbours[before].map(|[earlier, _]| [earlier, after]);
            neighbours[after] = neighbours[after].map(|[_, later]| [before, later]);
            waiting.extend([before, after]);
        }
    }
    let left = Vec::from_iter((0..count).filter(|&n| neighbours[n].is_some()));
    triangles.extend(left[1..].windows(2).flat_map(|edge| [left[0], edge[0], edge[1]]));
    triangles.into_iter().map(|place| place as u32).collect()
}
