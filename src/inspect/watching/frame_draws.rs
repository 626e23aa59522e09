//! Sorts the draws of one frame into meshes.
//!
//! Draws of one VAO with one primitive belong together. A range that comes again is a copy. A new range is another
//! part of the mesh, unless it is drawn with another matrix. It is then one of several meshes in one buffer.

use std::ops::Range;

use foldhash::HashMap;
use glam::Mat4;

use crate::gl::Draw;

/// Names a mesh while the frame is still being drawn, when the number of indexed meshes is not known yet.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::inspect) struct MeshId {
    pub is_indexed: bool,
    /// How many meshes of its kind the frame began before it.
    pub rank: usize,
}

/// What one draw is.
#[derive(Clone, Copy)]
pub(in crate::inspect) struct PlaceInFrame {
    pub mesh: MeshId,
    pub part: usize,
    /// How many elements the parts before it have.
    pub elements_before: usize,
    /// Whether the frame has drawn this part before.
    pub is_repeat: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Buffers {
    vao: u64,
    primitive: u32,
    is_indexed: bool,
}

/// It keeps its memory from frame to frame, so that a steady frame allocates nothing.
#[derive(Default)]
pub(in crate::inspect) struct FrameDraws {
    /// By the range and the base vertex.
    places: HashMap<(Buffers, Range<usize>, usize), PlaceInFrame>,
    /// Where the next part from these buffers would go, and the matrix that it must have.
    next_parts: HashMap<Buffers, (PlaceInFrame, Option<Mat4>)>,
    indexed_meshes: usize,
    other_meshes: usize,
}

impl FrameDraws {
    pub fn clear(&mut self) {
        self.places.clear();
        self.next_parts.clear();
        self.indexed_meshes = 0;
        self.other_meshes = 0;
    }

    pub fn add(&mut self, draw: &Draw, to_clip: Option<Mat4>) -> PlaceInFrame {
        let buffers =
            Buffers { vao: draw.vao.serial, primitive: draw.primitive as u32, is_indexed: draw.is_indexed };
        let key = (buffers, draw.range.clone(), draw.base_vertex);
        if let Some(&place) = self.places.get(&key) {
            return PlaceInFrame { is_repeat: true, ..place };
        }
        let place = match self.next_parts.get(&buffers) {
            Some(&(place, matrix)) if matrix == to_clip => place,
            _ => self.begin_mesh(draw.is_indexed),
        };
        let elements_before = place.elements_before + draw.range.len();
        self.next_parts
            .insert(buffers, (PlaceInFrame { part: place.part + 1, elements_before, ..place }, to_clip));
        self.places.insert(key, place);
        place
    }

    fn begin_mesh(&mut self, is_indexed: bool) -> PlaceInFrame {
        let count = if is_indexed { &mut self.indexed_meshes } else { &mut self.other_meshes };
        let mesh = MeshId { is_indexed, rank: *count };
        *count += 1;
        PlaceInFrame { mesh, part: 0, elements_before: 0, is_repeat: false }
    }

    pub fn mesh_count(&self) -> usize {
        self.indexed_meshes + self.other_meshes
    }

    /// The mesh that `--mesh` gives this number. The indexed meshes come first.
    pub fn id_of(&self, number: usize) -> MeshId {
        if number < self.indexed_meshes || self.mesh_count() == 0 {
            MeshId { is_indexed: true, rank: number }
        } else {
            MeshId { is_indexed: false, rank: number - self.indexed_meshes }
        }
    }
}
