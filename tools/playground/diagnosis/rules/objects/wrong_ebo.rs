//! The VAO has the element buffer of another mesh.

use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::trials::sound_mesh_of;
use crate::facts::Draw;

pub const RULE: Rule = Rule {
    kind: Kind::WrongEbo,
    name: "wrong-ebo",
    symptom: "One mesh is drawn with the triangles of another mesh.",
    explanation: "The VAO has the element buffer of another mesh. That buffer was bound while this VAO was still bound.",
    evidence: Evidence::Inferred,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.indexed_draw()?;
    let [range] = draw.ranges[..] else { return None };
    let wanted_size = range.count.max(0) as usize * draw.index_bytes();
    let given = &subject.given;
    let is_suspect = draw.overrun().is_some()
        || !given.findings.out_of_range.is_empty()
        || (draw.element_size() != wanted_size && !given.is_tidy());
    if !is_suspect || range.offset != 0 {
        return None;
    }
    for other in draw.other_elements.iter().filter(|other| other.size() == wanted_size) {
        let right = Draw { elements: Some(other.clone()), ..draw.clone() };
        let Some(repaired) = sound_mesh_of(&right).filter(Examined::is_tidy) else { continue };
        if repaired.uses_every_vertex() {
            let text = format!(
                "The VAO has the wrong element buffer. Its indices were uploaded in call {}, but the indices of this \
                 mesh were uploaded in call {}. A VAO keeps the last element buffer that was bound while \
                 the VAO was bound. Bind each mesh's own \
                 VAO before you bind its element buffer.",
                draw.elements.as_ref()?.sized_by?,
                other.sized_by?
            );
            return Some(Finding::cause(text, repaired));
        }
    }
    None
}
