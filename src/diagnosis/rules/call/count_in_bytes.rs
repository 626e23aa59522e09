//! The count is a size in bytes, but it must be the number of indices.

use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::trials::{corrected_call, sound_mesh_of, with_ranges};
use crate::facts::IndexRange;

pub const RULE: Rule = Rule {
    kind: Kind::CountInBytes,
    name: "count-in-bytes",
    symptom: "Stray triangles cross the mesh, or the program crashes.",
    explanation: "The count is a size in bytes, but it must be the number of indices.",
    evidence: Evidence::Inferred,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.indexed_draw()?;
    let range = draw.overrun()?;
    let index_bytes = draw.index_bytes() as i64;
    if range.count % index_bytes != 0 {
        return None;
    }
    let right = with_ranges(draw, |range| IndexRange { count: range.count / index_bytes, ..range });
    let repaired = sound_mesh_of(&right)?;

    // A count that equals the buffer's size has a second explanation: `glBufferData` was given the count.
    // What the buffer holds has to tell which.
    let is_whole_buffer = range.count == draw.element_size() as i64 && range.offset == 0;
    let may_be_cut = is_whole_buffer
        && draw.elements.as_ref()?.sized_by.is_some()
        && subject.given.could_be_the_start_of(range.count);
    if may_be_cut && !looks_complete(&repaired) {
        return None;
    }
    let size = if is_whole_buffer { "the buffer's size" } else { "a size" };
    let what = format!(
        "{} is {size} in bytes, but the count must be the number of indices, which is {}. OpenGL reads past the end \
         of the buffer.",
        range.count,
        range.count / index_bytes
    );
    Some(corrected_call(&what, draw, &right, repaired))
}

/// A few faces of a solid can touch all of its vertices, but a part of a large or flat mesh cannot.
fn looks_complete(mesh: &Examined) -> bool {
    let uses_nearly_all = 20 * mesh.findings.unused_count < mesh.mesh.positions.len();
    uses_nearly_all && (mesh.findings.is_flat || mesh.findings.visible >= 20)
}
