//! The state of one of a captured program's contexts, and the calls that set its vertex arrays.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use foldhash::HashMap;

use super::attribute::AttributeLayout;
use super::buffer::{Budget, Buffer, BufferData};
use super::calls::Call;
use super::draw::Restart;
use super::programs::Programs;
use super::unpack::Stop;
use super::value::Value;
use crate::gl::{Cull, FrontFace};
use crate::indices::Culling;

/// No driver has more attributes, so a higher location is refused.
const MOST_LOCATIONS: u32 = 64;
/// Where the array of `glVertexPointer` is kept among the attributes.
pub(super) const FIXED_FUNCTION_POSITION: u32 = MOST_LOCATIONS;
/// The argument of `glEnableClientState` for that array.
const GL_VERTEX_ARRAY: u32 = 0x8074;

/// The objects that contexts can share.
#[derive(Default)]
pub(super) struct SharedObjects {
    pub buffers: HashMap<u32, Buffer>,
    pub programs: Programs,
}

pub(super) struct ContextState {
    pub is_core: bool,
    pub shared: Rc<RefCell<SharedObjects>>,
    /// By target. The element buffer's binding is in the vertex array instead.
    pub bound_buffers: HashMap<u32, Buffer>,
    /// By name. 0 is the one that is used when none is bound.
    pub vertex_arrays: HashMap<u32, VertexArray>,
    pub bound_array: u32,
    /// The last one before it, other than 0.
    pub previous_array: u32,
    /// The last buffer that was bound as an element buffer, in any vertex array.
    pub last_elements: Option<Buffer>,
    pub program: u32,
    pub restart: Restart,
    is_culling: bool,
    culled_faces: Cull,
    front_face: FrontFace,
    /// A call that changed this state in a way that we do not follow.
    pub lost_by: Option<Rc<str>>,
}

#[derive(Default)]
pub(super) struct VertexArray {
    /// By location.
    pub attributes: BTreeMap<u32, AttributeState>,
    pub elements: Option<Buffer>,
    /// The element buffer that it had before, and the call that took that away.
    pub unbound: Option<(Buffer, Rc<str>)>,
    pub lost_by: Option<Rc<str>>,
}

#[derive(Default)]
pub(super) struct AttributeState {
    pub is_enabled: bool,
    /// Whether it advances with each instance, and not with each vertex.
    pub is_instanced: bool,
    pub pointer: Option<AttributePointer>,
}

pub(super) struct AttributePointer {
    pub layout: AttributeLayout,
    pub buffer: Buffer,
    pub set_by: u64,
}

impl ContextState {
    pub fn new(is_core: bool, shared: Rc<RefCell<SharedObjects>>) -> Self {
        Self {
            is_core,
            shared,
            bound_buffers: HashMap::default(),
            vertex_arrays: HashMap::default(),
            bound_array: 0,
            previous_array: 0,
            last_elements: None,
            program: 0,
            restart: Restart::default(),
            is_culling: false,
            culled_faces: Cull::Back,
            front_face: FrontFace::Ccw,
            lost_by: None,
        }
    }

    pub fn vertex_array(&mut self) -> &mut VertexArray {
        self.vertex_arrays.entry(self.bound_array).or_default()
    }

    pub fn culling(&self) -> Culling {
        Culling {
            faces: if self.is_culling { self.culled_faces } else { Cull::None },
            front_face: self.front_face,
        }
    }

    /// A call with `Effect::State`.
    pub fn apply(&mut self, call: &Call, budget: &Budget) -> Result<(), Stop> {
        let first = call.argument(0).unsigned();
        match call.name() {
            "glEnable" => self.switch(first, true, call.number),
            "glDisable" => self.switch(first, false, call.number),
            "glPrimitiveRestartIndex" => self.restart.index = Some(first),
            "glCullFace" => self.set_culled_faces(first),
            "glFrontFace" if first == glow::CW => self.front_face = FrontFace::Cw,
            "glFrontFace" if first == glow::CCW => self.front_face = FrontFace::Ccw,
            "glUseProgram" | "glUseProgramObject" => self.program = first,
            "glBindVertexArray" => self.bind_array(first),
            "glDeleteVertexArrays" => self.delete_arrays(call.argument(1).items()),
            "glEnableClientState" | "glDisableClientState" if first == GL_VERTEX_ARRAY => {
                self.attribute(FIXED_FUNCTION_POSITION).is_enabled = call.name() == "glEnableClientState";
            }
            "glVertexPointer" => self.set_pointer(FIXED_FUNCTION_POSITION, call, budget)?,
            _ if first >= MOST_LOCATIONS => {}
            "glEnableVertexAttribArray" => self.attribute(first).is_enabled = true,
            "glDisableVertexAttribArray" => self.attribute(first).is_enabled = false,
            "glVertexAttribDivisor" => self.attribute(first).is_instanced = call.argument(1).integer() != 0,
            "glVertexAttribPointer" | "glVertexAttribIPointer" | "glVertexAttribLPointer" => {
                self.set_pointer(first, call, budget)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn switch(&mut self, capability: u32, on: bool, call: u64) {
        match capability {
            glow::CULL_FACE => self.is_culling = on,
            glow::PRIMITIVE_RESTART => self.restart.is_enabled = on,
            glow::PRIMITIVE_RESTART_FIXED_INDEX => self.restart.is_fixed = on,
            _ => return,
        }
        if on && capability != glow::CULL_FACE {
            self.restart.enabled_by = call;
        }
    }

    fn set_culled_faces(&mut self, faces: u32) {
        match faces {
            glow::BACK => self.culled_faces = Cull::Back,
            glow::FRONT => self.culled_faces = Cull::Front,
            glow::FRONT_AND_BACK => self.culled_faces = Cull::Both,
            _ => {}
        }
    }

    fn bind_array(&mut self, name: u32) {
        if self.bound_array != 0 {
            self.previous_array = self.bound_array;
        }
        self.bound_array = name;
    }

    fn delete_arrays(&mut self, names: &[Value]) {
        for name in names.iter().map(Value::unsigned).filter(|&name| name != 0) {
            self.vertex_arrays.remove(&name);
            if self.bound_array == name {
                self.bound_array = 0;
            }
        }
    }

    fn attribute(&mut self, location: u32) -> &mut AttributeState {
        self.vertex_array().attributes.entry(location).or_default()
    }

    fn set_pointer(&mut self, location: u32, call: &Call, budget: &Budget) -> Result<(), Stop> {
        let Some(mut layout) = layout_of(call) else { return Ok(()) };
        // apitrace records an array in the program's own memory in place of its address.
        let buffer = if let Some(bytes) = call.last_argument().bytes() {
            layout.offset = 0;
            Rc::new(RefCell::new(BufferData::new(0, bytes, budget)?))
        } else if let Some(bound) = self.bound_buffers.get(&glow::ARRAY_BUFFER) {
            bound.clone()
        } else {
            self.attribute(location).pointer = None;
            return Ok(());
        };
        self.attribute(location).pointer = Some(AttributePointer { layout, buffer, set_by: call.number });
        Ok(())
    }
}

/// `None` for arguments that OpenGL refuses.
fn layout_of(call: &Call) -> Option<AttributeLayout> {
    // All have a size, a type, a stride and a pointer. Some have a location before, or `normalized` between.
    let size_at = if call.name() == "glVertexPointer" { 0 } else { 1 };
    let has_normalized = call.name() == "glVertexAttribPointer";
    let stride_at = if has_normalized { size_at + 3 } else { size_at + 2 };
    let components = match call.argument(size_at).unsigned() {
        glow::BGRA => 4,
        components @ 1..=4 => components as usize,
        _ => return None,
    };
    Some(AttributeLayout {
        components,
        component_type: call.argument(size_at + 1).unsigned(),
        is_normalized: has_normalized && call.argument(3).integer() != 0,
        stride: usize::try_from(call.argument(stride_at).integer() as i32).ok()?,
        offset: call.argument(stride_at + 1).integer() as u64,
    })
}
