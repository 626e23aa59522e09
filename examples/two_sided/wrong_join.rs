//! The mistake that the lesson warns of, for `--wrong-join`: a join that repeats only one index.

use indexed_gl::gl::Result;
use indexed_gl::inspect::read_indices;

use crate::height_map::{HeightMap, upload_indices};

/// Replaces the indices. The right join reads 9 9 5 5, and the wrong one reads 9 9 5.
pub fn apply(height_map: &mut HeightMap) -> Result<()> {
    let right = read_indices(&height_map.mesh);
    let mut wrong = Vec::new();
    for i in 0..right.len() {
        let ends_a_join = i >= 3 && right[i] == right[i - 1] && right[i - 2] == right[i - 3];
        if !ends_a_join {
            wrong.push(right[i]);
        }
    }
    height_map.index_count = wrong.len();
    upload_indices(height_map.mesh.vao_mut(), &wrong)
}
