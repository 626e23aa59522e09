//! One attribute has too few vertices, or has one value for each corner while the others are indexed.

use indexed_gl::for_playground::{grouped, vertices};

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::trials::short_attribute;
use crate::diagnosis::wording::extent_of;

pub const RULE: Rule = Rule {
    kind: Kind::AttributeCount,
    name: "attribute-count",
    symptom: "The shape is right, but its colours, lighting or texture are scrambled.",
    explanation: "One attribute has too few vertices, or has one value for each corner while the others are indexed.",
    evidence: Evidence::InferredFromWhole,
    check,
};

/// A wrong stride also makes an attribute too short, so this check comes after that one.
pub const TOO_SHORT: Rule = Rule { check: too_short, ..RULE };

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.indexed_draw()?;
    let given = subject.whole_buffer_mesh()?;
    let indices = &given.mesh.indices;
    let vertex_count = given.count_of_named_vertices().filter(|&count| count < indices.len())?;
    if given.mesh.restart.is_some_and(|restart| indices.contains(&restart)) {
        return None;
    }
    for (number, attribute) in draw.attributes.iter().enumerate() {
        if !attribute.is_read()
            || attribute.buffer.is_client_memory()
            || attribute.vertex_count() != indices.len()
        {
            continue;
        }
        let values = attribute.values();
        let mut by_index = vec![None; vertex_count];
        let is_expansion = indices
            .iter()
            .zip(&values)
            .all(|(&index, value)| *by_index[index as usize].get_or_insert(value) == value);
        let reads_otherwise =
            indices.iter().zip(&values).any(|(&index, value)| values[index as usize] != *value);
        let is_position = draw.position == Some(number);
        // Flat normals differ at one vertex, but no stride explains so many more values than positions.
        let is_far_longer = given.mesh.positions.len() == vertex_count && indices.len() > 2 * vertex_count;
        if reads_otherwise && (is_expansion || is_far_longer) {
            let text = format!(
                "The array of {} has {} values, one for each index, but the indices name only {}. One index chooses \
                 the values of all the attributes. So upload one value for each vertex, and not one for each corner.",
                attribute.title(),
                grouped(indices.len()),
                vertices(vertex_count)
            );
            let mut repaired = given.mesh.clone();
            repaired.positions = by_index.iter().map(|value| value.copied().unwrap_or_default()).collect();
            return Some(Finding { repaired: is_position.then_some(repaired), ..Finding::fault(text) });
        }
    }
    None
}

fn too_short(subject: &Subject) -> Option<Finding> {
    let draw = subject.mesh_draw()?;
    if !subject.given.findings.out_of_range.is_empty() {
        return None;
    }
    let (short, highest) = short_attribute(draw, &subject.given.mesh)?;
    Some(Finding::fault(format!(
        "The draw reads vertex {highest}, but the array of {} has only {}. {} What OpenGL reads past the end is \
         undefined.",
        short.title(),
        vertices(short.vertex_count()),
        extent_of(short)
    )))
}
