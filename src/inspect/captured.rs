//! Uploads the vertices of another program's draw, so that the inspector shows that program's own attributes.

use glam::Vec3;

use super::inspected_mesh::InspectedMesh;
use super::labels::AttributeLabel;
use crate::diagnosis::Review;
use crate::facts::{Attribute, Meaning};
use crate::gl::{AttributeArray, Context, NumberType, Result, ValueFormat, Vao, Vbo};
use crate::mesh::{COLOR, Mesh, NORMAL, POSITION, TEXCOORD};

/// Every driver has this many locations.
const LOCATIONS: u32 = 16;

/// The attributes that one draw of a [`Review`] reads. They are at the locations of [`mesh`](crate::mesh),
/// wherever the program has them, and the inspector gives the program's own names and layout.
pub struct ReviewedVertices {
    vao: Vao,
    labels: Vec<AttributeLabel>,
}

impl ReviewedVertices {
    /// `positions` are those of the draw's mesh, and must be finite.
    pub fn new(gl: &Context, review: &Review, number: usize, positions: &[Vec3]) -> Result<Self> {
        let draw = &review.draws.list[number];
        let mut vertices = Self { vao: Vao::new(gl)?, labels: Vec::new() };
        let position =
            draw.position().filter(|position| position.values() == positions && !positions.is_empty());
        let Some(position) = position else {
            vertices.vao.set_array(POSITION, Vbo::new(gl, positions)?.whole())?;
            vertices.labels.extend(draw.position().map(|position| label_of(position, POSITION)));
            return Ok(vertices);
        };

        let mut buffers = Vec::new();
        let others = draw.attributes.iter().filter(|it| it.is_read() && !std::ptr::eq(*it, position));
        // An attribute that is too short has no value to show for some vertices.
        let others =
            others.filter(|it| it.vertex_count() >= positions.len() && it.layout.component_bytes().is_some());
        for attribute in std::iter::once(position).chain(others) {
            let usual = match attribute.meaning() {
                _ if vertices.labels.is_empty() => Some(POSITION),
                Some(Meaning::TextureCoordinates) => Some(TEXCOORD),
                Some(Meaning::Normal) => Some(NORMAL),
                Some(Meaning::Colour) => Some(COLOR),
                None => None,
            };
            let free =
                usual.into_iter().chain(COLOR + 1..LOCATIONS).find(|&location| !vertices.has(location));
            let Some(location) = free else { break };
            vertices.vao.set_array(location, array_of(gl, attribute, positions.len(), &mut buffers)?)?;
            vertices.labels.push(label_of(attribute, location));
        }
        Ok(vertices)
    }

    /// Whether there is an attribute at `location`, such as [`NORMAL`].
    pub fn has(&self, location: u32) -> bool {
        self.vao.array_at(location).is_some()
    }

    /// `with_indices` makes a mesh of the vertices.
    pub fn into_mesh(self, with_indices: impl FnOnce(Vao) -> Result<Mesh>) -> Result<InspectedMesh> {
        Ok(InspectedMesh::new(with_indices(self.vao)?).with_labels(self.labels))
    }
}

fn label_of(attribute: &Attribute, shown_at: u32) -> AttributeLabel {
    AttributeLabel {
        shown_at,
        name: attribute.name.as_deref().map(str::to_owned),
        location: attribute.location.unwrap_or(0),
        buffer: attribute.buffer.name as usize,
        offset: attribute.layout.offset as usize,
        stride: attribute.layout.step(),
    }
}

/// The program's own bytes, unless the wrapper does not have their type. `buffers` are those uploaded so far.
fn array_of(
    gl: &Context,
    attribute: &Attribute,
    count: usize,
    buffers: &mut Vec<(u64, Vbo<u8>)>,
) -> Result<AttributeArray> {
    use NumberType::*;
    let layout = attribute.layout;
    let known = [F32, U8, I8, U16, I16, U32, I32].into_iter().find(|&it| it as u32 == layout.component_type);
    // Our shaders take floats, and the wrapper gives them no integers that are not normalized.
    let is_plain =
        |number_type: &NumberType| (*number_type == F32) != layout.is_normalized && layout.step() <= 2048;
    let Some(number_type) = known.filter(is_plain) else {
        let mut array = Vbo::new(gl, &attribute.values_of(0..count))?.whole();
        array.format.count = layout.components.min(3);
        return Ok(array);
    };
    let buffer = &attribute.buffer;
    let mut uploaded = buffers.iter().position(|(id, _)| *id == buffer.id && !buffer.is_client_memory());
    if uploaded.is_none() {
        uploaded = Some(buffers.len());
        buffers.push((buffer.id, Vbo::new(gl, &buffer.bytes.read(0..buffer.size()))?));
    }
    let format = ValueFormat { number_type, count: layout.components, is_normalized: layout.is_normalized };
    let whole = buffers[uploaded.unwrap_or(0)].1.whole();
    Ok(AttributeArray::new(&whole.buffer, format, layout.offset as usize, layout.step(), count))
}
