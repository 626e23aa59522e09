//! Marks in the scene: the path of the latest indices, the newest primitive, and what is picked.

use glam::{Vec2, Vec4};

use super::canvas::{Canvas, LabelColors};
use super::color;
use super::labels::call_out;
use super::scene::Scene;
use super::view::area_on_screen;
use crate::gl::Primitive;
use crate::inspect::drawn::AssembledPrimitive;
use crate::inspect::measure::{Pick, Selection};

/// How many of the latest indices the trail follows.
const TRAIL_LENGTH: usize = 40;
/// Arrows grow with the text only up to these shares of their length, or they would bury a small triangle.
const WIDEST_HEAD: f32 = 0.09;
const WIDEST_SHAFT: f32 = 0.04;

pub(super) fn draw_highlights(canvas: &mut Canvas, scene: &Scene) {
    if let Some(selection) = scene.selection {
        draw_selection(canvas, scene, selection);
    }
    if scene.is_stepping() {
        match scene.indices.mode {
            Primitive::Triangles => {}
            Primitive::Points | Primitive::Lines => draw_recent(canvas, scene),
            _ => draw_trail(canvas, scene),
        }
    }
    if let Some(current) = scene.current() {
        let color = if current.is_degenerate() { color::JOIN } else { color::NEWEST };
        draw_outline(canvas, scene, current, color);
    }
    for element in scene.pending_elements() {
        if let Some(vertex) = scene.indices.vertex_at(element) {
            draw_number(canvas, scene, vertex, Vec2::X, color::TRAIL);
        }
    }
}

fn corner_pixels(scene: &Scene, primitive: AssembledPrimitive) -> Option<[Vec2; 3]> {
    scene.view?.pixels(scene.mesh.corner_positions(primitive))
}

fn draw_selection(canvas: &mut Canvas, scene: &Scene, selection: &Selection) {
    for &primitive in &selection.primitives {
        if let Pick::Triangle { .. } = selection.pick {
            draw_outline(canvas, scene, primitive, color::PICKED);
        } else if let Some([a, b, c]) = corner_pixels(scene, primitive) {
            canvas.triangle([a, b, c], color::PICKED.with_w(0.4));
            for (from, to) in [(a, b), (b, c), (c, a)] {
                canvas.line(from, to, 2.0, color::PICKED);
            }
        }
    }
    if let Some(vertex) = &selection.vertex {
        draw_number(canvas, scene, vertex.number, Vec2::NEG_Y, color::PICKED);
        for twin in &vertex.twins {
            draw_number(canvas, scene, twin.number, Vec2::NEG_Y, color::COPY);
        }
    }
}

/// The points or separate lines before the newest. Nothing joins one of them to the next.
fn draw_recent(canvas: &mut Canvas, scene: &Scene) {
    for &primitive in scene.statistics.primitives.recent.iter().rev().skip(1) {
        if let Some([from, to, _]) = corner_pixels(scene, primitive) {
            let width = if primitive.corners == 1 { 6.0 } else { 2.0 };
            draw_arrow(canvas, from, to, width, color::TRAIL);
        }
    }
}

/// A vertex that the trail passes through.
#[derive(Clone, Copy)]
struct TrailPoint {
    element: usize,
    call: usize,
    pixel: Vec2,
}

/// Arrows from each index of a strip or fan to the next.
fn draw_trail(canvas: &mut Canvas, scene: &Scene) {
    let indices = scene.indices;
    let start = indices.end.saturating_sub(TRAIL_LENGTH).max(indices.first);
    let mut previous = None;
    for element in start..indices.end {
        let Some(contents) = indices.element(element) else { return };
        let Some(vertex) = contents.vertex else { continue };
        let projected = scene.view.and_then(|view| view.project(scene.mesh.position(vertex)));
        let here = projected.map(|at| TrailPoint { element, call: contents.call, pixel: at.pixel });
        if let (Some(from), Some(to)) = (previous, here) {
            draw_trail_arrow(canvas, scene, from, to);
        }
        previous = here;
    }
}

fn draw_trail_arrow(canvas: &mut Canvas, scene: &Scene, from: TrailPoint, to: TrailPoint) {
    // The newest primitive has arrows of its own, and they may point the other way.
    if let Some(newest) = scene.current()
        && newest.elements.contains(&from.element)
        && newest.elements.contains(&to.element)
    {
        return;
    }
    let is_jump = from.element + 1 < to.element || from.call != to.call;
    if is_jump {
        canvas.dashed(from.pixel, to.pixel, 2.0, color::RESTART);
        draw_arrowhead(canvas, from.pixel, to.pixel, 6.0, color::RESTART);
    } else if scene.indices.is_join(from.element) || scene.indices.is_join(to.element) {
        draw_arrow(canvas, from.pixel, to.pixel, 2.0, color::JOIN);
    } else {
        draw_arrow(canvas, from.pixel, to.pixel, 2.0, color::TRAIL);
    }
}

/// A primitive with the direction of its edges, and its vertices' numbers.
fn draw_outline(canvas: &mut Canvas, scene: &Scene, primitive: AssembledPrimitive, color: Vec4) {
    let Some(corners) = corner_pixels(scene, primitive) else { return };
    // A fill would hide the colour that says which way the triangle faces. So a finished picture has
    // none, and nor has a back face that is drawn.
    let is_counter_clockwise = area_on_screen(corners) > 0.0;
    let shows_back =
        !scene.culling.is_front(is_counter_clockwise) && !scene.culling.discards(is_counter_clockwise);
    if (scene.is_stepping() && !shows_back) || color == color::PICKED {
        canvas.triangle(corners, color.with_w(0.45));
    }
    let edges = if primitive.corners < 3 {
        1
    } else if primitive.is_degenerate() {
        // The last edge would run back over the one before it.
        2
    } else {
        3
    };
    let width = if primitive.corners == 1 { 12.0 } else { 3.0 };
    for corner in 0..edges {
        draw_arrow(canvas, corners[corner], corners[(corner + 1) % 3], width, color);
    }

    // Labels on its corners would hide a small primitive.
    let centre = corners.into_iter().sum::<Vec2>() / 3.0;
    let radius = corners.iter().map(|corner| corner.distance(centre)).fold(0.0, f32::max);
    if radius < 22.0 * canvas.label_font.unit() {
        canvas.reserve(centre, Vec2::splat(radius + 8.0 * canvas.unit()));
    }
    for (vertex, corner) in primitive.vertices.into_iter().zip(corners) {
        draw_number(canvas, scene, vertex, corner - centre, color);
    }
}

fn draw_number(canvas: &mut Canvas, scene: &Scene, vertex: u32, outward: Vec2, color: Vec4) {
    if let Some(pixel) = scene.view.and_then(|view| view.pixel_in_scene(scene.mesh.position(vertex)))
        && !canvas.labelled.contains(&vertex)
    {
        call_out(canvas, &[vertex], pixel, outward, LabelColors::dark_on(color));
    }
}

/// The head is halfway along, clear of the labels at the ends.
fn draw_arrow(canvas: &mut Canvas, from: Vec2, to: Vec2, width: f32, color: Vec4) {
    let is_point = from == to;
    let most_pixels = (WIDEST_SHAFT * from.distance(to)).max(width);
    canvas.line(from, to, if is_point { width } else { width.min(most_pixels / canvas.unit()) }, color);
    draw_arrowhead(canvas, from, to, 4.0 + width, color);
}

fn draw_arrowhead(canvas: &mut Canvas, from: Vec2, to: Vec2, size: f32, color: Vec4) {
    let most_pixels = (WIDEST_HEAD * from.distance(to)).max(size);
    let size = (size * canvas.unit()).min(most_pixels);
    if from.distance(to) > 4.0 * size {
        let middle = from.midpoint(to);
        let forward = (to - from).normalize() * size;
        let back = middle - forward;
        canvas.triangle([middle + forward * 1.3, back + forward.perp(), back - forward.perp()], color);
    }
}
