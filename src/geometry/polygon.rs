//! Cuts polygons into triangles that are wound as the polygon is.

use earcut::Earcut;
use glam::{Vec2, Vec3};

use super::{index_vertices, signed_area};

/// Two areas whose ratio is within this differ only by rounding.
const AREA_TOLERANCE: f32 = 1.0001;

/// Keeps its working memory from one polygon to the next.
#[derive(Default)]
pub(crate) struct Triangulator {
    earcut: Earcut<f64>,
    /// The latest polygon, projected onto a plane.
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
        let index_count = 3 * (points.len() - 2);
        let outline = self.flat.iter().map(|point| [f64::from(point.x), f64::from(point.y)]);
        self.earcut.earcut(outline, &[], &mut self.triangles);
        self.triangles.truncate(index_count);
        for triangle in self.triangles.chunks_exact_mut(3) {
            let is_clockwise = area_of(triangle, &self.flat) < 0.0;
            if is_clockwise {
                triangle.swap(1, 2);
            }
        }
        if self.triangles.len() < index_count {
            self.make_up_the_count(points);
        }
        &self.triangles
    }

    /// Earcut drops corners that are in line or that cross once flattened, but in space their triangles
    /// may have area. So its cut is kept only for an outline that meets itself, as round a hole.
    fn make_up_the_count(&mut self, points: &[Vec3]) {
        let clipped = clip_ears(&self.flat);
        if are_distinct(points)
            || self.total_area(&clipped) <= AREA_TOLERANCE * self.total_area(&self.triangles)
        {
            self.triangles = clipped;
        }
        // Any triangles that are still missing become degenerate ones.
        self.triangles.resize(3 * (points.len() - 2), 0);
    }

    fn total_area(&self, triangles: &[u32]) -> f32 {
        triangles.chunks_exact(3).map(|triangle| area_of(triangle, &self.flat).abs()).sum()
    }

    /// Drops the axis along which the polygon faces most, leaving it counter-clockwise.
    fn flatten(&mut self, points: &[Vec3]) {
        let origin = points[0];
        let mut size: f32 = 0.0;
        for &point in points {
            size = size.max((point - origin).abs().max_element());
        }
        let local = |point: Vec3| (point - origin) / size;

        let mut normal = Vec3::ZERO;
        for edge in points.windows(2) {
            normal += local(edge[0]).cross(local(edge[1]));
        }
        let dropped_axis = normal.abs().max_position();
        let mut x_axis = (dropped_axis + 1) % 3;
        let mut y_axis = (dropped_axis + 2) % 3;
        if normal[dropped_axis] < 0.0 {
            std::mem::swap(&mut x_axis, &mut y_axis);
        }

        self.flat.clear();
        for &point in points {
            let point = local(point);
            self.flat.push(Vec2::new(point[x_axis], point[y_axis]));
        }
    }
}

/// The signed area of a triangle that is given as three places in `flat`.
fn area_of(triangle: &[u32], flat: &[Vec2]) -> f32 {
    signed_area([flat[triangle[0] as usize], flat[triangle[1] as usize], flat[triangle[2] as usize]])
}

fn are_distinct(points: &[Vec3]) -> bool {
    // Adding zero makes -0 and 0 one point.
    let merged = index_vertices(points.iter().map(|&point| point + 0.0));
    merged.vertices.len() == points.len()
}

/// A corner's entry in the circular, doubly linked list of the corners that are not yet cut off.
#[derive(Clone, Copy)]
struct Link {
    before: usize,
    after: usize,
    is_cut_off: bool,
}

/// Cuts off convex corners whose triangles hold no other corner, and fans whatever is left.
fn clip_ears(flat: &[Vec2]) -> Vec<u32> {
    let count = flat.len();
    let mut links = Vec::with_capacity(count);
    for corner in 0..count {
        links.push(Link {
            before: (corner + count - 1) % count,
            after: (corner + 1) % count,
            is_cut_off: false,
        });
    }
    let mut waiting: Vec<usize> = (0..count).rev().collect();
    let mut triangles = Vec::new();
    // The last three corners are left for the fan.
    while triangles.len() < 3 * (count - 3) {
        let Some(tip) = waiting.pop() else { break };
        let Link { before, after, is_cut_off } = links[tip];
        if is_cut_off || !is_ear([flat[before], flat[tip], flat[after]], flat, &links) {
            continue;
        }
        triangles.extend([before, tip, after]);
        links[tip].is_cut_off = true;
        links[before].after = after;
        links[after].before = before;
        // Its neighbours may have become ears.
        waiting.extend([before, after]);
    }
    let remaining: Vec<usize> = (0..count).filter(|&corner| !links[corner].is_cut_off).collect();
    for edge in remaining[1..].windows(2) {
        triangles.extend([remaining[0], edge[0], edge[1]]);
    }
    triangles.into_iter().map(|place| place as u32).collect()
}

/// Whether `triangle` is counter-clockwise and holds none of the other corners that remain.
fn is_ear(triangle: [Vec2; 3], flat: &[Vec2], links: &[Link]) -> bool {
    let is_convex = signed_area(triangle) > 0.0;
    if !is_convex {
        return false;
    }
    for (&point, link) in flat.iter().zip(links) {
        if !link.is_cut_off && !triangle.contains(&point) && is_inside(point, triangle) {
            return false;
        }
    }
    true
}

/// A point on an edge counts as inside.
fn is_inside(point: Vec2, [a, b, c]: [Vec2; 3]) -> bool {
    signed_area([a, b, point]) >= 0.0
        && signed_area([b, c, point]) >= 0.0
        && signed_area([c, a, point]) >= 0.0
}
