//! One indexed draw of a capture, with all the state that it depends on.

use std::rc::Rc;

use super::attribute::{Attribute, spelled_pointer};
use super::buffer::BufferData;
use crate::gl::{IndexType, Primitive};
use crate::indices::{Culling, Eye, IndexedMesh};
use crate::phrases::joined;

#[derive(Clone)]
pub(crate) struct Draw {
    /// The numbers of the first and the last call that made it, and how many calls did.
    pub call: u64,
    pub last_call: u64,
    pub times: u64,
    pub function: Rc<str>,
    /// The arguments, as they were given. Either enum may be one that OpenGL refuses.
    pub mode: u32,
    pub index_type: u32,
    /// One, except in a multi-draw.
    pub ranges: Vec<IndexRange>,
    /// The `start` and `end` of `glDrawRangeElements`.
    pub(super) declared_range: Option<[i64; 2]>,
    pub instances: Option<i64>,
    pub(super) base_instance: Option<i64>,

    /// The element buffer, or the indices in the program's own memory.
    pub elements: Option<BufferData>,
    /// If there are none: why, and the buffer that was probably meant.
    pub why_no_elements: Option<String>,
    pub intended_elements: Option<BufferData>,
    /// Those that advance with each vertex.
    pub attributes: Vec<Attribute>,
    /// Which of them is the position.
    pub position: Option<usize>,
    pub is_position_named: bool,
    /// False if the position was given a buffer, but was never enabled.
    pub is_position_enabled: bool,
    /// Whether a core context had no vertex array bound.
    pub lacks_vertex_array: bool,
    pub restart: Restart,
    pub culling: Culling,
    pub eye: Eye,

    /// Why nothing can be claimed about it, as the start of a sentence.
    pub not_followed: Option<String>,
    /// Whether it was made with still other contents, which are not kept.
    pub has_more_versions: bool,
}

/// The arguments of `glDrawElementsBaseVertex` that choose the indices.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct IndexRange {
    pub count: i64,
    /// In bytes.
    pub offset: u64,
    pub base_vertex: i64,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Restart {
    pub is_enabled: bool,
    /// `GL_PRIMITIVE_RESTART_FIXED_INDEX`, which makes it the type's largest value.
    pub is_fixed: bool,
    /// `None` if `glPrimitiveRestartIndex` was never called, which leaves it at 0.
    pub index: Option<u32>,
    /// The call that last enabled it.
    pub enabled_by: u64,
}

impl Draw {
    /// `None` for a mode that OpenGL 3.3 core lacks, or that the inspector cannot show.
    pub fn primitive(&self) -> Option<Primitive> {
        let all = [
            Primitive::Points,
            Primitive::Lines,
            Primitive::LineStrip,
            Primitive::LineLoop,
            Primitive::Triangles,
            Primitive::TriangleStrip,
            Primitive::TriangleFan,
        ];
        all.into_iter().find(|&primitive| primitive as u32 == self.mode)
    }

    /// `None` for a type that OpenGL refuses.
    pub fn known_type(&self) -> Option<IndexType> {
        [IndexType::U8, IndexType::U16, IndexType::U32]
            .into_iter()
            .find(|known| known.to_gl() == self.index_type)
    }

    /// The size of an index in bytes, or 1 for a type that OpenGL refuses.
    pub fn index_bytes(&self) -> usize {
        self.known_type().map_or(1, IndexType::bytes)
    }

    pub fn position(&self) -> Option<&Attribute> {
        self.attributes.get(self.position?)
    }

    pub fn element_bytes(&self) -> &[u8] {
        self.elements.as_ref().map_or(&[], BufferData::bytes)
    }

    /// The restart index, if primitive restart is on.
    pub fn restart_index(&self) -> Option<u32> {
        if self.restart.is_fixed {
            Some(self.known_type()?.max())
        } else if self.restart.is_enabled {
            Some(self.restart.index.unwrap_or(0))
        } else {
            None
        }
    }

    /// The bytes that `range` reads, as far as the buffer goes.
    pub fn bytes_read(&self, range: IndexRange) -> &[u8] {
        let rest = self.element_bytes().get(range.offset.try_into().unwrap_or(usize::MAX)..).unwrap_or(&[]);
        let count = (range.count.max(0) as usize).min(rest.len() / self.index_bytes());
        &rest[..count * self.index_bytes()]
    }

    /// The first range that asks for more indices than the buffer has.
    pub fn overrun(&self) -> Option<IndexRange> {
        let is_short =
            |range: &IndexRange| ((self.bytes_read(*range).len() / self.index_bytes()) as i64) < range.count;
        self.ranges.iter().copied().find(is_short)
    }

    /// What OpenGL was given, as far as the buffers go. `None` if that is not known.
    ///
    /// Base vertices are added to the indices, and the ranges of a multi-draw are joined by restart.
    pub fn mesh(&self) -> Option<IndexedMesh> {
        if self.not_followed.is_some() {
            return None;
        }
        let mut mesh = IndexedMesh::new(self.position()?.positions(), Vec::new(), self.primitive()?);
        mesh.index_type = self.known_type();
        mesh.cull = Some(self.culling.faces);
        mesh.front_face = self.culling.front_face;
        mesh.eye = self.eye;
        mesh.restart = self.restart_index();
        if mesh.index_type.is_none() {
            return Some(mesh);
        }

        // With a base vertex, the sum for another index may equal the restart index.
        let own_restart = self.restart_index();
        let has_base = self.ranges.iter().any(|range| range.base_vertex != 0);
        if self.ranges.len() > 1 || (has_base && own_restart.is_some()) {
            mesh.restart = Some(u32::MAX);
        }
        for (number, &range) in self.ranges.iter().enumerate() {
            if number > 0 {
                mesh.indices.push(u32::MAX);
            }
            for bytes in self.bytes_read(range).chunks_exact(self.index_bytes()) {
                let mut padded = [0; 4];
                padded[..bytes.len()].copy_from_slice(bytes);
                let index = u32::from_le_bytes(padded);
                mesh.indices.push(match mesh.restart {
                    Some(restart) if Some(index) == own_restart => restart,
                    _ => index.wrapping_add(range.base_vertex as u32),
                });
            }
        }
        Some(mesh)
    }

    /// The call, as C spells it.
    pub fn spelled(&self) -> String {
        if self.ranges.is_empty() {
            return format!("{}(...)", self.function);
        }
        let mut arguments = vec![self.mode_name()];
        if let Some([start, end]) = self.declared_range {
            arguments.push(format!("{start}, {end}"));
        }
        arguments.push(self.per_range(&|range| range.count.to_string()));
        arguments.push(self.type_name());
        if self.elements.as_ref().is_some_and(|elements| elements.id == 0) {
            arguments.push("indices".to_owned());
        } else {
            arguments.push(self.per_range(&|range| spelled_pointer(range.offset)));
        }
        if self.function.contains("Multi") {
            arguments.push(self.ranges.len().to_string());
        }
        if let Some(instances) = self.instances {
            arguments.push(instances.to_string());
        }
        if self.function.contains("BaseVertex") {
            arguments.push(self.per_range(&|range| range.base_vertex.to_string()));
        }
        if let Some(base_instance) = self.base_instance {
            arguments.push(base_instance.to_string());
        }
        format!("{}({})", self.function, arguments.join(", "))
    }

    /// One argument, which in a multi-draw is an array.
    fn per_range(&self, spell: &dyn Fn(&IndexRange) -> String) -> String {
        const MOST_SHOWN: usize = 4;
        let words: Vec<String> = self.ranges.iter().take(MOST_SHOWN).map(spell).collect();
        let words = joined(&words, ", ");
        if !self.function.contains("Multi") {
            words
        } else if self.ranges.len() > MOST_SHOWN {
            format!("{{{words}, ...}}")
        } else {
            format!("{{{words}}}")
        }
    }

    pub fn mode_name(&self) -> String {
        const GL_QUADS: u32 = 7;
        match (self.primitive(), self.mode) {
            (Some(primitive), _) => format!("GL_{primitive}"),
            (None, glow::LINE_LOOP) => "GL_LINE_LOOP".to_owned(),
            (None, GL_QUADS) => "GL_QUADS".to_owned(),
            (None, glow::PATCHES) => "GL_PATCHES".to_owned(),
            (None, other) => format!("{other:#x}"),
        }
    }

    pub fn type_name(&self) -> String {
        match (self.known_type(), self.index_type) {
            (Some(known), _) => known.c_name().to_owned(),
            (None, glow::BYTE) => "GL_BYTE".to_owned(),
            (None, glow::SHORT) => "GL_SHORT".to_owned(),
            (None, glow::INT) => "GL_INT".to_owned(),
            (None, glow::FLOAT) => "GL_FLOAT".to_owned(),
            (None, other) => format!("{other:#x}"),
        }
    }
}
