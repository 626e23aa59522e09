//! Index buffers, and the check that every index names a vertex.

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
    /// Takes no space. Rust wants each type parameter to be used by a field.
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

/// Uploads an element buffer. The element binding is a part of whichever VAO is bound, so this puts
/// that VAO's own buffer back afterwards.
fn element_buffer(gl: &Context, bytes: &[u8]) -> Result<Rc<Buffer>> {
    let glow = gl.raw();
    // SAFETY: the names are live, and a VAO is bound whenever the element binding is used.
    unsafe {
        // A core context has no element binding while no VAO is bound.
        let mut temporary_vao = None;
        if gl.bound(glow::VERTEX_ARRAY_BINDING).is_none() {
            let vao = glow.create_vertex_array().map_err(Error::Driver)?;
            glow.bind_vertex_array(Some(vao));
            temporary_vao = Some(vao);
        }

        let before = gl.bound(glow::ELEMENT_ARRAY_BUFFER_BINDING).map(glow::NativeBuffer);
        // There is no `?` here, because the clean-up must follow a failure too.
        let uploaded = Buffer::new(gl, ELEMENT_ARRAY_BUFFER, bytes);
        glow.bind_buffer(ELEMENT_ARRAY_BUFFER, before);

        if let Some(vao) = temporary_vao {
            glow.delete_vertex_array(vao);
        }
        uploaded
    }
}

impl Elements {
    /// Checks that every index, raised by `base_vertex`, names one of `vertices`, and that the
    /// restart index names none.
    pub fn check(&self, vertices: usize, base_vertex: usize) -> Result<()> {
        if let Some(largest) = self.largest {
            let index = (largest as usize).saturating_add(base_vertex);
            if index >= vertices {
                return Err(Error::IndexOutOfRange { index, vertices });
            }
        }
        if let Some(restart) = self.restart
            && (restart as usize) < vertices
        {
            return Err(Error::RestartCollides { restart, vertices });
        }
        Ok(())
    }
}
