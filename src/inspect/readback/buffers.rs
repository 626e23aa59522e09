//! Reads a VAO's buffers back from the driver, so that figures describe what is really there.
//!
//! An attribute with a divisor is no part of a vertex, so it is never read.

use std::ops::Range;
use std::rc::Rc;

use bytemuck::{Pod, pod_read_unaligned};
use glam::Vec3;
use glow::HasContext;

use crate::gl::{
    AttributeArray, Buffer, Context, Framebuffer, IndexType, NumberType, Result, ValueFormat, Vao, Vbo,
    check_buffer_size, read_bound,
};
use crate::inspect::call_log::unrecorded;

/// One attribute of one vertex.
pub struct Field {
    pub location: u32,
    /// As they are stored: a normalized byte is a number up to 255.
    pub numbers: Vec<f64>,
}

/// Depths from 0 (near) to 1 (far), with the top row first. With no `frame`, the window's.
pub fn read_depths(gl: &Context, frame: Option<&Framebuffer>, size: [u32; 2]) -> Result<Vec<f32>> {
    match frame {
        Some(frame) => frame.read(glow::DEPTH_BUFFER_BIT, glow::DEPTH_COMPONENT, glow::FLOAT),
        None => read_bound(gl, size, glow::DEPTH_COMPONENT, glow::FLOAT),
    }
}

impl Buffer {
    fn read_all<T: Pod>(&self) -> Vec<T> {
        unrecorded(|| self.read(0, self.length::<T>()))
    }

    fn reported_size(&self) -> usize {
        self.bind(glow::ARRAY_BUFFER);
        // SAFETY: a buffer is bound, and the name holds one value.
        let size = self.gl.checked("glGetBufferParameteriv", || unsafe {
            self.gl.raw().get_buffer_parameter_i32(glow::ARRAY_BUFFER, glow::BUFFER_SIZE) as usize
        });
        size.unwrap_or(self.bytes)
    }
}

impl NumberType {
    fn read(self, bytes: &[u8]) -> f64 {
        match self {
            Self::F32 => pod_read_unaligned::<f32>(bytes).into(),
            Self::U8 => pod_read_unaligned::<u8>(bytes).into(),
            Self::I8 => pod_read_unaligned::<i8>(bytes).into(),
            Self::U16 => pod_read_unaligned::<u16>(bytes).into(),
            Self::I16 => pod_read_unaligned::<i16>(bytes).into(),
            Self::U32 => pod_read_unaligned::<u32>(bytes).into(),
            Self::I32 => pod_read_unaligned::<i32>(bytes).into(),
        }
    }

    /// The integer that is normalized to 1.
    fn largest(self) -> f64 {
        let is_signed = matches!(self, Self::I8 | Self::I16 | Self::I32);
        ((1_u64 << (8 * self.bytes() - usize::from(is_signed))) - 1) as f64
    }
}

impl ValueFormat {
    /// The value in `bytes` as a shader receives it, cut or padded to three floats.
    fn read_vec3(self, bytes: &[u8]) -> Vec3 {
        // Nearly every position is so, and a large mesh has millions.
        if self.number_type == NumberType::F32 && self.count >= 3 {
            return pod_read_unaligned(&bytes[..size_of::<Vec3>()]);
        }
        let mut vector = Vec3::ZERO;
        for (axis, number_bytes) in bytes.chunks(self.number_type.bytes()).take(3).enumerate() {
            let number = self.number_type.read(number_bytes);
            vector[axis] =
                if self.is_normalized { (number / self.number_type.largest()).max(-1.0) } else { number }
                    as f32;
        }
        vector
    }
}

impl AttributeArray {
    /// Every component of every value, as it is stored.
    pub(crate) fn read_numbers(&self) -> Vec<f64> {
        let buffer = self.buffer.read_all();
        let number_type = self.format.number_type;
        let mut numbers = Vec::with_capacity(self.length * self.format.count);
        for vertex in 0..self.length {
            for bytes in self.pick(&buffer, vertex).chunks(number_type.bytes()) {
                numbers.push(number_type.read(bytes));
            }
        }
        numbers
    }

    /// One vertex's bytes, out of the whole buffer's.
    fn pick<'a>(&self, buffer: &'a [u8], vertex: usize) -> &'a [u8] {
        let first = self.offset + vertex * self.stride;
        &buffer[first..first + self.format.bytes()]
    }
}

impl Vao {
    /// A new VAO over the same vertex buffers, without indices.
    pub(crate) fn share_vertices(&self) -> Result<Self> {
        let mut vao = Self::new(&self.gl)?;
        for attribute in &self.attributes {
            vao.set_array(attribute.location, attribute.array.clone())?;
        }
        Ok(vao)
    }

    /// A new VAO over the same buffers. It stays as it is, whatever the example does to its own VAO.
    pub(crate) fn share_buffers(&self, with_indices: bool) -> Result<Self> {
        unrecorded(|| {
            let bound = self.gl.bound(glow::ARRAY_BUFFER_BINDING).map(glow::NativeBuffer);
            let mut vao = self.share_vertices()?;
            if let Some(elements) = self.elements.as_ref().filter(|_| with_indices) {
                elements.indices.buffer.bind(glow::ELEMENT_ARRAY_BUFFER);
                vao.elements = Some(elements.clone());
            }
            // SAFETY: the name was bound a moment ago, and nothing has been deleted since.
            unsafe { self.gl.raw().bind_buffer(glow::ARRAY_BUFFER, bound) };
            Ok(vao)
        })
    }

    /// Whether it is what `other.share_buffers(with_indices)` would give.
    pub(crate) fn has_same_buffers(&self, other: &Self, with_indices: bool) -> bool {
        let indices_of = |vao: &Self| vao.elements.as_ref().map(|elements| Rc::as_ptr(&elements.indices));
        let layout_of = |array: &AttributeArray| {
            let ValueFormat { number_type, count, is_normalized } = array.format;
            let place = (Rc::as_ptr(&array.buffer), array.offset, array.stride, array.length, array.divisor);
            (place, number_type, count, is_normalized)
        };
        let mut pairs = self.attributes.iter().zip(&other.attributes);
        indices_of(self) == indices_of(other).filter(|_| with_indices)
            && self.attributes.len() == other.attributes.len()
            && pairs.all(|(a, b)| a.location == b.location && layout_of(&a.array) == layout_of(&b.array))
    }

    /// A count that grows with each `Vbo::update`.
    pub(crate) fn vertex_updates(&self) -> u64 {
        self.per_vertex().map(|attribute| attribute.array.buffer.updates.get()).sum()
    }

    /// A count that grows with each `Ebo::update`.
    pub(crate) fn index_updates(&self) -> u64 {
        self.elements.as_ref().map_or(0, |elements| elements.indices.buffer.updates.get())
    }

    /// Checks that every index still names a vertex, as a draw would.
    pub(crate) fn check_indices(&self) -> Result<()> {
        match &self.elements {
            Some(elements) => {
                unrecorded(|| elements.check(self.vertex_count(), 0)).map_err(|error| self.explain(error))
            }
            None => Ok(()),
        }
    }

    /// Every attribute of one vertex.
    pub(crate) fn read_vertex(&self, vertex: u32) -> Vec<Field> {
        let mut fields = Vec::new();
        for attribute in self.per_vertex() {
            let AttributeArray { buffer, format, offset, stride, .. } = &attribute.array;
            let bytes: Vec<u8> =
                unrecorded(|| buffer.read(offset + vertex as usize * stride, format.bytes()));
            let numbers =
                bytes.chunks(format.number_type.bytes()).map(|number| format.number_type.read(number));
            fields.push(Field { location: attribute.location, numbers: numbers.collect() });
        }
        fields
    }

    /// The indices, widened. Empty without an `Ebo`.
    pub(crate) fn read_indices(&self) -> Vec<u32> {
        self.read_some_indices(0..self.index_count().unwrap_or(0))
    }

    /// `range` must lie within the `Ebo`.
    pub(crate) fn read_some_indices(&self, range: Range<usize>) -> Vec<u32> {
        let Some(elements) = &self.elements else { return Vec::new() };
        let buffer = &elements.indices.buffer;
        let index_type = elements.indices.index_type;
        let offset = range.start * index_type.bytes();
        unrecorded(|| match index_type {
            IndexType::U8 => buffer.read::<u8>(offset, range.len()).into_iter().map(u32::from).collect(),
            IndexType::U16 => buffer.read::<u16>(offset, range.len()).into_iter().map(u32::from).collect(),
            IndexType::U32 => buffer.read(offset, range.len()),
        })
    }

    /// One attribute of every vertex, cut or padded to three floats.
    pub(crate) fn read_attribute(&self, location: u32) -> Option<Vec<Vec3>> {
        let array = self.array_at(location).filter(|array| array.divisor == 0)?;
        let buffer = array.buffer.read_all();
        let vertices = 0..self.vertex_count();
        Some(vertices.map(|vertex| array.format.read_vec3(array.pick(&buffer, vertex))).collect())
    }

    /// For each vertex, the first vertex that has the same values in every attribute. That may be itself.
    pub(crate) fn first_equal_vertices(&self) -> Vec<u32> {
        let mut firsts = vec![0; self.vertex_count()];
        // Each attribute divides further the groups that the earlier attributes found equal.
        for attribute in self.per_vertex() {
            let buffer = attribute.array.buffer.read_all();
            let mut groups = foldhash::HashMap::default();
            for (vertex, first) in firsts.iter_mut().enumerate() {
                *first =
                    *groups.entry((*first, attribute.array.pick(&buffer, vertex))).or_insert(vertex as u32);
            }
        }
        firsts
    }

    /// A new VAO without indices that holds a copy of the vertex for each of `indices`.
    pub(crate) fn unindexed(&self, indices: &[u32]) -> Result<Vao> {
        let mut vao = Vao::new(&self.gl)?;
        for attribute in &self.attributes {
            let array = &attribute.array;
            if array.divisor > 0 {
                vao.set_array(attribute.location, array.clone())?;
                continue;
            }
            let buffer = array.buffer.read_all();
            let mut copies: Vec<u8> = Vec::with_capacity(indices.len() * array.format.bytes());
            for &index in indices {
                copies.extend_from_slice(array.pick(&buffer, index as usize));
            }
            let vbo = Vbo::new(&self.gl, &copies)?;
            let copied =
                AttributeArray::new(&vbo.buffer, array.format, 0, array.format.bytes(), indices.len());
            vao.set_array(attribute.location, copied)?;
        }
        Ok(vao)
    }

    /// Checks, before anything is allocated, that [`Vao::unindexed`] could hold `vertices`.
    pub(crate) fn check_unindexed_size(&self, vertices: usize) -> Result<()> {
        let widest = self.per_vertex().map(|attribute| attribute.array.format.bytes()).max().unwrap_or(0);
        check_buffer_size(vertices.saturating_mul(widest))
    }

    /// The size of one vertex, over all its attributes.
    pub(crate) fn bytes_per_vertex(&self) -> usize {
        self.per_vertex().map(|attribute| attribute.array.format.bytes()).sum()
    }

    /// `GL_BUFFER_SIZE` of the vertex buffers, each counted once.
    pub(crate) fn vertex_bytes(&self) -> usize {
        self.vertex_buffers().iter().map(|buffer| buffer.reported_size()).sum()
    }

    fn vertex_buffers(&self) -> Vec<&Buffer> {
        let mut buffers: Vec<&Buffer> = Vec::new();
        for attribute in self.per_vertex() {
            let is_listed = buffers.iter().any(|buffer| buffer.name == attribute.array.buffer.name);
            if !is_listed {
                buffers.push(&attribute.array.buffer);
            }
        }
        buffers
    }

    /// `GL_BUFFER_SIZE` of the index buffer.
    pub(crate) fn index_bytes(&self) -> usize {
        self.elements.as_ref().map_or(0, |elements| elements.indices.buffer.reported_size())
    }
}
