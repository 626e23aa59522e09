//! The indices were made for another primitive: a list is drawn as a strip, a strip as a list, or triangles as lines.

use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::{Kind, Level};
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::gl::Primitive;
use crate::phrases::counted;

pub const RULE: Rule = Rule {
    kind: Kind::Primitive,
    name: "primitive",
    symptom: "The mesh has extra triangles, has gaps, or is only a few lines.",
    explanation: "The indices were made for another primitive: a list is drawn as a strip, a strip as a list, or triangles as lines.",
    evidence: Evidence::Inferred,
    check,
};

/// A few lines may make sound triangles by chance.
const FEWEST_TRIANGLES_FOR_LINES: usize = 4;

fn check(subject: &Subject) -> Option<Finding> {
    let given = subject.indexed_mesh()?;
    let count = given.mesh.indices.len();
    let (repaired, look, mode) = match given.mesh.primitive {
        Primitive::TriangleStrip | Primitive::TriangleFan if !given.is_tidy() => {
            (as_list(given)?, "a list", "GL_TRIANGLES")
        }
        Primitive::Lines
            if count >= 3 * FEWEST_TRIANGLES_FOR_LINES && !subject.is_drawn_in_another_mode() =>
        {
            (as_list(given).filter(is_one_surface)?, "a list of triangles", "GL_TRIANGLES")
        }
        // A list that is still being typed often looks like the start of a strip.
        Primitive::Triangles if subject.draw.is_some() && !given.is_tidy() => {
            (as_strip(given)?, "a strip", "GL_TRIANGLE_STRIP")
        }
        _ => return None,
    };
    let text = format!(
        "These indices look like {look}. With {mode}, they make a correct mesh of {}. But they are drawn as GL_{}.",
        counted(repaired.findings.visible, "triangle"),
        given.mesh.primitive
    );
    let level = if given.mesh.is_primitive_assumed { Level::Note } else { Level::Fault };
    // Marks on triangles that nobody meant would only mislead.
    Some(Finding { level, hides_marks: true, ..Finding::cause(text, repaired) })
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
    let shares_vertices = list.mesh.positions.len() - list.findings.unused_count < count;
    (list.is_tidy() && (shares_vertices || list.findings.is_closed)).then_some(list)
}

/// Real lines, read three indices at a time, give triangles that repeat an index or do not share their edges.
fn is_one_surface(list: &Examined) -> bool {
    list.mesh.triangles().len() == list.mesh.indices.len() / 3
        && 2 * list.findings.part_count() <= list.findings.visible
}

fn as_strip(given: &Examined) -> Option<Examined> {
    let strip = drawn_as(given, Primitive::TriangleStrip);
    let has_many_more = strip.findings.visible >= 2 * given.findings.visible;
    (strip.is_tidy() && has_many_more && strip.uses_every_vertex()).then_some(strip)
}
