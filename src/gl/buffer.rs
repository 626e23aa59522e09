//! The buffer object that `Vbo` and `Ebo` have in common.

use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

use bytemuck::Pod;
use glow::HasContext;

use super::{Context, Error, Result};

/// The buffer object behind a `Vbo` or an `Ebo`. A `Vao` shares it, so it lasts while in use.
pub(crate) struct Buffer {
    pub gl: Context,
    pub name: glow::Buffer,
    /// The lowest number that no other buffer has, from 1. Unlike `name`, it is the same on every driver.
    pub number: usize,
    pub bytes: usize,
    /// How often it has been written to, so that a copy of it can be known to be stale.
    pub updates: Cell<u64>,
}

/// Refuses a size whose offsets would not fit the `i32` that the GL calls take.
pub(crate) fn check_buffer_size(bytes: usize) -> Result<()> {
    if bytes > i32::MAX as usize {
        return Err(Error::BufferTooLarge { bytes });
    }
    Ok(())
}

/// Refuses a `range` that does not lie within `available` elements.
pub(super) fn check_range(range: &Range<usize>, available: usize) -> Result<()> {
    if range.start > range.end || range.end > available {
        return Err(Error::DrawRange { range: range.clone(), available, advice: None });
    }
    Ok(())
}

impl Buffer {
    /// Uploads `data`, and leaves the new buffer bound to `target`.
    pub fn new(gl: &Context, target: u32, data: &[u8]) -> Result<Rc<Self>> {
        let bytes = data.len();
        check_buffer_size(bytes)?;
        // SAFETY: takes no arguments.
        let name = unsafe { gl.raw().create_buffer() }.map_err(Error::driver)?;
        let buffer =
            Self { gl: gl.clone(), name, number: gl.next_buffer_number(), bytes, updates: Cell::new(0) };
        buffer.bind(target);
        // SAFETY: OpenGL copies exactly the slice.
        gl.checked("glBufferData", || unsafe {
            gl.raw().buffer_data_u8_slice(target, data, glow::STATIC_DRAW)
        })?;
        Ok(Rc::new(buffer))
    }

    /// Writes `data` over the elements from `first` on, and leaves the buffer bound to `target`.
    pub fn update<T: Pod>(&self, target: u32, first: usize, data: &[T]) -> Result<()> {
        let range = first..first.saturating_add(data.len());
        let available = self.length::<T>();
        if range.end > available {
            return Err(Error::UpdateRange { range, available });
        }
        let byte_offset = (first * size_of::<T>()) as i32;
        let bytes = bytemuck::cast_slice(data);
        self.updates.set(self.updates.get() + 1);
        self.bind(target);
        // SAFETY: OpenGL copies exactly the slice, to a place within the buffer.
        self.gl.checked("glBufferSubData", || unsafe {
            self.gl.raw().buffer_sub_data_u8_slice(target, byte_offset, bytes)
        })
    }

    /// `glGetBufferSubData`: reads `count` values from the byte `offset` on. It goes through a target that
    /// belongs to no VAO.
    pub fn read<T: Pod>(&self, offset: usize, count: usize) -> Vec<T> {
        let mut data = vec![T::zeroed(); count];
        let bytes = bytemuck::cast_slice_mut(&mut data);
        self.bind(glow::COPY_READ_BUFFER);
        // SAFETY: OpenGL fills at most the slice.
        unsafe { self.gl.raw().get_buffer_sub_data(glow::COPY_READ_BUFFER, offset as i32, bytes) };
        data
    }

    /// How many `T` it holds.
    pub fn length<T>(&self) -> usize {
        // A type can have a size of zero in Rust.
        self.bytes / size_of::<T>().max(1)
    }

    pub fn bind(&self, target: u32) {
        // SAFETY: the name is live.
        self.gl.unchecked("glBindBuffer", || unsafe { self.gl.raw().bind_buffer(target, Some(self.name)) });
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        self.gl.free_buffer_number(self.number);
        // SAFETY: the name is live, and no VAO refers to it any more.
        unsafe { self.gl.raw().delete_buffer(self.name) }
    }
}
