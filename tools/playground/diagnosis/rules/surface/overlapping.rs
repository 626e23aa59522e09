//! Many triangles cover a part of their neighbour, as when each cell of a grid has one wrong corner.

use foldhash::HashMap;
use indexed_gl::for_playground::{Triangle, unit_normal};
use indexed_gl::gl::Primitive;

use super::stray_triangles;
use crate::diagnosis::rule::{Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::wording::triangle_list;

pub const RULE: Rule = Rule { check, ..stray_triangles::RULE };

/// Two normals with a larger dot product than this point the same way.
const SAME_DIRECTION: f32 = 0.7;

fn check(subject: &Subject) -> Option<Finding> {
    let triangles = overlapping_triangles(subject)?;
    let text = format!(
        "Each of these triangles covers a part of its neighbour: {}. Two triangles that share an edge should lie on \
         opposite sides of that edge, but these lie on the same side. Check the indices of both triangles. A square \
         with the corners a, b, c, d, in the order round its border, needs a-b-c and a-c-d.",
        triangle_list(&subject.given.mesh, &triangles)?
    );
    Some(Finding::fault(text).about(&triangles))
}

/// The triangles of a list that go along an edge in the same direction as an earlier one, and face the same way.
/// `None` if they are only a few, as in a scanned model.
pub(super) fn overlapping_triangles(subject: &Subject) -> Option<Vec<Triangle>> {
    let given = subject.indexed_mesh().filter(|_| subject.draw.is_some())?;
    let (mesh, findings) = (&given.mesh, &given.findings);
    let may_overlap = findings.is_flat || !findings.flipped.is_empty();
    if mesh.primitive != Primitive::Triangles
        || given.is_tangle()
        || !may_overlap
        || !findings.duplicates.is_empty()
    {
        return None;
    }
    let mut normal_along = HashMap::default();
    let mut overlapping = Vec::new();
    for triangle in mesh.triangles() {
        let normal = unit_normal(mesh.corners(triangle)?);
        let [a, b, c] = triangle.vertices;
        let earlier = [[a, b], [b, c], [c, a]].map(|edge| normal_along.insert(edge, normal));
        if earlier.iter().flatten().any(|other| other.dot(normal) > SAME_DIRECTION) {
            overlapping.push(triangle);
        }
    }
    (3 * overlapping.len() > findings.visible).then_some(overlapping)
}
