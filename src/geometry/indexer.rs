//! Turns a list of triangle corners into distinct vertices and indices.
//!
//! Both indexers merge corners only when **all** their bytes are equal, and number the vertices in
//! order of first appearance, so their results are identical.

use std::hash::{BuildHasher, Hasher};
use std::hint::black_box;

use bytemuck::{Pod, bytes_of};
use foldhash::quality::RandomState;

use super::Error;

/// Distinct vertices, and for each corner the number of its vertex.
#[derive(Clone, Debug, PartialEq)]
pub struct Indexed<V> {
    /// No two have the same bytes.
    pub vertices: Vec<V>,
    /// `vertices[indices[n]]` is corner `n`.
    pub indices: Vec<u32>,
}

/// Finds each corner's vertex in a hash table, so the time grows with the corners alone.
///
/// ```
/// use indexed_gl::geometry::index_vertices;
/// let quad = index_vertices([[0, 0], [1, 0], [0, 1], [0, 1], [1, 0], [1, 1]]);
/// assert_eq!(quad.vertices, [[0, 0], [1, 0], [0, 1], [1, 1]]);
/// assert_eq!(quad.indices, [0, 1, 2, 2, 1, 3]);
/// ```
pub fn index_vertices<V: Pod>(corners: impl IntoIterator<Item = V>) -> Indexed<V> {
    let mut corners = corners.into_iter();
    let (expected_corners, _) = corners.size_hint();
    let mut indices = Vec::with_capacity(expected_corners);
    // On a smooth surface about six corners meet at a vertex.
    let mut table = Table::with_room_for(expected_corners / 5);
    let mut batch = [V::zeroed(); BATCH];
    loop {
        let mut filled = 0;
        while filled < BATCH {
            let Some(corner) = corners.next() else { break };
            batch[filled] = corner;
            filled += 1;
        }
        table.look_up(&batch[..filled], &mut indices);
        if filled < BATCH {
            return Indexed { vertices: table.vertices, indices };
        }
    }
}

/// A large mesh spends its time waiting for memory, so corners are looked up this many at a time.
const BATCH: usize = 32;
/// A slot that holds no vertex.
const FREE: u32 = 0;

/// Vertices, and a hash table of their numbers that is never more than half full.
struct Table<V> {
    vertices: Vec<V>,
    /// A vertex's number plus one, in the first `FREE` slot from its hash on (linear probing). The
    /// length is a power of two, so `& (length - 1)` is a quick `% length`.
    slots: Vec<u32>,
    hasher: RandomState,
}

impl<V: Pod> Table<V> {
    fn with_room_for(vertices: usize) -> Self {
        let slots = vec![FREE; (2 * (vertices + BATCH)).next_power_of_two()];
        Self { vertices: Vec::with_capacity(vertices), slots, hasher: RandomState::default() }
    }

    /// Appends the vertex number of each corner to `indices`, and stores the vertices that are new.
    fn look_up(&mut self, batch: &[V], indices: &mut Vec<u32>) {
        if 2 * (self.vertices.len() + batch.len()) > self.slots.len() {
            self.grow();
        }
        let mut homes = [0; BATCH];
        for (home, corner) in homes.iter_mut().zip(batch) {
            *home = self.home_of(corner);
        }
        self.prefetch(&homes);

        for (corner, &home) in batch.iter().zip(&homes) {
            let slot = self.search(home, |vertex| bytes_of(vertex) == bytes_of(corner));
            if self.slots[slot] == FREE {
                self.vertices.push(*corner);
                self.slots[slot] = self.vertices.len() as u32;
            }
            indices.push(self.slots[slot] - 1);
        }
    }

    /// Reads what the searches are about to need. These reads do not depend on each other, so the
    /// processor waits for them all at once instead of one by one.
    #[inline]
    fn prefetch(&self, homes: &[usize; BATCH]) {
        let mut candidates = [0; BATCH];
        for (number, &home) in candidates.iter_mut().zip(homes) {
            *number = self.slots[home].saturating_sub(1);
        }
        let mut checksum = 0;
        for &number in &candidates {
            if let Some(vertex) = self.vertices.get(number as usize)
                && let Some(first_byte) = bytes_of(vertex).first()
            {
                checksum ^= first_byte;
            }
        }
        // Without this, the compiler would remove reads whose result nothing uses.
        black_box(checksum);
    }

    /// The slot at which the search for `vertex` begins.
    #[inline]
    fn home_of(&self, vertex: &V) -> usize {
        let mut hasher = self.hasher.build_hasher();
        let (words, rest) = bytes_of(vertex).as_chunks::<8>();
        for &word in words {
            hasher.write_u64(u64::from_ne_bytes(word));
        }
        for &byte in rest {
            hasher.write_u8(byte);
        }
        hasher.finish() as usize & (self.slots.len() - 1)
    }

    /// The slot that holds the wanted vertex, or else the free one where it belongs.
    #[inline]
    fn search(&self, mut slot: usize, is_wanted: impl Fn(&V) -> bool) -> usize {
        while self.slots[slot] != FREE && !is_wanted(&self.vertices[self.slots[slot] as usize - 1]) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    fn grow(&mut self) {
        self.slots = vec![FREE; 2 * self.slots.len()];
        for (number, vertex) in self.vertices.iter().enumerate() {
            // The vertices are distinct, so the search only has to find a free slot.
            let slot = self.search(self.home_of(vertex), |_| false);
            self.slots[slot] = number as u32 + 1;
        }
    }
}

/// Compares each corner with every vertex so far, so the time grows with corners × vertices.
///
/// More than 500,000 corners are refused, because they would take minutes.
pub fn index_vertices_linear<V: Pod>(corners: impl ExactSizeIterator<Item = V>) -> Result<Indexed<V>, Error> {
    const MOST_CORNERS: usize = 500_000;
    if corners.len() > MOST_CORNERS {
        return Err(Error::TooManyToSearch { most: MOST_CORNERS });
    }
    let mut vertices: Vec<V> = Vec::new();
    let mut indices = Vec::with_capacity(corners.len());
    for corner in corners {
        let known = vertices.iter().position(|vertex| bytes_of(vertex) == bytes_of(&corner));
        if let Some(number) = known {
            indices.push(number as u32);
        } else {
            indices.push(vertices.len() as u32);
            vertices.push(corner);
        }
    }
    Ok(Indexed { vertices, indices })
}
