//! What the inspector says of a draw that is another program's.

use crate::facts::{Attribute, Draw};

/// The other program's own attributes and indices, which the inspector shows in place of our copies of them.
#[derive(Default)]
pub(super) struct ForeignDraw {
    /// Each with the location that stands for its meaning here. It is empty if our vertices are not the program's.
    pub attributes: Vec<(u32, Attribute)>,
    /// With a base vertex: for each element, the sum that we draw with, and the index that the program stored.
    sums_and_indices: Vec<[u32; 2]>,
}

impl ForeignDraw {
    /// With no attributes yet.
    pub fn of(draw: &Draw) -> Self {
        if draw.ranges.iter().all(|range| range.base_vertex == 0) {
            return Self::default();
        }
        let mut without_base = draw.clone();
        without_base.ranges.iter_mut().for_each(|range| range.base_vertex = 0);
        let pairs = draw.indices().into_iter().zip(without_base.indices());
        Self { attributes: Vec::new(), sums_and_indices: pairs.map(<[u32; 2]>::from).collect() }
    }

    /// What the program has in the element where we have `sent`.
    pub fn index_at(&self, element: usize, sent: u32) -> u32 {
        match self.sums_and_indices.get(element) {
            Some(&[sum, index]) if sum == sent => index,
            _ => sent,
        }
    }
}
