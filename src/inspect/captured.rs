//! Uploads the vertices of another program's draw, so that the inspector shows that program's own attributes.

use glam::Vec3;

use super::foreign_draw::ForeignDraw;
use super::inspected_mesh::InspectedMesh;
use crate::diagnosis::Review;
use crate::facts::{Attribute, Meaning};
use crate::gl::{Context, Result, Vao, Vbo};
use crate::mesh::{COLOR, Mesh, NORMAL, POSITION, TEXCOORD};

/// The attributes that one draw of a [`Review`] reads. They are at the locations of [`mesh`](crate::mesh),
/// wherever the program has them, and the inspector gives the program's own names and layout.
pub struct ReviewedVertices {
    vao: Vao,
    foreign: ForeignDraw,
}

impl ReviewedVertices {
    /// `positions` are those of the draw's mesh, with zeros in place of any that are not finite.
    pub fn new(gl: &Context, review: &Review, number: usize, positions: &[Vec3]) -> Result<Self> {
        let draw = &review.draws.list[number];
        let mut vertices = Self { vao: Vao::new(gl)?, foreign: ForeignDraw::of(draw) };
        vertices.vao.set_array(POSITION, Vbo::new(gl, positions)?.whole())?;
        let is_given = |position: &&Attribute| {
            let own = position.values();
            let is_kept = |(own, given): (&Vec3, &Vec3)| own == given || *given == Vec3::ZERO;
            own.len() == positions.len() && !own.is_empty() && own.iter().zip(positions).all(is_kept)
        };
        let Some(position) = draw.position().filter(is_given) else { return Ok(vertices) };

        vertices.foreign.attributes.push((POSITION, position.clone()));
        for attribute in draw.attributes.iter().filter(|it| it.is_read() && !std::ptr::eq(*it, position)) {
            let usual = attribute.meaning().map(|meaning| match meaning {
                Meaning::TextureCoordinates => TEXCOORD,
                Meaning::Normal => NORMAL,
                Meaning::Colour => COLOR,
            });
            let usual = usual.filter(|&location| !vertices.has(location));
            if let Some(location) = usual.filter(|_| attribute.vertex_count() >= positions.len()) {
                let mut array = Vbo::new(gl, &attribute.values_of(0..positions.len()))?.whole();
                array.format.count = attribute.layout.components.min(3);
                vertices.vao.set_array(location, array)?;
            }
            let spare = COLOR + vertices.foreign.attributes.len() as u32;
            vertices.foreign.attributes.push((usual.unwrap_or(spare), attribute.clone()));
        }
        Ok(vertices)
    }

    /// Whether there is an attribute at `location`, such as [`NORMAL`].
    pub fn has(&self, location: u32) -> bool {
        self.vao.array_at(location).is_some()
    }

    /// `with_indices` makes a mesh of the vertices.
    pub fn into_mesh(self, with_indices: impl FnOnce(Vao) -> Result<Mesh>) -> Result<InspectedMesh> {
        Ok(InspectedMesh::new(with_indices(self.vao)?).of_another_program(self.foreign))
    }
}
