//! Runs the drawn indices through the model of a post-transform cache.

use std::collections::VecDeque;

use super::drawn_indices::DrawnIndices;
use crate::geometry::FifoCache;

pub(crate) struct CacheSimulation {
    /// How many vertices the cache holds.
    pub size: usize,
    pub misses: usize,
    /// For each drawn element, whether it hit. `None` for the restart index.
    pub hits: Vec<Option<bool>>,
    /// The vertices in the cache at the end, oldest first.
    pub contents: VecDeque<u32>,
}

impl CacheSimulation {
    pub fn new(indices: DrawnIndices, vertex_count: usize, size: usize) -> Self {
        let mut cache = FifoCache::new(size, vertex_count);
        let mut simulation = Self { size, misses: 0, hits: Vec::new(), contents: VecDeque::new() };
        for part in indices.parts() {
            // Nothing stays in the cache from one draw call to the next.
            cache.empty();
            simulation.contents.clear();
            for vertex in indices.vertices_of(&part) {
                match vertex {
                    None => simulation.hits.push(None),
                    Some(vertex) if cache.hits(vertex) => simulation.hits.push(Some(true)),
                    Some(vertex) => simulation.miss(vertex),
                }
            }
        }
        simulation
    }

    fn miss(&mut self, vertex: u32) {
        self.misses += 1;
        self.hits.push(Some(false));
        self.contents.push_back(vertex);
        if self.contents.len() > self.size {
            self.contents.pop_front();
        }
    }
}
