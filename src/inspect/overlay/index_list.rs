//! The panel at the bottom: the draw call, the indices around the cursor, and what they just made.

use glam::{Vec2, Vec4, vec2};

use super::panel::{MARGIN, Paragraph};
use super::{Cursor, Painter, View, color};
use crate::geometry::signed_area;
use crate::gl::{Cull, FrontFace, IndexType, Primitive};
use crate::inspect::grouped;
use crate::inspect::stream::{Stream, Triangle};

pub(in crate::inspect) fn index_list(
    painter: &mut Painter,
    view: &View,
    stream: Stream,
    cursor: Option<Cursor>,
    culling: (Cull, FrontFace),
) {
    let total = stream.submission.total();
    let (mut above, mut below) = (Paragraph::new(painter), Paragraph::new(painter));
    let progress = format!("{} of {}", grouped(cursor.map_or(total, |cursor| cursor.count)), grouped(total));
    above.line([(draw_call(stream, cursor), color::TEXT), (progress, color::FAINT)], 2);
    match cursor.map(|cursor| (cursor, cursor.newest)) {
        Some((cursor, Some(triangle))) => below.line(describe(view, cursor, triangle, culling), 2),
        Some(_) => below.line([("no triangle yet".to_owned(), color::FAINT)], 0),
        None => {
            below.line([("step through the indices with . and , or --count N".to_owned(), color::FAINT)], 0)
        }
    }

    let margin = MARGIN * painter.unit;
    let heights = [above.size(painter).y, 2.0 * painter.cell().y + margin, below.size(painter).y];
    let size = vec2(painter.size.x - 2.0 * margin, heights.iter().sum::<f32>() + 2.0 * margin);
    let corner = vec2(margin, painter.size.y - margin - size.y);
    painter.rounded_box(corner, size, color::PANEL);
    let inner = corner + margin;
    above.draw(painter, inner);
    cells(painter, stream, cursor, inner + vec2(0.0, heights[0] + margin / 2.0), size.x - 2.0 * margin);
    below.draw(painter, inner + vec2(0.0, heights[0] + heights[1]));
}

/// The call that the cursor is in, as C would write it.
fn draw_call(stream: Stream, cursor: Option<Cursor>) -> String {
    let (submission, mode) = (stream.submission, stream.primitive);
    let number = cursor
        .and_then(|cursor| stream.element(cursor.count.checked_sub(1)?))
        .map_or(0, |element| element.call);
    let Some(call) = submission.calls.get(number) else { return String::new() };
    let count = cursor.map_or(call.range.len(), |cursor| cursor.count - submission.starts[number]);
    let Some(index_type) = submission.vao().index_type() else {
        return format!("glDrawArrays(GL_{mode}, 0, {count})");
    };
    let name = match index_type {
        IndexType::U8 => "BYTE",
        IndexType::U16 => "SHORT",
        IndexType::U32 => "INT",
    };
    let arguments =
        format!("GL_{mode}, {count}, GL_UNSIGNED_{name}, {}", call.range.start * index_type.bytes());
    match call.base_vertex {
        0 => format!("glDrawElements({arguments})"),
        base => format!("glDrawElementsBaseVertex({arguments}, {base})"),
    }
}

/// A row of indices, and under it a row of captions.
fn cells(painter: &mut Painter, stream: Stream, cursor: Option<Cursor>, corner: Vec2, width: f32) {
    let (total, gap) = (stream.submission.total(), 3.0 * painter.unit);
    let count = cursor.map_or(total, |cursor| cursor.count);
    let widest = stream.submission.vao().vertex_count().to_string();
    let size = painter.measure(&widest).max(painter.measure("00")) + vec2(2.0 * gap, 0.0);
    let shown = (((width + gap) / (size.x + gap)) as usize).min(total);
    let first = cursor.map_or(0, |_| count.saturating_sub(shown * 2 / 3).min(total - shown));
    let newest = cursor.and_then(|cursor| cursor.newest);

    let mut caption_end = 0.0;
    for place in first..first + shown {
        let Some(element) = stream.element(place) else { return };
        let at = corner + vec2((place - first) as f32 * (size.x + gap), 0.0);
        let order = newest.and_then(|triangle| triangle.places.iter().position(|&p| p == place));
        let (special, caption) = match element.vertex {
            None => (Some(color::RESTART), "restart"),
            Some(_) if stream.is_join(place) => (Some(color::JOIN), "join"),
            Some(_) => (None, ""),
        };
        let is_pending = cursor.is_some() && place + 3 > count && newest.is_none_or(|t| place > t.places[2]);
        let (plate, ink) = match (order, special) {
            _ if place >= count => (color::CELL.with_w(0.35), special.unwrap_or(color::FAINT)),
            (_, Some(special)) => (special, color::INK),
            (Some(_), None) => (color::NEWEST, color::INK),
            (None, None) if is_pending => (color::TRAIL, color::INK),
            (None, None) => (color::CELL, color::TEXT),
        };
        painter.rounded_box(at, size, plate);
        painter.centred_text(at + size / 2.0, &element.index.to_string(), ink);

        // A bar stands before each draw call, and before each triangle of a list.
        let offset = place - stream.submission.starts[element.call];
        let starts_triangle = stream.primitive == Primitive::Triangles && offset.is_multiple_of(3);
        if place > first && (offset == 0 || starts_triangle) {
            let bar = if offset == 0 { color::RESTART } else { color::FAINT };
            painter.rounded_box(at - gap * vec2(0.8, 1.0), vec2(0.6 * gap, size.y + 2.0 * gap), bar);
        }

        // The order of the newest triangle's corners matters most, so other captions make way.
        let near_order = newest.is_some_and(|t| t.places.iter().any(|&p| p.abs_diff(place) == 1));
        let caption = match order {
            Some(order) => ["a", "b", "c"][order],
            None if near_order && painter.measure(caption).x > size.x + 4.0 * gap => &caption[..1],
            None => caption,
        };
        let (centre, half) = (at + size * vec2(0.5, 1.5), painter.measure(caption).x / 2.0);
        if !caption.is_empty() && (order.is_some() || centre.x - half >= caption_end) {
            let color = if order.is_some() { color::NEWEST } else { special.unwrap_or(color::FAINT) };
            painter.centred_text(centre, caption, color);
            caption_end = centre.x + half;
        }
    }
}

fn describe(
    view: &View,
    cursor: Cursor,
    triangle: Triangle,
    (cull, front): (Cull, FrontFace),
) -> Vec<(String, Vec4)> {
    let [a, b, c] = triangle.vertices;
    let mut phrases = vec![(format!("triangle a b c = {a} {b} {c}"), color::NEWEST)];
    if triangle.is_swapped() {
        phrases.push(("odd: a and b swapped".into(), color::TRAIL));
    }
    let corners = view.pixels(triangle.vertices.map(|vertex| cursor.position_of(vertex)));
    // OpenGL measures the area with y up.
    match corners.map(|corners| -signed_area(corners)) {
        _ if triangle.is_degenerate() => {
            phrases.push(("degenerate: area 0, nothing drawn".into(), color::JOIN))
        }
        None => phrases.push(("partly behind the camera".into(), color::FAINT)),
        Some(area) => {
            let is_front = (area > 0.0) == (front == FrontFace::Ccw);
            let culled = cull == Cull::Both || cull == if is_front { Cull::Front } else { Cull::Back };
            let side = if is_front { "front" } else { "back" };
            phrases.push((format!("area {area:+.1} px"), color::TEXT));
            let color = if is_front { color::TEXT } else { color::BACK_FACE.with_w(1.0) };
            phrases.push((format!("{side}{}", if culled { ", culled" } else { "" }), color));
        }
    }
    phrases
}
