//! Walks a submission's indices as OpenGL does, and says what it makes of each.

use std::ops::Range;

use glam::Vec3;

use super::submission::{Call, Request, Submission};
use crate::geometry::smooth_normals;
use crate::gl::Primitive;
use crate::mesh::{NORMAL, assemble};

/// The indices of all the draw calls, end to end. A *place* is a position in this sequence.
#[derive(Clone, Copy)]
pub(super) struct Stream<'a> {
    pub submission: &'a Submission,
    buffers: &'a [Vec<u32>],
    pub primitive: Primitive,
    restart: Option<u32>,
    /// The places that are drawn.
    pub first: usize,
    pub end: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Element {
    /// As it is in the buffer. Without indices, the vertex's number.
    pub index: u32,
    /// The index plus the call's base vertex. `None` for a restart marker.
    pub vertex: Option<u32>,
    pub call: usize,
}

/// A point, a line or a triangle. The first two repeat their last corner.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    /// In the order in which OpenGL takes them.
    pub vertices: [u32; 3],
    /// The place that each came from.
    pub places: [usize; 3],
    pub corners: usize,
}

impl Shape {
    pub fn is_degenerate(&self) -> bool {
        let [a, b, c] = self.vertices;
        self.corners == 3 && (a == b || b == c || c == a)
    }

    pub fn is_swapped(&self) -> bool {
        self.places[0] > self.places[1]
    }
}

impl<'a> Stream<'a> {
    pub fn new(submission: &'a Submission, request: Request) -> Self {
        let (Range { start: first, end }, restart) =
            (submission.span(request), submission.vao().restart_index());
        Self {
            submission,
            buffers: submission.indices(),
            primitive: submission.primitive(request.primitive),
            restart,
            first,
            end,
        }
    }

    /// All of it, as its own primitive.
    pub fn whole(submission: &'a Submission) -> Self {
        Self::new(submission, Request::default())
    }

    /// How many each of its shapes has.
    pub fn corners(self) -> usize {
        corners_of(self.primitive)
    }

    pub fn element(self, place: usize) -> Option<Element> {
        let Submission { calls, starts, .. } = self.submission;
        let number = starts.partition_point(|&start| start <= place) - 1;
        let call = calls.get(number)?;
        let index = self.index(call, call.range.start + place - starts[number]);
        Some(Element { index, vertex: self.vertex(call, index), call: number })
    }

    /// The vertex of the last drawn index that names one.
    pub fn latest_vertex(self) -> Option<u32> {
        (self.first..self.end).rev().take(8).find_map(|place| self.element(place)?.vertex)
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

    /// For each draw call, the vertex of each index that it draws.
    pub fn vertices_by_call(self) -> impl Iterator<Item = impl Iterator<Item = Option<u32>>> + 'a {
        let calls = self.submission.calls_in(self.first..self.end);
        calls.map(move |(call, range, _)| range.map(move |at| self.vertex(call, self.index(call, at))))
    }

    /// Every shape that the drawn indices complete, degenerate ones included.
    pub fn shapes(self) -> impl Iterator<Item = Shape> + 'a {
        self.submission.calls_in(self.first..self.end).flat_map(move |(call, range, start)| {
            let indices = range.clone().map(move |at| self.index(call, at));
            assemble(self.primitive, indices, self.restart).map(move |assembled| {
                let places = assembled.places();
                let [a, b, c] = [places[0], places[places.len() / 2], places[places.len() - 1]];
                let vertex = |offset| self.index(call, range.start + offset) + call.base_vertex as u32;
                Shape {
                    vertices: [vertex(a), vertex(b), vertex(c)],
                    places: [start + a, start + b, start + c],
                    corners: places.len(),
                }
            })
        })
    }

    pub fn real_shapes(self) -> impl Iterator<Item = Shape> + 'a {
        self.shapes().filter(|shape| !shape.is_degenerate())
    }

    pub fn position(self, vertex: u32) -> Vec3 {
        self.submission.positions()[vertex as usize]
    }

    pub fn positions(self, shape: Shape) -> [Vec3; 3] {
        shape.vertices.map(|vertex| self.position(vertex))
    }

    /// The mesh's own normals or, if it has none, the ones that its winding implies.
    pub fn normals(self) -> &'a [Vec3] {
        let submission = self.submission;
        submission.normals.get_or_init(|| {
            submission.vao().read_attribute(NORMAL).unwrap_or_else(|| {
                smooth_normals(
                    submission.positions(),
                    Self::whole(submission).shapes().map(|shape| shape.vertices),
                )
            })
        })
    }

    fn index(self, call: &Call, at: usize) -> u32 {
        self.buffers[call.mesh].get(at).copied().unwrap_or(at as u32)
    }

    fn vertex(self, call: &Call, index: u32) -> Option<u32> {
        (Some(index) != self.restart).then(|| index + call.base_vertex as u32)
    }
}

pub(super) fn corners_of(primitive: Primitive) -> usize {
    match primitive {
        Primitive::Points => 1,
        Primitive::Lines | Primitive::LineStrip => 2,
        _ => 3,
    }
}
