use std::fmt;
use std::marker::PhantomData;
use std::rc::Rc;

use bytemuck::Pod;
use glow::{ELEMENT_ARRAY_BUFFER, HasContext};

use super::buffer::Buffer;
use super::{Context, Error, Result};

/// The three sizes of index that OpenGL has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IndexType {
    /// `GL_UNSIGNED_BYTE`
    U8,
    /// `GL_UNSIGNED_SHORT`
    U16,
    /// `GL_UNSIGNED_INT`
    U32,
}

impl IndexType {
    /// `U16` if that can number so many vertices, and otherwise `U32`. Never `U8`, which many GPUs
    /// lack and their drivers have to widen.
    pub const fn for_vertices(count: usize) -> Self {
        if count <= 1 << 16 { Self::U16 } else { Self::U32 }
    }

    /// The size of one index.
    pub const fn bytes(self) -> usize {
        match self {
            Self::U8 => 1,
            Self::U16 => 2,
            Self::U32 => 4,
        }
    }

    /// The largest index that it holds.
    pub const fn max(self) -> u32 {
        u32::MAX >> (32 - 8 * self.bytes())
    }

    pub(crate) const fn to_gl(self) -> u32 {
        match self {
            Self::U8 => glow::UNSIGNED_BYTE,
            Self::U16 => glow::UNSIGNED_SHORT,
            Self::U32 => glow::UNSIGNED_INT,
        }
    }
}

impl fmt::Display for IndexType {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "u{}", 8 * self.bytes())
    }
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for u8 {}
    impl Sealed for u16 {}
    impl Sealed for u32 {}
}

/// `u8`, `u16` or `u32`: what an [`Ebo`] can hold.
pub trait Index: Pod + Into<u32> + TryFrom<u32> + sealed::Sealed {
    /// The same type, as a value.
    const TYPE: IndexType;
}

impl Index for u8 {
    const TYPE: IndexType = IndexType::U8;
}
impl Index for u16 {
    const TYPE: IndexType = IndexType::U16;
}
impl Index for u32 {
    const TYPE: IndexType = IndexType::U32;
}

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
