//! The last argument counts indices, but it must count bytes.

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::trials::{corrected_call, in_bytes, sound_mesh_of, with_ranges};
use crate::facts::IndexRange;

pub const RULE: Rule = Rule {
    kind: Kind::OffsetInElements,
    name: "offset-in-elements",
    symptom: "A part of the right size is drawn, but it comes from too early in the buffer.",
    explanation: "The program gives an element number as the last argument. OpenGL expects a number of bytes.",
    evidence: Evidence::Inferred,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.indexed_draw()?;
    let index_bytes = draw.index_bytes() as u64;
    let range = *draw.ranges.iter().find(|range| range.offset > 0 && index_bytes > 1)?;
    let is_misaligned = draw.ranges.iter().any(|range| range.offset % index_bytes != 0);
    let follows_by_count = follows_another_by_count(subject, range, index_bytes);
    let corrected = |range: IndexRange| in_bytes(range, index_bytes);
    // An offset in the middle of an index is wrong for certain. Any other must be one of a row that fills the buffer.
    let is_whole = subject.last_range_fills_its_place(corrected)
        && (follows_by_count || (!subject.given.is_sound() && subject.fills_its_place(range, corrected)));
    if !is_misaligned && !is_whole {
        return None;
    }
    let right = with_ranges(draw, corrected);
    let what = format!(
        "{} is a number of indices, but the offset counts bytes, and one index has {index_bytes} bytes.",
        range.offset
    );
    Some(corrected_call(&what, draw, &right, sound_mesh_of(&right)?))
}

/// Whether the ranges of the buffer overlap, but would follow each other exactly if offsets counted indices.
fn follows_another_by_count(subject: &Subject, range: IndexRange, index_bytes: u64) -> bool {
    let Some(before) = subject.range_before(range) else { return false };
    let distance = range.offset - before.offset;
    distance == before.count as u64 && distance < (before.count as u64).saturating_mul(index_bytes)
}
