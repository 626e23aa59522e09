//! Reads a VAO's buffers back from the driver, so that figures describe what is really there.

use bytemuck::Pod;
use glow::HasContext;

use super::buffer::Buffer;
use super::vao::Attribute;
use super::{IndexType, Layout, Result, Vao, Vbo, check_buffer_size};

impl Buffer {
    fn read<T: Pod>(&self) -> Vec<T> {
        let mut data = vec![T::zeroed(); self.bytes / size_of::<T>()];
        let bytes = bytemuck::cast_slice_mut(&mut data);
        self.bind();
        // SAFETY: OpenGL fills exactly the slice, which is no longer than the buffer.
        unsafe { self.gl.glow().get_buffer_sub_data(glow::ARRAY_BUFFER, 0, bytes) };
        data
    }

    fn reported_size(&self) -> usize {
        self.bind();
        // SAFETY: a buffer is bound, and the name holds one value.
        unsafe { self.gl.glow().get_buffer_parameter_i32(glow::ARRAY_BUFFER, glow::BUFFER_SIZE) as usize }
    }
}

impl Attribute {
    /// One vertex's floats, out of the whole buffer's.
    fn pick<'a>(&self, buffer: &'a [f32], vertex: usize) -> &'a [f32] {
        &buffer[(self.offset + vertex * self.stride) / size_of::<f32>()..][..self.floats]
    }
}

impl Vao {
    /// The indices, widened. Empty without an `Ebo`.
    pub(crate) fn read_indices(&self) -> Vec<u32> {
        let Some(elements) = &self.elements else { return Vec::new() };
        match elements.index_type {
            IndexType::U8 => elements.buffer.read::<u8>().into_iter().map(u32::from).collect(),
            IndexType::U16 => elements.buffer.read::<u16>().into_iter().map(u32::from).collect(),
            IndexType::U32 => elements.buffer.read(),
        }
    }

    /// One attribute of every vertex, cut or padded to three floats.
    pub(crate) fn read_attribute(&self, location: u32) -> Option<Vec<glam::Vec3>> {
        let attribute = self.attributes.iter().find(|attribute| attribute.location == location)?;
        let buffer = attribute.buffer.read();
        let vector = |vertex| {
            let floats = attribute.pick(&buffer, vertex);
            std::array::from_fn(|axis| floats.get(axis).copied().unwrap_or(0.0)).into()
        };
        Some((0..self.vertex_count()).map(vector).collect())
    }

    /// A new VAO without indices that holds a copy of the vertex for each of `indices`.
    pub(crate) fn unindexed(&self, indices: &[u32]) -> Result<Vao> {
        let mut vao = Vao::new(&self.gl)?;
        for attribute @ &Attribute { location, floats, .. } in &self.attributes {
            let buffer = attribute.buffer.read();
            let mut copies = Vec::with_capacity(indices.len() * floats);
            for &index in indices {
                copies.extend_from_slice(attribute.pick(&buffer, index as usize));
            }
            let layout = Layout::Block { floats, range: 0..copies.len() };
            vao.set_attribute(location, &Vbo::new(&self.gl, &copies)?, layout)?;
        }
        Ok(vao)
    }

    /// Checks, before anything is allocated, that [`Vao::unindexed`] could hold `vertices`.
    pub(crate) fn check_unindexed_size(&self, vertices: usize) -> Result<()> {
        let widest = self.attributes.iter().map(|attribute| attribute.floats).max().unwrap_or(0);
        check_buffer_size(vertices.saturating_mul(widest * size_of::<f32>()))
    }

    /// The size of one vertex, over all its attributes.
    pub(crate) fn bytes_per_vertex(&self) -> usize {
        self.attributes.iter().map(|attribute| attribute.floats * size_of::<f32>()).sum()
    }

    /// `GL_BUFFER_SIZE` of the vertex buffers, each counted once.
    pub(crate) fn vertex_bytes(&self) -> usize {
        let mut buffers: Vec<_> = self.attributes.iter().map(|attribute| &attribute.buffer).collect();
        buffers.sort_by_key(|buffer| buffer.name);
        buffers.dedup_by_key(|buffer| buffer.name);
        buffers.iter().map(|buffer| buffer.reported_size()).sum()
    }

    /// `GL_BUFFER_SIZE` of the index buffer.
    pub(crate) fn index_bytes(&self) -> usize {
        self.elements.as_ref().map_or(0, |elements| elements.buffer.reported_size())
    }
}
