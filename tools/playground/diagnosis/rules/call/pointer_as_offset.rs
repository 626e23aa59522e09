//! An address is given where OpenGL expects an offset into the bound buffer.

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::trials::{
    LOWEST_ADDRESS, corrected_attributes, corrected_call, sound_mesh_of, with_ranges,
};
use crate::facts::{Attribute, IndexRange};

pub const RULE: Rule = Rule {
    kind: Kind::PointerAsOffset,
    name: "pointer-as-offset",
    symptom: "Nothing is drawn, or the program crashes.",
    explanation: "An address is given where OpenGL expects an offset into the bound buffer.",
    evidence: Evidence::Inferred,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.mesh_draw()?;
    let is_address = |offset: u64, buffer_size: usize| offset >= LOWEST_ADDRESS.max(4 * buffer_size as u64);
    if let [range] = draw.ranges[..]
        && is_address(range.offset, draw.element_size())
    {
        let right = with_ranges(draw, |range| IndexRange { offset: 0, ..range });
        let what = format!(
            "{:#x} is an address. But an element buffer is bound, so the last argument is an offset into that buffer.",
            range.offset
        );
        return Some(corrected_call(&what, draw, &right, sound_mesh_of(&right)?));
    }

    // The fields keep their distances from the lowest address in their buffer.
    let addressed: Vec<&Attribute> = draw
        .attributes
        .iter()
        .filter(|it| it.is_read() && is_address(it.layout.offset, it.buffer.size()))
        .collect();
    addressed.first()?;
    let mut right = draw.clone();
    for attribute in
        right.attributes.iter_mut().filter(|it| addressed.iter().any(|own| own.location == it.location))
    {
        let in_buffer = addressed.iter().filter(|other| other.buffer.id == attribute.buffer.id);
        attribute.layout.offset -= in_buffer.map(|other| other.layout.offset).min()?;
    }
    let what = "An attribute is given an address. But a vertex buffer is bound, so the last argument is an offset \
                into that buffer.";
    Some(corrected_attributes(what, draw, &right, sound_mesh_of(&right)?))
}
