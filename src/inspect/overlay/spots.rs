//! The vertices that can be seen, and their normals.

use glam::{IVec2, Vec3, ivec2};

use super::canvas::Canvas;
use super::color;
use super::view::{Projected, View};
use crate::geometry::Bounds;
use crate::inspect::encoding::EncodedMesh;

/// One vertex stands for each square of this many units: the nearest. A small mesh needs little thinning.
const SPACING: f32 = 14.0;
const SPACING_OF_A_FEW: f32 = 3.0;
const A_FEW_VERTICES: usize = 200;
const MOST_NORMALS_AT_A_SPOT: usize = 8;

/// A point on the screen with one or more vertices at exactly the same position.
#[derive(Clone)]
pub(super) struct Spot {
    pub position: Vec3,
    pub on_screen: Projected,
    pub vertices: Vec<u32>,
}

/// The vertices that are on the screen and not hidden, thinned out where they crowd.
pub(super) fn visible_vertices(positions: &[Vec3], view: View, depths: &[f32], unit: f32) -> Vec<Spot> {
    let square_size = unit * if positions.len() > A_FEW_VERTICES { SPACING } else { SPACING_OF_A_FEW };
    let squares = (view.size / square_size).as_ivec2() + 1;
    let mut spots: Vec<Option<Spot>> = vec![None; squares.element_product() as usize];
    for (vertex, &position) in (0..).zip(positions) {
        let Some(on_screen) = view.project(position) else { continue };
        if !view.contains(on_screen.pixel) {
            continue;
        }
        let square = (on_screen.pixel / square_size).as_ivec2();
        let slot = &mut spots[(square.y * squares.x + square.x) as usize];
        if let Some(spot) = slot {
            if spot.position == position {
                spot.vertices.push(vertex);
                continue;
            }
            if spot.on_screen.distance <= on_screen.distance {
                continue;
            }
        }
        if is_visible(on_screen, view.size.as_ivec2(), depths) {
            *slot = Some(Spot { position, on_screen, vertices: vec![vertex] });
        }
    }
    spots.into_iter().flatten().collect()
}

/// A vertex lies between pixel centres, so it is compared with the depths all round it.
fn is_visible(vertex: Projected, size: IVec2, depths: &[f32]) -> bool {
    let mut nearest: f32 = 1.0;
    let mut farthest: f32 = 0.0;
    for y in -1..=1 {
        for x in -1..=1 {
            let at = (vertex.pixel.as_ivec2() + ivec2(x, y)).clamp(IVec2::ZERO, size - 1);
            let depth = depths[at.y as usize * size.x as usize + at.x as usize];
            nearest = nearest.min(depth);
            farthest = farthest.max(depth);
        }
    }
    vertex.depth <= (2.0 * farthest - nearest + 1e-6).min(1.0)
}

pub(super) fn draw_normals(canvas: &mut Canvas, mesh: &EncodedMesh, view: View, spots: &[Spot]) {
    // About an edge long, but never too short to see from where the whole mesh is in view.
    let size = Bounds::around(mesh.positions().iter().copied()).longest_side();
    let length = size * (1.2 / (mesh.positions().len() as f32).sqrt()).clamp(0.03, 0.25);
    for spot in spots {
        for &vertex in spot.vertices.iter().take(MOST_NORMALS_AT_A_SPOT) {
            let normal = mesh.normals()[vertex as usize].normalize_or_zero();
            // Close up, a long normal would cross the whole screen.
            let tip = spot.position + normal * length.min(0.1 * spot.on_screen.distance);
            if let Some(tip) = view.project(tip) {
                canvas.line(spot.on_screen.pixel, tip.pixel, 1.2, color::NORMAL);
            }
        }
        canvas.line(spot.on_screen.pixel, spot.on_screen.pixel, 3.0, color::NORMAL);
    }
}
