//! Mistakes with primitive restart.

use super::examined::{Cause, Examined};
use super::problem::Kind;
use crate::indices::IndexedMesh;

/// An index is taken for a vertex if its edges are at most this many times the mesh's longest.
const LONGEST_EDGE_FACTOR: f32 = 1.25;

pub(super) fn restart_off(given: &Examined) -> Option<Cause> {
    let mesh = &given.mesh;
    let strays = &given.findings.out_of_range;
    let marker = mesh.indices[*strays.first()?];
    if !mesh.is_strip_or_fan() || strays.iter().any(|&element| mesh.indices[element] != marker) {
        return None;
    }
    // Any one slip cuts a strip into two sound ones, so a lone index must be a usual choice.
    let is_usual = [mesh.positions.len() as u32, 0xff, 0xffff, u32::MAX].contains(&marker);
    if strays.len() == 1 && !is_usual {
        return None;
    }
    let mut repaired = mesh.clone();
    repaired.restart = Some(marker);
    let repaired = Examined::new(repaired);
    if !repaired.is_sound() {
        return None;
    }
    let state = match mesh.restart {
        Some(other) => format!("the restart index is {other}. Call"),
        None => "primitive restart is off. Call glEnable(GL_PRIMITIVE_RESTART) and".to_owned(),
    };
    let text = format!(
        "Index {marker} is past the last vertex and stands between strips, but {state} glPrimitiveRestartIndex({marker})."
    );
    Some(Cause::new(Kind::RestartOff, text, Some(repaired)))
}

/// The restart index is a vertex's number, and at least one use of it was meant as that vertex.
pub(super) fn restart_at_a_vertex(given: &Examined, is_restart_shared: bool) -> Option<Cause> {
    let mesh = &given.mesh;
    let restart = mesh.restart?;
    if restart as usize >= mesh.positions.len() || !mesh.indices.contains(&restart) {
        return None;
    }
    let mut without_restart = mesh.clone();
    without_restart.restart = None;
    let without_restart = Examined::new(without_restart);
    if !mesh.is_strip_or_fan() {
        return if without_restart.is_sound() { Some(left_on(restart, without_restart)) } else { None };
    }

    let repaired = Examined::new(with_markers_moved(mesh, restart));
    if !repaired.mesh.indices.contains(&restart) || !repaired.is_tidy() {
        return None;
    }
    let has_markers = repaired.mesh.indices.contains(&u32::MAX);
    if !has_markers && is_restart_shared {
        return Some(left_on(restart, without_restart));
    }
    let count = mesh.positions.len();
    let text = format!(
        "The restart index, {restart}, is also the number of a vertex, so the triangles at that vertex are lost. There \
         are {count} vertices: call glPrimitiveRestartIndex({count}), and put {count} between the strips."
    );
    Some(Cause::new(Kind::RestartCollides, text, Some(repaired)))
}

fn left_on(restart: u32, repaired: Examined) -> Cause {
    let text = format!(
        "Primitive restart is on at index {restart}, which this mesh uses as a vertex. Restart is global state: call \
         glDisable(GL_PRIMITIVE_RESTART) before this draw."
    );
    Cause::new(Kind::RestartLeftOn, text, Some(repaired))
}

/// Keeps each `restart` that is near its neighbours in the strip, and makes the others `u32::MAX`.
fn with_markers_moved(mesh: &IndexedMesh, restart: u32) -> IndexedMesh {
    let mut longest_edge: f32 = 0.0;
    for triangle in mesh.triangles() {
        if let Some([a, b, c]) = mesh.corners(triangle) {
            longest_edge = longest_edge.max(a.distance(b)).max(b.distance(c)).max(c.distance(a));
        }
    }
    let position = mesh.positions[restart as usize];
    let is_near = |index: &u32| match mesh.positions.get(*index as usize) {
        Some(other) => other.distance(position) <= LONGEST_EDGE_FACTOR * longest_edge,
        None => false,
    };

    let mut moved = mesh.clone();
    moved.restart = Some(u32::MAX);
    moved.index_type = None;
    for (element, &index) in mesh.indices.iter().enumerate() {
        if index != restart {
            continue;
        }
        // Its neighbours in the strip are the two indices on each side, up to the next restart.
        let before = moved.indices[..element].iter().rev().take(2).take_while(|&&other| other != u32::MAX);
        let after = mesh.indices[element + 1..].iter().take(2).take_while(|&&other| other != restart);
        let neighbours: Vec<u32> = before.chain(after).copied().collect();
        if neighbours.len() < 2 || neighbours.contains(&restart) || !neighbours.iter().all(is_near) {
            moved.indices[element] = u32::MAX;
        }
    }
    moved
}
