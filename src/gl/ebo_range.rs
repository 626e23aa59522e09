//! A stretch of an index buffer, and the check that each of its indices names a vertex.

use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

use super::buffer::Buffer;
use super::{Error, IndexNumber, IndexType, Result};

/// An index buffer, whatever its type.
pub(crate) struct IndexBuffer {
    pub buffer: Rc<Buffer>,
    pub index_type: IndexType,
    pub restart: Option<u32>,
    /// The largest index that any update has written.
    pub largest_update: Cell<Option<u32>>,
}

/// Some of the indices of an [`Ebo`](super::Ebo), such as one of several meshes in it.
/// [`Ebo::range`](super::Ebo::range) makes one, and [`Vao::draw_ebo_range`](super::Vao::draw_ebo_range)
/// draws it.
///
/// It knows its own largest index, so a draw is checked in constant time.
#[derive(Clone)]
pub struct EboRange {
    pub(crate) indices: Rc<IndexBuffer>,
    pub(crate) range: Range<usize>,
    /// Without the restart index.
    largest: Cell<Option<u32>>,
    /// How often the buffer had been updated when `largest` was found.
    updates_seen: Cell<u64>,
}

impl EboRange {
    pub(super) fn new(indices: Rc<IndexBuffer>, range: Range<usize>, largest: Option<u32>) -> Self {
        let updates_seen = Cell::new(indices.buffer.updates.get());
        Self { indices, range, largest: Cell::new(largest), updates_seen }
    }

    /// Reads the indices back, in order to find the largest.
    pub(crate) fn read(indices: Rc<IndexBuffer>, range: Range<usize>) -> Self {
        let part = Self::new(indices, range, None);
        part.find_largest();
        part
    }

    /// Checks that every index, raised by `base_vertex`, names one of `vertices`, and that the restart
    /// index names none.
    pub(crate) fn check(&self, vertices: usize, base_vertex: usize) -> Result<()> {
        let restart = self.indices.restart;
        if self.updates_seen.get() != self.indices.buffer.updates.get() {
            // Reading the buffer back is slow, so that is done only if an update may have broken the draw.
            let at_most = self.largest.get().max(self.indices.largest_update.get());
            if check_indices(at_most, restart, vertices, base_vertex).is_ok() {
                return Ok(());
            }
            self.find_largest();
        }
        check_indices(self.largest.get(), restart, vertices, base_vertex)
    }

    fn find_largest(&self) {
        let IndexBuffer { buffer, index_type, restart, .. } = self.indices.as_ref();
        let offset = self.range.start * index_type.bytes();
        let count = self.range.len();
        self.largest.set(match index_type {
            IndexType::U8 => largest_of(&buffer.read::<u8>(offset, count), *restart),
            IndexType::U16 => largest_of(&buffer.read::<u16>(offset, count), *restart),
            IndexType::U32 => largest_of(&buffer.read::<u32>(offset, count), *restart),
        });
        self.updates_seen.set(buffer.updates.get());
    }
}

/// The largest index that is not the restart index.
pub(super) fn largest_of<I: IndexNumber>(indices: &[I], restart: Option<u32>) -> Option<u32> {
    indices.iter().map(|&index| index.into()).filter(|&index| Some(index) != restart).max()
}

pub(super) fn check_indices(
    largest: Option<u32>,
    restart: Option<u32>,
    vertices: usize,
    base_vertex: usize,
) -> Result<()> {
    if let Some(largest) = largest {
        let index = (largest as usize).saturating_add(base_vertex);
        if index >= vertices {
            return Err(Error::index_out_of_range(index, vertices));
        }
    }
    if let Some(restart) = restart
        && (restart as usize) < vertices
    {
        return Err(Error::RestartCollides { restart, vertices });
    }
    Ok(())
}
