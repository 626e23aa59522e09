//! Mistakes that the indices themselves give away.

use super::examined::{Cause, Examined};
use super::problem::{Kind, Level};
use super::{restart_causes, row_stride};
use crate::gl::Primitive;
use crate::phrases::grouped;

/// The first cause that fits. `is_restart_shared` says whether another draw ran under the same
/// `glEnable(GL_PRIMITIVE_RESTART)`.
pub(super) fn find(given: &Examined, is_restart_shared: bool) -> Option<Cause> {
    one_based(given)
        .or_else(|| restart_causes::restart_off(given))
        .or_else(|| restart_causes::restart_at_a_vertex(given, is_restart_shared))
        .or_else(|| list_as_strip(given))
        .or_else(|| index_wraps(given))
        .or_else(|| row_stride::find(given))
}

fn one_based(given: &Examined) -> Option<Cause> {
    let mut mesh = given.mesh.clone();
    let vertex_count = mesh.positions.len() as u32;
    // The vertex count is the usual restart index, but also what the last index comes to.
    let hides_as_restart = mesh.restart == Some(vertex_count);
    if hides_as_restart {
        mesh.restart = None;
    }
    if mesh.vertex_indices().min()? != 1 || mesh.vertex_indices().max()? != vertex_count {
        return None;
    }
    for index in &mut mesh.indices {
        if Some(*index) != mesh.restart {
            *index -= 1;
        }
    }
    let repaired = Examined::new(mesh);
    // One slip, in a mesh that happens not to use vertex 0, must not pass for this.
    if !repaired.is_sound() || !(repaired.uses_every_vertex() || (repaired.is_tidy() && !hides_as_restart)) {
        return None;
    }
    let text = format!(
        "The indices count from 1, as in an OBJ file: vertex 0 is unused, and index {vertex_count} is past the last \
         vertex. OpenGL counts from 0, so take 1 from each."
    );
    Some(Cause::new(Kind::OneBased, text, Some(repaired)))
}

fn list_as_strip(given: &Examined) -> Option<Cause> {
    let mesh = &given.mesh;
    let is_strip = mesh.has_triangles() && mesh.is_strip_or_fan();
    let count = mesh.indices.len();
    let has_restart = mesh.vertex_indices().count() < count;
    if !is_strip || has_restart || count < 6 || !count.is_multiple_of(3) || given.is_tidy() {
        return None;
    }
    let mut list = mesh.clone();
    list.primitive = Primitive::Triangles;
    let list = Examined::new(list);
    // Any few indices make a list of loose triangles, so these have to share vertices or close up.
    let shares_vertices = mesh.positions.len() - list.findings.unused_count < count;
    if !list.is_tidy() || !(shares_vertices || list.findings.is_closed) {
        return None;
    }
    let text = format!(
        "These indices look like a list: as GL_TRIANGLES they make {} sound triangles, but they are drawn as GL_{}.",
        grouped(count / 3),
        mesh.primitive
    );
    let mut cause = Cause::new(Kind::Primitive, text, Some(list));
    if mesh.is_primitive_assumed {
        cause.problem.level = Level::Note;
    }
    Some(cause)
}

/// Only for a finished draw: a list that is being typed often looks like the start of a strip.
pub(super) fn strip_as_list(given: &Examined) -> Option<Cause> {
    if given.mesh.primitive != Primitive::Triangles || given.is_tidy() {
        return None;
    }
    let mut strip = given.mesh.clone();
    strip.primitive = Primitive::TriangleStrip;
    let strip = Examined::new(strip);
    let has_many_more = strip.findings.visible >= 2 * given.findings.visible;
    if !strip.is_tidy() || !has_many_more || !strip.uses_every_vertex() {
        return None;
    }
    let text = format!(
        "These indices look like a strip: as GL_TRIANGLE_STRIP they make {} sound triangles, but they are drawn as \
         GL_TRIANGLES.",
        grouped(strip.findings.visible)
    );
    Some(Cause::new(Kind::Primitive, text, Some(strip)))
}

/// Neighbouring indices are usually close, so each is unwrapped to the value nearest the one before.
fn index_wraps(given: &Examined) -> Option<Cause> {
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
        "There are {} vertices, but {} ends at {}, so larger indices have wrapped round to 0. Store them in a wider \
         type, and give that type to the draw.",
        grouped(vertex_count as usize),
        index_type.c_name(),
        grouped(index_type.max() as usize)
    );
    Some(Cause::new(Kind::IndexWraps, text, Some(repaired)))
}
