//! Follows the calls that set vertex arrays, primitive restart and culling.

use std::cell::RefCell;
use std::rc::Rc;

use indexed_gl::for_playground::constant_name;
use indexed_gl::gl::{Cull, FrontFace};

use super::calls::RecordedCall;
use super::context::{
    AttributePointer, AttributeState, ContextState, FIXED_FUNCTION_POSITION, MOST_LOCATIONS,
};
use super::value::RecordedValue;
use crate::facts::{AttributeLayout, BufferFacts, Switch};

/// The argument of `glEnableClientState` for the array of `glVertexPointer`.
const GL_VERTEX_ARRAY: u32 = 0x8074;
/// Types for an attribute that are not one number for each component, and the half float of OpenGL ES 2.
const OTHER_TYPES: [u32; 4] =
    [glow::INT_2_10_10_10_REV, glow::UNSIGNED_INT_2_10_10_10_REV, glow::UNSIGNED_INT_10F_11F_11F_REV, 0x8d61];

/// A call with `Effect::State`.
pub(super) fn apply(call: &RecordedCall, context: &mut ContextState) {
    let first = call.argument(0).unsigned();
    let names = || call.argument(1).items().iter().map(RecordedValue::unsigned).filter(|&name| name != 0);
    match call.name() {
        "glEnable" | "glDisable" => switch_capability(context, first, call),
        "glPrimitiveRestartIndex" => context.restart.index = first,
        "glCullFace" if first == glow::BACK => context.culled_faces = Cull::Back,
        "glCullFace" if first == glow::FRONT => context.culled_faces = Cull::Front,
        "glCullFace" if first == glow::FRONT_AND_BACK => context.culled_faces = Cull::Both,
        "glFrontFace" if first == glow::CW => context.front_face = FrontFace::Cw,
        "glFrontFace" if first == glow::CCW => context.front_face = FrontFace::Ccw,
        "glPolygonMode" => context.is_wireframe = call.argument(1).unsigned() != glow::FILL,
        "glGenVertexArrays" | "glCreateVertexArrays" => {
            names().for_each(|name| context.vertex_array_names.generate(name));
        }
        "glBindVertexArray" => bind_array(context, first, call),
        "glDeleteVertexArrays" => names().for_each(|name| delete_array(context, name, call)),
        "glEnableClientState" | "glDisableClientState" if first == GL_VERTEX_ARRAY => {
            switch_attribute(context, FIXED_FUNCTION_POSITION, call.name() == "glEnableClientState");
        }
        "glVertexPointer" if context.is_core => {
            let why = "A core context does not have that function. Use glVertexAttribPointer and \
                glEnableVertexAttribArray, with the location of the shader's input for the position.";
            attribute(context, FIXED_FUNCTION_POSITION).refusal = Some(call.refused(why));
        }
        "glVertexPointer" => set_pointer(context, FIXED_FUNCTION_POSITION, call),
        _ if first >= MOST_LOCATIONS => {}
        "glEnableVertexAttribArray" => switch_attribute(context, first, true),
        "glDisableVertexAttribArray" => switch_attribute(context, first, false),
        "glVertexAttribDivisor" => attribute(context, first).divisor = call.argument(1).unsigned(),
        "glVertexAttribPointer" | "glVertexAttribIPointer" | "glVertexAttribLPointer" => {
            set_pointer(context, first, call);
        }
        name if name.starts_with("glVertexAttrib") => context.constant_locations |= 1 << first,
        _ => {}
    }
}

fn switch_capability(context: &mut ContextState, capability: u32, call: &RecordedCall) {
    let on = call.name() == "glEnable";
    match capability {
        glow::CULL_FACE => context.is_culling = on,
        glow::RASTERIZER_DISCARD => context.is_discarding = on,
        glow::PRIMITIVE_RESTART if !context.is_opengl_es => context.restart.is_enabled = on,
        glow::PRIMITIVE_RESTART_FIXED_INDEX => context.restart.is_fixed = on,
        _ => {}
    }
    if on && matches!(capability, glow::PRIMITIVE_RESTART | glow::PRIMITIVE_RESTART_FIXED_INDEX) {
        context.restart.enabled_by = call.number;
    }
}

fn bind_array(context: &mut ContextState, name: u32, call: &RecordedCall) {
    let names = &context.vertex_array_names;
    // Apple's extension lets a program choose its own names.
    let is_checked = name != 0 && !call.function().ends_with("APPLE");
    let refusal = if is_checked { names.refusal(call, name, "VAO", context.is_untrimmed) } else { None };
    context.refused_vertex_array = refusal.map(|refusal| (refusal, names.was_deleted(name)));
    if context.refused_vertex_array.is_some() {
        return;
    }
    if context.bound_array != 0 {
        context.previous_array = context.bound_array;
    }
    context.bound_array = name;
}

fn delete_array(context: &mut ContextState, name: u32, call: &RecordedCall) {
    context.vertex_arrays.remove(&name);
    context.vertex_array_names.delete(name, call.number);
    if context.bound_array == name {
        context.bound_array = 0;
        if context.is_core {
            let why = format!(
                "It deleted VAO {name} while that VAO was bound. Delete a VAO only after its last draw."
            );
            context.refused_vertex_array = Some((call.refused_as_stale(&why), true));
        }
    }
}

fn attribute(context: &mut ContextState, location: u32) -> &mut AttributeState {
    context.vertex_array().attributes.entry(location).or_default()
}

fn switch_attribute(context: &mut ContextState, location: u32, on: bool) {
    let switch = &mut attribute(context, location).switch;
    if on {
        *switch = Switch::Enabled;
    } else if *switch == Switch::Enabled {
        *switch = Switch::DisabledAgain;
    }
}

fn set_pointer(context: &mut ContextState, location: u32, call: &RecordedCall) {
    let mut layout = match layout_of(call) {
        Ok(layout) => layout,
        Err(why) => return attribute(context, location).refusal = Some(call.refused(&why)),
    };
    // apitrace records an array in the program's own memory in place of its address.
    let buffer = if let Some(bytes) = call.last_argument().bytes() {
        layout.offset = 0;
        Some(Rc::new(RefCell::new(BufferFacts::holding(0, bytes))))
    } else {
        context.bound_buffers.get(&glow::ARRAY_BUFFER).cloned()
    };
    if let Some(buffer) = &buffer {
        context.shared.borrow_mut().unread_buffers.remove(&buffer.borrow().id);
    }
    let refusal = context.refused_array_buffer.clone();
    let state = attribute(context, location);
    state.refusal = refusal;
    state.set_without_buffer = Some(call.number);
    state.pointer = buffer.map(|buffer| AttributePointer { layout, buffer, set_by: call.number });
}

/// An error says why OpenGL refuses the arguments.
fn layout_of(call: &RecordedCall) -> Result<AttributeLayout, String> {
    // All have a size, a type, a stride and a pointer. Some have a location before, or `normalized` between.
    let size_at = if call.name() == "glVertexPointer" { 0 } else { 1 };
    let has_normalized = call.name() == "glVertexAttribPointer";
    let stride_at = if has_normalized { size_at + 3 } else { size_at + 2 };
    let components = match call.argument(size_at).unsigned() {
        glow::BGRA => 4,
        components @ 1..=4 => components as usize,
        other => {
            return Err(format!(
                "Its size is {other}, but the size must be 1, 2, 3 or 4. The size is the number of components in \
                 one vertex, such as 3 for x, y and z. It is not a number of bytes or of vertices."
            ));
        }
    };
    let layout = AttributeLayout {
        components,
        component_type: call.argument(size_at + 1).unsigned(),
        is_normalized: has_normalized && call.argument(3).integer() != 0,
        stride: usize::try_from(call.argument(stride_at).integer() as i32)
            .map_err(|_| "Its stride is negative. Give the size of one vertex in bytes.")?,
        offset: call.argument(stride_at + 1).integer() as u64,
    };
    if layout.component_bytes().is_none() && !OTHER_TYPES.contains(&layout.component_type) {
        return Err(format!(
            "Its type is {}, which is not a type of one component. For a vec3, give the size 3 and GL_FLOAT.",
            constant_name(layout.component_type)
        ));
    }
    if call.name() == "glVertexAttribIPointer"
        && !(glow::BYTE..=glow::UNSIGNED_INT).contains(&layout.component_type)
    {
        return Err(format!(
            "Its type is {}, but the function with the I in its name takes only integer types. For an input such as \
             a vec3, call glVertexAttribPointer.",
            constant_name(layout.component_type)
        ));
    }
    Ok(layout)
}
