//! A mesh in OpenGL's buffers. Nothing that OpenGL leaves undefined is sent.

use indexed_gl::app::Result;
use indexed_gl::for_playground::{IndexedMesh, assemble};
use indexed_gl::gl::{self, Context, IndexType, Primitive, Vao, Vbo};
use indexed_gl::glam::Vec3;
use indexed_gl::mesh::{Mesh, POSITION};

pub struct Uploaded {
    pub vbo: Vbo<Vec3>,
    pub mesh: Mesh,
}

impl Uploaded {
    /// It is an error if an index does not fit the mesh's own index type.
    pub fn new(gl: &Context, mesh: &IndexedMesh) -> Result<Self> {
        let vbo = Vbo::new(gl, &mesh.positions)?;
        let mut vao = Vao::new(gl)?;
        vao.set_array(POSITION, vbo.whole())?;

        match with_indices(vao, mesh) {
            Ok(indexed) => Ok(Self { vbo, mesh: indexed }),
            Err(error) => Err(format!("{error}; use --index-type {}", type_for(&defined_part(mesh))).into()),
        }
    }
}

/// Gives `vao` the defined part of the indices of `mesh`.
pub fn with_indices(vao: Vao, mesh: &IndexedMesh) -> gl::Result<Mesh> {
    let mesh = defined_part(mesh);
    let restart = mesh.restart.filter(|restart| mesh.indices.contains(restart));
    Mesh::indexed(vao, mesh.primitive, &mesh.indices, mesh.index_type.unwrap_or(type_for(&mesh)), restart)
}

/// A type that is wide enough.
fn type_for(mesh: &IndexedMesh) -> IndexType {
    let largest = mesh.indices.iter().max().map_or(0, |&largest| largest as usize);
    IndexType::for_vertices(largest.saturating_add(1))
}

/// The indices as they were written, up to any that is past the last vertex. If there is more to draw
/// after that one, then all the primitives that do without it, as a list.
pub fn defined_part(mesh: &IndexedMesh) -> IndexedMesh {
    let mut defined = mesh.clone();
    let Some(first_stray) = mesh.indices.iter().position(|&index| mesh.is_out_of_range(index)) else {
        return defined;
    };
    let mut list = Vec::new();
    let mut corners_after_stray = None;
    for primitive in assemble(mesh.primitive, mesh.indices.iter().copied(), mesh.restart) {
        let elements = primitive.places();
        if elements.iter().any(|&element| mesh.is_out_of_range(mesh.indices[element])) {
            continue;
        }
        list.extend(elements.iter().map(|&element| mesh.indices[element]));
        if elements[elements.len() - 1] > first_stray {
            corners_after_stray = Some(elements.len());
        }
    }
    match corners_after_stray {
        None => defined.indices.truncate(first_stray),
        Some(corners) => {
            defined.indices = list;
            defined.primitive = [Primitive::Points, Primitive::Lines, Primitive::Triangles][corners - 1];
        }
    }
    defined
}
