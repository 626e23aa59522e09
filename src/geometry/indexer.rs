//! Turns a list of triangle corners into distinct vertices and indices.
//!
//! Both indexers merge corners only when **all** their bytes are equal, and number the vertices in
//! order of first appearance, so their results are identical.

use std::hash::{BuildHasher, Hasher};

use bytemuck::{Pod, bytes_of};
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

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
    let corners = corners.into_iter();
    let state = foldhash::fast::RandomState::default();
    let hash = |vertex: &V| {
        let mut hasher = state.build_hasher();
        hasher.write(bytes_of(vertex));
        hasher.finish()
    };

    // On a smooth surface about six corners meet at a vertex.
    let expected = corners.size_hint().0 / 5;
    let mut vertices: Vec<V> = Vec::with_capacity(expected);
    // The table holds only vertex numbers: the smaller it is, the more of it stays in the cache.
    let mut table: HashTable<u32> = HashTable::with_capacity(expected);
    let indices = corners
        .map(|corner| {
            let is_same = |&index: &u32| bytes_of(&vertices[index as usize]) == bytes_of(&corner);
            match table.entry(hash(&corner), is_same, |&index| hash(&vertices[index as usize])) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(slot) => {
                    vertices.push(corner);
                    *slot.insert(vertices.len() as u32 - 1).get()
                }
            }
        })
        .collect();
    Indexed { vertices, indices }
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
