use std::marker::PhantomData;
use std::rc::Rc;

use bytemuck::Pod;

use super::buffer::Buffer;
use super::{Context, Result};

/// A vertex buffer object: an array of `T` in the driver's memory.
///
/// `T` is made of `f32`s: a float, a vector, or a whole interleaved vertex.
pub struct Vbo<T> {
    pub(super) buffer: Rc<Buffer>,
    element: PhantomData<T>,
}

impl<T: Pod> Vbo<T> {
    /// `glGenBuffers` and `glBufferData`: uploads `data`, which must be under 2 GiB.
    #[doc(alias = "glGenBuffers", alias = "glBufferData")]
    pub fn new(gl: &Context, data: &[T]) -> Result<Self> {
        Ok(Self { buffer: Buffer::new(gl, bytemuck::cast_slice(data))?, element: PhantomData })
    }
}
