//! Takes one mesh's vertices out of a buffer that holds many, so that judging a draw costs what the draw reads.

use std::ops::Range;

use indexed_gl::for_playground::IndexedMesh;

use super::Attribute;

/// A buffer of this many vertices is always read whole.
const SMALL_BUFFER: usize = 1024;
/// Vertices are not all read if there are this many times more of them than there are indices.
const FAR_MORE: usize = 8;

/// Gives `mesh` only the positions that it needs, and renumbers it. Returns whether it did. A mesh whose numbers
/// may themselves be the fault is left as it is.
pub(super) fn cut_out(mesh: &mut IndexedMesh, position: &Attribute) -> bool {
    let count = position.vertex_count();
    let exists = |index: &u32| (*index as usize) < count;
    let collides = mesh.restart.is_some_and(|index| exists(&index) && mesh.indices.contains(&index));
    let has_strays = !mesh.vertex_indices().all(|index| exists(&index));
    if count <= SMALL_BUFFER || collides || (has_strays && count <= FAR_MORE * mesh.indices.len()) {
        return false;
    }
    let mut used: Vec<u32> = mesh.vertex_indices().filter(exists).collect();
    let lowest = used.iter().copied().min().unwrap_or(0);
    let end = used.iter().max().map_or(1, |highest| highest + 1);
    if (end - lowest) as usize <= FAR_MORE * mesh.indices.len() {
        keep_range(mesh, position, lowest..end);
        return true;
    }
    used.sort_unstable();
    used.dedup();
    for index in &mut mesh.indices {
        *index = used.binary_search(index).map_or(*index, |place| place as u32);
    }
    mesh.positions = used.iter().flat_map(|&it| position.values_of(it as usize..it as usize + 1)).collect();
    mesh.kept_vertices = used.into();
    true
}

/// Gives `mesh` the positions of `vertices`, and counts from the first of them. No index may be below that one.
/// An index that is past the whole buffer keeps its value.
pub fn keep_range(mesh: &mut IndexedMesh, position: &Attribute, vertices: Range<u32>) {
    let count = position.vertex_count();
    for index in mesh.indices.iter_mut().filter(|index| (**index as usize) < count) {
        *index -= vertices.start;
    }
    mesh.positions = position.values_of(vertices.start as usize..vertices.end as usize).into();
    mesh.kept_vertices = vertices.collect();
}
