//! The indices were made for another primitive.

use indexed_gl::for_playground::counted;
use indexed_gl::gl::Primitive;

use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::{Kind, Level};
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;

pub const RULE: Rule = Rule {
    kind: Kind::Primitive,
    name: "primitive",
    symptom: "The mesh has extra triangles, has gaps, or is only a few lines.",
    explanation: "The indices were made for another primitive: for example, a list is drawn as a strip, or a fan as a list.",
    evidence: Evidence::Inferred,
    check,
};

/// A few lines may make sound triangles by chance.
const FEWEST_TRIANGLES_FOR_LINES: usize = 4;

fn check(subject: &Subject) -> Option<Finding> {
    let given = subject.indexed_mesh()?;
    // Typed indices are often unfinished, and then look like the start of anything.
    let is_finished = subject.draw.is_some();
    match given.mesh.primitive {
        Primitive::TriangleStrip | Primitive::TriangleFan => check_strip_or_fan(given, is_finished),
        Primitive::Lines if !subject.is_drawn_in_another_mode() => check_lines(given),
        Primitive::Triangles if is_finished => check_list(given),
        _ => None,
    }
}

fn check_strip_or_fan(given: &Examined, is_finished: bool) -> Option<Finding> {
    if !given.is_tidy()
        && let Some(list) = as_list(given)
    {
        return Some(other_primitive(given, list, "a list"));
    }
    if !is_finished || 3 * given.fold_count() < given.findings.visible.max(1) {
        return None;
    }
    let (other, look) = as_strip_or_fan(given)?;
    // A right ribbon in space may fold, so only a flat mesh is enough to blame a strip or a fan.
    if other.findings.is_flat { Some(other_primitive(given, other, look)) } else { None }
}

fn check_lines(given: &Examined) -> Option<Finding> {
    if given.mesh.indices.len() < 3 * FEWEST_TRIANGLES_FOR_LINES {
        return None;
    }
    let list = as_list(given).filter(is_one_surface)?;
    Some(other_primitive(given, list, "a list of triangles"))
}

fn check_list(given: &Examined) -> Option<Finding> {
    if given.is_tidy() && given.findings.no_area.is_empty() {
        return None;
    }
    if !given.is_tidy()
        && let Some((other, look)) = as_strip_or_fan(given)
        && other.findings.visible >= 2 * given.findings.visible
    {
        return Some(other_primitive(given, other, look));
    }
    check_quads(given)
}

/// `look` names the primitive of `repaired` in words.
fn other_primitive(given: &Examined, repaired: Examined, look: &str) -> Finding {
    let text = format!(
        "These indices look like {look}. With GL_{}, they make a correct mesh of {}. But they are drawn as GL_{}.",
        repaired.mesh.primitive,
        counted(repaired.findings.visible, "triangle"),
        given.mesh.primitive
    );
    finding(given, text, repaired)
}

fn finding(given: &Examined, text: String, repaired: Examined) -> Finding {
    let level = if given.mesh.is_primitive_assumed { Level::Note } else { Level::Fault };
    // Marks on triangles that nobody meant would only mislead.
    Finding { level, hides_marks: true, ..Finding::cause(text, repaired) }
}

fn drawn_as(given: &Examined, primitive: Primitive) -> Examined {
    let mut mesh = given.mesh.clone();
    mesh.primitive = primitive;
    Examined::new(mesh)
}

fn as_list(given: &Examined) -> Option<Examined> {
    let count = given.mesh.indices.len();
    if given.mesh.vertex_indices().count() < count || count < 6 || !count.is_multiple_of(3) {
        return None;
    }
    let list = drawn_as(given, Primitive::Triangles);
    // Any few indices make a list of loose triangles, so these have to share vertices or close up.
    let shares_vertices = list.used_vertex_count() < count;
    // The join of two strips gives a triangle that repeats an index, among loose ones.
    let has_join =
        list.mesh.triangles().len() < count / 3 && 2 * list.findings.part_count() > list.findings.visible;
    (list.is_tidy() && !has_join && (shares_vertices || list.findings.is_closed)).then_some(list)
}

/// Real lines, read three indices at a time, give triangles that repeat an index or do not share their edges.
fn is_one_surface(list: &Examined) -> bool {
    list.mesh.triangles().len() == list.mesh.indices.len() / 3
        && 2 * list.findings.part_count() <= list.findings.visible
}

/// A fan's indices also make a strip, and a strip's make a fan, but those meshes fold back on themselves.
fn as_strip_or_fan(given: &Examined) -> Option<(Examined, &'static str)> {
    for (primitive, look) in [(Primitive::TriangleStrip, "a strip"), (Primitive::TriangleFan, "a fan")] {
        if primitive == given.mesh.primitive {
            continue;
        }
        let other = drawn_as(given, primitive);
        if other.is_tidy() && other.uses_every_vertex() && other.fold_count() == 0 {
            return Some((other, look));
        }
    }
    None
}

/// Four indices for each face, as in many OBJ files.
fn check_quads(given: &Examined) -> Option<Finding> {
    let (faces, []) = given.mesh.indices.as_chunks::<4>() else { return None };
    let indices = faces.iter().flat_map(|&[a, b, c, d]| [a, b, c, a, c, d]).collect();
    let repaired = Examined::new(given.mesh.with_indices(indices));
    let findings = &repaired.findings;
    // The faces of a file that was typed in need not all have the same winding.
    let is_surface =
        findings.out_of_range.is_empty() && findings.no_area.is_empty() && findings.branching_edges == 0;
    let is_right = is_surface
        && findings.duplicates.is_empty()
        && findings.coincident.is_empty()
        && repaired.uses_every_vertex()
        && repaired.fold_count() == 0
        && (repaired.is_tidy() || findings.is_closed);
    let text = format!(
        "These indices look like {}, each with four corners. But GL_TRIANGLES takes three indices at a time. Write \
         each face a, b, c, d as the two triangles a, b, c and a, c, d.",
        counted(faces.len(), "face")
    );
    (is_right && faces.len() >= 2).then(|| finding(given, text, repaired))
}
