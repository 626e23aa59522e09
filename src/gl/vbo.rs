//! Vertex buffers.

use std::marker::PhantomData;
use std::rc::Rc;

use bytemuck::Pod;
use glow::ARRAY_BUFFER;

use super::buffer::Buffer;
use super::{Context, Result};

/// A vertex buffer object: an array of `T` in the driver's memory.
///
/// `T` is a number, a vector, or a struct with all the attributes of a vertex. [`Vbo::whole`],
/// [`Vbo::field`] and [`Vbo::block`] say where one attribute lies in it.
pub struct Vbo<T> {
    pub(crate) buffer: Rc<Buffer>,
    /// Takes no space. Rust wants each type parameter to be used by a field.
    element: PhantomData<T>,
}

impl<T: Pod> Vbo<T> {
    /// `glGenBuffers` and `glBufferData`: uploads `data`, which must be under 2 GiB.
    #[doc(alias = "glGenBuffers", alias = "glBufferData")]
    pub fn new(gl: &Context, data: &[T]) -> Result<Self> {
        let buffer = Buffer::new(gl, ARRAY_BUFFER, bytemuck::cast_slice(data))?;
        Ok(Self { buffer, element: PhantomData })
    }

    /// `glBufferSubData`: writes `data` over the elements from `first` on. Every VAO that uses the
    /// buffer sees the change.
    #[doc(alias = "glBufferSubData")]
    pub fn update(&self, first: usize, data: &[T]) -> Result<()> {
        self.buffer.update(ARRAY_BUFFER, first, data)
    }

    pub(super) fn length(&self) -> usize {
        self.buffer.length::<T>()
    }
}
