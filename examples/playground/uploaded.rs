//! A sheet in OpenGL's buffers.

use indexed_gl::app::Result;
use indexed_gl::gl::{Context, IndexType, Layout, Primitive, Program, Vao, Vbo};
use indexed_gl::glam::{Mat4, Vec3};
use indexed_gl::inspect::InspectedMesh;
use indexed_gl::mesh::{Mesh, POSITION};

use crate::sheet::Sheet;

pub struct Uploaded {
    pub vbo: Vbo<Vec3>,
    /// The indices as they were written, up to any that is past the last vertex. That one is never sent.
    pub mesh: InspectedMesh,
    /// The shapes after it that do not use such an index, as a list.
    rest: Option<Mesh>,
}

impl Uploaded {
    pub fn new(gl: &Context, sheet: &Sheet) -> Result<Self> {
        let (vbo, mut indices) = (Vbo::new(gl, &sheet.points.0)?, sheet.indices());
        let vao = || -> Result<_> {
            let mut vao = Vao::new(gl)?;
            vao.set_attribute(POSITION, &vbo, Layout::Whole)?;
            Ok(vao)
        };
        indices.truncate(indices.iter().position(|&index| sheet.is_stray(index)).unwrap_or(usize::MAX));
        let restart = indices.contains(&sheet.restart).then_some(sheet.restart);
        let enough = IndexType::for_vertices(
            indices.iter().max().map_or(0, |&largest| (largest as usize).saturating_add(1)),
        );
        let mesh =
            Mesh::indexed(vao()?, sheet.primitive, &indices, sheet.index_type.unwrap_or(enough), restart);
        let mesh = InspectedMesh::new(mesh.map_err(|error| format!("{error}; use --index-type {enough}"))?);

        let is_later_and_defined = |(last, vertices): &(usize, Vec<u32>)| {
            *last >= indices.len() && !vertices.iter().any(|&index| sheet.is_stray(index))
        };
        let later = Vec::from_iter(
            sheet.shapes().into_iter().filter(is_later_and_defined).map(|(_, vertices)| vertices),
        );
        let list = later
            .first()
            .map(|first| [Primitive::Points, Primitive::Lines, Primitive::Triangles][first.len() - 1]);
        let rest = list.map(|list| -> Result<_> {
            Ok(Mesh::indexed(vao()?, list, &later.concat(), IndexType::U32, None)?)
        });
        Ok(Self { rest: rest.transpose()?, vbo, mesh })
    }

    pub fn draw(&mut self, program: &Program, model_view_projection: Mat4) -> Result<()> {
        self.mesh.draw(program, model_view_projection)?;
        Ok(self.rest.iter().try_for_each(|rest| rest.draw(program))?)
    }
}
