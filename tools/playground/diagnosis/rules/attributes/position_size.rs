//! The position of a solid is read with two components, though the buffer has three.

use super::attribute_stride;
use crate::diagnosis::rule::{Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::trials::{corrected_attributes, sound_mesh_of};

pub const RULE: Rule = Rule { check, ..attribute_stride::RULE };

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.mesh_draw().filter(|draw| draw.is_layout_written)?;
    draw.position().filter(|position| position.layout.components == 2 && position.components_taken > 2)?;
    // A solid that is pressed flat has triangles with no area, or triangles that lie on each other.
    let findings = &subject.given.findings;
    if findings.no_area.is_empty() && findings.coincident.is_empty() {
        return None;
    }
    let mut right = draw.clone();
    let layout = &mut right.attributes[draw.position?].layout;
    layout.components = 3;
    if layout.stride < layout.bytes() {
        return None;
    }
    // The third number of a right 2D vertex, such as a colour, does not close its mesh into a solid.
    let repaired = sound_mesh_of(&right).filter(|it| {
        it.is_tidy() && it.findings.is_closed && !it.findings.is_flat && it.findings.inside_out.is_empty()
    })?;
    let what = "The position is read with the size 2, so every z is 0 and the mesh is flat. With the size 3, the \
        vertices make a closed solid.";
    Some(corrected_attributes(what, draw, &right, repaired))
}
