//! A buffer's bytes, in pages. A clone shares the pages, and a write copies only the pages that it changes.
//! So each draw can keep the buffer as it was, however large the buffer is.

use std::cell::Cell;
use std::hash::BuildHasher;
use std::ops::Range;
use std::rc::Rc;

use foldhash::quality::FixedState;

const PAGE_BYTES: usize = 4096;
/// The pages are grouped, so that a write does not copy a pointer to every page either.
const PAGES_IN_GROUP: usize = 128;

thread_local! {
    static BYTES_HELD: Cell<usize> = const { Cell::new(0) };
}

/// The memory that all pages take now.
pub fn bytes_held() -> usize {
    BYTES_HELD.get()
}

#[derive(Clone, Default)]
pub struct Bytes {
    length: usize,
    /// `None` stands for a group or a page that holds only zeros.
    groups: Rc<Vec<Option<Rc<PageGroup>>>>,
    /// The sum of the pages' hashes.
    hash: u64,
}

type PageGroup = Vec<Option<Rc<BytePage>>>;

struct BytePage {
    bytes: Vec<u8>,
    hash: u64,
}

impl BytePage {
    fn new(number: usize, bytes: Vec<u8>) -> Self {
        BYTES_HELD.set(BYTES_HELD.get() + bytes.len());
        Self { hash: FixedState::default().hash_one((number, &bytes)), bytes }
    }
}

impl Drop for BytePage {
    fn drop(&mut self) {
        BYTES_HELD.set(BYTES_HELD.get() - self.bytes.len());
    }
}

impl Bytes {
    pub fn zeros(length: usize) -> Self {
        let groups = vec![None; length.div_ceil(PAGE_BYTES * PAGES_IN_GROUP)];
        Self { length, groups: Rc::new(groups), hash: 0 }
    }

    pub fn of(data: &[u8]) -> Self {
        let mut bytes = Self::zeros(data.len());
        bytes.write(0, data);
        bytes
    }

    pub fn len(&self) -> usize {
        self.length
    }

    /// It is the same for the same bytes, however they were written.
    pub fn fingerprint(&self) -> (u64, u64) {
        (self.length as u64, self.hash)
    }

    /// The part of `range` that lies within the buffer.
    pub fn read(&self, range: Range<usize>) -> Vec<u8> {
        let end = range.end.min(self.length);
        let mut data = Vec::with_capacity(end.saturating_sub(range.start));
        let mut at = range.start;
        while at < end {
            let start_in_page = at % PAGE_BYTES;
            let length = (PAGE_BYTES - start_in_page).min(end - at);
            match self.page(at / PAGE_BYTES) {
                Some(page) => data.extend_from_slice(&page.bytes[start_in_page..start_in_page + length]),
                None => data.resize(data.len() + length, 0),
            }
            at += length;
        }
        data
    }

    /// `data` must fit.
    pub fn write(&mut self, mut at: usize, mut data: &[u8]) {
        while !data.is_empty() {
            let start_in_page = at % PAGE_BYTES;
            let (piece, rest) = data.split_at((PAGE_BYTES - start_in_page).min(data.len()));
            let page_start = at - start_in_page;
            let mut bytes = self.read(page_start..page_start + PAGE_BYTES);
            let old = &mut bytes[start_in_page..start_in_page + piece.len()];
            if old != piece {
                old.copy_from_slice(piece);
                self.replace_page(at / PAGE_BYTES, bytes);
            }
            at += piece.len();
            data = rest;
        }
    }

    fn page(&self, number: usize) -> Option<&BytePage> {
        self.groups[number / PAGES_IN_GROUP].as_ref()?[number % PAGES_IN_GROUP].as_deref()
    }

    fn replace_page(&mut self, number: usize, bytes: Vec<u8>) {
        let is_zero = bytes[..] == [0; PAGE_BYTES][..bytes.len()];
        let page = if is_zero { None } else { Some(Rc::new(BytePage::new(number, bytes))) };
        let old_hash = self.page(number).map_or(0, |old| old.hash);
        self.hash = self.hash.wrapping_sub(old_hash).wrapping_add(page.as_ref().map_or(0, |new| new.hash));

        // `make_mut` copies only what a clone still shares.
        let group = &mut Rc::make_mut(&mut self.groups)[number / PAGES_IN_GROUP];
        let group = Rc::make_mut(group.get_or_insert_with(Rc::default));
        group.resize(PAGES_IN_GROUP, None);
        group[number % PAGES_IN_GROUP] = page;
    }
}
