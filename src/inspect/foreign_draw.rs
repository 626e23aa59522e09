//! Describes the attributes that the buffers view shows, which may be another program's.

use crate::gl::Vao;
use crate::mesh::attribute_name;

/// Where one attribute lies in its program.
#[derive(Clone)]
pub struct AttributeColumn {
    /// The location that stands for its meaning in [`mesh`](crate::mesh). It chooses the colour and the letters.
    pub role: u32,
    /// The location that its program gives it.
    pub location: u32,
    /// The heading of its column.
    pub name: String,
    /// The number of its buffer.
    pub buffer: usize,
    /// In bytes.
    pub offset: usize,
    /// In bytes.
    pub stride: usize,
    /// From 1 to 4.
    pub components: usize,
}

impl AttributeColumn {
    /// In the order in which `Vao::read_vertex` gives the values.
    pub(super) fn all_of(vao: &Vao) -> Vec<Self> {
        let mut columns = Vec::new();
        for attribute in vao.per_vertex() {
            columns.push(Self {
                role: attribute.location,
                location: attribute.location,
                name: attribute_name(attribute.location),
                buffer: attribute.array.buffer.number,
                offset: attribute.array.offset,
                stride: attribute.array.stride,
                components: attribute.array.format.count,
            });
        }
        columns
    }
}

/// Another program's own attributes and indices, which the inspector shows in place of our copies of them.
pub struct ForeignDraw {
    /// It is empty if our vertices are not the program's.
    pub columns: Vec<AttributeColumn>,
    /// Gives the components of one vertex in each column, as they are stored.
    pub numbers_of: Box<dyn Fn(u32) -> Vec<Vec<f64>>>,
    /// With a base vertex: for each element, the sum that we draw with, and the index that the program stored.
    pub sums_and_indices: Vec<[u32; 2]>,
}

impl ForeignDraw {
    /// What the program has in the element where we have `sent`.
    pub(super) fn index_at(&self, element: usize, sent: u32) -> u32 {
        match self.sums_and_indices.get(element) {
            Some(&[sum, index]) if sum == sent => index,
            _ => sent,
        }
    }
}
