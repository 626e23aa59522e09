//! An address is given where OpenGL expects an offset into the bound buffer.

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::trials::{LOWEST_ADDRESS, sound_mesh_of};
use crate::facts::{BufferFacts, Form};

pub const RULE: Rule = Rule {
    kind: Kind::PointerAsOffset,
    name: "pointer-as-offset",
    symptom: "Nothing is drawn, or the program crashes.",
    explanation: "An address is given where OpenGL expects an offset into the bound buffer.",
    evidence: Evidence::Seen,
    check,
};

/// A number from here up, and far past its buffer, is an address even if the mesh has other faults too.
const SURE_ADDRESS: u64 = 0x40_0000;

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.followed_draw()?;
    let is_address = |offset: u64, buffer: &BufferFacts| {
        !buffer.is_client_memory() && offset >= LOWEST_ADDRESS.max(4 * buffer.size() as u64)
    };
    let mut right = draw.clone();
    let mut sentences = Vec::new();
    let mut lowest = u64::MAX;

    // The ranges keep their distances from the lowest address, and so do the fields of a buffer.
    if let Some(elements) = draw.elements.as_ref().filter(|_| draw.form == Form::Elements)
        && let Some(address) = draw.ranges.iter().map(|range| range.offset).min()
        && is_address(address, elements)
    {
        right.ranges.iter_mut().for_each(|range| range.offset -= address);
        lowest = address;
        sentences.push(format!(
            "{address:#x} is an address. But an element buffer is bound, so the last argument is an offset into that \
             buffer. {} should be {}.",
            draw.title(),
            right.spelled()
        ));
    }
    let addressed = || {
        draw.attributes
            .iter()
            .enumerate()
            .filter(|(_, it)| it.reaches_the_shader() && is_address(it.layout.offset, &it.buffer))
    };
    if addressed().next().is_some() {
        sentences.push(
            "An attribute is given an address. But a vertex buffer is bound, so the last argument is an offset into that buffer.".to_owned(),
        );
    }
    for (number, wrong) in addressed() {
        let in_buffer = addressed().filter(|(_, other)| other.buffer.id == wrong.buffer.id);
        right.attributes[number].layout.offset -= in_buffer.map(|(_, other)| other.layout.offset).min()?;
        lowest = lowest.min(wrong.layout.offset);
        sentences.push(format!(
            "At {}, {} should be {}.",
            wrong.set_by,
            wrong.spelled(),
            right.attributes[number].spelled()
        ));
    }
    sentences.first()?;
    match sound_mesh_of(&right) {
        Some(repaired) => Some(Finding::cause(sentences.join(" "), repaired)),
        None if lowest >= SURE_ADDRESS => {
            Some(Finding { hides_marks: true, ..Finding::fault(sentences.join(" ")) })
        }
        None => None,
    }
}
