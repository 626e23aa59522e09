//! Each part's indices count from the part's own first vertex, and the base vertex is missing or wrong.

use indexed_gl::gl::Primitive;

use crate::diagnosis::examined::Examined;
use crate::diagnosis::problem::Kind;
use crate::diagnosis::rule::{Evidence, Finding, Rule};
use crate::diagnosis::subject::Subject;
use crate::diagnosis::trials::sound_mesh_of;
use crate::facts::Draw;

pub const RULE: Rule = Rule {
    kind: Kind::BaseVertex,
    name: "base-vertex",
    symptom: "The first mesh of a shared buffer is right, but the later meshes are missing or tangled.",
    explanation: "Each part's indices count from the part's own first vertex, and the base vertex is missing or wrong.",
    evidence: Evidence::InferredFromWhole,
    check,
};

/// The longest pattern that is looked for in a batch: a cube's indices.
const LONGEST_PATTERN: usize = 36;

fn check(subject: &Subject) -> Option<Finding> {
    let given = subject.whole_buffer_mesh().filter(|given| !given.uses_every_vertex())?;
    match subject.draw {
        Some(draw) if draw.ranges.len() > 1 => in_several_draws(given, draw),
        _ => in_one_batch(given),
    }
}

fn in_several_draws(given: &Examined, draw: &Draw) -> Option<Finding> {
    let vertex_count = given.mesh.positions.len() as i64;
    let mut right = draw.clone();
    right.ranges.sort_by_cached_key(|range| range.offset);
    let wrong_ranges = right.ranges.clone();
    // Each part starts where the one before it ends. The last may share some vertices with that one.
    let mut end = 0;
    for (number, range) in right.ranges.iter_mut().enumerate() {
        let mut indices = draw.stored_indices(*range);
        indices.retain(|&index| Some(index) != draw.restart_index());
        let span = i64::from(*indices.iter().max()?) + 1;
        let is_last = number + 1 == wrong_ranges.len();
        if indices.contains(&0) {
            range.base_vertex = if is_last { end.min(vertex_count - span) } else { end };
        }
        end = range.base_vertex + span;
    }
    let repaired = sound_mesh_of(&right).filter(|it| it.is_tidy() && it.uses_every_vertex())?;
    let changed = || wrong_ranges.iter().zip(&right.ranges).filter(|(wrong, right)| wrong != right);
    let (wrong, meant) = changed().next()?;
    let text = format!(
        "These buffers hold several meshes, and each mesh numbers its own vertices from 0. The mesh whose indices \
         start at byte {} has its first vertex at vertex {} of the buffer. But its draw adds {} to its indices. Use \
         glDrawElementsBaseVertex with the base vertex {1}, or add {1} to each index of that mesh.",
        meant.offset, meant.base_vertex, wrong.base_vertex
    );
    Some(Finding { parts: changed().map(|(wrong, _)| *wrong).collect(), ..Finding::cause(text, repaired) })
}

/// One list that repeats a pattern for each square or cube, and adds the wrong number each time.
fn in_one_batch(given: &Examined) -> Option<Finding> {
    let mesh = &given.mesh;
    if mesh.primitive != Primitive::Triangles
        || mesh.restart.is_some_and(|restart| mesh.indices.contains(&restart))
    {
        return None;
    }
    for length in (3..=LONGEST_PATTERN.min(mesh.indices.len() / 2)).step_by(3) {
        let pattern = &mesh.indices[..length];
        let span = pattern.iter().max()?.saturating_add(1);
        let copies = mesh.indices.len() / length;
        if !mesh.indices.len().is_multiple_of(length) || copies * span as usize != mesh.positions.len() {
            continue;
        }
        let with_step = |step: u32| -> Vec<u32> {
            let copy =
                |number: u32| pattern.iter().map(move |index| index.wrapping_add(number.wrapping_mul(step)));
            (0..copies as u32).flat_map(copy).collect()
        };
        let step = mesh.indices[length].wrapping_sub(pattern[0]);
        if step == span || mesh.indices != with_step(step) {
            continue;
        }
        let repaired = Examined::new(mesh.with_indices(with_step(span)));
        if repaired.is_sound() && repaired.findings.flipped.is_empty() && repaired.uses_every_vertex() {
            let added = if step == 0 { "nothing".to_owned() } else { format!("{step} * n") };
            let text = format!(
                "The indices repeat one pattern for {copies} parts, and each part has {span} vertices. So the indices \
                 of part n must be the pattern plus {span} * n. But the program adds {added}."
            );
            return Some(Finding::cause(text, repaired));
        }
    }
    None
}
