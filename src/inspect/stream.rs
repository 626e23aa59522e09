//! Walks a submission's indices as OpenGL does, and says what it makes of each.

use super::submission::{Call, Submission};
use crate::gl::Primitive;

/// The indices of all the draw calls, end to end. A *place* is a position in this sequence.
#[derive(Clone, Copy)]
pub(super) struct Stream<'a> {
    pub submission: &'a Submission,
    /// The contents of each mesh's index buffer.
    pub buffers: &'a [Vec<u32>],
    pub primitive: Primitive,
    pub restart: Option<u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Element {
    /// As it is in the buffer. Without indices, the vertex's number.
    pub index: u32,
    /// The index plus the call's base vertex. `None` for a restart marker.
    pub vertex: Option<u32>,
    pub call: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Triangle {
    /// In the order in which OpenGL takes them.
    pub vertices: [u32; 3],
    /// The place that each came from.
    pub places: [usize; 3],
}

impl Triangle {
    pub fn is_degenerate(&self) -> bool {
        let [a, b, c] = self.vertices;
        a == b || b == c || c == a
    }

    pub fn is_swapped(&self) -> bool {
        self.places[0] > self.places[1]
    }
}

impl<'a> Stream<'a> {
    pub fn element(self, place: usize) -> Option<Element> {
        let Submission { calls, starts, .. } = self.submission;
        let number = starts.partition_point(|&start| start <= place) - 1;
        let call = calls.get(number)?;
        let index = self.index(call, place - starts[number]);
        let vertex = (Some(index) != self.restart).then(|| index + call.base_vertex as u32);
        Some(Element { index, vertex, call: number })
    }

    /// Whether the index at `place` is there only to join two strips: a last index said again, or a
    /// first index said early.
    pub fn is_join(self, place: usize) -> bool {
        let repeats = |offset: isize| {
            let at = |offset| self.element(place.checked_add_signed(offset)?)?.vertex;
            at(offset).is_some() && at(offset) == at(offset - 1)
        };
        self.primitive == Primitive::TriangleStrip
            && (repeats(0) && !repeats(-2) || repeats(1) && repeats(-1))
    }

    /// Every triangle that the first `count` indices complete, degenerate ones included.
    pub fn triangles(self, count: usize) -> impl Iterator<Item = Triangle> + 'a {
        let Submission { calls, starts, .. } = self.submission;
        calls.iter().zip(starts).flat_map(move |(call, &start)| {
            self.triangles_of(call, start, call.range.len().min(count.saturating_sub(start)))
        })
    }

    /// The triangles of the first `length` indices of one call, which begins at the place `start`.
    pub fn triangles_of(
        self,
        call: &'a Call,
        start: usize,
        length: usize,
    ) -> impl Iterator<Item = Triangle> + 'a {
        let mut first = 0;
        (0..length).filter_map(move |last| {
            if Some(self.index(call, last)) == self.restart {
                first = last + 1;
                return None;
            }
            let offsets = assemble(self.primitive, last - first)?.map(|offset| first + offset);
            Some(Triangle {
                vertices: offsets.map(|offset| self.index(call, offset) + call.base_vertex as u32),
                places: offsets.map(|offset| start + offset),
            })
        })
    }

    fn index(self, call: &Call, offset: usize) -> u32 {
        let at = call.range.start + offset;
        self.buffers[call.mesh].get(at).copied().unwrap_or(at as u32)
    }
}

/// The triangle, if any, that vertex `n` of a run completes.
fn assemble(primitive: Primitive, n: usize) -> Option<[usize; 3]> {
    match primitive {
        _ if n < 2 => None,
        Primitive::Triangles if n % 3 == 2 => Some([n - 2, n - 1, n]),
        // A strip zigzags, so every other triangle would be wound backwards without this swap.
        Primitive::TriangleStrip if n % 2 == 1 => Some([n - 1, n - 2, n]),
        Primitive::TriangleStrip => Some([n - 2, n - 1, n]),
        Primitive::TriangleFan => Some([0, n - 1, n]),
        _ => None,
    }
}
