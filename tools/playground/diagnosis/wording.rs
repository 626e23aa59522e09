//! Pieces of sentences that several rules use.

use indexed_gl::for_playground::{IndexedMesh, Triangle, counted, grouped, joined};

use crate::facts::{Attribute, Draw, Refusal};

const MOST_LISTED: usize = 6;

/// Such as `1, 2, 3, 4, 5, 6 and 20 more`. `items` may hold only the start of the `total`.
pub(super) fn first_few(items: impl Iterator<Item = impl ToString>, total: usize) -> String {
    let shown = joined(&items.take(MOST_LISTED).collect::<Vec<_>>(), ", ");
    if total > MOST_LISTED { format!("{shown} and {} more", grouped(total - MOST_LISTED)) } else { shown }
}

/// Such as `0-5-1, 1-5-6`. `None` if there are no triangles.
pub(super) fn triangle_list(mesh: &IndexedMesh, triangles: &[Triangle]) -> Option<String> {
    let name =
        |triangle: &Triangle| joined(&triangle.vertices.map(|vertex| mesh.number_in_buffer(vertex)), "-");
    (!triangles.is_empty()).then(|| first_few(triangles.iter().map(name), triangles.len()))
}

pub(super) fn refused(refusal: &Refusal) -> String {
    format!("OpenGL refused {}, which this draw needs. {}", refusal.call, refusal.why)
}

/// The numbers that decide how many values `attribute` has.
pub(super) fn extent_of(attribute: &Attribute) -> String {
    format!(
        "Its buffer has {}, and it reads one value every {} bytes, from byte {}.",
        counted(attribute.buffer.size(), "byte"),
        attribute.layout.step(),
        attribute.layout.offset
    )
}

/// The name for `glEnable` that restarts `draw`. OpenGL ES has only the kind whose index cannot be chosen.
pub(super) fn restart_switch(draw: Option<&Draw>) -> &'static str {
    if has_fixed_restart(draw) { "GL_PRIMITIVE_RESTART_FIXED_INDEX" } else { "GL_PRIMITIVE_RESTART" }
}

pub(super) fn has_fixed_restart(draw: Option<&Draw>) -> bool {
    draw.is_some_and(|draw| draw.is_opengl_es || draw.restart.is_fixed)
}
