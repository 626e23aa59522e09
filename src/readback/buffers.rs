//! Reads a VAO's buffers back from the driver, so that figures describe what is really there.

use bytemuck::Pod;
use glow::HasContext;

use crate::gl::{
    Attribute, Buffer, Context, Framebuffer, IndexType, Layout, Result, Vao, Vbo, check_buffer_size,
    read_bound,
};
use crate::trace::unrecorded;

/// One attribute of one vertex.
pub struct Field {
    pub location: u32,
    pub floats: Vec<f32>,
}

/// Depths from 0 (near) to 1 (far), with the top row first. With no `frame`, the window's.
pub fn read_depths(gl: &Context, frame: Option<&Framebuffer>, size: [u32; 2]) -> Result<Vec<f32>> {
    match frame {
        Some(frame) => frame.read(glow::DEPTH_BUFFER_BIT, glow::DEPTH_COMPONENT, glow::FLOAT),
        None => read_bound(gl, size, glow::DEPTH_COMPONENT, glow::FLOAT),
    }
}

/// The first three of `floats`, with zero for any that are missing.
fn padded_vec3(floats: &[f32]) -> glam::Vec3 {
    let axis = |number: usize| floats.get(number).copied().unwrap_or(0.0);
    glam::vec3(axis(0), axis(1), axis(2))
}

impl Buffer {
    fn read<T: Pod>(&self) -> Vec<T> {
        self.read_part(0, self.bytes / size_of::<T>())
    }

    /// Reads `count` values from the byte `offset` on. Indices too are read through
    /// `GL_ARRAY_BUFFER`, which is a part of no VAO.
    fn read_part<T: Pod>(&self, offset: usize, count: usize) -> Vec<T> {
        let mut data = vec![T::zeroed(); count];
        let bytes = bytemuck::cast_slice_mut(&mut data);
        unrecorded(|| self.bind(glow::ARRAY_BUFFER));
        // SAFETY: OpenGL fills at most the slice.
        unsafe { self.gl.raw().get_buffer_sub_data(glow::ARRAY_BUFFER, offset as i32, bytes) };
        data
    }

    fn reported_size(&self) -> usize {
        self.bind(glow::ARRAY_BUFFER);
        // SAFETY: a buffer is bound, and the name holds one value.
        unsafe { self.gl.raw().get_buffer_parameter_i32(glow::ARRAY_BUFFER, glow::BUFFER_SIZE) as usize }
    }
}

impl Attribute {
    /// One vertex's floats, out of the whole buffer's.
    fn pick<'a>(&self, buffer: &'a [f32], vertex: usize) -> &'a [f32] {
        let first = (self.offset + vertex * self.stride) / size_of::<f32>();
        &buffer[first..first + self.floats]
    }
}

impl Vao {
    /// A new VAO over the same vertex buffers, without indices.
    pub(crate) fn share_vertices(&self) -> Result<Self> {
        let mut vao = Self::new(&self.gl)?;
        for attribute in &self.attributes {
            vao.attach(attribute.clone())?;
        }
        Ok(vao)
    }

    /// A count that grows with each `Vbo::update`.
    pub(crate) fn vertex_updates(&self) -> u64 {
        self.attributes.iter().map(|attribute| attribute.buffer.updates.get()).sum()
    }

    /// Every attribute of one vertex.
    pub(crate) fn read_vertex(&self, vertex: u32) -> Vec<Field> {
        let mut fields = Vec::with_capacity(self.attributes.len());
        for attribute in &self.attributes {
            let byte_offset = attribute.offset + vertex as usize * attribute.stride;
            fields.push(Field {
                location: attribute.location,
                floats: attribute.buffer.read_part(byte_offset, attribute.floats),
            });
        }
        fields
    }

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
        let vertices = 0..self.vertex_count();
        Some(vertices.map(|vertex| padded_vec3(attribute.pick(&buffer, vertex))).collect())
    }

    /// For each vertex, the first vertex that has the same values in every attribute. That may be itself.
    pub(crate) fn first_equal_vertices(&self) -> Vec<u32> {
        let mut firsts = vec![0; self.vertex_count()];
        // Each attribute divides further the groups that the earlier attributes found equal.
        for attribute in &self.attributes {
            let buffer = attribute.buffer.read();
            let mut groups = foldhash::HashMap::default();
            for (vertex, first) in firsts.iter_mut().enumerate() {
                let bits: &[u32] = bytemuck::cast_slice(attribute.pick(&buffer, vertex));
                *first = *groups.entry((*first, bits)).or_insert(vertex as u32);
            }
        }
        firsts
    }

    /// A new VAO without indices that holds a copy of the vertex for each of `indices`.
    pub(crate) fn unindexed(&self, indices: &[u32]) -> Result<Vao> {
        let mut vao = Vao::new(&self.gl)?;
        for attribute in &self.attributes {
            let buffer = attribute.buffer.read();
            let mut copies = Vec::with_capacity(indices.len() * attribute.floats);
            for &index in indices {
                copies.extend_from_slice(attribute.pick(&buffer, index as usize));
            }
            let layout = Layout::Block { floats: attribute.floats, range: 0..copies.len() };
            let vbo = Vbo::new(&self.gl, &copies)?;
            vao.set_attribute(attribute.location, &vbo, layout)?;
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
        self.vertex_buffers().iter().map(|buffer| buffer.reported_size()).sum()
    }

    fn vertex_buffers(&self) -> Vec<&Buffer> {
        let mut buffers: Vec<&Buffer> = Vec::new();
        for attribute in &self.attributes {
            let is_listed = buffers.iter().any(|buffer| buffer.name == attribute.buffer.name);
            if !is_listed {
                buffers.push(&attribute.buffer);
            }
        }
        buffers
    }

    /// `GL_BUFFER_SIZE` of the index buffer.
    pub(crate) fn index_bytes(&self) -> usize {
        match &self.elements {
            Some(elements) => elements.buffer.reported_size(),
            None => 0,
        }
    }
}
