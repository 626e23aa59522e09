//! The VAO has no element buffer.

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::trials::sound_mesh_of;
use crate::facts::{Draw, NoElements};

pub const RULE: Rule = Rule {
    kind: Kind::EboUnbound,
    name: "ebo-unbound",
    symptom: "Nothing is drawn, or `glDrawElements` crashes, while `glDrawArrays` works.",
    explanation: "The VAO has no element buffer. Unbinding the element buffer while the VAO is bound takes it out of the VAO.",
    evidence: Evidence::Seen,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.followed_draw()?;
    // Without the right VAO, its element buffer is missing too, and that is not a second fault.
    let lacks_its_vao =
        draw.refused_vertex_array.as_ref().is_some_and(|(_, existed)| *existed || draw.position.is_none())
            || (draw.lacks_vertex_array
                && (!draw.other_elements.is_empty() || draw.refused_vertex_array.is_some()));
    if lacks_its_vao || draw.ranges.iter().all(|range| range.count <= 0) {
        return None;
    }
    let why = match draw.no_elements.as_ref()? {
        NoElements::Refused(_) => return None,
        NoElements::TakenBy(call) => format!("The element buffer was removed from the VAO by {call}"),
        NoElements::BoundElsewhere => {
            "The program never binds an element buffer while this VAO is bound".to_owned()
        }
        NoElements::NeverBound => "The program never binds an element buffer".to_owned(),
    };
    let text = format!(
        "The draw has no element buffer. {why}. So {} reads its last argument as an address. Call \
         glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, ebo) while the VAO is bound, and leave the element buffer bound.",
        draw.title()
    );
    // Which buffer was meant is only a guess, so it is shown only if its mesh is sound.
    let intended = Draw { elements: draw.other_elements.first().cloned(), ..draw.clone() };
    let repaired = sound_mesh_of(&intended).map(|repaired| repaired.mesh);
    Some(Finding { repaired, ..Finding::fault(text).stopping_the_draw() })
}
