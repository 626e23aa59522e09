//! Reads a mesh back from the driver, for code that builds on a mesh which other code has made.

use glam::Vec3;

use crate::mesh::{Mesh, assemble};

/// `glGetBufferSubData`: the attribute at `location` of each vertex, cut or padded to three floats. It is empty if
/// the mesh has no such attribute.
#[doc(alias = "glGetBufferSubData")]
pub fn read_attribute(mesh: &Mesh, location: u32) -> Vec<Vec3> {
    mesh.vao().read_attribute(location).unwrap_or_default()
}

/// `glGetBufferSubData`: the element buffer, with any restart indices. It is empty if the mesh has no indices.
#[doc(alias = "glGetBufferSubData")]
pub fn read_indices(mesh: &Mesh) -> Vec<u32> {
    mesh.vao().read_indices()
}

/// Calls `visit` with the vertex numbers of each triangle that [`Mesh::draw`] makes, whether the mesh is a list, a
/// strip or a fan. The corners come in the order in which OpenGL takes them.
pub fn for_each_triangle(mesh: &Mesh, mut visit: impl FnMut([usize; 3])) {
    let mut indices = read_indices(mesh);
    if mesh.vao().index_type().is_none() {
        indices.extend(0..mesh.element_count() as u32);
    }
    for primitive in assemble(mesh.primitive(), indices.iter().copied(), mesh.vao().restart_index()) {
        if let [a, b, c] = *primitive.places() {
            visit([indices[a] as usize, indices[b] as usize, indices[c] as usize]);
        }
    }
}
