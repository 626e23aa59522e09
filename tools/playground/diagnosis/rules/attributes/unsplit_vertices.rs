//! Faces that meet at a hard edge share their texture coordinates.

use indexed_gl::for_playground::counted;

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::facts::{Attribute, Meaning};

pub const RULE: Rule = Rule {
    kind: Kind::UnsplitVertices,
    name: "unsplit-vertices",
    symptom: "A texture is right on some faces of a cube, and is smeared into stripes on the others.",
    explanation: "Faces that meet at a hard edge share their texture coordinates. This is a note.",
    evidence: Evidence::Symptom,
    check,
};

/// A larger mesh is no box, and its maker will have thought of this.
const MOST_TRIANGLES: usize = 100;

fn check(subject: &Subject) -> Option<Finding> {
    let given = subject.whole_buffer_mesh()?;
    let mesh = &given.mesh;
    let is_texture = |it: &&Attribute| {
        it.is_read() && it.meaning() == Some(Meaning::TextureCoordinates) && it.name.is_some()
    };
    let coordinates = subject.indexed_draw()?.attributes.iter().find(is_texture)?;
    // A closed surface in which no vertex is split has about half as many vertices as triangles.
    let is_unsplit = given.findings.is_closed && 2 * mesh.positions.len() <= given.findings.visible + 4;
    if !is_unsplit
        || given.findings.visible > MOST_TRIANGLES
        || coordinates.vertex_count() < mesh.positions.len()
    {
        return None;
    }
    let coordinates = coordinates.values_of(0..mesh.positions.len());
    let mut smeared = mesh.triangles();
    smeared.retain(|triangle| match triangle.vertices.map(|vertex| coordinates.get(vertex as usize)) {
        [Some(&a), Some(&b), Some(&c)] => (b - a).cross(c - a).z == 0.0,
        _ => false,
    });
    let text = format!(
        "The texture coordinates of {} lie on one line, so the texture is smeared there. A vertex has only one \
         texture coordinate, but the faces that meet at a corner need different ones. Give each face its own \
         vertices: a cube needs 24.",
        counted(smeared.len(), "triangle")
    );
    (!smeared.is_empty()).then(|| Finding::note(text).about(&smeared))
}
