//! Marks in the scene: the path of the latest indices, the newest shape, and what is picked.

use glam::{Vec2, Vec4};

use super::canvas::Canvas;
use super::color;
use super::labels::call_out;
use super::scene::Scene;
use crate::gl::Primitive;
use crate::inspect::selection::{Pick, Selection};
use crate::inspect::stream::Shape;

/// How many of the latest indices the trail follows.
const TRAIL: usize = 40;

pub(in crate::inspect) fn highlight(canvas: &mut Canvas, scene: &Scene) {
    if let Some(selection) = scene.selection {
        picked(canvas, scene, selection);
    }
    if !scene.is_stepping() {
        return;
    }
    match scene.stream.primitive {
        Primitive::Triangles => {}
        // Nothing joins one of these to the next.
        Primitive::Points | Primitive::Lines => {
            for &shape in scene.tally.recent.iter().rev().skip(1) {
                corners(scene, shape).into_iter().for_each(|[from, to, _]| {
                    arrow(canvas, from, to, if shape.corners == 1 { 6.0 } else { 2.0 }, color::TRAIL)
                });
            }
        }
        _ => trail(canvas, scene),
    }
    if let Some(shape) = scene.newest() {
        outline(canvas, scene, shape, if shape.is_degenerate() { color::JOIN } else { color::NEWEST });
    }
    for vertex in scene.pending().filter_map(|place| scene.stream.element(place)?.vertex) {
        number(canvas, scene, vertex, Vec2::X, color::TRAIL);
    }
}

fn pixel_of(scene: &Scene, vertex: u32) -> Option<Vec2> {
    Some(scene.view.project(scene.stream.position(vertex))?.pixel)
}

fn corners(scene: &Scene, shape: Shape) -> Option<[Vec2; 3]> {
    scene.view.pixels(scene.stream.positions(shape))
}

fn picked(canvas: &mut Canvas, scene: &Scene, selection: &Selection) {
    for &shape in &selection.shapes {
        if let Pick::Triangle(_) = selection.pick {
            outline(canvas, scene, shape, color::PICKED);
        } else if let Some(corners @ [a, b, c]) = corners(scene, shape) {
            canvas.triangle(corners, color::PICKED.with_w(0.4));
            [(a, b), (b, c), (c, a)]
                .into_iter()
                .for_each(|(from, to)| canvas.line(from, to, 2.0, color::PICKED));
        }
    }
    if let Some(vertex) = &selection.vertex {
        number(canvas, scene, vertex.number, Vec2::NEG_Y, color::PICKED);
        vertex.twins.iter().for_each(|&(twin, _)| number(canvas, scene, twin, Vec2::NEG_Y, color::JOIN));
    }
}

/// Arrows from each index of a strip or fan to the next. A jump, by restart or by a new draw call,
/// is dashed.
fn trail(canvas: &mut Canvas, scene: &Scene) {
    let (stream, mut previous) = (scene.stream, None);
    for place in stream.end.saturating_sub(TRAIL).max(stream.first)..stream.end {
        let Some(element) = stream.element(place) else { return };
        let Some(vertex) = element.vertex else { continue };
        let here = pixel_of(scene, vertex);
        if let (Some((from_place, from_call, from)), Some(to)) = (previous, here) {
            if scene
                .newest()
                .is_some_and(|newest| [from_place, place].iter().all(|p| newest.places.contains(p)))
            {
                // The newest shape has arrows of its own, and they may point the other way.
            } else if from_place + 1 < place || from_call != element.call {
                canvas.dashed(from, to, 2.0, color::RESTART);
                arrowhead(canvas, from, to, 6.0, color::RESTART);
            } else if stream.is_join(from_place) || stream.is_join(place) {
                arrow(canvas, from, to, 2.0, color::JOIN);
            } else {
                arrow(canvas, from, to, 2.0, color::TRAIL);
            }
        }
        previous = here.map(|pixel| (place, element.call, pixel));
    }
}

/// A shape with the direction of its edges, and its vertices' numbers.
fn outline(canvas: &mut Canvas, scene: &Scene, shape: Shape, color: Vec4) {
    let Some(corners) = corners(scene, shape) else { return };
    canvas.triangle(corners, color.with_w(0.45));
    // A degenerate triangle's last edge would run back over the one before it.
    let edges = if shape.corners < 3 { 1 } else { 3 - usize::from(shape.is_degenerate()) };
    for corner in 0..edges {
        arrow(
            canvas,
            corners[corner],
            corners[(corner + 1) % 3],
            if shape.corners == 1 { 12.0 } else { 3.0 },
            color,
        );
    }
    // Labels on its corners would hide a small shape.
    let centre = corners.into_iter().sum::<Vec2>() / 3.0;
    let radius = corners.iter().map(|corner| corner.distance(centre)).fold(0.0, f32::max);
    if radius < 30.0 * canvas.unit() {
        canvas.reserve(centre, Vec2::splat(radius + 8.0 * canvas.unit()));
    }
    for (vertex, corner) in shape.vertices.into_iter().zip(corners) {
        number(canvas, scene, vertex, corner - centre, color);
    }
}

fn number(canvas: &mut Canvas, scene: &Scene, vertex: u32, outward: Vec2, color: Vec4) {
    if let Some(pixel) =
        pixel_of(scene, vertex).filter(|&pixel| scene.view.contains(pixel) && !canvas.has_label_for(vertex))
    {
        call_out(canvas, &[vertex], pixel, outward, [color, color::INK, color::INK]);
    }
}

/// The head is halfway along, clear of the labels at the ends.
fn arrow(canvas: &mut Canvas, from: Vec2, to: Vec2, width: f32, color: Vec4) {
    canvas.line(from, to, width, color);
    arrowhead(canvas, from, to, 4.0 + width, color);
}

fn arrowhead(canvas: &mut Canvas, from: Vec2, to: Vec2, size: f32, color: Vec4) {
    let size = size * canvas.unit();
    if from.distance(to) > 4.0 * size {
        let (middle, forward) = (from.midpoint(to), (to - from).normalize() * size);
        let back = middle - forward;
        canvas.triangle([middle + forward * 1.3, back + forward.perp(), back - forward.perp()], color);
    }
}
