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

#[cfg(test)]
mod tests {
    use std::collections::VecDeque;

    use super::FifoCache;

    #[test]
    fn it_is_a_plain_queue() {
        let mut random = fastrand::Rng::with_seed(1);
        for size in 0..25 {
            let (mut cache, mut queue) = (FifoCache::new(size, 20), VecDeque::new());
            for _ in 0..2000 {
                let vertex = random.u32(0..20);
                assert_eq!(cache.hits(vertex), queue.contains(&vertex));
                if !queue.contains(&vertex) {
                    queue.push_front(vertex);
                    queue.truncate(size);
                }
            }
        }
    }
}
