//! Counts the primitives that some indices make, and remembers the latest.

use std::collections::VecDeque;

use super::drawn_indices::DrawnIndices;
use super::primitive::AssembledPrimitive;

/// How many of the latest lines or points are kept.
const RECENT: usize = 20;

pub(crate) struct PrimitiveCounts {
    /// Points, lines or triangles, without the degenerate ones.
    pub real: usize,
    pub degenerate: usize,
    /// The last primitive that the drawn indices complete.
    pub newest: Option<AssembledPrimitive>,
    /// The latest lines or points, oldest first. Triangles are not kept.
    pub recent: VecDeque<AssembledPrimitive>,
}

impl PrimitiveCounts {
    pub fn new(indices: DrawnIndices) -> Self {
        let mut counts = Self { real: 0, degenerate: 0, newest: None, recent: VecDeque::new() };
        for primitive in indices.primitives() {
            if primitive.is_degenerate() {
                counts.degenerate += 1;
            } else {
                counts.real += 1;
            }
            counts.newest = Some(primitive);
            if primitive.corners < 3 {
                counts.recent.push_back(primitive);
                if counts.recent.len() > RECENT {
                    counts.recent.pop_front();
                }
            }
        }
        counts
    }
}
