//! The test for a degenerate triangle.

/// Whether a triangle names one vertex twice, and so has no area.
#[inline]
pub fn is_degenerate([a, b, c]: [u32; 3]) -> bool {
    a == b || b == c || c == a
}
