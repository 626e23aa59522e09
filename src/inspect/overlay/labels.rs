//! Places the vertices' numbers so that none covers another.

use glam::Vec2;

use super::canvas::{Canvas, LabelColors, label_half_size};
use super::color;
use super::font::Font;
use super::spots::Spot;
use super::view::View;
use crate::inspect::drawn::DrawnIndices;
use crate::inspect::encoding::{DrawParameters, EncodedMesh};
use crate::inspect::measure::Pick;
use crate::phrases::joined;

const PLAIN: LabelColors = LabelColors { plate: color::PANEL, rim: color::FAINT, ink: color::TEXT };
/// Fewer spots than this are always all labelled, and more than `MANY` never are.
const FEW: usize = 32;
const MANY: usize = 400;
const ZOOMS: [f32; 3] = [1.0, 0.8, 0.65];
/// A mesh with no room for all gets only these, nearest the last drawn index or the camera.
const LABELS_IN_A_CROWD: usize = 16;
/// Labels list the vertices that share their position, unless some label would have more than these.
const MOST_NUMBERS: usize = 4;
/// A label with no room on its vertex tries rings of spots round it, this many units out.
const RINGS: [f32; 4] = [8.0, 18.0, 32.0, 50.0];
const SPOTS_IN_A_RING: u8 = 12;
const RADIANS_BETWEEN_SPOTS: f32 = 0.524;

pub(super) fn draw_labels(
    canvas: &mut Canvas,
    mesh: &EncodedMesh,
    parameters: DrawParameters,
    view: View,
    mut spots: Vec<Spot>,
) {
    let indices = mesh.indices(parameters);
    let latest_vertex = if parameters.count.is_some() { indices.latest_vertex() } else { None };
    match latest_vertex.map(|vertex| mesh.position(vertex)) {
        Some(focus) if view.pixel_in_scene(focus).is_some() => {
            spots.sort_by(|a, b| focus.distance(a.position).total_cmp(&focus.distance(b.position)));
        }
        _ => spots.sort_by(|a, b| a.on_screen.distance.total_cmp(&b.on_screen.distance)),
    }

    canvas.has_short_labels = spots.iter().any(|spot| spot.vertices.len() > MOST_NUMBERS);
    let font_for_all = font_that_fits_all(canvas, &spots);
    if spots.len() <= MANY {
        leave_out_labelled(canvas, &mut spots);
    }
    if let Some(font) = font_for_all {
        canvas.label_font = font;
        label_all(canvas, indices, &spots);
    } else {
        label_a_few(canvas, &spots);
    }
}

/// Smaller labels on their vertices are clearer than large ones beside them. `None` if even the
/// smallest would leave more than a tenth of them without room.
fn font_that_fits_all(canvas: &Canvas, spots: &[Spot]) -> Option<Font> {
    if spots.len() < FEW {
        return Some(canvas.label_font);
    }
    if spots.len() > MANY {
        return None;
    }
    let mut font = canvas.label_font;
    let mut clear = 0;
    for zoom in ZOOMS {
        font = canvas.font.scaled(zoom.min(canvas.label_font.unit() / canvas.unit()));
        clear = clear_of_each_other(canvas, spots, font);
        if clear == spots.len() {
            break;
        }
    }
    if 10 * clear >= 9 * spots.len() { Some(font) } else { None }
}

/// How many labels could stand on their vertices.
fn clear_of_each_other(canvas: &Canvas, spots: &[Spot], font: Font) -> usize {
    let mut placed: Vec<(Vec2, Vec2)> = Vec::new();
    for spot in spots {
        let centre = spot.on_screen.pixel;
        let half = label_half_size(&text_of(canvas, &spot.vertices), font);
        let overlaps =
            |&(other, other_half): &(Vec2, Vec2)| (other - centre).abs().cmplt(half + other_half).all();
        if !placed.iter().any(overlaps) {
            placed.push((centre, half));
        }
    }
    placed.len()
}

/// The highlights have already numbered some vertices.
fn leave_out_labelled(canvas: &Canvas, spots: &mut Vec<Spot>) {
    for spot in spots.iter_mut() {
        spot.vertices.retain(|&vertex| !canvas.labelled.contains(&vertex));
    }
    spots.retain(|spot| !spot.vertices.is_empty());
}

fn label_all(canvas: &mut Canvas, indices: DrawnIndices, spots: &[Spot]) {
    // A label would hide a point, so there it stands beside it.
    if indices.corners() == 1 {
        for spot in spots {
            canvas.reserve(spot.on_screen.pixel, Vec2::splat(5.0 * canvas.unit()));
        }
    }
    // Those that fit on their vertices go first, so that no other takes their room.
    let mut without_room = Vec::new();
    for spot in spots {
        if canvas.has_room(spot.on_screen.pixel, &text_of(canvas, &spot.vertices), 0.0) {
            call_out(canvas, &spot.vertices, spot.on_screen.pixel, Vec2::NEG_Y, PLAIN);
        } else {
            without_room.push(spot);
        }
    }
    for spot in without_room {
        call_out(canvas, &spot.vertices, spot.on_screen.pixel, Vec2::NEG_Y, PLAIN);
    }
}

/// Each label stands above a dot on its vertex, and well clear of the others.
fn label_a_few(canvas: &mut Canvas, spots: &[Spot]) {
    let mut placed = 0;
    for spot in spots {
        if placed == LABELS_IN_A_CROWD {
            return;
        }
        let pixel = spot.on_screen.pixel;
        let text = text_of(canvas, &spot.vertices);
        let centre = pixel - Vec2::Y * (canvas.label_half_size(&text).y + 6.0 * canvas.unit());
        if canvas.has_room(centre, &text, 10.0 * canvas.unit()) {
            canvas.line(pixel, pixel, 5.0, color::TEXT);
            draw_label(canvas, &spot.vertices, pixel, centre, PLAIN);
            placed += 1;
        }
    }
}

/// Labels vertices: on the spot if there is room, or else on a leader line, towards `outward`.
pub(super) fn call_out(
    canvas: &mut Canvas,
    vertices: &[u32],
    pixel: Vec2,
    outward: Vec2,
    colors: LabelColors,
) {
    let centre = find_room(canvas, &text_of(canvas, vertices), pixel, outward.normalize_or(Vec2::NEG_Y));
    draw_label(canvas, vertices, pixel, centre, colors);
}

/// Places the example's own labels in the room that the vertices' numbers have left.
pub(super) fn draw_tags(canvas: &mut Canvas) {
    for tag in std::mem::take(&mut canvas.tags) {
        if !canvas.layout.scene.contains(tag.centre) || canvas.has_number_at(tag.centre, &tag.text) {
            continue;
        }
        let centre = find_room(canvas, &tag.text, tag.centre, Vec2::NEG_Y);
        canvas.line(tag.centre, centre, 1.0, tag.color);
        canvas.plate(centre, &tag.text, LabelColors::dark_on(tag.color), None);
    }
}

/// The nearest free centre for a label. With none, `pixel` itself.
fn find_room(canvas: &Canvas, text: &str, pixel: Vec2, outward: Vec2) -> Vec2 {
    if canvas.has_room(pixel, text, 0.0) {
        return pixel;
    }
    for gap in RINGS {
        let reach = canvas.label_half_size(text) + gap * canvas.unit();
        for turn in 0..SPOTS_IN_A_RING {
            let direction = Vec2::from_angle(RADIANS_BETWEEN_SPOTS * f32::from(turn)).rotate(outward);
            let centre = pixel + direction * reach;
            if canvas.has_room(centre, text, 0.0) {
                return centre;
            }
        }
    }
    pixel
}

fn draw_label(canvas: &mut Canvas, vertices: &[u32], pixel: Vec2, centre: Vec2, colors: LabelColors) {
    let leader = if colors == PLAIN { color::TEXT } else { colors.plate };
    canvas.line(pixel, centre, 1.0, leader);
    canvas.labelled.extend(vertices);
    let picks = vertices.iter().map(|&vertex| Pick::Vertex(vertex)).collect();
    let text = text_of(canvas, vertices);
    canvas.plate(centre, &text, colors, Some(picks));
}

/// `0 & 20`, since commas would read as thousands. The short form `7 +5` is vertex 7 and five others.
fn text_of(canvas: &Canvas, vertices: &[u32]) -> String {
    match vertices {
        [first, others @ ..] if canvas.has_short_labels && !others.is_empty() => {
            format!("{first} +{}", others.len())
        }
        _ => joined(vertices, " & "),
    }
}
