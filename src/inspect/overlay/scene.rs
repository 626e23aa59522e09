use crate::gl::{Cull, FrontFace};
use crate::inspect::selection::Selection;
use crate::inspect::stream::{Shape, Stream};
use crate::inspect::tally::Tally;
use crate::inspect::view::View;

/// What the panel and the highlights describe: one copy of the mesh, as the frame drew it.
pub(in crate::inspect) struct Scene<'a> {
    pub stream: Stream<'a>,
    pub view: View,
    pub tally: &'a Tally,
    pub selection: Option<&'a Selection>,
    pub culling: (Cull, FrontFace),
}

impl Scene<'_> {
    pub(super) fn is_stepping(&self) -> bool {
        self.tally.request.count.is_some()
    }

    pub(super) fn newest(&self) -> Option<Shape> {
        self.tally.newest.filter(|_| self.is_stepping())
    }

    /// The places that have been read, but are in no shape yet.
    pub(super) fn pending(&self) -> std::ops::Range<usize> {
        let Stream { first, end, .. } = self.stream;
        let after_newest = self.newest().map_or(first, |shape| shape.places[2] + 1);
        let call_of =
            |place| self.stream.element(place).and_then(|element| element.vertex.map(|_| element.call));
        let is_in_run = |&place: &usize| call_of(place).is_some() && call_of(place) == call_of(end - 1);
        let waiting = (after_newest..end).rev().take(2).take_while(is_in_run).count();
        end - if self.is_stepping() { waiting } else { 0 }..end
    }
}
