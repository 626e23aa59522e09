//! What the bottom panel says: the draw call, the newest or the picked thing, and the cache.

use super::color;
use super::paragraph::Phrase;
use super::scene::Scene;
use crate::geometry::signed_area;
use crate::gl::IndexType;
use crate::inspect::figures::Figures;
use crate::inspect::hit::facing;
use crate::inspect::phrases::{counted, grouped, shape_noun, vector};
use crate::inspect::selection::{Pick, PickedVertex, Selection};
use crate::inspect::stream::{Shape, corners_of};
use crate::inspect::tally::CacheWalk;
use crate::mesh::{COLOR, NORMAL, POSITION, TEXCOORD};
use crate::readback::Field;

const MOST_USES: usize = 12;

type Line = Vec<Phrase>;

/// `columns` is how many characters a line holds.
pub(super) fn lines(scene: &Scene, figures: &Figures, columns: usize) -> Vec<Line> {
    let mut lines = draw_call(scene);
    let hint = |text: String| vec![vec![(text, color::FAINT)]];
    lines.extend(match (scene.selection, scene.newest()) {
        (Some(selection @ Selection { vertex: Some(vertex), .. }), _) => {
            picked_vertex(scene, selection, vertex, columns)
        }
        (Some(Selection { pick: Pick::Entry { place, .. }, .. }), _) => hint(format!(
            "place {place} holds the restart index, which names no vertex: the next index begins anew"
        )),
        (Some(Selection { shapes, .. }), _) if !shapes.is_empty() => shape(scene, shapes[0], color::PICKED),
        (_, Some(newest)) => shape(scene, newest, color::NEWEST),
        _ if scene.is_stepping() => hint(format!("no {} yet", shape_noun(scene.stream.corners()))),
        _ => hint(
            "PgDn steps through the indices, Enter plays them, a click selects, F1 lists the keys".into(),
        ),
    });
    lines.extend(scene.tally.cache.iter().flat_map(|cache| cache_model(cache, figures, columns)));
    lines
}

/// The call that the last drawn index is in, as C would write it.
fn draw_call(scene: &Scene) -> Vec<Line> {
    let (stream, mode) = (scene.stream, scene.stream.primitive);
    let mut calls = stream.submission.calls_in(stream.first..stream.end);
    let picked = scene.selection.and_then(|selection| selection.places.first().copied());
    let call = match picked.and_then(|place| {
        stream
            .submission
            .calls_in(stream.first..stream.end)
            .find(|(_, range, start)| (*start..start + range.len()).contains(&place))
    }) {
        None if scene.is_stepping() => calls.last(),
        None => calls.next(),
        picked => picked,
    };
    let (base, range) =
        call.map_or((0, stream.first..stream.first), |(call, range, _)| (call.base_vertex, range));
    let (first, count, index_type) = (range.start, range.len(), stream.submission.vao().index_type());
    let text = index_type.map_or(format!("glDrawArrays(GL_{mode}, {first}, {count})"), |index_type| {
        let name = match index_type {
            IndexType::U8 => "BYTE",
            IndexType::U16 => "SHORT",
            IndexType::U32 => "INT",
        };
        let arguments = format!("GL_{mode}, {count}, GL_UNSIGNED_{name}, {}", first * index_type.bytes());
        match base {
            0 => format!("glDrawElements({arguments})"),
            base => format!("glDrawElementsBaseVertex({arguments}, {base})"),
        }
    });
    let progress =
        format!("{} of {}", grouped(stream.end - stream.first), grouped(stream.submission.total()));
    let mut lines = vec![vec![(text, color::TEXT), (progress, color::FAINT)]];
    if let Some(size) = index_type.map(IndexType::bytes).filter(|_| first > 0) {
        let argument = if base == 0 { "last argument" } else { "offset" };
        let sum = format!(
            "the {argument} counts bytes, not indices: {first} skipped x {} = {}",
            counted(size, "byte"),
            first * size
        );
        lines.push(vec![(sum, color::TRAIL)]);
    }
    lines
}

fn shape(scene: &Scene, shape: Shape, tint: glam::Vec4) -> Vec<Line> {
    let numbers = Vec::from_iter(shape.vertices[..shape.corners].iter().map(u32::to_string)).join(" ");
    let letters = &"a b c"[..2 * shape.corners - 1];
    let mut phrases = vec![(format!("{} {letters} = {numbers}", shape_noun(shape.corners)), tint)];
    if shape.is_swapped() {
        phrases.push(("odd: a and b swapped".into(), color::TRAIL));
    }
    if shape.is_degenerate() {
        phrases.push(("degenerate: area 0, nothing drawn".into(), color::JOIN));
    }
    if shape.corners < 3 || shape.is_degenerate() {
        return vec![phrases];
    }

    // The two facing tests, side by side. OpenGL measures the area with y up.
    let corners @ [a, b, c] = scene.stream.positions(shape);
    let normal = (b - a).cross(c - a).normalize_or_zero();
    let dot = normal.dot(scene.view.direction_to((a + b + c) / 3.0));
    let mut tests = vec![
        (format!("normal {}", vector(&normal.to_array())), color::TEXT),
        (format!("normal . view {dot:+.2}"), color::TEXT),
    ];
    match scene.view.pixels(corners).map(|pixels| -signed_area(pixels)) {
        None => tests.push(("partly behind the camera".into(), color::FAINT)),
        Some(_) if normal == glam::Vec3::ZERO => {
            tests = vec![("its corners are in line: area 0, nothing drawn".into(), color::JOIN)]
        }
        Some(area) => {
            let (is_front, is_culled) = facing(area, scene.culling);
            let (side, tint) =
                if is_front { ("front", color::TEXT) } else { ("back", color::BACK_FACE.with_w(1.0)) };
            tests.push((format!("area {area:+.1} px"), color::TEXT));
            tests.push((format!("{side}{}", if is_culled { ", culled" } else { "" }), tint));
        }
    }
    vec![phrases, tests]
}

fn picked_vertex(scene: &Scene, selection: &Selection, vertex: &PickedVertex, columns: usize) -> Vec<Line> {
    let uses = match &selection.places[..] {
        [] => "used nowhere".to_owned(),
        places => {
            let listed = Vec::from_iter(places.iter().take(MOST_USES).map(usize::to_string)).join(" ");
            let more = places.len().checked_sub(MOST_USES).filter(|&more| more > 0);
            let more = more.map_or(String::new(), |more| format!(" and {more} more"));
            format!("used at place{} {listed}{more}", if places.len() == 1 { "" } else { "s" })
        }
    };
    let bytes = scene.stream.submission.vao().bytes_per_vertex();
    let mut heading = vec![
        (format!("vertex {}", vertex.number), color::PICKED),
        (counted(bytes, "byte"), color::FAINT),
        (uses, color::TEXT),
    ];
    if let Pick::Entry { place, .. } = selection.pick {
        heading[0].0 = format!("place {place} names vertex {}", vertex.number);
    }

    let mut lines = vec![heading];
    for field @ Field { floats, buffer, offset, stride, .. } in &vertex.fields {
        let (number, value) =
            (vertex.number as usize, format!("{} {}", attribute_name(field), vector(floats)));
        let place = format!(
            "vbo {buffer}, offset {offset} + {number} x stride {stride} = byte {}",
            offset + number * stride
        );
        lines.push(vec![(value, color::TEXT), (place, color::FAINT)]);
    }
    let hex = |float: &f32| String::from_iter(float.to_ne_bytes().map(|byte| format!("{byte:02x}")));
    let in_hex = |field: &Field| (Vec::from_iter(field.floats.iter().map(hex)).join(" "), color::TRAIL);
    lines.push(vertex.fields.iter().map(in_hex).collect());
    let twins = vertex.twins.iter().map(|(twin, fields)| {
        let differing =
            fields.iter().zip(&vertex.fields).filter(|(theirs, ours)| theirs.floats != ours.floats);
        let causes = Vec::from_iter(
            differing.map(|(field, _)| format!("{} {}", attribute_name(field), vector(&field.floats))),
        );
        let text = if causes.is_empty() {
            format!("{twin} is a copy")
        } else {
            format!("{twin} differs in {}", causes.join(" and "))
        };
        (text, color::JOIN)
    });
    if vertex.twin_count > 0 {
        let shown = (columns / 30).max(2);
        let more = (vertex.twin_count > shown.min(vertex.twins.len()))
            .then(|| (format!("({} in all)", vertex.twin_count), color::JOIN));
        lines.push(
            [("same position:".to_owned(), color::JOIN)]
                .into_iter()
                .chain(twins.take(shown))
                .chain(more)
                .collect(),
        );
    }
    lines
}

fn attribute_name(field: &Field) -> String {
    match field.location {
        POSITION => "position".into(),
        TEXCOORD => "texcoord".into(),
        NORMAL => "normal".into(),
        COLOR => "colour".into(),
        other => format!("attribute {other}"),
    }
}

fn cache_model(cache: &CacheWalk, figures: &Figures, columns: usize) -> [Line; 2] {
    let hits = cache.hits.iter().filter(|&&hit| hit == Some(true)).count();
    let rate = match figures.shapes {
        0 => String::new(),
        shapes => format!(
            ", {:.2} a {}",
            cache.misses as f32 / shapes as f32,
            shape_noun(corners_of(figures.primitive))
        ),
    };
    let real = figures
        .vertex_shader_runs
        .map_or("the driver does not count".into(), |runs| format!("real runs {}", grouped(runs as usize)));
    let counts = vec![
        (format!("cache model, FIFO of {}:", cache.size), color::TEXT),
        (format!("{} hit", grouped(hits)), color::HIT),
        (format!("{} missed{rate}", grouped(cache.misses)), color::MISS),
        (real, color::TEXT),
    ];
    let mut held = String::from("holds, newest first:");
    for vertex in cache.contents.iter().rev() {
        if held.len() + 16 > 2 * columns {
            held += " ...";
            break;
        }
        held += &format!(" {vertex}");
    }
    [counts, vec![(held, color::FAINT)]]
}
