//! A captured program's buffer objects, and their contents at the moment of a draw.

use std::cell::{Cell, RefCell};
use std::hash::BuildHasher;
use std::rc::Rc;

use foldhash::quality::FixedState;

use super::attribute::DecodedPositions;
use super::unpack::Stop;

/// The contents are hashed in blocks of this many bytes, so that a small write costs little.
const BLOCK: usize = 256;
const MOST_BYTES_HELD: usize = 2 << 30;

/// A buffer object. Its name and each VAO that uses it share it, as in OpenGL.
pub(super) type Buffer = Rc<RefCell<BufferData>>;

/// A buffer as it is at one moment. A clone shares the bytes until one of the two is written to.
#[derive(Clone)]
pub(crate) struct BufferData {
    /// Unlike a name, it is never used again. 0 for an array in the program's own memory.
    pub id: u64,
    pub(super) contents: Rc<Contents>,
    /// The call that gave it its size.
    pub sized_by: Option<u64>,
    /// False while it has a size, but has been given no data.
    pub is_filled: bool,
    /// A call that changed it in a way that we do not follow.
    pub(super) lost_by: Option<Rc<str>>,
}

pub(super) struct Contents {
    bytes: Vec<u8>,
    /// The sum of the blocks' hashes.
    hash: u64,
    pub decoded: DecodedPositions,
    budget: Budget,
}

/// Counts the bytes of all the contents that are alive.
#[derive(Clone, Default)]
pub(super) struct Budget(Rc<Cell<usize>>);

impl Contents {
    fn new(bytes: Vec<u8>, hash: u64, budget: &Budget) -> Result<Rc<Self>, Stop> {
        budget.0.set(budget.0.get() + bytes.len());
        let contents = Self { bytes, hash, decoded: DecodedPositions::default(), budget: budget.clone() };
        if budget.0.get() > MOST_BYTES_HELD {
            return Err(Stop::Refused(
                "its buffers are past the limit of 2 GiB in all; record fewer frames".into(),
            ));
        }
        Ok(Rc::new(contents))
    }
}

impl Drop for Contents {
    fn drop(&mut self) {
        self.budget.0.set(self.budget.0.get() - self.bytes.len());
    }
}

impl BufferData {
    pub(super) fn new(id: u64, bytes: &[u8], budget: &Budget) -> Result<Self, Stop> {
        let contents = Contents::new(bytes.to_vec(), hash_of_blocks(bytes, 0), budget)?;
        Ok(Self { id, contents, sized_by: None, is_filled: true, lost_by: None })
    }

    pub fn bytes(&self) -> &[u8] {
        &self.contents.bytes
    }

    /// The same for the same bytes, however they were written.
    pub fn fingerprint(&self) -> (u64, u64) {
        (self.contents.bytes.len() as u64, self.contents.hash)
    }

    /// `glBufferData`. With no `data` the contents are undefined, and zeros stand for them.
    pub(super) fn allocate(&mut self, size: usize, data: Option<&[u8]>, call: u64) -> Result<(), Stop> {
        self.sized_by = Some(call);
        self.is_filled = data.is_some();
        self.lost_by = None;
        let budget = &self.contents.budget;
        match data {
            Some(data) if data == self.bytes() => {}
            Some(data) => self.contents = Contents::new(data.to_vec(), hash_of_blocks(data, 0), budget)?,
            None => self.contents = Contents::new(vec![0; size], 0, budget)?,
        }
        Ok(())
    }

    /// `glBufferSubData`. OpenGL refuses a write that does not fit, so that changes nothing.
    pub(super) fn write(&mut self, offset: usize, data: &[u8]) -> Result<(), Stop> {
        let end = offset.saturating_add(data.len());
        let Some(old) = self.contents.bytes.get(offset..end) else { return Ok(()) };
        self.is_filled = true;
        if old == data {
            return Ok(());
        }
        if Rc::strong_count(&self.contents) > 1 {
            // A draw holds the old bytes.
            self.contents = Contents::new(self.bytes().to_vec(), self.contents.hash, &self.contents.budget)?;
        }
        let Some(contents) = Rc::get_mut(&mut self.contents) else { return Ok(()) };
        let first_block = offset / BLOCK;
        let touched = first_block * BLOCK..end.next_multiple_of(BLOCK).min(contents.bytes.len());
        let before = hash_of_blocks(&contents.bytes[touched.clone()], first_block);
        contents.bytes[offset..end].copy_from_slice(data);
        let after = hash_of_blocks(&contents.bytes[touched], first_block);
        contents.hash = contents.hash.wrapping_sub(before).wrapping_add(after);
        contents.decoded = DecodedPositions::default();
        Ok(())
    }
}

/// A block of zeros counts as 0, so that an empty buffer needs no hashing.
fn hash_of_blocks(bytes: &[u8], first_block: usize) -> u64 {
    let mut sum: u64 = 0;
    for (number, block) in (first_block..).zip(bytes.chunks(BLOCK)) {
        if block != &[0; BLOCK][..block.len()] {
            sum = sum.wrapping_add(FixedState::default().hash_one((number, block)));
        }
    }
    sum
}
