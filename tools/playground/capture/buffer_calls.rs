//! Follows the calls that bind, fill, map and delete buffers.

use std::cell::RefCell;
use std::rc::Rc;

use super::calls::RecordedCall;
use super::context::{BufferObject, ContextState};
use super::unpack::Stop;
use super::value::{RecordedValue, check_buffer_size};
use crate::facts::{BufferFacts, Bytes, UnreadBuffer};

/// The GPU writes to a buffer that is bound to one of these, and a capture does not record that.
const WRITTEN_BY_GPU: [u32; 3] =
    [glow::TRANSFORM_FEEDBACK_BUFFER, glow::SHADER_STORAGE_BUFFER, glow::PIXEL_PACK_BUFFER];
const MOST_RECENT_ELEMENTS: usize = 4;
const MOST_UNREAD: usize = 64;

/// What buffers need beyond the state of one context.
#[derive(Default)]
pub(super) struct Buffers {
    last_id: u64,
    /// `last_id` when this frame began. `None` before the first frame.
    last_id_before_frame: Option<u64>,
    mappings: Vec<Mapping>,
}

/// A part of a buffer that the program can write to through a pointer.
struct Mapping {
    buffer: BufferObject,
    address: u64,
    offset: usize,
    length: u64,
}

impl Buffers {
    /// A call with `Effect::Buffer`.
    pub fn apply(&mut self, call: &RecordedCall, context: &mut ContextState) -> Result<(), Stop> {
        let target = call.argument(0).unsigned();
        let names = || call.argument(1).items().iter().map(RecordedValue::unsigned);
        match call.name() {
            "glGenBuffers" | "glCreateBuffers" => {
                names().for_each(|name| context.shared.borrow_mut().buffer_names.generate(name));
            }
            "glBindBuffer" => self.bind(call, target, call.argument(1).unsigned(), context),
            "glBindBufferBase" | "glBindBufferRange" => {
                self.bind(call, target, call.argument(2).unsigned(), context)
            }
            "glDeleteBuffers" => names().for_each(|name| self.delete(call, name, context)),
            "memcpy" => self.write_mapped(call),
            _ => match bound(context, target) {
                Some(buffer) => self.change(call, buffer, context)?,
                None => refuse_upload(call, target, context),
            },
        }
        Ok(())
    }

    fn change(
        &mut self,
        call: &RecordedCall,
        buffer: BufferObject,
        context: &mut ContextState,
    ) -> Result<(), Stop> {
        match call.name() {
            "glBufferData" | "glBufferStorage" => {
                self.unmap(&buffer);
                let is_new = buffer.borrow().sized_by.is_none();
                allocate(call, &mut buffer.borrow_mut())?;
                if is_new && call.argument(0).unsigned() == glow::ARRAY_BUFFER {
                    note_as_unread(call, &buffer, context);
                }
            }
            "glBufferSubData" => {
                let data = call.argument(3).bytes().unwrap_or(&[]);
                write(call, &mut buffer.borrow_mut(), call.argument(1).integer() as usize, data);
            }
            "glCopyBufferSubData" => copy(call, &buffer, context),
            "glMapBuffer" | "glMapBufferRange" => self.map(call, buffer),
            "glUnmapBuffer" => self.unmap(&buffer),
            _ => buffer.borrow_mut().lost_by = Some(call.describe()),
        }
        Ok(())
    }

    pub fn start_frame(&mut self) {
        self.last_id_before_frame = Some(self.last_id);
    }

    /// OpenGL makes the object when its name is first used.
    pub fn named(&mut self, name: u32, context: &ContextState) -> BufferObject {
        let buffers = &mut context.shared.borrow_mut().buffers;
        let buffer = buffers.entry(name).or_insert_with(|| {
            self.last_id += 1;
            // The third new buffer of one frame has the role of the third new buffer of every other frame.
            let role =
                self.last_id_before_frame.map_or(self.last_id, |before| u64::MAX - (self.last_id - before));
            Rc::new(RefCell::new(BufferFacts { name, role, ..BufferFacts::holding(self.last_id, &[]) }))
        });
        buffer.clone()
    }

    fn bind(&mut self, call: &RecordedCall, target: u32, name: u32, context: &mut ContextState) {
        // Only a core context insists on names that it gave out.
        let mut refusal = None;
        if name != 0 && context.is_core {
            refusal =
                context.shared.borrow().buffer_names.refusal(call, name, "buffer", context.is_untrimmed);
        }
        match target {
            glow::ARRAY_BUFFER => context.refused_array_buffer = refusal.clone(),
            glow::ELEMENT_ARRAY_BUFFER => context.vertex_array().refused_elements = refusal.clone(),
            _ => {}
        }
        if refusal.is_some() {
            return;
        }
        let buffer = if name == 0 { None } else { Some(self.named(name, context)) };
        if let Some(buffer) = buffer.as_ref().filter(|_| WRITTEN_BY_GPU.contains(&target)) {
            buffer.borrow_mut().lost_by =
                Some(format!("{}, which lets the GPU write", call.describe()).into());
        }
        match buffer {
            _ if target == glow::ELEMENT_ARRAY_BUFFER => bind_elements(call, buffer, context),
            Some(buffer) => drop(context.bound_buffers.insert(target, buffer)),
            None => drop(context.bound_buffers.remove(&target)),
        }
    }

    /// A deleted buffer leaves the bound vertex array. Any other that has it keeps it alive.
    fn delete(&mut self, call: &RecordedCall, name: u32, context: &mut ContextState) {
        context.shared.borrow_mut().buffer_names.delete(name, call.number);
        let Some(buffer) = context.shared.borrow_mut().buffers.remove(&name) else { return };
        self.unmap(&buffer);
        context.bound_buffers.retain(|_, bound| !Rc::ptr_eq(bound, &buffer));
        let array = context.vertex_array();
        for attribute in array.attributes.values_mut() {
            if attribute.pointer.take_if(|pointer| Rc::ptr_eq(&pointer.buffer, &buffer)).is_some() {
                attribute.refusal = Some(call.refused_as_stale(&format!(
                    "It deleted buffer {name} while the VAO was bound, so the VAO lost that buffer. Delete a buffer \
                     only after its last draw."
                )));
            }
        }
        if array.elements.as_ref().is_some_and(|elements| Rc::ptr_eq(elements, &buffer)) {
            bind_elements(call, None, context);
        }
    }

    fn map(&mut self, call: &RecordedCall, buffer: BufferObject) {
        self.unmap(&buffer);
        let mut offset = 0;
        let mut length = buffer.borrow().size() as u64;
        if call.name() == "glMapBufferRange" {
            offset = call.argument(1).integer() as usize;
            length = call.argument(2).integer() as u64;
            if call.argument(3).unsigned() & glow::MAP_PERSISTENT_BIT != 0 {
                buffer.borrow_mut().lost_by =
                    Some(format!("{}, a persistent mapping", call.describe()).into());
            }
        }
        if call.result.integer() != 0 {
            buffer.borrow_mut().mapped_by = Some(call.describe());
        }
        self.mappings.push(Mapping { buffer, address: call.result.integer() as u64, offset, length });
    }

    fn unmap(&mut self, buffer: &BufferObject) {
        buffer.borrow_mut().mapped_by = None;
        self.mappings.retain(|mapping| !Rc::ptr_eq(&mapping.buffer, buffer));
    }

    /// apitrace records a write through a mapping as a call of `memcpy`.
    fn write_mapped(&mut self, call: &RecordedCall) {
        let address = call.argument(0).integer() as u64;
        let holds_address = |it: &&Mapping| address >= it.address && address - it.address < it.length;
        if let Some(mapping) = self.mappings.iter().find(holds_address) {
            let offset = mapping.offset.saturating_add((address - mapping.address) as usize);
            write(call, &mut mapping.buffer.borrow_mut(), offset, call.argument(1).bytes().unwrap_or(&[]));
        }
    }
}

fn bound(context: &mut ContextState, target: u32) -> Option<BufferObject> {
    if target == glow::ELEMENT_ARRAY_BUFFER {
        context.vertex_array().elements.clone()
    } else {
        context.bound_buffers.get(&target).cloned()
    }
}

/// For a call that changes the buffer at `target`, where none is bound.
fn refuse_upload(call: &RecordedCall, target: u32, context: &mut ContextState) {
    let (target_name, detail) = match target {
        _ if !matches!(call.name(), "glBufferData" | "glBufferSubData") => return,
        glow::ARRAY_BUFFER => ("GL_ARRAY_BUFFER", ""),
        glow::ELEMENT_ARRAY_BUFFER => {
            ("GL_ELEMENT_ARRAY_BUFFER", " Each VAO has its own binding for that target.")
        }
        _ => return,
    };
    let why = format!("No buffer was bound to {target_name} at that call.{detail} Call glBindBuffer first.");
    context.refused_uploads.insert(target, call.refused(&why));
}

/// Until an attribute points into it.
fn note_as_unread(call: &RecordedCall, object: &BufferObject, context: &mut ContextState) {
    let mut pointers = context.vertex_array().attributes.values().filter_map(|it| it.pointer.as_ref());
    let is_read = pointers.any(|pointer| Rc::ptr_eq(&pointer.buffer, object));
    let unread = &mut context.shared.borrow_mut().unread_buffers;
    if !is_read && unread.len() < MOST_UNREAD {
        let buffer = object.borrow();
        unread.insert(
            buffer.id,
            UnreadBuffer { name: buffer.name, size: buffer.size(), filled_by: call.number },
        );
    }
}

fn bind_elements(call: &RecordedCall, buffer: Option<BufferObject>, context: &mut ContextState) {
    if let Some(buffer) = &buffer {
        context.recent_elements.retain(|recent| !Rc::ptr_eq(recent, buffer));
        context.recent_elements.insert(0, buffer.clone());
        context.recent_elements.truncate(MOST_RECENT_ELEMENTS);
    }
    let array = context.vertex_array();
    if let Some(old) = std::mem::replace(&mut array.elements, buffer)
        && array.elements.as_ref().is_none_or(|new| !Rc::ptr_eq(new, &old))
    {
        array.former_elements = Some((old, call.describe()));
    }
}

/// `glBufferData`. With no data the contents are undefined, and zeros stand for them.
fn allocate(call: &RecordedCall, buffer: &mut BufferFacts) -> Result<(), Stop> {
    let Ok(size) = u64::try_from(call.argument(1).integer()) else {
        buffer.refusal = Some(call.refused("Its size is negative. Give the size of the data in bytes."));
        return Ok(());
    };
    let usage = call.argument(3).unsigned();
    if call.name() == "glBufferData" && !(glow::STREAM_DRAW..=glow::DYNAMIC_COPY).contains(&usage) {
        buffer.refusal =
            Some(call.refused("Its last argument is not a usage. Give one such as GL_STATIC_DRAW."));
        return Ok(());
    }
    check_buffer_size(size)?;
    let data = call.argument(2).bytes();
    match data {
        // The pages that stay the same stay shared with the earlier draws.
        Some(data) if data.len() == buffer.size() => buffer.bytes.write(0, data),
        Some(data) => buffer.bytes = Bytes::of(data),
        None => buffer.bytes = Bytes::zeros(size as usize),
    }
    buffer.sized_by = Some(call.number);
    buffer.is_unfilled = data.is_none() && size > 0;
    buffer.refusal = None;
    buffer.lost_by = None;
    Ok(())
}

fn write(call: &RecordedCall, buffer: &mut BufferFacts, offset: usize, data: &[u8]) {
    if offset.saturating_add(data.len()) <= buffer.size() {
        buffer.bytes.write(offset, data);
        buffer.is_unfilled = false;
    } else if buffer.is_unfilled || buffer.size() == 0 {
        buffer.refusal = Some(call.refused(&format!(
            "It writes {} bytes from byte {offset}, but the buffer has only {} bytes. Give the buffer its full size \
             with glBufferData first.",
            data.len(),
            buffer.size()
        )));
    }
}

/// `glCopyBufferSubData(read target, write target, read offset, write offset, size)`.
fn copy(call: &RecordedCall, source: &BufferObject, context: &mut ContextState) {
    let Some(target) = bound(context, call.argument(1).unsigned()) else { return };
    let [from, to, size] = [2, 3, 4].map(|position| call.argument(position).integer() as usize);
    // The two may be one buffer, so the source is read before the target is borrowed.
    let data = source.borrow().bytes.read(from..from.saturating_add(size));
    let lost_by = source.borrow().lost_by.clone();
    if data.len() == size {
        let mut target = target.borrow_mut();
        target.lost_by = lost_by.or(target.lost_by.take());
        write(call, &mut target, to, &data);
    }
}
