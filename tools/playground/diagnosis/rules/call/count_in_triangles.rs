//! The count is the number of triangles, but it must be the number of indices.

use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::trials::{corrected_call, sound_mesh_of, with_ranges};
use crate::facts::IndexRange;

pub const RULE: Rule = Rule {
    kind: Kind::CountInTriangles,
    name: "count-in-triangles",
    symptom: "Only the first third of the mesh is drawn.",
    explanation: "The count is the number of triangles, but it must be the number of indices.",
    evidence: Evidence::Inferred,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let draw = subject.indexed_draw().filter(|draw| draw.mode == glow::TRIANGLES)?;
    let in_indices = |range: IndexRange| IndexRange { count: 3 * range.count, ..range };
    let count = draw.ranges.first()?.count;
    // A program that also draws more from the same offset means to draw only a part here.
    let fits = |&range: &IndexRange| {
        let mut at_offset =
            subject.ranges_from(range.offset).take_while(|other| other.offset == range.offset);
        subject.fills_its_place(range, in_indices) && at_offset.all(|other| other.count == range.count)
    };
    if !draw.ranges.iter().all(fits) || !subject.last_range_fills_its_place(in_indices) {
        return None;
    }
    // The indices before the first range would be left out.
    if subject.ranges_in_buffer().next().is_some_and(|first| first.offset > 0) {
        return None;
    }
    let right = with_ranges(draw, in_indices);
    let repaired = sound_mesh_of(&right)?;
    // The first of three separate meshes is a whole mesh, and so is the first of several levels of detail.
    if subject.given.is_sound() && !repaired.goes_on_after(&subject.given) {
        return None;
    }
    let what = format!(
        "The draw reads only the first third of its indices. If you mean to draw only that part, the call is right. \
         Otherwise {count} is the number of triangles, but the count must be the number of indices, which is {}. Then",
        3 * count
    );
    Some(corrected_call(&what, draw, &right, repaired))
}
