//! Primitive assembly: how OpenGL groups indices into points, lines and triangles.

use crate::gl::Primitive;

/// One point, line or triangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Assembled {
    places: [usize; 3],
    corners: usize,
}

impl Assembled {
    /// Where among the indices its one, two or three corners stand, in the order in which OpenGL
    /// takes them. The last is the index that completed it.
    pub fn places(&self) -> &[usize] {
        &self.places[..self.corners]
    }
}

/// What `glDrawElements` makes of `indices`, degenerate triangles included.
///
/// ```
/// use indexed_gl::{gl::Primitive, mesh::assemble};
/// let triangles = Vec::from_iter(assemble(Primitive::TriangleStrip, [0, 4, 1, 5, 16, 4, 8], Some(16)));
/// assert_eq!(triangles.len(), 2);
/// assert_eq!(triangles[1].places(), [2, 1, 3]);
/// ```
pub fn assemble(
    primitive: Primitive,
    indices: impl IntoIterator<Item = u32>,
    restart: Option<u32>,
) -> impl Iterator<Item = Assembled> {
    let mut first = 0;
    indices.into_iter().enumerate().filter_map(move |(last, index)| {
        if Some(index) == restart {
            first = last + 1;
            return None;
        }
        let (places, corners) = match (primitive, last - first) {
            (Primitive::Points, _) => ([last; 3], 1),
            (Primitive::Lines, n) if n % 2 == 0 => return None,
            (Primitive::Lines | Primitive::LineStrip, 1..) => ([last - 1, last, last], 2),
            (_, 0 | 1) => return None,
            (Primitive::Triangles, n) if n % 3 != 2 => return None,
            // A strip zigzags, so every other triangle would be wound backwards without this swap.
            (Primitive::TriangleStrip, n) if n % 2 == 1 => ([last - 1, last - 2, last], 3),
            (Primitive::TriangleFan, _) => ([first, last - 1, last], 3),
            _ => ([last - 2, last - 1, last], 3),
        };
        Some(Assembled { places, corners })
    })
}
