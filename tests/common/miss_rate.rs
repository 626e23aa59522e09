//! A plain model of the vertex cache, to judge an order of triangles by.

use std::collections::VecDeque;

/// The misses for each triangle of `list`, in a first-in, first-out cache of 16 vertices.
pub fn miss_rate(list: &[u32]) -> f64 {
    let (mut queue, mut misses) = (VecDeque::new(), 0);
    for index in list {
        if !queue.contains(index) {
            misses += 1;
            queue.push_front(*index);
            queue.truncate(16);
        }
    }
    3.0 * f64::from(misses) / list.len() as f64
}
