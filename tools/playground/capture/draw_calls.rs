//! States the facts of a draw, from its call and the state of its context.

use indexed_gl::gl::Cull;

use super::calls::RecordedCall;
use super::context::{ContextState, FIXED_FUNCTION_POSITION, VertexArray};
use super::value::RecordedValue;
use crate::facts::{
    Attribute, BufferFacts, Draw, Form, IndexRange, NoElements, Place, ProgramFacts, Refusal, Switch,
    end_blocks,
};

/// An attribute whose name has one of these in it is something other than the position.
const OTHER_ATTRIBUTES: [&str; 12] =
    ["norm", "tex", "uv", "col", "tangent", "weight", "bone", "joint", "inst", "offset", "light", "prev"];

pub(super) fn draw_of(call: &RecordedCall, context: &ContextState) -> Draw {
    let form = if call.name().contains("Arrays") { Form::Arrays } else { Form::Elements };
    let mut draw = Draw::new(form, call.function(), call.argument(0).unsigned());
    draw.place = Some(Place::Call(call.number));
    draw.last_call = call.number;
    draw.is_core = context.is_core;
    draw.is_opengl_es = context.is_opengl_es;
    draw.lacks_vertex_array = context.is_core && context.bound_array == 0;
    draw.refused_vertex_array = context.refused_vertex_array.clone();
    draw.constant_locations = context.constant_locations;
    draw.restart = context.restart;
    draw.cull = Some(if context.is_culling { context.culled_faces } else { Cull::None });
    draw.front_face = context.front_face;
    draw.is_wireframe = context.is_wireframe;
    draw.program =
        context.shared.borrow_mut().programs.in_use(&context.program, context.is_core, context.is_untrimmed);
    draw.eye = draw.program.eye_now();
    draw.camera = context.is_culling.then(|| draw.program.camera_now()).flatten();
    if call.name().contains("Indirect") {
        draw.not_followed =
            Some("The draw takes its arguments from a buffer, which is not followed.".to_owned());
        return draw;
    }

    let no_array = VertexArray::default();
    let array = array_meant(context).unwrap_or(&no_array);
    if form == Form::Arrays {
        read_array_arguments(call, &mut draw);
        draw.elements = array.elements.as_ref().map(|elements| elements.borrow().clone());
    } else if let Some(own_indices) = read_arguments(call, &mut draw) {
        draw.elements = Some(BufferFacts::holding(0, &own_indices));
    } else {
        find_elements(&mut draw, array, context);
    }
    find_attributes(&mut draw, array, context);
    find_refused_uploads(&mut draw, context);
    draw.position = find_position(&draw);
    draw.not_followed = why_not_followed(&draw, array, context);
    draw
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
    call: &'a RecordedCall,
    position: usize,
}

impl<'a> Arguments<'a> {
    fn take(&mut self) -> &'a RecordedValue {
        self.position += 1;
        self.call.argument(self.position - 1)
    }

    /// A multi-draw has an array where the other forms have one value.
    fn take_list(&mut self) -> &'a [RecordedValue] {
        let value = self.take();
        if self.call.name().contains("Multi") { value.items() } else { std::slice::from_ref(value) }
    }
}

/// Returns the indices, if they were in the program's own memory.
fn read_arguments(call: &RecordedCall, draw: &mut Draw) -> Option<Vec<u8>> {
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
        let pointer = pointers.get(number).unwrap_or(&RecordedValue::Other);
        let mut offset = pointer.integer() as u64;
        if let Some(bytes) = pointer.bytes() {
            let all = own_indices.get_or_insert_default();
            offset = all.len() as u64;
            all.extend(bytes);
        }
        // A `GLsizei` and a `GLint` have 32 bits.
        let base_vertex = i64::from(bases.get(number).map_or(0, RecordedValue::integer) as i32);
        draw.ranges.push(IndexRange { count: i64::from(count.integer() as i32), offset, base_vertex });
    }
    own_indices
}

fn read_array_arguments(call: &RecordedCall, draw: &mut Draw) {
    let mut arguments = Arguments { call, position: 1 };
    for (first, count) in arguments.take_list().iter().zip(arguments.take_list()) {
        let [base_vertex, count] = [first, count].map(|value| i64::from(value.integer() as i32));
        draw.ranges.push(IndexRange { count, offset: 0, base_vertex });
    }
    if call.name().contains("Instanced") {
        draw.instances = Some(arguments.take().integer());
    }
    if call.name().contains("BaseInstance") {
        draw.base_instance = Some(arguments.take().integer());
    }
}

fn find_elements(draw: &mut Draw, array: &VertexArray, context: &ContextState) {
    draw.elements = array.elements.as_ref().map(|elements| elements.borrow().clone());
    for other in array.former_elements.iter().map(|(former, _)| former).chain(&context.recent_elements) {
        let id = other.borrow().id;
        if draw.elements.iter().chain(&draw.other_elements).all(|known| known.id != id) {
            draw.other_elements.push(other.borrow().clone());
        }
    }
    if draw.elements.is_none() {
        draw.no_elements = Some(match (&array.refused_elements, &array.former_elements) {
            (Some(refusal), _) => NoElements::Refused(refusal.clone()),
            (None, Some((_, call))) => NoElements::TakenBy(call.clone()),
            _ if draw.other_elements.is_empty() => NoElements::NeverBound,
            _ => NoElements::BoundElsewhere,
        });
    }
}

fn find_attributes(draw: &mut Draw, array: &VertexArray, context: &ContextState) {
    for (&location, state) in &array.attributes {
        let own_location = if location == FIXED_FUNCTION_POSITION { None } else { Some(location) };
        let Some(pointer) = &state.pointer else {
            if let Some(refusal) = &state.refusal {
                let location = own_location.or(location_without_position(&draw.program, array));
                draw.refused_pointers.extend(location.map(|location| (location, refusal.clone())));
            } else if let Some(call) = state.set_without_buffer {
                draw.pointers_without_buffer.push((location, Place::Call(call)));
            }
            continue;
        };
        let input = draw.program.inputs.iter().find(|input| input.location == location);
        let is_unread = input.is_none() && draw.program.are_inputs_complete && own_location.is_some();
        draw.attributes.push(Attribute {
            name: input.map(|input| input.name.clone()),
            switch: state.switch,
            divisor: state.divisor,
            components_taken: if is_unread { 0 } else { input.map_or(4, |input| input.components) },
            ..Attribute::new(
                own_location,
                pointer.layout,
                pointer.buffer.borrow().clone(),
                Place::Call(pointer.set_by),
            )
        });
    }
    end_blocks(&mut draw.attributes);

    // A core context refuses `glVertexAttribPointer` while no VAO is bound.
    let unbound = context.vertex_arrays.get(&0).filter(|_| context.is_core && context.bound_array != 0);
    for (&location, state) in unbound.iter().flat_map(|unbound| &unbound.attributes) {
        if let Some(pointer) = &state.pointer
            && array.attributes.get(&location).is_none_or(|own| own.pointer.is_none())
        {
            let call = format!("call {}, glVertexAttribPointer", pointer.set_by).into();
            let why =
                "No VAO was bound at that call. Call glBindVertexArray(vao) before you set the attributes.";
            draw.refused_pointers.push((location, Refusal { call, why: why.into(), is_stale: false }));
        }
    }
}

/// The location that a refused `glVertexPointer` was meant for. `None` if that location has an array all the same.
fn location_without_position(program: &ProgramFacts, array: &VertexArray) -> Option<u32> {
    let input = program.inputs.iter().find(|input| input.feeds_position == Some(true));
    let location = input.map_or(0, |input| input.location);
    array.attributes.get(&location).is_none_or(|state| state.pointer.is_none()).then_some(location)
}

/// A buffer that has no data was the one that a refused upload to its target was meant for.
fn find_refused_uploads(draw: &mut Draw, context: &ContextState) {
    draw.refused_upload = context.refused_uploads.values().next().cloned();
    let elements = draw.elements.iter_mut().map(|buffer| (glow::ELEMENT_ARRAY_BUFFER, buffer));
    let vertices = draw.attributes.iter_mut().map(|attribute| (glow::ARRAY_BUFFER, &mut attribute.buffer));
    for (target, buffer) in elements.chain(vertices) {
        if buffer.refusal.is_none() && (buffer.is_unfilled || buffer.sized_by.is_none()) {
            buffer.refusal = context.refused_uploads.get(&target).cloned();
        }
    }
}

/// The shader's text says best which attribute is the position. After that, the names and the locations do.
fn find_position(draw: &Draw) -> Option<usize> {
    let feeds = |attribute: &Attribute| {
        let input = draw.program.inputs.iter().find(|input| Some(input.location) == attribute.location)?;
        let is_matrix = input.all_locations.len() > 1;
        if is_matrix { Some(false) } else { input.feeds_position }
    };
    let has_other_position = || {
        draw.attributes
            .iter()
            .any(|it| it.is_read() && feeds(it).unwrap_or(it.location == Some(0) || it.is_named(&["pos"])))
    };
    let rank = |attribute: &Attribute| {
        let is_other = attribute.is_named(&OTHER_ATTRIBUTES);
        let is_named = attribute.is_named(&["pos", "vert"]) && !is_other;
        let is_enabled = attribute.switch == Switch::Enabled;
        // One that is not enabled is the position only if the shader asks for it.
        let is_asked_for = feeds(attribute) == Some(true)
            || is_named
            || (attribute.location.is_none() && !has_other_position())
            || (attribute.name.is_some() && !draw.attributes.iter().any(Attribute::is_read));
        let is_possible = attribute.divisor == 0
            && attribute.components_taken > 0
            && (is_enabled || is_asked_for)
            && feeds(attribute).unwrap_or(!is_other);
        let has_pos = is_named && attribute.is_named(&["pos"]);
        is_possible.then_some((
            is_named && is_enabled,
            has_pos,
            is_named,
            !is_other,
            attribute.location.is_none(),
        ))
    };
    // Of several with the best rank, `max_by_key` takes the last, so the search runs backwards.
    let ranked =
        draw.attributes.iter().enumerate().rev().filter_map(|(number, it)| Some((number, rank(it)?)));
    ranked.max_by_key(|&(_, rank)| rank).map(|(number, _)| number)
}

fn why_not_followed(draw: &Draw, array: &VertexArray, context: &ContextState) -> Option<String> {
    if context.is_discarding {
        return Some("GL_RASTERIZER_DISCARD is on, so the draw is not meant to give a picture.".to_owned());
    }
    let elements =
        draw.elements.as_ref().or(draw.other_elements.first()).filter(|_| draw.form == Form::Elements);
    let mut lost_by = context.lost_by.as_ref().or(array.lost_by.as_ref());
    for buffer in elements.into_iter().chain(draw.position().map(|position| &position.buffer)) {
        lost_by = lost_by.or(buffer.lost_by.as_ref());
    }
    Some(format!("The playground does not follow {}, which changes the state of this draw.", lost_by?))
}
