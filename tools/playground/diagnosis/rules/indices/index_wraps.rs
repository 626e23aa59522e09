//! The index type is too narrow for the number of vertices, so the indices wrap round to 0.

use glam::Vec3;
use indexed_gl::for_playground::{IndexedMesh, grouped, index_type_name};

use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;

pub const RULE: Rule = Rule {
    kind: Kind::IndexWraps,
    name: "index-wraps",
    symptom: "A large mesh loses its end, and long triangles run back to its start.",
    explanation: "The index type is too narrow for the number of vertices, so the indices wrap round to 0.",
    evidence: Evidence::InferredFromWhole,
    check,
};

fn check(subject: &Subject) -> Option<Finding> {
    let given = subject.whole_buffer_mesh()?;
    let mesh = &given.mesh;
    let index_type = mesh.index_type?;
    let period = index_type.max() as usize + 1;
    if mesh.positions.len() <= period || mesh.vertex_indices().any(|index| index > index_type.max()) {
        return None;
    }
    let text = format!(
        "There are {} vertices, but {} ends at {}, so larger indices have wrapped round to 0. Store the indices in a \
         wider type, and give that type to the draw.",
        grouped(mesh.positions.len()),
        index_type_name(index_type),
        grouped(period - 1)
    );
    let is_better = |it: &Examined| it.is_tidy() && (!given.is_tidy() || it.is_smoother_than(given));
    if let Some(repaired) = unwrapped_in_order(mesh, period as u64).filter(is_better) {
        return Some(Finding::cause(text, repaired));
    }
    if !has_outgrown_its_type(given, period) {
        return None;
    }
    let as_grid = subject.grid().and_then(|grid| grid.right_mesh(mesh, grid.columns));
    Some(Finding { repaired: as_grid.map(|repaired| repaired.mesh), ..Finding::fault(text) })
}

/// Neighbouring indices are often close, so each is unwrapped to the value nearest the one before.
fn unwrapped_in_order(mesh: &IndexedMesh, period: u64) -> Option<Examined> {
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
        if previous >= mesh.positions.len() as u64 {
            return None;
        }
        has_wrapped |= turns > 0;
        *index = previous as u32;
    }
    has_wrapped.then(|| Examined::new(unwrapped))
}

/// In any order of the triangles: the indices take every value that their type has, they cannot reach the other
/// vertices, and they pile more triangles on the first vertices than a surface can have.
fn has_outgrown_its_type(given: &Examined, period: usize) -> bool {
    let (positions, findings) = (&given.mesh.positions, &given.findings);
    // One value may be the restart index.
    let has_every_value = given.used_vertex_count() + 1 >= period;
    let is_rest_spare_room = positions[period..].iter().all(|&position| position == Vec3::ZERO);
    let is_piled_up = findings.branching_edges > 0 || !findings.duplicates.is_empty();
    has_every_value && !is_rest_spare_room && is_piled_up
}
