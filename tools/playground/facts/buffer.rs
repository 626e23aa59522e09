//! A buffer, as it is at the moment of a draw.

use std::rc::Rc;

use super::bytes::Bytes;
use super::place::Refusal;

#[derive(Clone, Default)]
pub struct BufferFacts {
    /// Unlike a name in OpenGL, it is never used again. 0 is an array in the program's own memory.
    pub id: u64,
    /// The same for the buffers that a program makes anew in each frame, each in place of the one before.
    pub role: u64,
    /// The number that the program has for it.
    pub name: u32,
    pub bytes: Bytes,
    /// The `glBufferData` call that gave it its size. A source file's array has none.
    pub sized_by: Option<u64>,
    /// True while it has a size, but has been given no data.
    pub is_unfilled: bool,
    /// A call that should have given it its data.
    pub refusal: Option<Refusal>,
    /// The call that mapped it, until it is unmapped.
    pub mapped_by: Option<Rc<str>>,
    /// A call that changed it in a way that we do not follow.
    pub lost_by: Option<Rc<str>>,
}

impl BufferFacts {
    pub fn holding(id: u64, data: &[u8]) -> Self {
        Self { id, role: id, name: id as u32, bytes: Bytes::of(data), ..Self::default() }
    }

    pub fn size(&self) -> usize {
        self.bytes.len()
    }

    /// Whether its size and its contents are both in the capture.
    pub fn is_known(&self) -> bool {
        !self.is_client_memory() && !self.is_unfilled && self.lost_by.is_none()
    }

    /// apitrace records only as much of such an array as the indices reach, so its true size is not known.
    pub fn is_client_memory(&self) -> bool {
        self.id == 0
    }
}

/// A vertex buffer that was given data, but that no attribute ever points into.
#[derive(Clone, Copy)]
pub struct UnreadBuffer {
    pub name: u32,
    pub size: usize,
    pub filled_by: u64,
}
