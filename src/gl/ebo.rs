use std::marker::PhantomData;
use std::rc::Rc;

use glow::{ELEMENT_ARRAY_BUFFER, HasContext};

use super::buffer::Buffer;
use super::{Context, Error, Index, IndexType, Result};

/// An element buffer object: the vertex numbers that `glDrawElements` walks through.
///
/// It finds its largest index once, on upload, so that a draw is checked in constant time.
pub struct Ebo<I> {
    pub(super) elements: Elements,
    index: PhantomData<I>,
}

/// What a `Vao` remembers of its `Ebo`, whatever the type.
#[derive(Clone)]
pub(crate) struct Elements {
    pub buffer: Rc<Buffer>,
    pub index_type: IndexType,
    pub count: usize,
    /// The largest index that is not the restart index.
    pub largest: Option<u32>,
    pub restart: Option<u32>,
}

impl<I: Index> Ebo<I> {
    /// `glGenBuffers` and `glBufferData`: uploads `indices`. No VAO has them until
    /// [`Vao::set_indices`](super::Vao::set_indices).
    #[doc(alias = "GL_ELEMENT_ARRAY_BUFFER")]
    pub fn new(gl: &Context, indices: &[I]) -> Result<Self> {
        Self::upload(gl, indices, None)
    }

    /// Uploads indices among which `restart` means "end this strip and begin another".
    ///
    /// Primitive restart is switched on for each draw from this buffer, and off after it. `restart`
    /// must be at least the vertex count, even for draws with a base vertex.
    #[doc(alias = "glPrimitiveRestartIndex", alias = "GL_PRIMITIVE_RESTART")]
    pub fn with_restart(gl: &Context, indices: &[I], restart: u32) -> Result<Self> {
        if restart > I::TYPE.max() {
            return Err(Error::RestartTooWide { restart, index_type: I::TYPE });
        }
        Self::upload(gl, indices, Some(restart))
    }

    fn upload(gl: &Context, indices: &[I], restart: Option<u32>) -> Result<Self> {
        let numbers = indices.iter().map(|&index| index.into());
        let elements = Elements {
            buffer: element_buffer(gl, bytemuck::cast_slice(indices))?,
            index_type: I::TYPE,
            count: indices.len(),
            largest: numbers.filter(|&index| Some(index) != restart).max(),
            restart,
        };
        Ok(Self { elements, index: PhantomData })
    }
}

/// The element binding is a part of whichever VAO is bound, so that VAO gets its own back.
fn element_buffer(gl: &Context, bytes: &[u8]) -> Result<Rc<Buffer>> {
    let glow = gl.raw();
    // SAFETY: the names are live. A core context has no such binding without a VAO, so one is lent.
    unsafe {
        let lent = gl.bound(glow::VERTEX_ARRAY_BINDING).is_none().then(|| glow.create_vertex_array());
        let lent = lent.transpose().map_err(Error::Driver)?.inspect(|&vao| glow.bind_vertex_array(Some(vao)));
        let before = gl.bound(glow::ELEMENT_ARRAY_BUFFER_BINDING).map(glow::NativeBuffer);
        let buffer = Buffer::new(gl, ELEMENT_ARRAY_BUFFER, bytes);
        glow.bind_buffer(ELEMENT_ARRAY_BUFFER, before);
        lent.into_iter().for_each(|vao| glow.delete_vertex_array(vao));
        buffer
    }
}

impl Elements {
    /// Checks that every index, raised by `base_vertex`, names one of `vertices`.
    pub fn check(&self, vertices: usize, base_vertex: usize) -> Result<()> {
        let largest = self.largest.map_or(0, |index| index as usize).saturating_add(base_vertex);
        if self.largest.is_some() && largest >= vertices {
            return Err(Error::IndexOutOfRange { index: largest, vertices });
        }
        match self.restart {
            Some(restart) if (restart as usize) < vertices => {
                Err(Error::RestartCollides { restart, vertices })
            }
            _ => Ok(()),
        }
    }
}
