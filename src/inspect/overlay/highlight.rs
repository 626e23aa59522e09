//! Shows in the scene where the cursor is: the path of the latest indices, and the newest triangle.

use glam::{Vec2, Vec4};

use super::{Cursor, Painter, View, color};
use crate::gl::Primitive;
use crate::inspect::stream::Triangle;

/// How many of the latest indices the trail follows.
const TRAIL: usize = 40;

pub(in crate::inspect) fn highlight(painter: &mut Painter, view: &View, cursor: Cursor) {
    let pixel_of = |vertex| Some(view.project(cursor.position_of(vertex))?.pixel);
    if cursor.stream.primitive != Primitive::Triangles {
        trail(painter, cursor, &pixel_of);
    }
    if let Some(triangle) = cursor.newest
        && let Some(corners) = view.pixels(triangle.vertices.map(|vertex| cursor.position_of(vertex)))
    {
        newest_triangle(painter, triangle, corners);
    }

    // Indices that have been read, but are in no triangle yet.
    let after_triangle = cursor.newest.map_or(0, |triangle| triangle.places[2] + 1);
    for place in after_triangle.max(cursor.count.saturating_sub(2))..cursor.count {
        if let Some(vertex) = cursor.stream.element(place).and_then(|element| element.vertex)
            && let Some(pixel) = pixel_of(vertex)
        {
            call_out(painter, vertex, pixel, Vec2::X, color::TRAIL);
        }
    }
}

/// Arrows from each index to the next. A jump, by restart or by a new draw call, is dashed.
fn trail(painter: &mut Painter, cursor: Cursor, pixel_of: &impl Fn(u32) -> Option<Vec2>) {
    let mut previous = None;
    for place in cursor.count.saturating_sub(TRAIL)..cursor.count {
        let Some(element) = cursor.stream.element(place) else { return };
        let Some(vertex) = element.vertex else { continue };
        let here = pixel_of(vertex);
        if let (Some((from_place, from_call, from)), Some(to)) = (previous, here) {
            if cursor
                .newest
                .is_some_and(|newest| [from_place, place].iter().all(|p| newest.places.contains(p)))
            {
                // The newest triangle has arrows of its own, and they may point the other way.
            } else if from_place + 1 < place || from_call != element.call {
                dashed(painter, from, to, color::RESTART);
            } else if cursor.stream.is_join(from_place) || cursor.stream.is_join(place) {
                arrow(painter, from, to, 2.0, color::JOIN);
            } else {
                arrow(painter, from, to, 2.0, color::TRAIL);
            }
        }
        previous = here.map(|pixel| (place, element.call, pixel));
    }
}

fn newest_triangle(
    painter: &mut Painter,
    triangle @ Triangle { vertices, .. }: Triangle,
    corners: [Vec2; 3],
) {
    // A degenerate triangle's last edge would run back over the one before it.
    let (color, edges) = if triangle.is_degenerate() { (color::JOIN, 2) } else { (color::NEWEST, 3) };
    painter.triangle(corners, color.with_w(0.45));
    for corner in 0..edges {
        arrow(painter, corners[corner], corners[(corner + 1) % 3], 3.0, color);
    }
    // Labels on its corners would hide a small triangle.
    let centre = corners.into_iter().sum::<Vec2>() / 3.0;
    let radius = corners.iter().map(|corner| corner.distance(centre)).fold(0.0, f32::max);
    if radius < 30.0 * painter.unit {
        painter.reserve(centre, Vec2::splat(radius + 8.0 * painter.unit));
    }
    for (corner, vertex) in vertices.iter().enumerate() {
        if !vertices[..corner].contains(vertex) {
            call_out(painter, *vertex, corners[corner], corners[corner] - centre, color);
        }
    }
}

/// Labels a vertex: on the spot if there is room, or else on a leader line, towards `outward`.
fn call_out(painter: &mut Painter, vertex: u32, pixel: Vec2, outward: Vec2, color: Vec4) {
    let text = vertex.to_string();
    let reach = outward.normalize_or(Vec2::NEG_Y) * (painter.label_half_size(&text).x + 36.0 * painter.unit);
    let around = (0..12_u8).map(|turn| pixel + Vec2::from_angle(0.5 * f32::from(turn)).rotate(reach));
    let at = [pixel].into_iter().chain(around).find(|&at| painter.has_room(at, &text, 0.0)).unwrap_or(pixel);
    painter.line(pixel, at, 1.0, color);
    painter.label(at, &text, color, color::INK, color::INK);
}

/// The head is halfway along, clear of the labels at the ends.
fn arrow(painter: &mut Painter, from: Vec2, to: Vec2, width: f32, color: Vec4) {
    painter.line(from, to, width, color);
    arrowhead(painter, from, to, 4.0 + width, color);
}

fn dashed(painter: &mut Painter, from: Vec2, to: Vec2, color: Vec4) {
    let dashes = (from.distance(to) / (12.0 * painter.unit)).clamp(1.0, 200.0) as u32;
    for dash in 0..dashes {
        let along = |part: f32| from.lerp(to, (dash as f32 + part) / dashes as f32);
        painter.line(along(0.0), along(0.45), 2.0, color);
    }
    arrowhead(painter, from, to, 6.0, color);
}

fn arrowhead(painter: &mut Painter, from: Vec2, to: Vec2, size: f32, color: Vec4) {
    let size = size * painter.unit;
    if from.distance(to) > 4.0 * size {
        let (middle, forward) = (from.midpoint(to), (to - from).normalize() * size);
        let back = middle - forward;
        painter.triangle([middle + forward * 1.3, back + forward.perp(), back - forward.perp()], color);
    }
}
