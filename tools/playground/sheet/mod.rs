//! One piece of work: points, the indices for them, and perhaps a goal.

pub mod answer;
mod from_options;
pub mod points;
pub mod printed_line;

use indexed_gl::for_playground::IndexedMesh;
use indexed_gl::gl::{Cull, FrontFace, IndexType, Primitive};

use crate::diagnosis::{Kind, diagnose};
use crate::source::index_text::Entry;
use answer::Answer;
use points::Points;

#[derive(Clone, PartialEq)]
pub struct Sheet {
    pub points: Points,
    pub entries: Vec<Entry>,
    pub primitive: Primitive,
    /// False while the primitive is only the playground's default.
    pub is_primitive_chosen: bool,
    /// `None` for 16 bits, or more if they are needed.
    pub index_type: Option<IndexType>,
    /// The restart index, if the user chose one.
    pub restart: Option<u32>,
    /// `None` if the user has not said. Nothing is culled then, but a flipped triangle is still a fault.
    pub cull: Option<Cull>,
    pub front_face: FrontFace,
    pub goal: Option<Goal>,
    /// The flags that make its points and its goal.
    pub flags: Vec<String>,
}

#[derive(Clone, PartialEq)]
pub struct Goal {
    pub brief: String,
    pub triangles: Vec<[u32; 3]>,
    /// If the task asks for one.
    pub primitive: Option<Primitive>,
    pub most_indices: Option<usize>,
    pub allows_restart: bool,
    /// One right answer. It is a strip, unless the task asks for another primitive. A teacher's target has none.
    pub answer: Option<Vec<Entry>>,
}

impl Sheet {
    pub fn new(points: Points, primitive: Primitive, flag: String) -> Self {
        Self {
            points,
            entries: Vec::new(),
            primitive,
            is_primitive_chosen: false,
            index_type: None,
            restart: None,
            cull: None,
            front_face: FrontFace::Ccw,
            goal: None,
            flags: vec![flag],
        }
    }

    /// Takes the indices of `answer`, and the settings that came with them.
    pub fn take_answer(&mut self, answer: Answer) {
        self.entries = answer.entries;
        if let Some(primitive) = answer.primitive {
            self.primitive = primitive;
            self.is_primitive_chosen = true;
        }
        self.index_type = answer.index_type.or(self.index_type);
        self.restart = answer.restart.or(self.restart);
    }

    fn is_strip_or_fan(&self) -> bool {
        matches!(
            self.primitive,
            Primitive::LineStrip | Primitive::LineLoop | Primitive::TriangleStrip | Primitive::TriangleFan
        )
    }

    /// A list has no use for restart, so there the vertex count is a slip unless restart was asked for.
    fn restart_index(&self) -> Option<u32> {
        if self.restart.is_some() {
            self.restart
        } else if self.is_strip_or_fan() || self.entries.contains(&Entry::Restart) {
            Some(self.points.count())
        } else {
            None
        }
    }

    /// An answer may also restart a strip with its type's largest value, as many programs do.
    fn is_usual_marker(&self, index: u32) -> bool {
        let is_largest = match self.index_type {
            Some(index_type) => index == index_type.max(),
            None => index == IndexType::U16.max() || index == IndexType::U32.max(),
        };
        is_largest && index >= self.points.count() && self.goal.is_some() && self.is_strip_or_fan()
    }

    /// What goes into the buffers, and the state that it is drawn with.
    pub fn mesh(&self) -> IndexedMesh {
        let mesh = self.mesh_with(self.restart_index());
        // Indices that count from 1 end at the vertex count, which then is not meant as the restart index.
        let may_count_from_1 = self.restart.is_none()
            && ![Entry::Restart, Entry::Index(0)].iter().any(|it| self.entries.contains(it));
        if may_count_from_1
            && mesh.restart.is_some()
            && diagnose(mesh.clone()).problems.iter().any(|it| it.kind == Kind::OneBased)
        {
            return self.mesh_with(None);
        }
        mesh
    }

    fn mesh_with(&self, restart: Option<u32>) -> IndexedMesh {
        let mut indices = Vec::with_capacity(self.entries.len());
        for &entry in &self.entries {
            indices.push(match entry {
                Entry::Index(index) if !self.is_usual_marker(index) => index,
                _ => restart.unwrap_or(self.points.count()),
            });
        }
        let mut mesh = IndexedMesh::new(self.points.0.as_slice().into(), indices, self.primitive);
        mesh.is_primitive_assumed = !self.is_primitive_chosen;
        mesh.index_type = self.index_type;
        mesh.restart = restart;
        mesh.cull = self.cull;
        mesh.front_face = self.front_face;
        mesh
    }
}

/// With blanks between them.
pub fn text_of(entries: &[Entry]) -> String {
    let words: Vec<String> = entries.iter().map(Entry::to_string).collect();
    words.join(" ")
}
