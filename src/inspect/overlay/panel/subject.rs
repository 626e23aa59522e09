//! Two lines about what is selected or, with no selection, about the triangle that is being made.

use glam::Vec4;

use crate::gl::Primitive;
use crate::inspect::drawn::AssembledPrimitive;
use crate::inspect::measure::{Pick, PickedVertex, Selection};
use crate::inspect::overlay::color;
use crate::inspect::overlay::index_cell::CORNER_MARKS;
use crate::inspect::overlay::paragraph::Line;
use crate::inspect::overlay::scene::Scene;
use crate::mesh::attribute_name;
use crate::phrases::{BUFFERS_HINT, KEY_LIST_HINT, grouped, listed, primitive_noun};

const MOST_USES: usize = 6;

pub(super) fn subject_lines(scene: &Scene, shows_buffers: bool) -> Vec<Line> {
    if let Some(selection) = scene.selection {
        return selection_lines(scene, selection, shows_buffers);
    }
    let noun = primitive_noun(scene.indices.corners());
    let mut first_line = match scene.current() {
        Some(primitive) if scene.is_stepping() => corners_line("newest", primitive, color::NEWEST),
        Some(primitive) if scene.is_at_end() => corners_line("last", primitive, color::NEWEST),
        Some(primitive) => corners_line("first", primitive, color::NEWEST),
        None if scene.is_at_end() => line(format!("There is no {noun} yet."), color::TEXT),
        None => {
            return vec![
                line(
                    format!("Press the . key to draw the first {noun}, and again for each further index."),
                    color::FAINT,
                ),
                line(
                    format!("Click the mesh to select a part. {BUFFERS_HINT} {KEY_LIST_HINT}."),
                    color::FAINT,
                ),
            ];
        }
    };
    let hint = if scene.is_stepping() { "End draws all." } else { "The . key steps." };
    first_line.push((hint.to_owned(), color::FAINT));
    vec![first_line, newest_element_line(scene)]
}

fn line(text: impl Into<String>, color: Vec4) -> Line {
    vec![(text.into(), color)]
}

/// `which` is a word such as "newest".
fn corners_line(which: &str, primitive: AssembledPrimitive, color: Vec4) -> Line {
    line(corners_sentence(which, primitive), color)
}

fn corners_sentence(which: &str, primitive: AssembledPrimitive) -> String {
    if primitive.corners == 1 {
        return format!("The {which} point is vertex {}.", primitive.vertices[0]);
    }
    let mut corners = Vec::new();
    for (mark, vertex) in CORNER_MARKS.iter().zip(&primitive.vertices[..primitive.corners]) {
        corners.push(format!("{vertex} ({mark})"));
    }
    format!("The {which} {} is {}.", primitive_noun(primitive.corners), corners.join(", "))
}

/// What the last drawn element did.
fn newest_element_line(scene: &Scene) -> Line {
    let indices = scene.indices;
    if scene.is_at_end()
        && indices.end > indices.first
        && let Some(last) = indices.element(indices.end - 1)
        && last.vertex.is_none()
    {
        return line(restart_sentence(last.index), color::RESTART);
    }
    let pending = scene.pending_elements().len();
    match scene.current() {
        Some(primitive) if pending == 0 => reason_line(scene, primitive),
        _ => {
            let missing = indices.corners() - pending;
            let more = if pending > 0 { " more" } else { "" };
            let [one, several] = element_nouns(scene);
            let noun = primitive_noun(indices.corners());
            let elements = if missing == 1 { one } else { several };
            line(format!("The next {noun} needs {missing}{more} {elements}."), color::TRAIL)
        }
    }
}

/// What the call reads one of at each step, in the singular and the plural.
fn element_nouns(scene: &Scene) -> [&'static str; 2] {
    if scene.mesh.vao().index_type().is_some() { ["index", "indices"] } else { ["vertex", "vertices"] }
}

fn restart_sentence(index: u32) -> String {
    format!("Index {index} is the restart index. It names no vertex, and begins a new primitive.")
}

/// Why OpenGL made this primitive of these elements.
fn reason_line(scene: &Scene, primitive: AssembledPrimitive) -> Line {
    if primitive.is_degenerate() {
        return line(
            "This triangle is degenerate: it repeats a vertex, so it covers no pixels.",
            color::JOIN,
        );
    }
    if primitive.is_swapped() {
        return line(
            "A strip swaps two corners of every second triangle, so all have the same winding.",
            color::TRAIL,
        );
    }
    let [one, several] = element_nouns(scene);
    let rule = match scene.indices.mode {
        Primitive::Points => format!("Each {one} makes one point."),
        Primitive::Lines => format!("In a list of lines, every two {several} make one line."),
        Primitive::LineStrip => format!("In a line strip, each {one} makes a line with the {one} before it."),
        Primitive::LineLoop => {
            "A line loop is a line strip with one more line, back to its start.".to_owned()
        }
        Primitive::Triangles => format!("In a list, every three {several} make one triangle."),
        Primitive::TriangleStrip => {
            format!("In a strip, each {one} makes a triangle with the two {several} before it.")
        }
        Primitive::TriangleFan => {
            format!("In a fan, each {one} makes a triangle with the one before it and the first one.")
        }
    };
    line(rule, color::FAINT)
}

fn selection_lines(scene: &Scene, selection: &Selection, shows_buffers: bool) -> Vec<Line> {
    let mut lines = vec![line(selection_sentence(scene, selection), color::PICKED)];
    if let Some(primitive) = scene.picked_primitive() {
        lines.push(reason_line(scene, primitive));
    } else if let Some(vertex) = &selection.vertex {
        let mut second_line = Vec::new();
        if vertex.twin_count > 0 {
            second_line.push((twins_sentence(vertex), color::COPY));
        }
        if !shows_buffers {
            second_line.push((BUFFERS_HINT.to_owned(), color::FAINT));
        }
        lines.push(second_line);
    }
    lines
}

/// What is selected, in one line.
pub(in crate::inspect::overlay) fn selection_sentence(scene: &Scene, selection: &Selection) -> String {
    if let Some(primitive) = scene.picked_primitive() {
        return corners_sentence("selected", primitive);
    }
    let Some(vertex) = &selection.vertex else {
        return match (selection.pick, scene.indices.restart) {
            (Pick::Element { .. }, Some(restart)) => restart_sentence(restart),
            _ => "The selected triangle is no longer drawn.".to_owned(),
        };
    };
    let number = vertex.number;
    if scene.mesh.vao().index_type().is_none() {
        return format!("Vertex {number} is selected. No index names it, because the draw has no indices.");
    }
    let uses = &selection.elements;
    let sentence = match uses.len() {
        0 => format!("Vertex {number} is selected. No index names it."),
        1 => format!("Vertex {number} is named by the index at element {}.", uses[0]),
        2..=MOST_USES => format!("Vertex {number} is named by the indices at elements {}.", listed(uses)),
        count => format!(
            "Vertex {number} is named by {} indices. The first is at element {}.",
            grouped(count),
            uses[0]
        ),
    };
    // The buffers view then gives the vertex 0 uses, which would seem to say the opposite.
    let is_still_to_come = uses.first().is_some_and(|&first| first >= scene.indices.end);
    if is_still_to_come { sentence + " The draw stops before that." } else { sentence }
}

/// The other vertices at the same position, and the attributes that keep them apart.
fn twins_sentence(vertex: &PickedVertex) -> String {
    let mut differences = Vec::new();
    for (number, ours) in vertex.fields.iter().enumerate() {
        if vertex.twins.iter().any(|twin| twin.fields[number].numbers != ours.numbers) {
            differences.push(attribute_name(ours.location));
        }
    }
    let numbers: Vec<u32> = vertex.twins.iter().map(|twin| twin.number).collect();
    if vertex.twin_count > numbers.len() {
        return format!("{} other vertices have the same position.", grouped(vertex.twin_count));
    }
    let subject = match numbers[..] {
        [only] => format!("Vertex {only} has"),
        _ => format!("Vertices {} have", listed(&numbers)),
    };
    if differences.is_empty() {
        format!("{subject} exactly the same values.")
    } else {
        format!("{subject} the same position, but another {}.", differences.join(" or "))
    }
}
