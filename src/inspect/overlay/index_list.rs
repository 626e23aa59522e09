//! A row of the indices, and under it a row of captions.

use std::ops::Range;

use glam::{Vec2, vec2};

use super::canvas::Canvas;
use super::color;
use super::scene::Scene;
use crate::gl::Primitive;
use crate::inspect::phrases::grouped;
use crate::inspect::selection::Pick;

pub(super) fn index_list(canvas: &mut Canvas, scene: &Scene, mut corner: Vec2, width: f32) {
    let (stream, gap) = (scene.stream, 3.0 * canvas.unit());
    let (total, widest) = (stream.submission.total(), stream.submission.vao().vertex_count().to_string());
    let widest = widest
        .len()
        .max(stream.submission.vao().restart_index().map_or(2, |restart| restart.to_string().len()))
        .max(2);
    let size = canvas.measure(&"0".repeat(widest)) + vec2(2.0 * gap, 0.0);
    let fitting = |width: f32| ((width + gap) / (size.x + gap)) as usize;

    // A list that is cut says at each end how many indices lie beyond it.
    let end_width = canvas.measure(&format!("+{} ", grouped(total))).x;
    let shown =
        if fitting(width) >= total { 0..total } else { stretch(scene, fitting(width - 2.0 * end_width)) };
    let mut transcript = Vec::new();
    if shown.start > 0 {
        transcript.push(format!("{}+", grouped(shown.start)));
        canvas.text(corner, &transcript[0], 1.0, color::FAINT);
        corner.x += end_width;
    }
    let mut caption_end = 0.0;
    for place in shown.clone() {
        let at = corner + vec2((place - shown.start) as f32 * (size.x + gap), 0.0);
        transcript.extend(cell(canvas, scene, place, shown.start, [at, size], &mut caption_end));
    }
    if shown.end < total {
        let (at, more) = (
            corner + vec2(shown.len() as f32 * (size.x + gap) + gap, 0.0),
            format!("+{}", grouped(total - shown.end)),
        );
        canvas.text(at, &more, 1.0, color::FAINT);
        transcript.push(more);
    }
    canvas.lines.push(transcript.join(" "));
}

/// The places to show: those at the last drawn index, unless what is picked is elsewhere.
fn stretch(scene: &Scene, length: usize) -> Range<usize> {
    let from = |start: usize| {
        let start = start.min(scene.stream.submission.total() - length);
        start..start + length
    };
    let usual = match scene.is_stepping() {
        true => from(scene.stream.end.saturating_sub(length * 2 / 3)),
        false => from(scene.stream.first.saturating_sub(length / 3)),
    };
    match scene.selection.map(|selection| (selection.pick, &selection.places[..])) {
        Some((Pick::Entry { list_start, .. }, _)) => from(list_start),
        Some((_, places @ [first, ..])) if !places.iter().any(|place| usual.contains(place)) => {
            from(first.saturating_sub(length / 4))
        }
        _ => usual,
    }
}

/// Draws the index at `place`, and returns its text. Captions stay to the right of `caption_end`.
fn cell(
    canvas: &mut Canvas,
    scene: &Scene,
    place: usize,
    list_start: usize,
    [at, size]: [Vec2; 2],
    caption_end: &mut f32,
) -> Option<String> {
    let (stream, gap) = (scene.stream, 3.0 * canvas.unit());
    let element = stream.element(place)?;
    let picked = scene.selection.filter(|selection| selection.places.binary_search(&place).is_ok());
    let picked_triangle = scene.selection.filter(|selection| matches!(selection.pick, Pick::Triangle(_)));
    let described =
        picked_triangle.and_then(|selection| selection.shapes.first().copied()).or(scene.newest());
    let order = described.and_then(|shape| shape.places.iter().position(|&other| other == place));
    let (special, caption) = match element.vertex {
        None => (Some(color::RESTART), "restart"),
        Some(_) if stream.is_join(place) => (Some(color::JOIN), "join"),
        Some(_) => (None, ""),
    };
    let (plate, ink) = match (order, special) {
        _ if picked.is_some() => (color::PICKED, color::INK),
        _ if !(stream.first..stream.end).contains(&place) => {
            (color::CELL.with_w(0.35), special.unwrap_or(color::FAINT))
        }
        (_, Some(special)) => (special, color::INK),
        (Some(_), None) => (color::NEWEST, color::INK),
        (None, None) if scene.pending().contains(&place) => (color::TRAIL, color::INK),
        (None, None) => (color::CELL, color::TEXT),
    };
    let mut text = element.index.to_string();
    canvas.rounded_box(at, size, plate, Some(Pick::Entry { place, list_start }));
    canvas.centred_text(at + size / 2.0, &text, ink);

    // A bar stands before each draw call, and before each line or triangle of a list.
    let call_start = stream.submission.starts[element.call];
    let starts_shape =
        matches!(stream.primitive, Primitive::Triangles | Primitive::Lines) && element.vertex.is_some() && {
            let from = call_start.max(stream.first);
            let has_restart = stream.submission.vao().restart_index().is_some();
            let restart = (from..if has_restart { place } else { from })
                .rfind(|&before| stream.element(before).is_some_and(|e| e.vertex.is_none()));
            place
                .checked_sub(restart.map_or(from, |restart| restart + 1))
                .is_some_and(|offset| offset % stream.corners() == 0)
        };
    if place > list_start && (place == call_start || starts_shape) {
        let bar = if place == call_start { color::RESTART } else { color::FAINT };
        canvas.rounded_box(at - gap * vec2(0.8, 1.0), vec2(0.6 * gap, size.y + 2.0 * gap), bar, None);
    }

    // The order of a shape's corners matters most, so other captions make way.
    let hit =
        scene.tally.cache.as_ref().and_then(|cache| *cache.hits.get(place.checked_sub(stream.first)?)?);
    let is_roomy = |caption| canvas.measure(caption).x <= size.x + gap;
    let is_crowded = scene.tally.cache.is_some()
        || described.is_some_and(|shape| shape.places.iter().any(|p| p.abs_diff(place) == 1));
    let (caption, tint) = match (hit, order) {
        (Some(true), _) => (if is_roomy("miss") { "hit" } else { "h" }, color::HIT),
        (Some(false), _) => (if is_roomy("miss") { "miss" } else { "M" }, color::MISS),
        (None, Some(order)) => {
            (["a", "b", "c"][order], if picked.is_some() { color::PICKED } else { color::NEWEST })
        }
        (None, None) if is_crowded && !is_roomy(caption) => (&caption[..1], special.unwrap_or(color::FAINT)),
        (None, None) => (caption, special.unwrap_or(color::FAINT)),
    };
    let (centre, half) = (at + size * vec2(0.5, 1.5), canvas.measure(caption).x / 2.0);
    if !caption.is_empty() && (order.is_some() || centre.x - half >= *caption_end) {
        canvas.centred_text(centre, caption, tint);
        *caption_end = centre.x + half;
    }
    text.extend(hit.map(|hit| if hit { ":hit" } else { ":miss" }));
    Some(text)
}
