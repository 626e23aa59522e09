//! Uploads the vertices of another program's draw, so that the inspector shows that program's own attributes.

use indexed_gl::for_playground::{AttributeColumn, ForeignDraw, attribute_name};
use indexed_gl::gl::{Context, Result, Vao, Vbo};
use indexed_gl::glam::Vec3;
use indexed_gl::mesh::{COLOR, Mesh, NORMAL, POSITION, TEXCOORD};

use crate::diagnosis::Review;
use crate::facts::{Attribute, Draw, Meaning};

/// The attributes that one draw of a [`Review`] reads. They are at the locations of `indexed_gl::mesh`,
/// wherever the program has them, and the inspector gives the program's own names and layout.
pub struct ReviewedVertices {
    vao: Vao,
    fed_locations: Vec<u32>,
    /// Each with the location that stands for its meaning here. It is empty if our vertices are not the program's.
    attributes: Vec<(u32, Attribute)>,
    sums_and_indices: Vec<[u32; 2]>,
}

impl ReviewedVertices {
    /// `positions` are those of the draw's mesh, with zeros in place of any that are not finite.
    pub fn new(gl: &Context, review: &Review, number: usize, positions: &[Vec3]) -> Result<Self> {
        let draw = &review.draws.list[number];
        let mut vertices = Self {
            vao: Vao::new(gl)?,
            fed_locations: vec![POSITION],
            attributes: Vec::new(),
            sums_and_indices: sums_and_indices(draw),
        };
        vertices.vao.set_array(POSITION, Vbo::new(gl, positions)?.whole())?;
        let is_given = |position: &&Attribute| {
            let own = position.values();
            let is_kept = |(own, given): (&Vec3, &Vec3)| own == given || *given == Vec3::ZERO;
            own.len() == positions.len() && !own.is_empty() && own.iter().zip(positions).all(is_kept)
        };
        let Some(position) = draw.position().filter(is_given) else { return Ok(vertices) };

        vertices.attributes.push((POSITION, position.clone()));
        for attribute in draw.attributes.iter().filter(|it| it.is_read() && !std::ptr::eq(*it, position)) {
            let usual = attribute.meaning().map(|meaning| match meaning {
                Meaning::TextureCoordinates => TEXCOORD,
                Meaning::Normal => NORMAL,
                Meaning::Colour => COLOR,
            });
            let usual = usual.filter(|&location| !vertices.has(location));
            if let Some(location) = usual.filter(|_| attribute.vertex_count() >= positions.len()) {
                let values = attribute.values_of(0..positions.len());
                let array = match attribute.layout.components {
                    1 => Vbo::new(gl, &Vec::from_iter(values.iter().map(|value| value.x)))?.whole(),
                    2 => Vbo::new(gl, &Vec::from_iter(values.iter().map(|value| value.truncate())))?.whole(),
                    _ => Vbo::new(gl, &values)?.whole(),
                };
                vertices.vao.set_array(location, array)?;
                vertices.fed_locations.push(location);
            }
            let spare = COLOR + vertices.attributes.len() as u32;
            vertices.attributes.push((usual.unwrap_or(spare), attribute.clone()));
        }
        Ok(vertices)
    }

    /// Whether there is an attribute at `location`, such as [`NORMAL`].
    pub fn has(&self, location: u32) -> bool {
        self.fed_locations.contains(&location)
    }

    /// `with_indices` makes a mesh of the vertices.
    pub fn into_mesh(self, with_indices: impl FnOnce(Vao) -> Result<Mesh>) -> Result<(Mesh, ForeignDraw)> {
        let Self { vao, attributes, sums_and_indices, .. } = self;
        let columns = attributes.iter().map(|(role, attribute)| column_of(*role, attribute)).collect();
        let numbers_of = Box::new(move |vertex: u32| {
            attributes.iter().map(|(_, attribute)| attribute.stored_numbers(vertex as usize)).collect()
        });
        let foreign = ForeignDraw { columns, numbers_of, sums_and_indices };
        Ok((with_indices(vao)?, foreign))
    }
}

fn column_of(role: u32, attribute: &Attribute) -> AttributeColumn {
    AttributeColumn {
        role,
        location: attribute.location.unwrap_or(0),
        name: attribute.name.as_deref().map_or(attribute_name(role), str::to_owned),
        buffer: attribute.buffer.name as usize,
        offset: attribute.layout.offset as usize,
        stride: attribute.layout.step(),
        components: attribute.layout.components,
    }
}

/// It is empty unless `draw` has a base vertex.
fn sums_and_indices(draw: &Draw) -> Vec<[u32; 2]> {
    if draw.ranges.iter().all(|range| range.base_vertex == 0) {
        return Vec::new();
    }
    let mut without_base = draw.clone();
    for range in &mut without_base.ranges {
        range.base_vertex = 0;
    }
    draw.indices().into_iter().zip(without_base.indices()).map(<[u32; 2]>::from).collect()
}
