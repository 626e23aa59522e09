//! Follows the calls that bind, fill, map and delete buffers.

use std::cell::RefCell;
use std::rc::Rc;

use super::buffer::{Budget, Buffer, BufferData};
use super::calls::Call;
use super::context::ContextState;
use super::unpack::Stop;
use super::value::{Value, check_buffer_size};

/// The GPU writes to a buffer that is bound to one of these, and a capture does not record that.
const WRITTEN_BY_GPU: [u32; 3] =
    [glow::TRANSFORM_FEEDBACK_BUFFER, glow::SHADER_STORAGE_BUFFER, glow::PIXEL_PACK_BUFFER];

/// What buffers need beyond the state of one context.
#[derive(Default)]
pub(super) struct Buffers {
    pub budget: Budget,
    last_id: u64,
    mappings: Vec<Mapping>,
}

/// A part of a buffer that the program can write to through a pointer.
struct Mapping {
    buffer: Buffer,
    address: u64,
    offset: usize,
    length: u64,
}

impl Buffers {
    /// A call with `Effect::Buffer`.
    pub fn apply(&mut self, call: &Call, context: &mut ContextState) -> Result<(), Stop> {
        let target = call.argument(0).unsigned();
        match call.name() {
            "glBindBuffer" => return self.bind(call, target, call.argument(1).unsigned(), context),
            "glBindBufferBase" | "glBindBufferRange" => {
                return self.bind(call, target, call.argument(2).unsigned(), context);
            }
            "glDeleteBuffers" => {
                self.delete(call, context);
                return Ok(());
            }
            "memcpy" => return self.write_mapped(call),
            _ => {}
        }
        // With no buffer bound, OpenGL refuses the call.
        let Some(buffer) = bound(context, target) else { return Ok(()) };
        match call.name() {
            "glBufferData" | "glBufferStorage" => {
                let Ok(size) = u64::try_from(call.argument(1).integer()) else { return Ok(()) };
                check_buffer_size(size)?;
                self.unmap(&buffer);
                buffer.borrow_mut().allocate(size as usize, call.argument(2).bytes(), call.number)?;
            }
            "glBufferSubData" => {
                let data = call.argument(3).bytes().unwrap_or(&[]);
                buffer.borrow_mut().write(call.argument(1).integer() as usize, data)?;
            }
            "glCopyBufferSubData" => copy(call, &buffer, context)?,
            "glMapBuffer" | "glMapBufferRange" => self.map(call, buffer),
            "glUnmapBuffer" => self.unmap(&buffer),
            _ => buffer.borrow_mut().lost_by = Some(call.describe()),
        }
        Ok(())
    }

    /// OpenGL makes the object when its name is first used.
    pub fn named(&mut self, name: u32, context: &ContextState) -> Result<Buffer, Stop> {
        let buffers = &mut context.shared.borrow_mut().buffers;
        if let Some(buffer) = buffers.get(&name) {
            return Ok(buffer.clone());
        }
        self.last_id += 1;
        let buffer = Rc::new(RefCell::new(BufferData::new(self.last_id, &[], &self.budget)?));
        buffers.insert(name, buffer.clone());
        Ok(buffer)
    }

    fn bind(&mut self, call: &Call, target: u32, name: u32, context: &mut ContextState) -> Result<(), Stop> {
        if name == 0 {
            unbind(call, target, context);
            return Ok(());
        }
        let buffer = self.named(name, context)?;
        if WRITTEN_BY_GPU.contains(&target) {
            buffer.borrow_mut().lost_by =
                Some(format!("{}, which lets the GPU write", call.describe()).into());
        }
        if target == glow::ELEMENT_ARRAY_BUFFER {
            context.last_elements = Some(buffer.clone());
            context.vertex_array().elements = Some(buffer);
        } else {
            context.bound_buffers.insert(target, buffer);
        }
        Ok(())
    }

    /// A deleted buffer leaves the bound vertex array. Any other that has it keeps it alive.
    fn delete(&mut self, call: &Call, context: &mut ContextState) {
        for name in call.argument(1).items().iter().map(Value::unsigned) {
            let Some(buffer) = context.shared.borrow_mut().buffers.remove(&name) else { continue };
            self.unmap(&buffer);
            context.bound_buffers.retain(|_, bound| !Rc::ptr_eq(bound, &buffer));
            for attribute in context.vertex_array().attributes.values_mut() {
                if attribute.pointer.as_ref().is_some_and(|pointer| Rc::ptr_eq(&pointer.buffer, &buffer)) {
                    attribute.pointer = None;
                }
            }
            if context.vertex_array().elements.as_ref().is_some_and(|elements| Rc::ptr_eq(elements, &buffer))
            {
                unbind(call, glow::ELEMENT_ARRAY_BUFFER, context);
            }
        }
    }

    fn map(&mut self, call: &Call, buffer: Buffer) {
        self.unmap(&buffer);
        let mut offset = 0;
        let mut length = buffer.borrow().bytes().len() as u64;
        if call.name() == "glMapBufferRange" {
            offset = call.argument(1).integer() as usize;
            length = call.argument(2).integer() as u64;
            if call.argument(3).unsigned() & glow::MAP_PERSISTENT_BIT != 0 {
                buffer.borrow_mut().lost_by =
                    Some(format!("{}, a persistent mapping", call.describe()).into());
            }
        }
        self.mappings.push(Mapping { buffer, address: call.result.integer() as u64, offset, length });
    }

    fn unmap(&mut self, buffer: &Buffer) {
        self.mappings.retain(|mapping| !Rc::ptr_eq(&mapping.buffer, buffer));
    }

    /// apitrace records a write through a mapping as a call of `memcpy`.
    fn write_mapped(&mut self, call: &Call) -> Result<(), Stop> {
        let address = call.argument(0).integer() as u64;
        let data = call.argument(1).bytes().unwrap_or(&[]);
        for mapping in &self.mappings {
            if address >= mapping.address && address - mapping.address < mapping.length {
                let offset = mapping.offset.saturating_add((address - mapping.address) as usize);
                return mapping.buffer.borrow_mut().write(offset, data);
            }
        }
        Ok(())
    }
}

fn bound(context: &mut ContextState, target: u32) -> Option<Buffer> {
    if target == glow::ELEMENT_ARRAY_BUFFER {
        context.vertex_array().elements.clone()
    } else {
        context.bound_buffers.get(&target).cloned()
    }
}

fn unbind(call: &Call, target: u32, context: &mut ContextState) {
    if target != glow::ELEMENT_ARRAY_BUFFER {
        context.bound_buffers.remove(&target);
    } else if let Some(old) = context.vertex_array().elements.take() {
        context.vertex_array().unbound = Some((old, call.describe()));
    }
}

/// `glCopyBufferSubData(read target, write target, read offset, write offset, size)`.
fn copy(call: &Call, source: &Buffer, context: &mut ContextState) -> Result<(), Stop> {
    let Some(target) = bound(context, call.argument(1).unsigned()) else { return Ok(()) };
    let [from, to, size] = [2, 3, 4].map(|position| call.argument(position).integer() as usize);
    // A clone, since the two may be one buffer.
    let source = source.borrow().clone();
    let Some(data) = source.bytes().get(from..from.saturating_add(size)) else { return Ok(()) };
    let mut target = target.borrow_mut();
    if source.lost_by.is_some() {
        target.lost_by = source.lost_by.clone();
    }
    target.write(to, data)
}
