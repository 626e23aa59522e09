//! All the distinct draws of a program, and how they share their buffers.

use std::cell::OnceCell;
use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::buffer::UnreadBuffer;
use super::draw::{Draw, Form, IndexRange};

pub struct Draws {
    /// The indexed draws come first.
    pub list: Vec<Draw>,
    /// The call that was started last and never ended: its number and its function.
    pub unfinished: Option<(u64, String)>,
    /// How many more distinct draws there were, past the limit of those that are kept.
    pub dropped: usize,
    /// The draw that the unfinished call made, or else the last one.
    pub last_draw: usize,
    pub unread_buffers: Vec<UnreadBuffer>,
    /// For the ranges of each draw, the contents of the element buffers from which those ranges are drawn.
    contents_drawn: HashMap<Vec<IndexRange>, HashSet<(u64, u64)>>,
    /// What is read from each element buffer, by the buffer's id.
    ranges: HashMap<u64, Vec<IndexRange>>,
    /// How many different things are drawn from each vertex buffer, by the buffer's id.
    selections: HashMap<u64, usize>,
    /// How many draws read each vertex buffer.
    readers: HashMap<u64, usize>,
    /// The modes in which each element buffer is drawn.
    modes: HashMap<u64, HashSet<u32>>,
    /// How many draws ran under each `glEnable(GL_PRIMITIVE_RESTART)`, by that call's number.
    restart_users: HashMap<u64, usize>,
    /// The numbers of the draws that are parts of one mesh, and for each draw which of these lists has it.
    wholes: Vec<Vec<usize>>,
    whole_of: Vec<usize>,
    /// The id of each draw's vertex buffer, with the byte at which the draw's lowest vertex starts.
    mesh_starts: OnceCell<Vec<(u64, u64)>>,
}

impl Draws {
    pub fn new(list: Vec<Draw>, unfinished: Option<(u64, String)>, dropped: usize) -> Self {
        let crashed = list.iter().position(|draw| Some(draw.last_call) == unfinished.as_ref().map(|it| it.0));
        let mut draws = Self {
            last_draw: crashed.unwrap_or(list.len().saturating_sub(1)),
            list,
            unfinished,
            dropped,
            unread_buffers: Vec::new(),
            contents_drawn: HashMap::default(),
            ranges: HashMap::default(),
            selections: HashMap::default(),
            readers: HashMap::default(),
            modes: HashMap::default(),
            restart_users: HashMap::default(),
            wholes: Vec::new(),
            whole_of: Vec::new(),
            mesh_starts: OnceCell::new(),
        };
        draws.note_what_is_shared();
        draws.group_parts();
        draws
    }

    fn note_what_is_shared(&mut self) {
        let mut seen = HashSet::default();
        for draw in &self.list {
            let elements = draw.elements.as_ref().filter(|_| draw.form == Form::Elements);
            if let Some(elements) = elements.filter(|elements| !elements.is_client_memory()) {
                self.ranges.entry(elements.id).or_default().extend(&draw.ranges);
                self.modes.entry(elements.id).or_default().insert(draw.mode);
            }
            if let Some(position) = draw.position().filter(|position| !position.buffer.is_client_memory()) {
                *self.readers.entry(position.buffer.id).or_default() += 1;
                let indices = elements.map(|elements| elements.bytes.fingerprint());
                if seen.insert((position.buffer.id, position.layout.offset, indices, &draw.ranges)) {
                    *self.selections.entry(position.buffer.id).or_default() += 1;
                }
            }
            let contents = elements.map_or((0, 0), |elements| elements.bytes.fingerprint());
            self.contents_drawn.entry(draw.ranges.clone()).or_default().insert(contents);
            if draw.restart_index().is_some() {
                *self.restart_users.entry(draw.restart.enabled_by).or_default() += 1;
            }
        }
        for ranges in self.ranges.values_mut() {
            ranges.sort_unstable();
            ranges.dedup();
        }
    }

    /// Draws that share their buffers and their state, and read different indices, are one mesh in parts.
    fn group_parts(&mut self) {
        let mut by_state = HashMap::default();
        let mut groups: Vec<Vec<usize>> = Vec::new();
        for (number, draw) in self.list.iter().enumerate() {
            let vertices = draw.position().map(|it| (it.buffer.id, it.buffer.bytes.fingerprint(), it.layout));
            let indices = draw.elements.as_ref().map(|elements| (elements.id, elements.bytes.fingerprint()));
            let state = (draw.form, draw.mode, draw.index_type, draw.restart_index(), draw.why_no_mesh());
            let group = *by_state.entry((vertices, indices, state)).or_insert(groups.len());
            groups.resize(groups.len().max(group + 1), Vec::new());
            groups[group].push(number);
        }
        self.whole_of = vec![0; self.list.len()];
        for group in groups {
            let wholes =
                if self.are_parts(&group) { vec![group] } else { group.iter().map(|&it| vec![it]).collect() };
            for whole in wholes {
                for &number in &whole {
                    self.whole_of[number] = self.wholes.len();
                }
                self.wholes.push(whole);
            }
        }
    }

    /// Whether no two of the draws read the same indices with the same base vertex.
    fn are_parts(&self, group: &[usize]) -> bool {
        let first = &self.list[group[0]];
        let mut spans = Vec::new();
        for range in group.iter().flat_map(|&number| &self.list[number].ranges) {
            let (base, start) = match first.form {
                Form::Elements => (range.base_vertex, (range.offset / first.index_bytes() as u64) as i64),
                _ => (0, range.base_vertex),
            };
            spans.push((base, start, start.saturating_add(range.count)));
        }
        spans.sort_unstable();
        let are_apart = spans.windows(2).all(|pair| pair[0].0 != pair[1].0 || pair[0].2 <= pair[1].1);
        are_apart && first.why_no_mesh().is_none()
    }

    /// The draws that make one mesh with draw `number`, which is among them.
    pub fn parts_with(&self, number: usize) -> &[usize] {
        &self.wholes[self.whole_of[number]]
    }

    /// One draw that has the ranges of all the parts.
    pub fn whole_with(&self, number: usize) -> Draw {
        let parts = self.parts_with(number);
        let mut whole = self.list[parts[0]].clone();
        whole.ranges = parts.iter().flat_map(|&part| self.list[part].ranges.iter().copied()).collect();
        whole
    }

    /// Every range that any draw reads from the element buffer of `draw`, in the order of their offsets.
    pub fn ranges_beside(&self, draw: &Draw) -> &[IndexRange] {
        draw.elements.as_ref().and_then(|elements| self.ranges.get(&elements.id)).map_or(&[], Vec::as_slice)
    }

    /// Whether another draw takes the same ranges from other indices.
    pub fn has_other_indices_for(&self, draw: &Draw) -> bool {
        self.contents_drawn.get(&draw.ranges).is_some_and(|contents| contents.len() > 1)
    }

    /// How many different things are drawn from the buffer that holds the positions of `draw`.
    pub fn selections_beside(&self, draw: &Draw) -> usize {
        draw.position().and_then(|position| self.selections.get(&position.buffer.id)).copied().unwrap_or(1)
    }

    /// The vertices from the lowest that `draw` names up to the lowest of the next draw in the same buffer.
    pub fn own_vertices(&self, draw: &Draw) -> Option<Range<u32>> {
        let start_of = |draw: &Draw| {
            let position = draw.position().filter(|_| draw.why_no_mesh().is_none())?;
            let lowest =
                draw.indices().into_iter().min().filter(|&it| (it as usize) < position.vertex_count())?;
            Some((
                lowest,
                position.buffer.id,
                position.layout.offset + u64::from(lowest) * position.layout.step() as u64,
            ))
        };
        let starts = self.mesh_starts.get_or_init(|| {
            let mut starts =
                Vec::from_iter(self.list.iter().filter_map(start_of).map(|(_, buffer, byte)| (buffer, byte)));
            starts.sort_unstable();
            starts
        });
        let (position, (lowest, buffer, byte)) = (draw.position()?, start_of(draw)?);
        let next = starts
            .get(starts.partition_point(|&start| start <= (buffer, byte)))
            .filter(|next| next.0 == buffer);
        let length = next.map_or(u64::MAX / 2, |(_, next)| (next - byte) / position.layout.step() as u64);
        Some(lowest..(u64::from(lowest) + length).min(position.vertex_count() as u64) as u32)
    }

    /// How many draws read the buffer that holds the positions of `draw`.
    pub fn draws_beside(&self, draw: &Draw) -> usize {
        draw.position().and_then(|position| self.readers.get(&position.buffer.id)).copied().unwrap_or(1)
    }

    /// Whether the element buffer of `draw` is also drawn in another mode.
    pub fn has_other_mode(&self, draw: &Draw) -> bool {
        draw.elements
            .as_ref()
            .and_then(|elements| self.modes.get(&elements.id))
            .is_some_and(|modes| modes.len() > 1)
    }

    /// Whether another draw ran under the same `glEnable(GL_PRIMITIVE_RESTART)`.
    pub fn is_restart_shared(&self, draw: &Draw) -> bool {
        self.restart_users.get(&draw.restart.enabled_by).is_some_and(|&users| users > 1)
    }
}
