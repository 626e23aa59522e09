//! Shows in the scene where the cursor is: the path of the latest indices, and the newest triangle.

use glam::{Vec2, Vec4};

use super::{Cursor, Painter, View, color};
use crate::gl::Primitive;

/// How many of the latest indices the trail follows.
const TRAIL: usize = 40;

pub(in crate::inspect) fn highlight(painter: &mut Painter, view: &View, cursor: Cursor) {
    let pixel_of = |vertex| Some(view.project(cursor.position_of(vertex))?.pixel);
    if cursor.stream.primitive != Primitive::Triangles {
        trail(painter, cursor, &pixel_of);
    }
    if let Some(triangle) = cursor.newest
        && let Some(corners) =
            view.pixels(triangle.vertices.map(|vertex| cursor.position_of(vertex)))
    {
        let color = if triangle.is_degenerate() { color::JOIN } else { color::NEWEST };
        newest_triangle(painter, triangle.vertices, corners, color);
    }

    // Indices that have been read, but are in no triangle yet.
    let after_triangle = cursor.newest.map_or(0, |triangle| triangle.places[2] + 1);
    for place in after_triangle.max(cursor.count.saturating_sub(2))..cursor.count {
        if let Some(vertex) = cursor.stream.element(place).and_then(|element| element.vertex)
            && let Some(pixel) = pixel_of(vertex)
        {
            painter.label(pixel, &vertex.to_string(), color::TRAIL, color::INK, color::INK);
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
            if from_place + 1 < place || from_call != element.call {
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

fn newest_triangle(painter: &mut Painter, vertices: [u32; 3], corners: [Vec2; 3], color: Vec4) {
    painter.triangle(corners, color.with_w(0.45));
    for corner in 0..3 {
        arrow(painter, corners[corner], corners[(corner + 1) % 3], 3.0, color);
    }
    let centre = corners.into_iter().sum::<Vec2>() / 3.0;
    let texts = vertices.map(|vertex| vertex.to_string());
    let widest = texts.iter().map(|text| painter.label_half_size(text).x).fold(0.0, f32::max);
    let reach = 2.0 * widest + 10.0 * painter.unit;
    let outward = |corner: usize| (corners[corner] - centre).normalize_or(Vec2::NEG_Y);

    for (corner, text) in texts.iter().enumerate() {
        if vertices[..corner].contains(&vertices[corner]) {
            continue;
        }
        // Labels would hide a small triangle, so they stand off on leader lines. They go round it
        // until they find room, because a sliver's corners can lie in one direction.
        let stands_off = |turn: u8| {
            centre + Vec2::from_angle(0.5 * f32::from(turn)).rotate(outward(corner)) * reach
        };
        let on_corner =
            (corners[corner].distance(centre) >= reach * 0.8).then_some(corners[corner]);
        let mut places = on_corner.into_iter().chain((0..12).map(stands_off));
        let at = places.find(|&at| painter.has_room(at, text, 0.0)).unwrap_or(corners[corner]);
        painter.line(corners[corner], at, 1.0, color);
        painter.label(at, text, color, color::INK, color::INK);
    }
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
        painter.triangle(
            [middle + forward * 1.3, back + forward.perp(), back - forward.perp()],
            color,
        );
    }
}
