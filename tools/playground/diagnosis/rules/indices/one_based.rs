//! The indices count from 1, as in an OBJ file, but OpenGL counts from 0.

use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;

pub const RULE: Rule = Rule {
    kind: Kind::OneBased,
    name: "one-based",
    symptom: "Vertex 0 is left out, and long triangles cross the mesh.",
    explanation: "The indices count from 1, as in an OBJ file, but OpenGL counts from 0.",
    evidence: Evidence::InferredFromWhole,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let mut mesh = subject.indexed_mesh().filter(|_| subject.knows_vertex_count())?.mesh.clone();
    let vertex_count = mesh.positions.len() as u32;
    // The vertex count is the usual restart index, but also what the last index comes to.
    let hides_as_restart = mesh.restart == Some(vertex_count);
    if hides_as_restart {
        mesh.restart = None;
    }
    if mesh.vertex_indices().min()? != 1 || mesh.vertex_indices().max()? != vertex_count {
        return None;
    }
    for index in &mut mesh.indices {
        if Some(*index) != mesh.restart {
            *index -= 1;
        }
    }
    let repaired = Examined::new(mesh);
    // One slip, in a mesh that happens not to use vertex 0, must not pass for this.
    if !repaired.is_sound() || !(repaired.uses_every_vertex() || (repaired.is_tidy() && !hides_as_restart)) {
        return None;
    }
    let text = format!(
        "The indices count from 1, as in an OBJ file: vertex 0 is unused, and index {vertex_count} is past the last \
         vertex. OpenGL counts from 0, so subtract 1 from each index."
    );
    Some(Finding::cause(text, repaired))
}
