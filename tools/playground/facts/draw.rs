//! One draw call, with all the state that it depends on.

use std::rc::Rc;

use glam::Vec3;
use indexed_gl::for_playground::{Eye, IndexedMesh};
use indexed_gl::gl::{Cull, FrontFace, IndexType, Primitive};

use super::attribute::Attribute;
use super::buffer::BufferFacts;
use super::cut_out::cut_out;
use super::place::{Place, Refusal};
use super::program::ProgramFacts;

#[derive(Clone)]
pub struct Draw {
    /// Where it was first made. `None` for a source file that has no draw call.
    pub place: Option<Place>,
    /// The number of the last call that made it, and how many calls did.
    pub last_call: u64,
    pub times: u64,
    pub form: Form,
    pub function: Rc<str>,
    /// The arguments, as they were given. Either enum may be one that OpenGL refuses.
    pub mode: u32,
    pub index_type: u32,
    /// One, except in a multi-draw.
    pub ranges: Vec<IndexRange>,
    /// The `start` and `end` of `glDrawRangeElements`.
    pub declared_range: Option<[i64; 2]>,
    pub instances: Option<i64>,
    pub base_instance: Option<i64>,
    /// Whether nobody chose the mode, as in a source file without a draw call.
    pub is_mode_assumed: bool,

    /// The element buffer, or the indices in the program's own memory.
    pub elements: Option<BufferFacts>,
    pub no_elements: Option<NoElements>,
    /// A few other buffers that were bound as element buffers, the latest first.
    pub other_elements: Vec<BufferFacts>,
    /// In a source file: the size of an index, and of a vertex, as the arrays are declared.
    pub declared_index_bytes: Option<usize>,
    pub declared_stride: Option<usize>,
    /// In a source file: what the vertex array holds instead of floats, and the line that says `GL_FLOAT`.
    pub declared_not_floats: Option<(&'static str, u32)>,
    /// False for a source file that has no `glVertexAttribPointer`, so that the layout is the scanner's own.
    pub is_layout_written: bool,

    pub attributes: Vec<Attribute>,
    /// Which of them is the position.
    pub position: Option<usize>,
    /// The locations that `glVertexAttrib4f` or a function like it has given a value, one bit each.
    pub constant_locations: u64,
    /// For a location with no array: the `glVertexAttribPointer` that was made with no buffer bound.
    pub pointers_without_buffer: Vec<(u32, Place)>,
    /// Calls that would have given a location its array.
    pub refused_pointers: Vec<(u32, Refusal)>,

    /// The latest call that tried to write to a vertex or an element buffer while none was bound.
    pub refused_upload: Option<Refusal>,
    pub is_core: bool,
    pub is_opengl_es: bool,
    /// Whether a core context had no vertex array bound.
    pub lacks_vertex_array: bool,
    /// The latest `glBindVertexArray`, if it was refused, and whether that VAO had ever existed.
    pub refused_vertex_array: Option<(Refusal, bool)>,
    pub program: Rc<ProgramFacts>,
    pub restart: Restart,
    /// `None` if it is not known whether culling is on.
    pub cull: Option<Cull>,
    pub front_face: FrontFace,
    pub is_wireframe: bool,
    pub eye: Eye,
    /// Where the camera is among the positions. It is looked for only while faces are culled.
    pub camera: Option<Vec3>,

    /// Why its state is not known, as a sentence.
    pub not_followed: Option<String>,
    /// Whether the positions only stand in for vertices that are not known.
    pub has_stand_in_positions: bool,
    /// Whether it was made with still other contents, which are not kept.
    pub has_more_versions: bool,
    /// Whether [`Draw::mesh`] may leave out the other meshes of a large vertex buffer.
    pub may_cut_out: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    Elements,
    /// `glDrawArrays`. Its `first` is the range's base vertex.
    Arrays,
    /// The program stopped before its first draw, and this holds the state that it left.
    NeverMade,
}

/// The arguments of `glDrawElementsBaseVertex` that choose the indices.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct IndexRange {
    /// In bytes.
    pub offset: u64,
    pub count: i64,
    pub base_vertex: i64,
}

/// Why an indexed draw has no element buffer.
#[derive(Clone)]
pub enum NoElements {
    /// This call took it from the VAO.
    TakenBy(Rc<str>),
    Refused(Refusal),
    BoundElsewhere,
    NeverBound,
}

#[derive(Clone, Copy, Default)]
pub struct Restart {
    pub is_enabled: bool,
    /// `GL_PRIMITIVE_RESTART_FIXED_INDEX`, which makes it the type's largest value.
    pub is_fixed: bool,
    /// It is 0 until `glPrimitiveRestartIndex` is called.
    pub index: u32,
    /// The call that last enabled it.
    pub enabled_by: u64,
}

impl Draw {
    /// A draw with no buffers, in OpenGL's initial state.
    pub fn new(form: Form, function: &str, mode: u32) -> Self {
        Self {
            place: None,
            last_call: 0,
            times: 1,
            form,
            function: function.into(),
            mode,
            index_type: glow::UNSIGNED_INT,
            ranges: Vec::new(),
            declared_range: None,
            instances: None,
            base_instance: None,
            is_mode_assumed: false,
            elements: None,
            no_elements: None,
            other_elements: Vec::new(),
            declared_index_bytes: None,
            declared_stride: None,
            declared_not_floats: None,
            is_layout_written: true,
            attributes: Vec::new(),
            position: None,
            constant_locations: 0,
            pointers_without_buffer: Vec::new(),
            refused_pointers: Vec::new(),
            refused_upload: None,
            is_core: false,
            is_opengl_es: false,
            lacks_vertex_array: false,
            refused_vertex_array: None,
            program: Rc::default(),
            restart: Restart::default(),
            cull: Some(Cull::None),
            front_face: FrontFace::Ccw,
            is_wireframe: false,
            eye: Eye::Unknown,
            camera: None,
            not_followed: None,
            has_stand_in_positions: false,
            has_more_versions: false,
            may_cut_out: false,
        }
    }

    /// In a capture, the number of the call that first made it.
    pub fn call(&self) -> Option<u64> {
        if let Some(Place::Call(number)) = self.place { Some(number) } else { None }
    }

    /// `None` for a mode that OpenGL 3.3 core lacks, or that the inspector cannot show.
    pub fn primitive(&self) -> Option<Primitive> {
        use Primitive::*;
        let all = [Points, Lines, LineStrip, LineLoop, Triangles, TriangleStrip, TriangleFan];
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

    /// Whether `glVertexAttrib4f` or a function like it has given `location` a value.
    pub fn has_constant_at(&self, location: u32) -> bool {
        self.constant_locations.checked_shr(location).is_some_and(|bits| bits & 1 == 1)
    }

    /// The buffers that it reads.
    pub fn buffers(&self) -> impl Iterator<Item = &BufferFacts> {
        let elements = self.elements.iter().filter(|_| self.form == Form::Elements);
        let attributes = self.attributes.iter().filter(|attribute| attribute.reaches_the_shader());
        elements.chain(attributes.map(|attribute| &attribute.buffer))
    }

    /// An instanced attribute whose array ends before the last instance, and how many values it needs.
    pub fn short_instanced_attribute(&self) -> Option<(&Attribute, usize)> {
        let instances = self.instances.unwrap_or(1).clamp(0, i32::MAX.into()) as usize;
        let skipped = self.base_instance.unwrap_or(0).clamp(0, i32::MAX.into()) as usize;
        for attribute in self.attributes.iter().filter(|it| it.divisor > 0 && it.reaches_the_shader()) {
            let needed = skipped + instances.div_ceil(attribute.divisor as usize);
            if instances > 0 && attribute.buffer.is_known() && attribute.vertex_count() < needed {
                return Some((attribute, needed));
            }
        }
        None
    }

    /// The element buffer's size in bytes.
    pub fn element_size(&self) -> usize {
        self.elements.as_ref().map_or(0, BufferFacts::size)
    }

    /// The restart index, if primitive restart is on.
    pub fn restart_index(&self) -> Option<u32> {
        if self.form != Form::Elements {
            None
        } else if self.restart.is_fixed {
            Some(self.known_type()?.max())
        } else if self.restart.is_enabled {
            Some(self.restart.index)
        } else {
            None
        }
    }

    /// How many of the indices of `range` are in the element buffer.
    fn indices_present(&self, range: IndexRange) -> usize {
        let rest = (self.element_size() as u64).saturating_sub(range.offset) as usize;
        (range.count.max(0) as usize).min(rest / self.index_bytes())
    }

    /// The first range that asks for more indices than the element buffer has.
    pub fn overrun(&self) -> Option<IndexRange> {
        let is_short = |range: &IndexRange| (self.indices_present(*range) as i64) < range.count;
        self.ranges.iter().copied().find(is_short).filter(|_| self.form == Form::Elements)
    }

    /// The numbers that `range` reads, as far as the buffer goes, without its base vertex.
    pub fn stored_indices(&self, range: IndexRange) -> Vec<u32> {
        if self.form == Form::Arrays {
            // A few past the last vertex are enough to show that the count is too large.
            let most = self.position().map_or(0, Attribute::vertex_count) + 3;
            return (0..range.count.clamp(0, most as i64) as u32).collect();
        }
        let (Some(elements), Some(index_type)) = (&self.elements, self.known_type()) else {
            return Vec::new();
        };
        let start = range.offset.min(elements.size() as u64) as usize;
        let bytes = elements.bytes.read(start..start + self.indices_present(range) * index_type.bytes());
        match index_type {
            IndexType::U8 => bytes.iter().map(|&index| index.into()).collect(),
            IndexType::U16 => {
                bytes.as_chunks().0.iter().map(|&pair| u16::from_le_bytes(pair).into()).collect()
            }
            IndexType::U32 => bytes.as_chunks().0.iter().map(|&four| u32::from_le_bytes(four)).collect(),
        }
    }

    /// How many indices or vertices its ranges ask for, as far as an element buffer has them.
    pub fn index_count(&self) -> usize {
        let count_of = |&range: &IndexRange| match self.form {
            Form::Elements => self.indices_present(range),
            _ => (range.count.max(0) as usize).min(self.position().map_or(0, Attribute::vertex_count)),
        };
        self.ranges.iter().map(count_of).sum()
    }

    /// Why [`Draw::mesh`] cannot be known, as a sentence.
    pub fn why_no_mesh(&self) -> Option<String> {
        const MOST_INDICES: usize = 128 << 20;
        if self.not_followed.is_some() {
            return self.not_followed.clone();
        }
        let Some(position) = self.position() else {
            return Some("The playground cannot tell which attribute is the position.".to_owned());
        };
        let elements = self.elements.as_ref().filter(|_| self.form == Form::Elements);
        let is_unrecorded = position.buffer.is_client_memory() && position.buffer.size() == 0;
        let why = if position.buffer.is_unfilled || elements.is_some_and(|it| it.is_unfilled) || is_unrecorded
        {
            "The capture does not hold the data of a buffer that this draw reads."
        } else if self.primitive().is_none() {
            "The playground does not draw this mode: it knows points, lines and triangles."
        } else if position.layout.component_bytes().is_none() {
            "The position has a packed type, which the playground does not read."
        } else if self.index_count() > MOST_INDICES {
            "The draw reads more than 134 million indices."
        } else {
            return None;
        };
        Some(why.to_owned())
    }

    /// What OpenGL was given, as far as the buffers go. `None` if that is not known.
    ///
    /// Base vertices are added to the indices, and the ranges of a multi-draw are joined by restart.
    pub fn mesh(&self) -> Option<IndexedMesh> {
        if self.why_no_mesh().is_some() {
            return None;
        }
        let mut mesh = IndexedMesh::new(Rc::from([]), Vec::new(), self.primitive()?);
        mesh.is_primitive_assumed = self.is_mode_assumed;
        mesh.index_type = self.known_type().filter(|_| self.form == Form::Elements);
        mesh.cull = self.cull;
        mesh.front_face = self.front_face;
        mesh.eye = self.eye;
        mesh.restart = self.joined_restart();
        mesh.indices = self.indices();

        let position = self.position()?;
        if !(self.may_cut_out && cut_out(&mut mesh, position)) {
            mesh.positions = position.values().into();
        }
        Some(mesh)
    }

    /// The restart index among [`Draw::indices`]. With a base vertex, another index may add up to the draw's own.
    fn joined_restart(&self) -> Option<u32> {
        let has_base = self.ranges.iter().any(|range| range.base_vertex != 0);
        let needs_another = self.ranges.len() > 1 || (has_base && self.restart_index().is_some());
        if needs_another { Some(u32::MAX) } else { self.restart_index() }
    }

    /// The indices of [`Draw::mesh`].
    pub fn indices(&self) -> Vec<u32> {
        let (own_restart, joined_restart) = (self.restart_index(), self.joined_restart());
        let mut indices = Vec::new();
        for (number, &range) in self.ranges.iter().enumerate() {
            if number > 0 {
                indices.push(u32::MAX);
            }
            indices.extend(self.stored_indices(range).into_iter().map(|index| match joined_restart {
                Some(restart) if Some(index) == own_restart => restart,
                _ => index.wrapping_add(range.base_vertex as u32),
            }));
        }
        indices
    }
}
