//! Keeps each distinct draw once, so that memory does not grow with the number of frames.

use std::hash::{BuildHasher, Hash, Hasher};
use std::mem::discriminant;
use std::rc::Rc;

use foldhash::quality::FixedState;
use foldhash::{HashMap, HashSet};

use crate::facts::{BufferFacts, Draw, Form};

/// Of the indexed draws, and again of the others.
const MOST_DRAWS: usize = 10_000;
/// Of one call on the same buffers, whose contents change from frame to frame.
const MOST_VERSIONS: usize = 16;

#[derive(Default)]
pub(super) struct DistinctDraws {
    list: Vec<Draw>,
    /// The number of the draw with this call, this state and these contents.
    by_contents: HashMap<u64, usize>,
    /// The numbers of the draws with this call, this state and buffers in these roles.
    versions: HashMap<u64, Vec<usize>>,
    indexed_count: usize,
    /// The draws past the limit.
    dropped: HashSet<u64>,
}

impl DistinctDraws {
    pub fn add(&mut self, draw: Draw) {
        let with_contents = hash_of(&draw, &|buffer| buffer.bytes.fingerprint());
        if let Some(&known) = self.by_contents.get(&with_contents) {
            self.list[known].times += 1;
            self.list[known].last_call = draw.last_call;
            self.list[known].refused_upload = draw.refused_upload;
            return;
        }
        let with_objects = hash_of(&draw, &|buffer| (buffer.role, 0));
        if let Some(versions) = self.versions.get(&with_objects).filter(|it| it.len() == MOST_VERSIONS) {
            self.list[versions[MOST_VERSIONS - 1]].has_more_versions = true;
            return;
        }
        let is_indexed = draw.form == Form::Elements;
        let kept = if is_indexed { self.indexed_count } else { self.list.len() - self.indexed_count };
        if kept == MOST_DRAWS {
            self.dropped.insert(with_objects);
            return;
        }
        self.indexed_count += usize::from(is_indexed);
        self.versions.entry(with_objects).or_default().push(self.list.len());
        self.by_contents.insert(with_contents, self.list.len());
        self.list.push(draw);
    }

    /// Hands over the draws, with the indexed ones first, and says how many more were not kept.
    pub fn take(&mut self) -> (Vec<Draw>, usize) {
        let mut list = std::mem::take(&mut self.list);
        list.sort_by_cached_key(|draw| u64::from(draw.form != Form::Elements));
        (list, self.dropped.len())
    }
}

/// Of everything that decides what is drawn. `identify` says what counts of each buffer.
///
/// One mesh that two working programs draw is one draw, so a program counts only by what it lacks.
fn hash_of(draw: &Draw, identify: &dyn Fn(&BufferFacts) -> (u64, u64)) -> u64 {
    let mut hasher = FixedState::default().build_hasher();
    let hasher = &mut hasher;
    (&draw.function, draw.mode, draw.index_type, &draw.ranges, draw.instances.map(|it| it.min(1)))
        .hash(hasher);
    (draw.restart_index(), draw.cull.map(|faces| faces as u8), draw.front_face as u32, draw.eye).hash(hasher);
    (draw.lacks_vertex_array, draw.position, draw.not_followed.is_some()).hash(hasher);
    (draw.refused_vertex_array.is_some(), draw.refused_pointers.len()).hash(hasher);
    match &draw.elements {
        Some(elements) => identify(elements).hash(hasher),
        None => {
            draw.other_elements.first().filter(|_| draw.form == Form::Elements).map(identify).hash(hasher)
        }
    }
    draw.position().map(|position| identify(&position.buffer)).hash(hasher);
    for attribute in draw.attributes.iter().filter(|attribute| attribute.divisor == 0) {
        (attribute.location, attribute.layout, attribute.switch).hash(hasher);
    }
    draw.short_instanced_attribute().is_some().hash(hasher);
    draw.buffers().any(|buffer| buffer.mapped_by.is_some()).hash(hasher);

    let program = &draw.program;
    (!program.uniforms.borrow().refusals.is_empty()).then(|| Rc::as_ptr(&program.uniforms)).hash(hasher);
    discriminant(&program.status).hash(hasher);
    program.unset_factor().map(|_| Rc::as_ptr(&program.uniforms)).hash(hasher);
    for input in &program.inputs {
        let given = draw.attributes.iter().find(|attribute| attribute.location == Some(input.location));
        if given.is_none_or(|attribute| !attribute.reaches_the_shader()) {
            input.location.hash(hasher);
        }
    }
    hasher.finish()
}
