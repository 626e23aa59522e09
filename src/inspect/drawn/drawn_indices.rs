//! Walks through a mesh's indices as OpenGL does, and says what it makes of each.

use super::draw_calls::{DrawCall, DrawCalls, DrawnPart};
use super::primitive::AssembledPrimitive;
use crate::gl::Primitive;
use crate::mesh::{Assembled, assemble, corners_of};

/// How far back `latest_vertex` looks, past restart indices.
const LOOK_BACK: usize = 8;

/// The indices of all of a mesh's draw calls, end to end, and which of them are drawn.
#[derive(Clone, Copy)]
pub(crate) struct DrawnIndices<'a> {
    pub calls: &'a DrawCalls,
    /// The contents of each element buffer. For `glDrawArrays` they are empty.
    pub buffers: &'a [Vec<u32>],
    pub mode: Primitive,
    pub restart: Option<u32>,
    /// The elements from `first` up to `end` are drawn.
    pub first: usize,
    pub end: usize,
}

/// What one element holds.
#[derive(Clone, Copy)]
pub(crate) struct Element {
    /// As it is in the buffer. Without indices, the vertex's number.
    pub index: u32,
    /// The index plus the call's base vertex. `None` for the restart index.
    pub vertex: Option<u32>,
    /// The number of the call that reads it.
    pub call: usize,
}

impl<'a> DrawnIndices<'a> {
    /// How many corners each of its primitives has.
    pub fn corners(self) -> usize {
        corners_of(self.mode)
    }

    /// `None` past the last element. The element need not be drawn.
    pub fn element(self, element: usize) -> Option<Element> {
        let (number, call) = self.calls.call_at(element)?;
        let index = self.index(call, call.range.start + element - self.calls.start_of(number));
        Some(Element { index, vertex: self.vertex(call, index), call: number })
    }

    /// The vertex that `element` names, if it names one.
    pub fn vertex_at(self, element: usize) -> Option<u32> {
        self.element(element)?.vertex
    }

    /// The vertex of the last drawn index that names one.
    pub fn latest_vertex(self) -> Option<u32> {
        (self.first..self.end).rev().take(LOOK_BACK).find_map(|element| self.vertex_at(element))
    }

    /// Whether `element` is there only to join two strips: a last index said again, or a first index
    /// said early.
    pub fn is_join(self, element: usize) -> bool {
        if self.mode != Primitive::TriangleStrip {
            return false;
        }
        let repeats = |offset: isize| {
            element.checked_add_signed(offset).is_some_and(|other| self.repeats_previous(other))
        };
        let is_last_said_again = repeats(0) && !repeats(-2);
        let is_first_said_early = repeats(1) && repeats(-1);
        is_last_said_again || is_first_said_early
    }

    fn repeats_previous(self, element: usize) -> bool {
        let vertex = self.vertex_at(element);
        element > 0 && vertex.is_some() && vertex == self.vertex_at(element - 1)
    }

    /// The calls that are made, each cut down to the elements that are drawn.
    pub fn parts(self) -> impl Iterator<Item = DrawnPart<'a>> {
        self.calls.within(self.first..self.end)
    }

    /// The vertex that each element of `part` names, or `None` for the restart index.
    pub fn vertices_of(self, part: &DrawnPart<'a>) -> impl Iterator<Item = Option<u32>> + use<'a> {
        let call = part.call;
        part.range.clone().map(move |at| self.vertex(call, self.index(call, at)))
    }

    /// The drawn elements that name `vertex`, in rising order.
    pub fn uses_of(self, vertex: u32) -> Vec<usize> {
        let mut uses = Vec::new();
        for part in self.parts() {
            for (offset, named) in self.vertices_of(&part).enumerate() {
                if named == Some(vertex) {
                    uses.push(part.elements.start + offset);
                }
            }
        }
        uses
    }

    /// For each of `vertex_count` vertices, how many drawn elements name it.
    pub fn use_counts(self, vertex_count: usize) -> Vec<u32> {
        let mut counts = vec![0; vertex_count];
        for part in self.parts() {
            for vertex in self.vertices_of(&part).flatten() {
                counts[vertex as usize] += 1;
            }
        }
        counts
    }

    /// Every primitive that the drawn indices complete, degenerate ones included.
    pub fn primitives(self) -> impl Iterator<Item = AssembledPrimitive> + 'a {
        self.parts().flat_map(move |part| self.primitives_of(part))
    }

    /// The primitives that are not degenerate.
    pub fn real_primitives(self) -> impl Iterator<Item = AssembledPrimitive> + 'a {
        self.primitives().filter(|primitive| !primitive.is_degenerate())
    }

    fn primitives_of(self, part: DrawnPart<'a>) -> impl Iterator<Item = AssembledPrimitive> + 'a {
        let call = part.call;
        let indices = part.range.clone().map(move |at| self.index(call, at));
        assemble(self.mode, indices, self.restart).map(move |assembled| self.look_up(&part, assembled))
    }

    /// Finds the vertices and the elements of a primitive that was assembled from `part`.
    fn look_up(self, part: &DrawnPart, assembled: Assembled) -> AssembledPrimitive {
        let offsets = assembled.places();
        let corners = offsets.len();
        let [a, b, c] = [offsets[0], offsets[corners / 2], offsets[corners - 1]];
        let vertex = |offset| self.index(part.call, part.range.start + offset) + part.call.base_vertex as u32;
        let start = part.elements.start;
        AssembledPrimitive {
            vertices: [vertex(a), vertex(b), vertex(c)],
            elements: [start + a, start + b, start + c],
            corners,
        }
    }

    /// `glDrawArrays` acts as if the indices were 0, 1, 2 and so on.
    fn index(self, call: &DrawCall, at: usize) -> u32 {
        self.buffers[call.buffer].get(at).copied().unwrap_or(at as u32)
    }

    fn vertex(self, call: &DrawCall, index: u32) -> Option<u32> {
        if Some(index) == self.restart { None } else { Some(index + call.base_vertex as u32) }
    }
}
