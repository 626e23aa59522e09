//! Marks on vertices: their numbers and their normals.

use glam::{IVec2, Vec3, ivec2};

use super::view::Projected;
use super::{Cursor, Painter, View, color};
use crate::geometry::Bounds;
use crate::inspect::submission::Submission;

/// One vertex stands for each square of this many logical pixels: the nearest.
const SPACING: f32 = 14.0;
/// More labels than this would hide the mesh.
const MOST_LABELS: usize = 64;
/// A mesh that needs more gets only these, nearest the cursor or the camera.
const LABELS_IN_A_CROWD: usize = 16;
/// A label lists up to this many of the vertices that share its position.
const MOST_NUMBERS: usize = 3;

/// A place on the screen with one or more vertices at exactly the same position.
#[derive(Clone)]
pub(in crate::inspect) struct Spot {
    position: Vec3,
    on_screen: Projected,
    vertices: Vec<u32>,
}

/// The vertices that are on the screen and not hidden, thinned out where they crowd.
pub(in crate::inspect) fn visible_vertices(
    submission: &Submission,
    view: &View,
    depths: &[f32],
    unit: f32,
) -> Vec<Spot> {
    let square = SPACING * unit;
    let squares = (view.size / square).as_ivec2() + 1;
    let mut spots: Vec<Option<Spot>> = vec![None; squares.element_product() as usize];
    for (&position, vertex) in submission.positions().iter().zip(0..) {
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

pub(in crate::inspect) fn labels(
    painter: &mut Painter,
    view: &View,
    mut spots: Vec<Spot>,
    cursor: Option<Cursor>,
) {
    let focus = cursor.and_then(|cursor| {
        let vertex =
            (0..cursor.count).rev().take(2).find_map(|place| cursor.stream.element(place)?.vertex)?;
        Some(cursor.position_of(vertex))
    });
    let focus = focus.filter(|&focus| view.project(focus).is_some_and(|at| view.contains(at.pixel)));
    let remoteness =
        |spot: &Spot| focus.map_or(spot.on_screen.distance, |focus| focus.distance(spot.position));
    spots.sort_by(|a, b| remoteness(a).total_cmp(&remoteness(b)));

    // On a crowded mesh a label stands beside a dot on its vertex, and keeps clear of the others.
    let crowded = spots.len() > MOST_LABELS;
    let margin = if crowded { 10.0 * painter.unit } else { 0.0 };
    let mut placed = 0;
    for Spot { on_screen, vertices, .. } in spots {
        let numbers: Vec<_> = vertices.iter().take(MOST_NUMBERS).map(u32::to_string).collect();
        let text = numbers.join(",") + if vertices.len() > MOST_NUMBERS { ".." } else { "" };
        let half = painter.label_half_size(&text);
        let lift = if crowded { half.y + 6.0 * painter.unit } else { 0.0 };
        let centre = on_screen.pixel.with_y(on_screen.pixel.y - lift);
        let fits = !crowded || view.contains(centre - half) && view.contains(centre + half);
        if fits && painter.has_room(centre, &text, margin) {
            painter.line(on_screen.pixel, centre, 1.0, color::TEXT);
            painter.line(on_screen.pixel, on_screen.pixel, 5.0, color::TEXT);
            painter.label(centre, &text, color::PANEL, color::FAINT, color::TEXT);
            placed += 1;
            if crowded && placed == LABELS_IN_A_CROWD {
                return;
            }
        }
    }
}

pub(in crate::inspect) fn normals(
    painter: &mut Painter,
    submission: &Submission,
    view: &View,
    spots: &[Spot],
) {
    // About an edge long, but never too short to see from where the whole mesh is in view.
    let size = 2.0 * Bounds::around(submission.positions().iter().copied()).half_size().max_element();
    let length = size * (1.2 / (submission.positions().len() as f32).sqrt()).clamp(0.03, 0.25);
    for spot in spots {
        for &vertex in spot.vertices.iter().take(8) {
            let normal = submission.normals()[vertex as usize].normalize_or_zero();
            // Close up, a long normal would cross the whole screen.
            let tip = spot.position + normal * length.min(0.1 * spot.on_screen.distance);
            if let Some(tip) = view.project(tip) {
                painter.line(spot.on_screen.pixel, tip.pixel, 1.2, color::NORMAL);
            }
        }
        painter.line(spot.on_screen.pixel, spot.on_screen.pixel, 3.0, color::NORMAL);
    }
}
