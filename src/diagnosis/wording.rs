//! Pieces of sentences that several rules use.

use crate::facts::Refusal;
use crate::indices::{IndexedMesh, Triangle};
use crate::phrases::{grouped, joined};

const MOST_LISTED: usize = 6;

/// Such as `1, 2, 3, 4, 5, 6 and 20 more`. `items` may hold only the start of the `total`.
pub(super) fn first_few(items: impl Iterator<Item = impl ToString>, total: usize) -> String {
    let shown = joined(&items.take(MOST_LISTED).collect::<Vec<_>>(), ", ");
    if total > MOST_LISTED { format!("{shown} and {} more", grouped(total - MOST_LISTED)) } else { shown }
}

/// Such as `0-5-1, 1-5-6`. `None` if there are no triangles.
pub(super) fn triangle_list(mesh: &IndexedMesh, triangles: &[Triangle]) -> Option<String> {
    let name = |triangle: &Triangle| joined(&triangle.vertices.map(|vertex| vertex + mesh.first_vertex), "-");
    (!triangles.is_empty()).then(|| first_few(triangles.iter().map(name), triangles.len()))
}

pub(super) fn refused(refusal: &Refusal) -> String {
    format!("OpenGL refused {}, which this draw needs. {}", refusal.call, refusal.why)
}
