//! The state of one of a captured program's contexts.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use foldhash::HashMap;
use indexed_gl::gl::{Cull, FrontFace};

use super::calls::RecordedCall;
use super::programs::{ProgramInUse, Programs};
use crate::facts::{AttributeLayout, BufferFacts, Refusal, Restart, Switch, UnreadBuffer};

/// No driver has more attributes, so a higher location is refused.
pub(super) const MOST_LOCATIONS: u32 = 64;
/// Where the array of `glVertexPointer` is kept among the attributes.
pub(super) const FIXED_FUNCTION_POSITION: u32 = MOST_LOCATIONS;

/// A buffer object. Its name and each VAO that uses it share it, as in OpenGL.
pub(super) type BufferObject = Rc<RefCell<BufferFacts>>;

/// The objects that contexts can share.
#[derive(Default)]
pub(super) struct SharedObjects {
    pub buffers: HashMap<u32, BufferObject>,
    pub buffer_names: Names,
    /// By the buffers' ids.
    pub unread_buffers: BTreeMap<u64, UnreadBuffer>,
    pub programs: Programs,
}

/// The names that `glGenBuffers` or `glGenVertexArrays` has given out.
#[derive(Default)]
pub(super) struct Names {
    /// For each, the call that deleted it, if any has.
    deleted_by: HashMap<u32, Option<u64>>,
    has_generated: bool,
}

impl Names {
    pub fn generate(&mut self, name: u32) {
        self.has_generated = true;
        self.deleted_by.insert(name, None);
    }

    pub fn delete(&mut self, name: u32, call: u64) {
        self.deleted_by.insert(name, Some(call));
    }

    pub fn was_deleted(&self, name: u32) -> bool {
        matches!(self.deleted_by.get(&name), Some(Some(_)))
    }

    /// Why `call` cannot bind `name`, if it cannot. `noun` is what such an object is called.
    pub fn refusal(&self, call: &RecordedCall, name: u32, noun: &str, is_untrimmed: bool) -> Option<Refusal> {
        let why = match self.deleted_by.get(&name) {
            Some(Some(deleter)) => format!(
                "It binds {noun} {name}, but call {deleter} has deleted that {noun}. In C++, this happens when an \
                 object that owns the {noun} is copied, and the destructor of one copy runs. Move the object, or \
                 pass it by reference."
            ),
            None if is_untrimmed || self.has_generated => format!(
                "It binds {noun} {name}, but this context never generated a {noun} with that number. Check that the \
                 variable is set by its glGen call first, and that the same context is current for both calls."
            ),
            _ => return None,
        };
        Some(call.refused_as_stale(&why))
    }
}

pub(super) struct ContextState {
    pub is_core: bool,
    pub is_opengl_es: bool,
    /// Whether the lack of a call proves that the program never made it.
    pub is_untrimmed: bool,
    pub shared: Rc<RefCell<SharedObjects>>,
    /// By target. The element buffer's binding is in the vertex array instead.
    pub bound_buffers: HashMap<u32, BufferObject>,
    /// The latest `glBindBuffer(GL_ARRAY_BUFFER, ...)`, if it was refused.
    pub refused_array_buffer: Option<Refusal>,
    /// By target, the latest call that tried to write to a buffer while none was bound.
    pub refused_uploads: BTreeMap<u32, Refusal>,
    /// By name. 0 is the one that is used when none is bound.
    pub vertex_arrays: HashMap<u32, VertexArray>,
    pub vertex_array_names: Names,
    pub bound_array: u32,
    /// The last one before it, other than 0.
    pub previous_array: u32,
    /// The latest `glBindVertexArray`, if it was refused, and whether that VAO had ever existed.
    pub refused_vertex_array: Option<(Refusal, bool)>,
    /// The last few buffers that were bound as an element buffer, in any vertex array. The latest is first.
    pub recent_elements: Vec<BufferObject>,
    /// The locations that have been given a constant value, one bit each.
    pub constant_locations: u64,
    pub program: ProgramInUse,
    pub restart: Restart,
    pub is_culling: bool,
    pub culled_faces: Cull,
    pub front_face: FrontFace,
    pub is_wireframe: bool,
    /// Whether `GL_RASTERIZER_DISCARD` is on, so that a draw is not meant to give a picture.
    pub is_discarding: bool,
    /// A call that changed this state in a way that we do not follow.
    pub lost_by: Option<Rc<str>>,
}

#[derive(Default)]
pub(super) struct VertexArray {
    /// By location.
    pub attributes: BTreeMap<u32, AttributeState>,
    pub elements: Option<BufferObject>,
    /// The element buffer that it had before, and the call that unbound or replaced that one.
    pub former_elements: Option<(BufferObject, Rc<str>)>,
    /// The latest binding of an element buffer, if it was refused.
    pub refused_elements: Option<Refusal>,
    pub lost_by: Option<Rc<str>>,
}

#[derive(Default)]
pub(super) struct AttributeState {
    pub switch: Switch,
    pub divisor: u32,
    pub pointer: Option<AttributePointer>,
    /// If it has no pointer: the call that was refused, or the number of one that had no buffer bound.
    pub refusal: Option<Refusal>,
    pub set_without_buffer: Option<u64>,
}

pub(super) struct AttributePointer {
    pub layout: AttributeLayout,
    pub buffer: BufferObject,
    pub set_by: u64,
}

impl ContextState {
    pub fn new(is_core: bool, shared: Rc<RefCell<SharedObjects>>) -> Self {
        Self {
            is_core,
            is_opengl_es: false,
            is_untrimmed: false,
            shared,
            bound_buffers: HashMap::default(),
            refused_array_buffer: None,
            refused_uploads: BTreeMap::new(),
            vertex_arrays: HashMap::default(),
            vertex_array_names: Names::default(),
            bound_array: 0,
            previous_array: 0,
            refused_vertex_array: None,
            recent_elements: Vec::new(),
            constant_locations: 0,
            program: ProgramInUse::default(),
            restart: Restart::default(),
            is_culling: false,
            culled_faces: Cull::Back,
            front_face: FrontFace::Ccw,
            is_wireframe: false,
            is_discarding: false,
            lost_by: None,
        }
    }

    pub fn vertex_array(&mut self) -> &mut VertexArray {
        self.vertex_arrays.entry(self.bound_array).or_default()
    }
}
