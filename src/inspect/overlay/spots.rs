//! The vertices that can be seen, and their normals.

use glam::{IVec2, Vec3, ivec2};

use super::canvas::Canvas;
use super::color;
use crate::geometry::Bounds;
use crate::inspect::stream::Stream;
use crate::inspect::view::{Projected, View};

/// One vertex stands for each square of this many units: the nearest. A small mesh needs little thinning.
const SPACING: f32 = 14.0;
const SPACING_OF_A_FEW: f32 = 3.0;

/// A place on the screen with one or more vertices at exactly the same position.
#[derive(Clone)]
pub(in crate::inspect) struct Spot {
    pub(super) position: Vec3,
    pub(super) on_screen: Projected,
    pub(super) vertices: Vec<u32>,
}

/// The vertices that are on the screen and not hidden, thinned out where they crowd.
pub(in crate::inspect) fn visible_vertices(
    stream: Stream,
    view: View,
    depths: &[f32],
    unit: f32,
) -> Vec<Spot> {
    let positions = stream.submission.positions();
    let square = unit * if positions.len() > 200 { SPACING } else { SPACING_OF_A_FEW };
    let squares = (view.size / square).as_ivec2() + 1;
    let mut spots: Vec<Option<Spot>> = vec![None; squares.element_product() as usize];
    for (&position, vertex) in positions.iter().zip(0..) {
        let Some(on_screen) = view.project(position).filter(|at| view.contains(at.pixel)) else {
            continue;
        };
        let at = (on_screen.pixel / square).as_ivec2();
        match &mut spots[(at.y * squares.x + at.x) as usize] {
            Some(spot) if spot.position == position => spot.vertices.push(vertex),
            Some(spot) if spot.on_screen.distance <= on_screen.distance => {}
            slot if is_visible(on_screen, view.size.as_ivec2(), depths) => {
                *slot = Some(Spot { position, on_screen, vertices: vec![vertex] });
            }
            _ => {}
        }
    }
    spots.into_iter().flatten().collect()
}

/// A vertex lies between pixel centres, so it is held against the depths all round it.
fn is_visible(vertex: Projected, size: IVec2, depths: &[f32]) -> bool {
    let (mut nearest, mut farthest) = (1.0_f32, 0.0_f32);
    for step in 0..9 {
        let at = (vertex.pixel.as_ivec2() + ivec2(step % 3, step / 3) - 1).clamp(IVec2::ZERO, size - 1);
        let depth = depths[at.y as usize * size.x as usize + at.x as usize];
        (nearest, farthest) = (nearest.min(depth), farthest.max(depth));
    }
    vertex.depth <= (2.0 * farthest - nearest + 1e-6).min(1.0)
}

pub(in crate::inspect) fn normals(canvas: &mut Canvas, stream: Stream, view: View, spots: &[Spot]) {
    let submission = stream.submission;
    // About an edge long, but never too short to see from where the whole mesh is in view.
    let size = 2.0 * Bounds::around(submission.positions().iter().copied()).half_size().max_element();
    let length = size * (1.2 / (submission.positions().len() as f32).sqrt()).clamp(0.03, 0.25);
    for spot in spots {
        for &vertex in spot.vertices.iter().take(8) {
            let normal = stream.normals()[vertex as usize].normalize_or_zero();
            // Close up, a long normal would cross the whole screen.
            let tip = spot.position + normal * length.min(0.1 * spot.on_screen.distance);
            if let Some(tip) = view.project(tip) {
                canvas.line(spot.on_screen.pixel, tip.pixel, 1.2, color::NORMAL);
            }
        }
        canvas.line(spot.on_screen.pixel, spot.on_screen.pixel, 3.0, color::NORMAL);
    }
}
