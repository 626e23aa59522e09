//! A sheet in OpenGL's buffers.

use indexed_gl::app::Result;
use indexed_gl::gl::{Context, IndexType, Layout, Primitive, Vao, Vbo};
use indexed_gl::glam::Vec3;
use indexed_gl::inspect::InspectedMesh;
use indexed_gl::mesh::{Mesh, POSITION};

use crate::sheet::Sheet;

pub struct Uploaded {
    pub vbo: Vbo<Vec3>,
    pub mesh: InspectedMesh,
}

impl Uploaded {
    pub fn new(gl: &Context, sheet: &Sheet) -> Result<Self> {
        let (vbo, mut vao) = (Vbo::new(gl, &sheet.points.0)?, Vao::new(gl)?);
        vao.set_attribute(POSITION, &vbo, Layout::Whole)?;
        let (primitive, indices) = defined_part(sheet);
        let restart = indices.contains(&sheet.restart).then_some(sheet.restart);
        let enough = IndexType::for_vertices(
            indices.iter().max().map_or(0, |&largest| (largest as usize).saturating_add(1)),
        );
        let mesh = Mesh::indexed(vao, primitive, &indices, sheet.index_type.unwrap_or(enough), restart);
        let mesh = InspectedMesh::new(mesh.map_err(|error| format!("{error}; use --index-type {enough}"))?);
        Ok(Self { vbo, mesh })
    }
}

/// The indices as they were written, up to any that is past the last vertex, which is never sent. If
/// there is more to draw after that one, then all the shapes that do without it, as a list.
fn defined_part(sheet: &Sheet) -> (Primitive, Vec<u32>) {
    let (mut indices, mut shapes) = (sheet.indices(), sheet.shapes());
    indices.truncate(indices.iter().position(|&index| sheet.is_stray(index)).unwrap_or(usize::MAX));
    shapes.retain(|(_, vertices)| !vertices.iter().any(|&index| sheet.is_stray(index)));
    match shapes.last() {
        Some((last, vertices)) if *last >= indices.len() => {
            let list = [Primitive::Points, Primitive::Lines, Primitive::Triangles][vertices.len() - 1];
            (list, shapes.into_iter().flat_map(|(_, vertices)| vertices).collect())
        }
        _ => (sheet.primitive, indices),
    }
}
