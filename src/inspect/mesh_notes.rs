//! What the playground tells the inspector about the mesh that it draws, which may stand for another program's.

use glam::Vec3;

use crate::gl::Vao;
use crate::mesh::attribute_name;

/// New notes mean a new subject, so the inspector starts again with the whole mesh as it was made.
#[derive(Default)]
pub struct MeshNotes {
    /// Which of the frame's meshes they are about. It is the one that is inspected at first.
    pub mesh: usize,
    /// For a mesh that is drawn in place of a call which cannot be made here: the call that the panel gives.
    pub explained_call: Option<String>,
    /// Whether the elements are numbered from the start of the drawn range, and not of the buffer.
    pub is_only_its_range: bool,
    /// Whether the user is still writing the indices. The panel then explains their last primitive at all times.
    pub is_being_written: bool,
    /// Whether its vertex numbers and its edges are shown when it first appears.
    pub is_numbered: Option<bool>,
    /// For another program's mesh.
    pub foreign: Option<ForeignDraw>,
}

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
    /// What the program has in the vertex where we have `sent`. We send zeros in place of NaN or a huge number.
    pub(super) fn position_of(&self, vertex: u32, sent: Vec3) -> Vec3 {
        if sent != Vec3::ZERO || self.columns.is_empty() {
            return sent;
        }
        let numbers = (self.numbers_of)(vertex).swap_remove(0);
        Vec3::from([0, 1, 2].map(|axis| numbers.get(axis).map_or(0.0, |&number| number as f32)))
    }

    /// What the program has in the element where we have `sent`.
    pub(super) fn index_at(&self, element: usize, sent: u32) -> u32 {
        match self.sums_and_indices.get(element) {
            Some(&[sum, index]) if sum == sent => index,
            _ => sent,
        }
    }
}
