//! What the bottom panel says: the draw call, the newest or the picked thing, and the cache.

use glam::{Vec3, Vec4};

use super::color;
use super::paragraph::Phrase;
use super::scene::Scene;
use super::view::area_on_screen;
use crate::indices::{AssembledPrimitive, CacheSimulation, DrawnPart, corners_of};
use crate::inspect::measure::{Figures, Pick, PickedVertex, Selection};
use crate::mesh::{COLOR, NORMAL, POSITION, TEXCOORD};
use crate::phrases::{counted, grouped, joined, primitive_noun, vector};
use crate::readback::Field;

const MOST_USES: usize = 12;

type Line = Vec<Phrase>;

/// `columns` is how many characters a line holds.
pub(super) fn bottom_lines(scene: &Scene, figures: &Figures, columns: usize) -> Vec<Line> {
    let mut lines = draw_call_lines(scene);
    lines.extend(subject_lines(scene, columns));
    if let Some(cache) = &scene.statistics.cache {
        lines.push(cache_counts(cache, figures));
        lines.push(cache_contents(cache, columns));
    }
    lines
}

/// What is selected, or else the newest primitive, or else a hint.
fn subject_lines(scene: &Scene, columns: usize) -> Vec<Line> {
    if let Some(selection) = scene.selection {
        if let Some(vertex) = &selection.vertex {
            return vertex_lines(scene, selection, vertex, columns);
        }
        if let Pick::Element { element, .. } = selection.pick {
            return hint(format!(
                "element {element} holds the restart index, which names no vertex: the next index starts a new primitive"
            ));
        }
        if let Some(&primitive) = selection.primitives.first() {
            return primitive_lines(scene, primitive, color::PICKED);
        }
    }
    if let Some(newest) = scene.newest() {
        primitive_lines(scene, newest, color::NEWEST)
    } else if scene.is_stepping() {
        hint(format!("no {} yet", primitive_noun(scene.indices.corners())))
    } else {
        hint("The . key draws one more index, Enter plays, a click selects, F1 lists the keys".into())
    }
}

fn hint(text: String) -> Vec<Line> {
    vec![vec![(text, color::FAINT)]]
}

// The draw call.

/// The call with the selection in it; or else, while stepping, the last one; or else the first.
fn described_call<'a>(scene: &Scene<'a>) -> Option<DrawnPart<'a>> {
    if let Some(selection) = scene.selection
        && let Some(element) = selection.elements.first()
        && let Some(part) = scene.indices.parts().find(|part| part.elements.contains(element))
    {
        return Some(part);
    }
    if scene.is_stepping() { scene.indices.parts().last() } else { scene.indices.parts().next() }
}

/// One draw call, as C would write it.
fn draw_call_lines(scene: &Scene) -> Vec<Line> {
    let indices = scene.indices;
    let mode = indices.mode;
    let part = described_call(scene);
    let base_vertex = part.as_ref().map_or(0, |part| part.call.base_vertex);
    let first = part.as_ref().map_or(indices.first, |part| part.range.start);
    let count = part.as_ref().map_or(0, |part| part.range.len());
    let progress =
        format!("{} of {}", grouped(indices.end - indices.first), grouped(scene.mesh.element_count()));

    let Some(index_type) = scene.mesh.vao().index_type() else {
        let call = format!("glDrawArrays(GL_{mode}, {first}, {count})");
        return vec![vec![(call, color::TEXT), (progress, color::FAINT)]];
    };
    let offset = first * index_type.bytes();
    let arguments = format!("GL_{mode}, {count}, {}, {offset}", index_type.c_name());
    let call = if base_vertex == 0 {
        format!("glDrawElements({arguments})")
    } else {
        format!("glDrawElementsBaseVertex({arguments}, {base_vertex})")
    };
    let mut lines = vec![vec![(call, color::TEXT), (progress, color::FAINT)]];
    if first > 0 {
        let argument = if base_vertex == 0 { "last argument" } else { "offset" };
        let size = counted(index_type.bytes(), "byte");
        let sum = format!("the {argument} counts bytes, not indices: {first} skipped x {size} = {offset}");
        lines.push(vec![(sum, color::TRAIL)]);
    }
    lines
}

// A primitive.

fn primitive_lines(scene: &Scene, primitive: AssembledPrimitive, tint: Vec4) -> Vec<Line> {
    let noun = primitive_noun(primitive.corners);
    let letters = ["a", "b", "c"][..primitive.corners].join(" ");
    let numbers = joined(&primitive.vertices[..primitive.corners], " ");
    let mut heading = vec![(format!("{noun} {letters} = {numbers}"), tint)];
    if primitive.is_swapped() {
        heading.push(("odd: a and b swapped".into(), color::TRAIL));
    }
    if primitive.is_degenerate() {
        heading.push(("degenerate: area 0, nothing drawn".into(), color::JOIN));
    }
    if primitive.corners < 3 || primitive.is_degenerate() {
        return vec![heading];
    }
    vec![heading, facing_tests(scene, primitive)]
}

/// The test by normal and the test by area, side by side.
fn facing_tests(scene: &Scene, triangle: AssembledPrimitive) -> Line {
    let [a, b, c] = scene.mesh.corner_positions(triangle);
    let normal = (b - a).cross(c - a).normalize_or_zero();
    let dot = normal.dot(scene.view.direction_to((a + b + c) / 3.0));
    let mut line = vec![
        (format!("normal {}", vector(&normal.to_array())), color::TEXT),
        (format!("normal . view {dot:+.2}"), color::TEXT),
    ];
    let Some(pixels) = scene.view.pixels([a, b, c]) else {
        line.push(("partly behind the camera".into(), color::FAINT));
        return line;
    };
    if normal == Vec3::ZERO {
        return vec![("its corners are collinear: area 0, nothing drawn".into(), color::JOIN)];
    }

    let area = area_on_screen(pixels);
    line.push((format!("area {area:+.1} px"), color::TEXT));
    let culled = if scene.culling.discards(area > 0.0) { ", culled" } else { "" };
    if scene.culling.is_front(area > 0.0) {
        line.push((format!("front{culled}"), color::TEXT));
    } else {
        line.push((format!("back{culled}"), color::BACK_FACE.with_w(1.0)));
    }
    line
}

// A vertex.

fn vertex_lines(scene: &Scene, selection: &Selection, vertex: &PickedVertex, columns: usize) -> Vec<Line> {
    let title = match selection.pick {
        Pick::Element { element, .. } => format!("element {element} names vertex {}", vertex.number),
        _ => format!("vertex {}", vertex.number),
    };
    let mut lines = vec![vec![
        (title, color::PICKED),
        (counted(scene.mesh.vao().bytes_per_vertex(), "byte"), color::FAINT),
        (uses_phrase(&selection.elements), color::TEXT),
    ]];
    for field in &vertex.fields {
        lines.push(attribute_line(field, vertex.number as usize));
    }
    let mut bytes = vec![("bytes in hex:".to_owned(), color::FAINT)];
    for field in &vertex.fields {
        bytes.push((in_hex(&field.floats), color::TRAIL));
    }
    lines.push(bytes);
    if vertex.twin_count > 0 {
        lines.push(twins_line(vertex, columns));
    }
    lines
}

fn uses_phrase(elements: &[usize]) -> String {
    match elements.len() {
        0 => "used nowhere".to_owned(),
        1 => format!("used at element {}", elements[0]),
        2..=MOST_USES => format!("used at elements {}", joined(elements, " ")),
        uses => {
            format!("used at elements {} and {} more", joined(&elements[..MOST_USES], " "), uses - MOST_USES)
        }
    }
}

/// An attribute's value, and where in its buffer that lies.
fn attribute_line(field: &Field, vertex: usize) -> Line {
    let Field { buffer, offset, stride, .. } = field;
    let byte = offset + vertex * stride;
    let address = format!("buffer{buffer}, offset {offset} + {vertex} x stride {stride} = byte {byte}");
    vec![(attribute_phrase(field), color::TEXT), (address, color::FAINT)]
}

fn attribute_phrase(field: &Field) -> String {
    let value = vector(&field.floats);
    match field.location {
        POSITION => format!("position {value}"),
        TEXCOORD => format!("texcoord {value}"),
        NORMAL => format!("normal {value}"),
        COLOR => format!("colour {value}"),
        other => format!("attribute {other} {value}"),
    }
}

/// The bytes of each float, in the order in which they lie in memory.
fn in_hex(floats: &[f32]) -> String {
    let mut words = Vec::new();
    for float in floats {
        words.push(format!("{:08x}", u32::from_be_bytes(float.to_ne_bytes())));
    }
    words.join(" ")
}

/// The other vertices at the same position, each with the attributes that distinguish it.
fn twins_line(vertex: &PickedVertex, columns: usize) -> Line {
    let shown = (columns / 30).max(2).min(vertex.twins.len());
    let mut line = vec![("same position:".to_owned(), color::JOIN)];
    for twin in &vertex.twins[..shown] {
        let mut differences = Vec::new();
        for (theirs, ours) in twin.fields.iter().zip(&vertex.fields) {
            if theirs.floats != ours.floats {
                differences.push(attribute_phrase(theirs));
            }
        }
        let text = if differences.is_empty() {
            format!("{} is a copy", twin.number)
        } else {
            format!("{} differs in {}", twin.number, differences.join(" and "))
        };
        line.push((text, color::JOIN));
    }
    if vertex.twin_count > shown {
        line.push((format!("({} in all)", vertex.twin_count), color::JOIN));
    }
    line
}

// The cache model.

fn cache_counts(cache: &CacheSimulation, figures: &Figures) -> Line {
    let hits = cache.hits.iter().filter(|&&hit| hit == Some(true)).count();
    let mut misses = format!("{} missed", grouped(cache.misses));
    if figures.primitives > 0 {
        let rate = cache.misses as f32 / figures.primitives as f32;
        let corners = corners_of(figures.mode);
        let name = if corners == 3 { " (ACMR)" } else { "" };
        misses += &format!(", {rate:.2} per {}{name}", primitive_noun(corners));
    }
    vec![
        (format!("post-transform cache model, FIFO of {}:", cache.size), color::TEXT),
        (format!("{} hit", grouped(hits)), color::HIT),
        (misses, color::MISS),
    ]
}

/// It is cut short after about two lines.
fn cache_contents(cache: &CacheSimulation, columns: usize) -> Line {
    let mut text = String::from("holds, newest first:");
    for vertex in cache.contents.iter().rev() {
        if text.len() + 16 > 2 * columns {
            text += " ...";
            break;
        }
        text += &format!(" {vertex}");
    }
    vec![(text, color::FAINT)]
}
