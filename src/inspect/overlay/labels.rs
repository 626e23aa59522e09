//! Places the vertices' numbers so that none covers another.

use glam::{Vec2, Vec4};

use super::canvas::Canvas;
use super::color;
use super::spots::Spot;
use crate::inspect::selection::Pick;
use crate::inspect::stream::Stream;
use crate::inspect::view::View;

const PLAIN: [Vec4; 3] = [color::PANEL, color::FAINT, color::TEXT];
/// Fewer spots than this are always all labelled, and more than `MANY` never are.
const FEW: usize = 32;
const MANY: usize = 400;
const ZOOMS: [f32; 3] = [1.0, 0.8, 0.65];
/// A mesh with no room for all gets only these, nearest the last drawn index or the camera.
const LABELS_IN_A_CROWD: usize = 16;
/// A label lists up to this many of the vertices that share its position.
const MOST_NUMBERS: usize = 3;

pub(in crate::inspect) fn labels(
    canvas: &mut Canvas,
    stream: Stream,
    view: View,
    mut spots: Vec<Spot>,
    is_stepping: bool,
) {
    let focus = stream.latest_vertex().filter(|_| is_stepping).map(|vertex| stream.position(vertex));
    let focus = focus.filter(|&focus| view.project(focus).is_some_and(|at| view.contains(at.pixel)));
    let remoteness =
        |spot: &Spot| focus.map_or(spot.on_screen.distance, |focus| focus.distance(spot.position));
    spots.sort_by(|a, b| remoteness(a).total_cmp(&remoteness(b)));
    // Smaller labels on their vertices are clearer than large ones beside them.
    let (mut clear, usual_zoom) = (0, canvas.label_zoom);
    for zoom in ZOOMS.into_iter().take_while(|_| (FEW..=MANY).contains(&spots.len())) {
        canvas.label_zoom = zoom.min(usual_zoom);
        clear = clear_of_each_other(canvas, &spots);
        if clear == spots.len() {
            break;
        }
    }
    let has_room_for_all = spots.len() < FEW || 10 * clear >= 9 * spots.len();
    if spots.len() <= MANY {
        spots.iter_mut().for_each(|spot| spot.vertices.retain(|&vertex| !canvas.has_label_for(vertex)));
        spots.retain(|spot| !spot.vertices.is_empty());
    }
    if !has_room_for_all {
        canvas.label_zoom = usual_zoom;
        return in_a_crowd(canvas, &spots);
    }

    // A label would hide a point, so there it stands beside it.
    if stream.corners() == 1 {
        spots.iter().for_each(|spot| canvas.reserve(spot.on_screen.pixel, Vec2::splat(5.0 * canvas.unit())));
    }
    // Those that fit on their vertices go first, so that no other takes their room.
    spots.retain(|Spot { on_screen, vertices, .. }| {
        let fits = canvas.has_room(on_screen.pixel, &text_of(vertices), 0.0);
        if fits {
            call_out(canvas, vertices, on_screen.pixel, Vec2::NEG_Y, PLAIN);
        }
        !fits
    });
    let free = canvas.free_height();
    for Spot { on_screen, vertices, .. } in spots.iter().filter(|spot| free.contains(&spot.on_screen.pixel.y))
    {
        call_out(canvas, vertices, on_screen.pixel, Vec2::NEG_Y, PLAIN);
    }
}

/// How many labels could stand on their vertices.
fn clear_of_each_other(canvas: &Canvas, spots: &[Spot]) -> usize {
    let mut placed: Vec<(Vec2, Vec2)> = Vec::new();
    for spot in spots {
        let (centre, half) = (spot.on_screen.pixel, canvas.label_half_size(&text_of(&spot.vertices)));
        if !placed.iter().any(|&(other, other_half)| (other - centre).abs().cmplt(half + other_half).all()) {
            placed.push((centre, half));
        }
    }
    placed.len()
}

/// Each label stands above a dot on its vertex, and well clear of the others.
fn in_a_crowd(canvas: &mut Canvas, spots: &[Spot]) {
    let mut placed = 0;
    for Spot { on_screen, vertices, .. } in spots {
        let text = text_of(vertices);
        let centre = on_screen.pixel - Vec2::Y * (canvas.label_half_size(&text).y + 6.0 * canvas.unit());
        if placed < LABELS_IN_A_CROWD && canvas.has_room(centre, &text, 10.0 * canvas.unit()) {
            canvas.line(on_screen.pixel, on_screen.pixel, 5.0, color::TEXT);
            put(canvas, vertices, on_screen.pixel, centre, PLAIN);
            placed += 1;
        }
    }
}

/// Labels vertices: on the spot if there is room, or else on a leader line, towards `outward`.
pub(super) fn call_out(canvas: &mut Canvas, vertices: &[u32], pixel: Vec2, outward: Vec2, colors: [Vec4; 3]) {
    let text = text_of(vertices);
    let (half, outward) = (canvas.label_half_size(&text), outward.normalize_or(Vec2::NEG_Y));
    let ring = |gap: f32| {
        let reach = half + gap * canvas.unit();
        (0..12_u8).map(move |turn| pixel + Vec2::from_angle(0.524 * f32::from(turn)).rotate(outward) * reach)
    };
    let mut places = [pixel].into_iter().chain([8.0, 18.0, 32.0, 50.0].into_iter().flat_map(ring));
    let centre = places.find(|&at| canvas.has_room(at, &text, 0.0)).unwrap_or(pixel);
    put(canvas, vertices, pixel, centre, colors);
}

fn put(canvas: &mut Canvas, vertices: &[u32], pixel: Vec2, centre: Vec2, colors: [Vec4; 3]) {
    canvas.line(pixel, centre, 1.0, if colors == PLAIN { color::TEXT } else { colors[0] });
    canvas.plate(
        centre,
        &text_of(vertices),
        colors,
        Some(vertices.iter().map(|&vertex| Pick::Vertex(vertex)).collect()),
    );
}

/// Not with commas, which would read as thousands.
fn text_of(vertices: &[u32]) -> String {
    let numbers = Vec::from_iter(vertices.iter().take(MOST_NUMBERS).map(u32::to_string));
    numbers.join(" & ") + if vertices.len() > MOST_NUMBERS { " & .." } else { "" }
}
