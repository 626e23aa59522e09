//! The count is a size in bytes, but it must be the number of indices.

use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::trials::{corrected_call, in_bytes, sound_mesh_of, with_ranges};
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
    let index_bytes = draw.index_bytes() as i64;
    let in_indices = |range: IndexRange| IndexRange { count: range.count / index_bytes, ..range };
    let range = *draw.ranges.first()?;
    let fits =
        |&range: &IndexRange| range.count % index_bytes == 0 && subject.fills_its_place(range, in_indices);
    if index_bytes == 1 || !draw.ranges.iter().all(fits) || is_the_count_of_another_mesh(subject, range) {
        return None;
    }
    // A draw that stays in its buffer reads on into the next mesh. If the offsets count indices, it looks the same.
    let has_other_offsets = subject.last_range_fills_its_place(|range| in_bytes(range, index_bytes as u64));
    let is_like_the_last = subject.last_range_fills_its_place(in_indices);
    if draw.overrun().is_none() && !is_like_the_last && (has_other_offsets || subject.given.is_sound()) {
        return None;
    }
    let right = with_ranges(draw, in_indices);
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
        "{} is {size} in bytes, but the count must be the number of indices, which is {}. OpenGL reads {}.",
        range.count,
        range.count / index_bytes,
        if draw.overrun().is_some() {
            "past the end of the buffer"
        } else {
            "on into the indices of the next mesh"
        }
    );
    Some(corrected_call(&what, draw, &right, repaired))
}

/// As when the wrong VAO is bound: another buffer has that many indices, and this one is drawn rightly too.
fn is_the_count_of_another_mesh(subject: &Subject, range: IndexRange) -> bool {
    let is_drawn_with_less =
        subject.ranges_from(range.offset).next().is_some_and(|first| first.count < range.count);
    is_drawn_with_less && subject.buffer_that_fits_the_count().is_some()
}

/// A few faces of a solid can touch all of its vertices, but a part of a large or flat mesh cannot.
fn looks_complete(mesh: &Examined) -> bool {
    let uses_nearly_all = 20 * mesh.findings.unused_count < mesh.mesh.positions.len();
    uses_nearly_all && (mesh.findings.is_flat || mesh.findings.visible >= 20)
}
