//! The corners of a triangle lie on one line, so it covers no pixel.

use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::wording::triangle_list;

pub const RULE: Rule = Rule {
    kind: Kind::NoArea,
    name: "no-area",
    symptom: "Nothing is drawn, or some triangles are missing.",
    explanation: "The corners of a triangle lie on one line, so it covers no pixel. This is a fault only if it is true of every triangle in the draw.",
    evidence: Evidence::Symptom,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let Examined { mesh, findings } = subject.shape().filter(|given| given.mesh.has_triangles())?;
    if mesh.vertex_indices().any(|index| mesh.positions.get(index as usize).is_some_and(|it| !it.is_finite()))
    {
        return None;
    }
    if findings.visible > 0 {
        let text = format!(
            "These triangles have no area, so they draw nothing: {}. A correct sphere has such triangles at its \
             poles. In other places, check their indices, and check that their vertices were uploaded.",
            triangle_list(mesh, &findings.no_area)?
        );
        return Some(Finding::note(text).about(&findings.no_area));
    }
    if !findings.out_of_range.is_empty() || findings.left_over.len() == mesh.indices.len() {
        return None;
    }
    let triangles = mesh.all_triangles();
    let repeats = triangles.iter().all(|triangle| triangle.repeats_a_vertex());
    let why = if triangles.is_empty() {
        "there are fewer than three indices between each restart index and the next"
    } else if repeats {
        "every triangle repeats an index, and so has no area"
    } else {
        "the corners of every triangle lie in a line or at one point, so that no triangle has an area"
    };
    // No matrix gives a line an area, but a shader that reads another attribute can, and edges are still drawn.
    let may_show =
        subject.draw.is_some_and(|it| it.is_wireframe || (it.program.may_part_corners && !repeats));
    // One frame of an animation, or one row at the pole of a sphere, may well be empty.
    let finding = if may_show || subject.is_one_of_several_with_its_buffer() {
        Finding::note(format!(
            "In the buffers, {why}. This is no mistake if your shader moves the corners, or if this draw may be empty."
        ))
    } else {
        Finding::fault(format!(
            "Nothing is drawn, because {why}. Check how the positions and the indices are computed, \
             and which buffer the position is read from."
        ))
    };
    Some(finding.about(&triangles))
}
