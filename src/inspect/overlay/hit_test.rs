//! Finds the vertex or triangle under the pointer.

use glam::{Vec2, Vec3, vec3};

use super::view::{Projected, View, area_on_screen};
use crate::geometry::signed_area;
use crate::inspect::drawn::{AssembledPrimitive, DrawnIndices};
use crate::inspect::measure::Pick;
use crate::mesh::Culling;

/// Of the vertices within reach, only so many are tried, nearest the pointer first.
const MOST_CANDIDATES: usize = 64;

#[derive(Clone, Copy)]
pub(in crate::inspect) struct Hit {
    pub pick: Pick,
    /// Which copy of the mesh it is on.
    pub copy: usize,
    /// From the eye.
    pub distance: f32,
}

struct ProjectedTriangle {
    triangle: AssembledPrimitive,
    corners: [Projected; 3],
}

/// What shows at `pixel` on one copy of the mesh. A vertex within `reach` pixels wins over a triangle.
pub(super) fn hit_test(
    indices: DrawnIndices,
    positions: &[Vec3],
    view: View,
    culling: Culling,
    pixel: Vec2,
    mut reach: f32,
) -> Option<Hit> {
    let projected: Vec<Option<Projected>> =
        positions.iter().map(|&position| view.project(position)).collect();
    let nearby = triangles_near(indices, &projected, culling, pixel, reach);
    let front = frontmost(&nearby, pixel);

    let mut corners_under_pointer: &[u32] = &[];
    if let Some((under_pointer, _)) = front {
        // A small triangle would be all corners.
        reach = reach.min(0.3 * under_pointer.width());
        corners_under_pointer = &under_pointer.triangle.vertices;
    }
    for (vertex, at) in vertices_near(&projected, pixel, reach, corners_under_pointer) {
        let is_hidden = frontmost(&nearby, at.pixel).is_some_and(|(_, cover)| cover <= 0.999 * at.distance);
        if !is_hidden {
            return Some(Hit { pick: Pick::Vertex(vertex), copy: 0, distance: at.distance });
        }
    }
    let (under_pointer, distance) = front?;
    Some(Hit {
        pick: Pick::Triangle { last_element: under_pointer.triangle.last_element() },
        copy: 0,
        distance,
    })
}

/// The drawn triangles that are not culled, and whose bounding boxes come within `reach` of `pixel`.
fn triangles_near(
    indices: DrawnIndices,
    projected: &[Option<Projected>],
    culling: Culling,
    pixel: Vec2,
    reach: f32,
) -> Vec<ProjectedTriangle> {
    let mut nearby = Vec::new();
    for triangle in indices.real_primitives().filter(|primitive| primitive.corners == 3) {
        let [Some(a), Some(b), Some(c)] = triangle.vertices.map(|vertex| projected[vertex as usize]) else {
            continue;
        };
        let low = a.pixel.min(b.pixel).min(c.pixel);
        let high = a.pixel.max(b.pixel).max(c.pixel);
        let is_near = pixel.clamp(low, high).distance(pixel) <= reach;
        if is_near && !culling.discards(area_on_screen([a.pixel, b.pixel, c.pixel]) > 0.0) {
            nearby.push(ProjectedTriangle { triangle, corners: [a, b, c] });
        }
    }
    nearby
}

/// The nearest of the triangles that cover `pixel`, and its distance there.
fn frontmost(triangles: &[ProjectedTriangle], pixel: Vec2) -> Option<(&ProjectedTriangle, f32)> {
    let mut nearest = None;
    for triangle in triangles {
        if let Some(distance) = triangle.distance_at(pixel)
            && nearest.is_none_or(|(_, nearest_distance)| distance < nearest_distance)
        {
            nearest = Some((triangle, distance));
        }
    }
    nearest
}

/// The vertices within `reach` of `pixel`, nearest first. Of several in one spot, a `preferred` one
/// comes first.
fn vertices_near(
    projected: &[Option<Projected>],
    pixel: Vec2,
    reach: f32,
    preferred: &[u32],
) -> Vec<(u32, Projected)> {
    let mut candidates = Vec::new();
    for (vertex, &at) in (0..).zip(projected) {
        if let Some(at) = at
            && at.pixel.distance(pixel) <= reach
        {
            candidates.push((vertex, at));
        }
    }
    // The bits of floats that are not negative sort as the floats do.
    candidates.sort_by_key(|(vertex, at)| (at.pixel.distance(pixel).to_bits(), !preferred.contains(vertex)));
    candidates.truncate(MOST_CANDIDATES);
    candidates
}

impl ProjectedTriangle {
    /// In pixels, roughly.
    fn width(&self) -> f32 {
        let [a, b, c] = self.corners;
        a.pixel.distance(b.pixel).max(a.pixel.distance(c.pixel))
    }

    /// How far away it is at `pixel`, if it covers that.
    fn distance_at(&self, pixel: Vec2) -> Option<f32> {
        let [a, b, c] = self.corners.map(|corner| corner.pixel);
        let areas = vec3(signed_area([pixel, b, c]), signed_area([a, pixel, c]), signed_area([a, b, pixel]));
        let weights = areas / signed_area([a, b, c]);
        if !weights.is_finite() || weights.min_element() < 0.0 {
            return None;
        }
        // It is the reciprocal of the distance that changes evenly across the screen.
        let distances = Vec3::from(self.corners.map(|corner| corner.distance));
        Some(weights.dot(distances.recip()).recip())
    }
}
