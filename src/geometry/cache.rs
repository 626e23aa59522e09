//! A model of the cache that keeps the vertex shader's latest results.

/// First in, first out: a hit changes nothing.
pub(crate) struct FifoCache {
    /// For each vertex, the `clock` just after it last came in.
    entered: Vec<usize>,
    /// Counts the misses. Emptying the cache adds `size`, which makes every entry too old.
    clock: usize,
    size: usize,
}

impl FifoCache {
    pub fn new(size: usize, vertices: usize) -> Self {
        Self { entered: vec![0; vertices], clock: size, size }
    }

    /// Whether `vertex` was there. Afterwards it is.
    pub fn hits(&mut self, vertex: u32) -> bool {
        let is_there = self.clock - self.entered[vertex as usize] < self.size;
        if !is_there {
            self.clock += 1;
            self.entered[vertex as usize] = self.clock;
        }
        is_there
    }

    pub fn empty(&mut self) {
        self.clock += self.size;
    }
}

/// How many of `indices` miss a first-in, first-out cache of `cache_size` vertices.
///
/// ```
/// assert_eq!(indexed_gl::geometry::cache_misses(&[0, 1, 2, 2, 1, 3, 0, 1, 3], 3), 6);
/// ```
pub fn cache_misses(indices: &[u32], cache_size: usize) -> usize {
    let vertex_count = match indices.iter().max() {
        Some(&largest) => largest as usize + 1,
        None => 0,
    };
    let mut cache = FifoCache::new(cache_size.min(vertex_count), vertex_count);
    let mut misses = 0;
    for &index in indices {
        if !cache.hits(index) {
            misses += 1;
        }
    }
    misses
}
