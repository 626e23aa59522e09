//! Turns a list of triangle corners into distinct vertices and indices.
//!
//! Both indexers merge corners only when **all** their bytes are equal, and number the vertices in
//! order of first appearance, so their results are identical.

use std::hash::{BuildHasher, Hasher};
use std::hint::black_box;

use bytemuck::{Pod, bytes_of};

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
    let mut indices = Vec::with_capacity(corners.size_hint().0);
    // On a smooth surface about six corners meet at a vertex.
    let mut table = Table::with_room_for(corners.size_hint().0 / 5);
    let mut batch = [V::zeroed(); BATCH];
    loop {
        let mut filled = 0;
        while filled < BATCH
            && let Some(corner) = corners.next()
        {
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

/// Vertices, and a hash table of their numbers that is never more than half full.
struct Table<V> {
    vertices: Vec<V>,
    /// A vertex's number plus one, in the first free slot from its hash on. Zero is free.
    slots: Vec<u32>,
    hasher: foldhash::quality::RandomState,
}

impl<V: Pod> Table<V> {
    fn with_room_for(vertices: usize) -> Self {
        let slots = vec![0; (2 * (vertices + BATCH)).next_power_of_two()];
        Self { vertices: Vec::with_capacity(vertices), slots, hasher: Default::default() }
    }

    fn look_up(&mut self, batch: &[V], indices: &mut Vec<u32>) {
        if 2 * (self.vertices.len() + batch.len()) > self.slots.len() {
            self.grow();
        }
        let mut homes = [0; BATCH];
        homes.iter_mut().zip(batch).for_each(|(home, corner)| *home = self.home_of(corner));
        // Reads what the search is about to need. These reads do not depend on each other, so the
        // processor waits for them all at once instead of one by one.
        let mut candidates = [0; BATCH];
        candidates
            .iter_mut()
            .zip(&homes)
            .for_each(|(number, &home)| *number = self.slots[home].saturating_sub(1));
        let first_byte = |&number: &u32| bytes_of(self.vertices.get(number as usize)?).first();
        black_box(candidates.iter().filter_map(first_byte).fold(0, |all, byte| all ^ byte));

        for (corner, &home) in batch.iter().zip(&homes) {
            let slot = self.search(home, |vertex| bytes_of(vertex) == bytes_of(corner));
            if self.slots[slot] == 0 {
                self.vertices.push(*corner);
                self.slots[slot] = self.vertices.len() as u32;
            }
            indices.push(self.slots[slot] - 1);
        }
    }

    /// The slot at which the search for `vertex` begins.
    #[inline]
    fn home_of(&self, vertex: &V) -> usize {
        let mut hasher = self.hasher.build_hasher();
        let (words, rest) = bytes_of(vertex).as_chunks();
        words.iter().for_each(|&word| hasher.write_u64(u64::from_ne_bytes(word)));
        rest.iter().for_each(|&byte| hasher.write_u8(byte));
        hasher.finish() as usize & (self.slots.len() - 1)
    }

    /// The slot that holds the wanted vertex, or else the free one where it belongs.
    #[inline]
    fn search(&self, mut slot: usize, is_wanted: impl Fn(&V) -> bool) -> usize {
        while self.slots[slot] != 0 && !is_wanted(&self.vertices[self.slots[slot] as usize - 1]) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    fn grow(&mut self) {
        self.slots = vec![0; 2 * self.slots.len()];
        for (vertex, stored) in self.vertices.iter().zip(1..) {
            let slot = self.search(self.home_of(vertex), |_| false);
            self.slots[slot] = stored;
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
    let indices = corners
        .map(|corner| {
            let known = vertices.iter().position(|vertex| bytes_of(vertex) == bytes_of(&corner));
            known.unwrap_or_else(|| {
                vertices.push(corner);
                vertices.len() - 1
            }) as u32
        })
        .collect();
    Ok(Indexed { vertices, indices })
}
