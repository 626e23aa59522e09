//! The index type is too narrow for the number of vertices, so the indices wrap round to 0.

use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::phrases::grouped;

pub const RULE: Rule = Rule {
    kind: Kind::IndexWraps,
    name: "index-wraps",
    symptom: "A large mesh loses its end, and long triangles run back to its start.",
    explanation: "The index type is too narrow for the number of vertices, so the indices wrap round to 0.",
    evidence: Evidence::Inferred,
    check,
};

/// Neighbouring indices are usually close, so each is unwrapped to the value nearest the one before.
fn check(subject: &Subject) -> Option<Finding> {
    let given = subject.whole_buffer_mesh()?;
    let mesh = &given.mesh;
    let index_type = mesh.index_type?;
    let period = u64::from(index_type.max()) + 1;
    let vertex_count = mesh.positions.len() as u64;
    if vertex_count <= period || mesh.vertex_indices().any(|index| index > index_type.max()) {
        return None;
    }
    let mut unwrapped = mesh.clone();
    unwrapped.index_type = None;
    unwrapped.restart = mesh.restart.map(|_| u32::MAX);
    let mut previous = 0;
    let mut has_wrapped = false;
    for index in &mut unwrapped.indices {
        if Some(*index) == mesh.restart {
            *index = u32::MAX;
            continue;
        }
        let turns = (previous + period / 2).saturating_sub(u64::from(*index)) / period;
        previous = u64::from(*index) + turns * period;
        if previous >= vertex_count {
            return None;
        }
        has_wrapped |= turns > 0;
        *index = previous as u32;
    }
    if !has_wrapped {
        return None;
    }
    let repaired = Examined::new(unwrapped);
    if !repaired.is_tidy() || (given.is_tidy() && !repaired.is_smoother_than(given)) {
        return None;
    }
    let text = format!(
        "There are {} vertices, but {} ends at {}, so larger indices have wrapped round to 0. Store the indices in a \
         wider type, and give that type to the draw.",
        grouped(vertex_count as usize),
        index_type.c_name(),
        grouped(index_type.max() as usize)
    );
    Some(Finding::cause(text, repaired))
}
