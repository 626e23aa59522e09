//! Primitive assembly: how OpenGL groups indices into points, lines and triangles.

use crate::gl::Primitive;

/// One point, line or triangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Assembled {
    places: [usize; 3],
    corners: usize,
}

impl Assembled {
    /// The elements of the index buffer that hold its one, two or three corners, in the order in which OpenGL
    /// takes them. The last is the index that completed it, except in the line that closes a loop.
    pub fn places(&self) -> &[usize] {
        &self.places[..self.corners]
    }

    fn point(a: usize) -> Self {
        Self { places: [a, a, a], corners: 1 }
    }

    fn line(a: usize, b: usize) -> Self {
        Self { places: [a, b, b], corners: 2 }
    }

    fn triangle(a: usize, b: usize, c: usize) -> Self {
        Self { places: [a, b, c], corners: 3 }
    }
}

/// What `glDrawElements` makes of `indices`, degenerate triangles included.
///
/// ```
/// use indexed_gl::{for_playground::assemble, gl::Primitive};
/// let indices = [0, 4, 1, 5, 16, 4, 8];
/// let triangles: Vec<_> = assemble(Primitive::TriangleStrip, indices, Some(16)).collect();
/// assert_eq!(triangles.len(), 2);
/// assert_eq!(triangles[1].places(), [2, 1, 3]);
/// ```
pub fn assemble(
    primitive: Primitive,
    indices: impl IntoIterator<Item = u32>,
    restart: Option<u32>,
) -> impl Iterator<Item = Assembled> {
    // The element where the current run of indices began: the start, or just after a restart index.
    let mut first = 0;
    // `None` stands for the end of the indices, which ends a run as a restart index does.
    let with_end = indices.into_iter().map(Some).chain([None]);
    with_end.enumerate().filter_map(move |(element, index)| {
        if index.is_some() && index != restart {
            return completed_at(primitive, first, element);
        }
        let start = std::mem::replace(&mut first, element + 1);
        let closes_a_loop = primitive == Primitive::LineLoop && element - start >= 2;
        if closes_a_loop { Some(Assembled::line(element - 1, start)) } else { None }
    })
}

/// The shape that the index at the element `last` completes, if any, in a run that began at `first`.
#[inline]
fn completed_at(primitive: Primitive, first: usize, last: usize) -> Option<Assembled> {
    let count = last - first + 1;
    let completes_a_shape = match primitive {
        Primitive::Points => true,
        Primitive::Lines => count.is_multiple_of(2),
        Primitive::LineStrip | Primitive::LineLoop => count >= 2,
        Primitive::Triangles => count.is_multiple_of(3),
        Primitive::TriangleStrip | Primitive::TriangleFan => count >= 3,
    };
    if !completes_a_shape {
        return None;
    }
    let shape = match primitive {
        Primitive::Points => Assembled::point(last),
        Primitive::Lines | Primitive::LineStrip | Primitive::LineLoop => Assembled::line(last - 1, last),
        Primitive::Triangles => Assembled::triangle(last - 2, last - 1, last),
        Primitive::TriangleStrip => {
            // A strip zigzags, so every other triangle would be wound backwards without this swap.
            if count.is_multiple_of(2) {
                Assembled::triangle(last - 1, last - 2, last)
            } else {
                Assembled::triangle(last - 2, last - 1, last)
            }
        }
        Primitive::TriangleFan => Assembled::triangle(first, last - 1, last),
    };
    Some(shape)
}

/// How many corners each primitive of this mode has.
pub fn corners_of(mode: Primitive) -> usize {
    match mode {
        Primitive::Points => 1,
        Primitive::Lines | Primitive::LineStrip | Primitive::LineLoop => 2,
        _ => 3,
    }
}

/// The mode that draws the same primitives one by one: `Triangles` for a strip or a fan, say.
pub(crate) fn list_mode_of(mode: Primitive) -> Primitive {
    match corners_of(mode) {
        1 => Primitive::Points,
        2 => Primitive::Lines,
        _ => Primitive::Triangles,
    }
}
