//! The draw calls that cover one mesh.

use std::ops::Range;

/// The arguments of one `glDrawElementsBaseVertex`, or of one `glDrawArrays`.
#[derive(Clone, PartialEq)]
pub(crate) struct DrawCall {
    /// Which of the mesh's element buffers it reads. Only tiles have more than one.
    pub buffer: usize,
    /// Which elements of that buffer it reads.
    pub range: Range<usize>,
    pub base_vertex: usize,
}

impl DrawCall {
    pub fn new(range: Range<usize>) -> Self {
        Self { buffer: 0, range, base_vertex: 0 }
    }
}

/// Draw calls in order. Their elements are numbered in one sequence, from the first call to the last.
pub(crate) struct DrawCalls {
    calls: Vec<DrawCall>,
    /// The number of each call's first element, and lastly the total.
    starts: Vec<usize>,
}

/// The part of one call that lies within the elements that are drawn.
pub(crate) struct DrawnPart<'a> {
    pub call: &'a DrawCall,
    /// The call's number, from 0.
    pub number: usize,
    /// In the call's own buffer.
    pub range: Range<usize>,
    /// The same elements, as the whole sequence numbers them.
    pub elements: Range<usize>,
}

impl DrawCalls {
    pub fn new(calls: Vec<DrawCall>) -> Self {
        let mut starts = vec![0];
        let mut total = 0;
        for call in &calls {
            total += call.range.len();
            starts.push(total);
        }
        Self { calls, starts }
    }

    pub fn count(&self) -> usize {
        self.calls.len()
    }

    /// How many elements they read in all.
    pub fn element_count(&self) -> usize {
        self.starts[self.calls.len()]
    }

    /// The number of the first element of a call.
    pub fn start_of(&self, call_number: usize) -> usize {
        self.starts[call_number]
    }

    /// The elements that a call reads.
    pub fn elements_of(&self, call_number: usize) -> Range<usize> {
        self.starts[call_number]..self.starts[call_number + 1]
    }

    /// The call that reads `element`, with its number.
    pub fn call_at(&self, element: usize) -> Option<(usize, &DrawCall)> {
        let number = self.starts.partition_point(|&start| start <= element) - 1;
        Some((number, self.calls.get(number)?))
    }

    /// The calls that read any of `elements`, each cut down to those.
    pub fn within(&self, elements: Range<usize>) -> impl Iterator<Item = DrawnPart<'_>> {
        let first = self.starts.partition_point(|&start| start <= elements.start) - 1;
        let end = self.starts.partition_point(|&start| start < elements.end).min(self.calls.len());
        (first..end).filter_map(move |number| self.part_of(number, &elements))
    }

    fn part_of(&self, number: usize, elements: &Range<usize>) -> Option<DrawnPart<'_>> {
        let call = &self.calls[number];
        let call_start = self.starts[number];
        let from = elements.start.max(call_start);
        let to = elements.end.min(call_start + call.range.len());
        if from >= to {
            return None;
        }
        let first_in_buffer = call.range.start + (from - call_start);
        let range = first_in_buffer..first_in_buffer + (to - from);
        Some(DrawnPart { call, number, range, elements: from..to })
    }
}
