//! Finds the vertex or triangle under the pointer.

use glam::{Vec2, Vec3};

use super::selection::Pick;
use super::stream::{Shape, Stream};
use super::view::{Projected, View};
use crate::geometry::signed_area;
use crate::gl::{Cull, FrontFace};

/// Of the vertices within reach, only so many are tried, nearest the pointer first.
const MOST_CANDIDATES: usize = 64;

/// Whether a triangle of this area on the screen is a front face, and whether it is culled.
pub(super) fn facing(area: f32, (cull, front): (Cull, FrontFace)) -> (bool, bool) {
    let is_front = (area > 0.0) == (front == FrontFace::Ccw);
    (is_front, cull == Cull::Both || cull == if is_front { Cull::Front } else { Cull::Back })
}

/// What shows at `pixel` on one copy of the mesh, and its distance. A vertex within `reach` pixels
/// wins over a triangle.
pub(super) fn hit(
    stream: Stream,
    view: View,
    culling: (Cull, FrontFace),
    pixel: Vec2,
    reach: f32,
) -> Option<(Pick, f32)> {
    let projected =
        Vec::from_iter(stream.submission.positions().iter().map(|&position| view.project(position)));
    let near = Vec::from_iter(stream.real_shapes().filter(|shape| shape.corners == 3).filter_map(|shape| {
        let [a, b, c] = shape.vertices.map(|vertex| projected[vertex as usize]);
        let corners = [a?, b?, c?];
        let pixels @ [a, b, c] = corners.map(|corner| corner.pixel);
        let is_near = pixel.clamp(a.min(b).min(c), a.max(b).max(c)).distance(pixel) <= reach;
        (is_near && !facing(-signed_area(pixels), culling).1).then_some((shape, corners))
    }));
    let front_at = |pixel| -> Option<(&(Shape, [Projected; 3]), f32)> {
        let covering = near.iter().filter_map(|triangle| Some((triangle, distance_at(triangle.1, pixel)?)));
        covering.min_by(|a, b| a.1.total_cmp(&b.1))
    };
    let triangle = front_at(pixel);

    // A small triangle would be all corners.
    let width = |[a, b, c]: [Projected; 3]| a.pixel.distance(b.pixel).max(a.pixel.distance(c.pixel));
    let reach = triangle.map_or(reach, |((_, corners), _)| reach.min(0.3 * width(*corners)));
    let candidates = projected.iter().zip(0..).filter_map(|(at, vertex)| Some((vertex, (*at)?)));
    let mut candidates = Vec::from_iter(candidates.filter(|(_, at)| at.pixel.distance(pixel) <= reach));
    // Of vertices in one spot, the one that the triangle uses comes first.
    let rank = |&(vertex, at): &(u32, Projected)| {
        (
            at.pixel.distance(pixel).to_bits(),
            !triangle.is_some_and(|((shape, _), _)| shape.vertices.contains(&vertex)),
        )
    };
    candidates.sort_by_key(rank);
    let shows = |(_, at): &(u32, Projected)| {
        front_at(at.pixel).is_none_or(|(_, distance)| distance > 0.999 * at.distance)
    };
    let vertex = candidates.into_iter().take(MOST_CANDIDATES).find(shows);
    let vertex = vertex.map(|(vertex, at)| (Pick::Vertex(vertex), at.distance));
    vertex.or(triangle.map(|((shape, _), distance)| (Pick::Triangle(shape.places[2]), distance)))
}

/// How far away a triangle is at `pixel`, if it covers it.
fn distance_at(corners: [Projected; 3], pixel: Vec2) -> Option<f32> {
    let [a, b, c] = corners.map(|corner| corner.pixel);
    let weights =
        Vec3::from([[pixel, b, c], [a, pixel, c], [a, b, pixel]].map(signed_area)) / signed_area([a, b, c]);
    // It is the reciprocal that changes evenly across the screen.
    let nearness = weights.dot(Vec3::from(corners.map(|corner| corner.distance)).recip());
    (weights.is_finite() && weights.min_element() >= 0.0).then(|| nearness.recip())
}
