//! Keeps each distinct draw once, so that memory does not grow with the number of frames.

use std::hash::{BuildHasher, Hash, Hasher};

use foldhash::HashMap;
use foldhash::quality::FixedState;

use super::buffer::BufferData;
use super::draw::Draw;
use super::unpack::Stop;

const MOST_DRAWS: usize = 10_000;
/// Of one call on the same buffers, whose contents change from frame to frame.
const MOST_VERSIONS: usize = 16;

#[derive(Default)]
pub(super) struct DistinctDraws {
    list: Vec<Draw>,
    /// The number of the draw with this call, this state and these contents.
    by_contents: HashMap<u64, usize>,
    /// The numbers of the draws with this call, this state and these buffer objects.
    versions: HashMap<u64, Vec<usize>>,
}

impl DistinctDraws {
    pub fn add(&mut self, draw: Draw) -> Result<(), Stop> {
        let with_contents = hash_of(&draw, &BufferData::fingerprint);
        if let Some(&known) = self.by_contents.get(&with_contents) {
            self.list[known].times += 1;
            self.list[known].last_call = draw.call;
            return Ok(());
        }
        let versions = self.versions.entry(hash_of(&draw, &|buffer| (buffer.id, 0))).or_default();
        if versions.len() == MOST_VERSIONS {
            self.list[versions[MOST_VERSIONS - 1]].has_more_versions = true;
            return Ok(());
        }
        if self.list.len() == MOST_DRAWS {
            return Err(Stop::Refused(format!(
                "at call {} it is past the limit of {MOST_DRAWS} distinct indexed draws; record fewer frames",
                draw.call
            )));
        }
        versions.push(self.list.len());
        self.by_contents.insert(with_contents, self.list.len());
        self.list.push(draw);
        Ok(())
    }

    pub fn into_list(self) -> Vec<Draw> {
        self.list
    }
}

/// Of everything that decides what is drawn. `identify` says what counts of each buffer.
fn hash_of(draw: &Draw, identify: &dyn Fn(&BufferData) -> (u64, u64)) -> u64 {
    let mut hasher = FixedState::default().build_hasher();
    let hasher = &mut hasher;
    (&draw.function, draw.mode, draw.index_type, &draw.ranges, draw.instances == Some(0)).hash(hasher);
    (draw.restart_index(), draw.culling.faces as u8, draw.culling.front_face as u32, draw.eye).hash(hasher);
    (draw.lacks_vertex_array, draw.position, draw.is_position_enabled, draw.not_followed.is_some())
        .hash(hasher);
    draw.elements.as_ref().map(identify).hash(hasher);
    draw.intended_elements.as_ref().map(identify).hash(hasher);
    draw.position().map(|position| identify(&position.buffer)).hash(hasher);
    for attribute in &draw.attributes {
        (attribute.location, attribute.layout).hash(hasher);
    }
    hasher.finish()
}
