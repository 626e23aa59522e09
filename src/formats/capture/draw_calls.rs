//! Makes a [`Draw`] from a draw call and the state of its context.

use std::rc::Rc;

use super::attribute::Attribute;
use super::buffer::{Budget, BufferData};
use super::calls::Call;
use super::context::{ContextState, FIXED_FUNCTION_POSITION, VertexArray};
use super::draw::{Draw, IndexRange};
use super::programs::Program;
use super::unpack::Stop;
use super::value::{MOST_BUFFER_BYTES, Value};
use crate::indices::Eye;

/// An attribute whose name has one of these in it is something other than the position.
const OTHER_ATTRIBUTES: [&str; 12] =
    ["norm", "tex", "uv", "col", "tangent", "weight", "bone", "joint", "inst", "offset", "light", "prev"];

pub(super) fn is_indexed_draw(name: &str) -> bool {
    ["glDrawElements", "glDrawRangeElements", "glMultiDrawElements"]
        .iter()
        .any(|start| name.starts_with(start))
}

pub(super) fn draw_of(call: &Call, context: &ContextState, budget: &Budget) -> Result<Draw, Stop> {
    let shared = context.shared.borrow();
    let program = shared.programs.get(context.program);
    let mut draw = Draw {
        call: call.number,
        last_call: call.number,
        times: 1,
        function: call.function().into(),
        mode: call.argument(0).unsigned(),
        index_type: 0,
        ranges: Vec::new(),
        declared_range: None,
        instances: None,
        base_instance: None,
        elements: None,
        why_no_elements: None,
        intended_elements: None,
        attributes: Vec::new(),
        position: None,
        is_position_named: false,
        is_position_enabled: true,
        lacks_vertex_array: context.is_core && context.bound_array == 0,
        restart: context.restart,
        culling: context.culling(),
        eye: program.and_then(|program| program.eye).unwrap_or(Eye::Unknown),
        not_followed: None,
        has_more_versions: false,
    };
    if call.name().contains("Indirect") {
        draw.not_followed = Some("it takes its arguments from a buffer, which is not followed".to_owned());
        return Ok(draw);
    }

    let no_array = VertexArray::default();
    let array = array_meant(context).unwrap_or(&no_array);
    if let Some(own_indices) = read_arguments(call, &mut draw) {
        draw.elements = Some(BufferData::new(0, &own_indices, budget)?);
    } else {
        find_elements(&mut draw, array, context);
    }
    find_attributes(&mut draw, array, program);
    draw.not_followed = why_not_followed(&draw, array, context);
    Ok(draw)
}

/// The bound vertex array. If a core context has none, and nothing was set up without one, the program
/// meant the one that it had before.
fn array_meant(context: &ContextState) -> Option<&VertexArray> {
    let bound = context.vertex_arrays.get(&context.bound_array);
    let is_bare = bound.is_none_or(|array| array.attributes.is_empty());
    if context.is_core && context.bound_array == 0 && is_bare {
        return context.vertex_arrays.get(&context.previous_array);
    }
    bound
}

/// Hands out a call's arguments from left to right.
struct Arguments<'a> {
    call: &'a Call,
    position: usize,
}

impl<'a> Arguments<'a> {
    fn take(&mut self) -> &'a Value {
        self.position += 1;
        self.call.argument(self.position - 1)
    }

    /// A multi-draw has an array where the other forms have one value.
    fn take_list(&mut self) -> &'a [Value] {
        let value = self.take();
        if self.call.name().contains("Multi") { value.items() } else { std::slice::from_ref(value) }
    }
}

/// Returns the indices, if they were in the program's own memory.
fn read_arguments(call: &Call, draw: &mut Draw) -> Option<Vec<u8>> {
    // The forms differ in what comes between the mode and the count, and in what comes after the pointer.
    let name = call.name();
    let mut arguments = Arguments { call, position: 1 };
    if name.contains("Range") {
        draw.declared_range = Some([arguments.take().integer(), arguments.take().integer()]);
    }
    let counts = arguments.take_list();
    draw.index_type = arguments.take().unsigned();
    let pointers = arguments.take_list();
    if name.contains("Multi") {
        // This is the length of the lists, which we know.
        arguments.take();
    }
    if name.contains("Instanced") {
        draw.instances = Some(arguments.take().integer());
    }
    let bases = if name.contains("BaseVertex") { arguments.take_list() } else { &[] };
    if name.contains("BaseInstance") {
        draw.base_instance = Some(arguments.take().integer());
    }

    let mut own_indices: Option<Vec<u8>> = None;
    for (number, count) in counts.iter().enumerate() {
        let pointer = pointers.get(number).unwrap_or(&Value::Other);
        let mut offset = pointer.integer() as u64;
        if let Some(bytes) = pointer.bytes() {
            let all = own_indices.get_or_insert_default();
            offset = all.len() as u64;
            all.extend(bytes);
        }
        // A `GLsizei` and a `GLint` have 32 bits.
        let base_vertex = i64::from(bases.get(number).map_or(0, Value::integer) as i32);
        draw.ranges.push(IndexRange { count: i64::from(count.integer() as i32), offset, base_vertex });
    }
    own_indices
}

fn find_elements(draw: &mut Draw, array: &VertexArray, context: &ContextState) {
    if let Some(elements) = &array.elements {
        draw.elements = Some(elements.borrow().clone());
    } else if let Some((buffer, call)) = &array.unbound {
        draw.why_no_elements = Some(format!("{call}, took it from the vertex array, which remembers that"));
        draw.intended_elements = Some(buffer.borrow().clone());
    } else if let Some(buffer) = &context.last_elements {
        draw.why_no_elements = Some("none was bound while this vertex array was".to_owned());
        draw.intended_elements = Some(buffer.borrow().clone());
    } else {
        draw.why_no_elements = Some("the program never bound one".to_owned());
    }
}

fn find_attributes(draw: &mut Draw, array: &VertexArray, program: Option<&Program>) {
    let mut disabled = Vec::new();
    for (&location, state) in &array.attributes {
        let Some(pointer) = &state.pointer else { continue };
        let attribute = Attribute {
            location: if location == FIXED_FUNCTION_POSITION { None } else { Some(location) },
            name: program.and_then(|program| program.attribute_names.get(&location)).map(Rc::clone),
            layout: pointer.layout,
            buffer: pointer.buffer.borrow().clone(),
            set_by: pointer.set_by,
        };
        if state.is_instanced {
            continue;
        } else if state.is_enabled {
            draw.attributes.push(attribute);
        } else {
            disabled.push(attribute);
        }
    }

    draw.position = named_position(&draw.attributes);
    draw.is_position_named = draw.position.is_some();
    if draw.position.is_some() {
        return;
    }
    // The shader reads the position, or reads nothing else, and the program forgot to enable it.
    let mut forgotten = named_position(&disabled);
    if forgotten.is_none() && draw.attributes.is_empty() {
        forgotten = disabled.iter().position(|attribute| attribute.name.is_some());
    }
    if let Some(forgotten) = forgotten {
        draw.is_position_enabled = false;
        draw.position = Some(draw.attributes.len());
        draw.attributes.push(disabled.swap_remove(forgotten));
        return;
    }
    let fixed_function = draw.attributes.iter().position(|attribute| attribute.location.is_none());
    draw.position =
        fixed_function.or(draw.attributes.iter().position(|attribute| !is_named_otherwise(attribute)));
}

/// The first attribute with `pos` in its name, or else with `vert`.
fn named_position(attributes: &[Attribute]) -> Option<usize> {
    for word in ["pos", "vert"] {
        for (number, attribute) in attributes.iter().enumerate() {
            if lower_case_name(attribute).contains(word) && !is_named_otherwise(attribute) {
                return Some(number);
            }
        }
    }
    None
}

fn is_named_otherwise(attribute: &Attribute) -> bool {
    let name = lower_case_name(attribute).replace("vertex", "vert");
    OTHER_ATTRIBUTES.iter().any(|word| name.contains(word))
}

fn lower_case_name(attribute: &Attribute) -> String {
    attribute.name.as_deref().unwrap_or("").to_lowercase()
}

fn why_not_followed(draw: &Draw, array: &VertexArray, context: &ContextState) -> Option<String> {
    let position = draw.position();
    let buffers =
        [draw.elements.as_ref(), draw.intended_elements.as_ref(), position.map(|position| &position.buffer)];
    let mut lost_by = context.lost_by.as_ref().or(array.lost_by.as_ref());
    for buffer in buffers.into_iter().flatten() {
        lost_by = lost_by.or(buffer.lost_by.as_ref());
    }
    if let Some(call) = lost_by {
        return Some(format!("{call}, changes state that this draw depends on, and is not followed"));
    }
    if buffers.into_iter().flatten().any(|buffer| !buffer.is_filled) {
        return Some("it reads a buffer that has a size, but whose data is not in the capture".to_owned());
    }
    if draw.primitive().is_none() {
        return Some(format!("the mode {} is not followed", draw.mode_name()));
    }
    if position.is_some_and(|position| !position.layout.can_be_decoded()) {
        return Some("its position is of a packed type, which is not followed".to_owned());
    }
    let bytes_read: usize = draw.ranges.iter().map(|&range| draw.bytes_read(range).len()).sum();
    if bytes_read > MOST_BUFFER_BYTES {
        return Some(format!("it reads more indices than the limit of {} MiB", MOST_BUFFER_BYTES >> 20));
    }
    None
}
