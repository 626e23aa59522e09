use std::rc::Rc;

use glow::HasContext;

use super::{Context, Error, Result};

/// The buffer object behind a `Vbo` or an `Ebo`. A `Vao` shares it, so it lasts while in use.
pub(super) struct Buffer {
    pub gl: Context,
    pub name: glow::Buffer,
    pub bytes: usize,
}

/// Refuses a size whose offsets would not fit the `i32` that the GL calls take.
pub(crate) fn check_buffer_size(bytes: usize) -> Result<()> {
    i32::try_from(bytes).map(drop).map_err(|_| Error::BufferTooLarge { bytes })
}

impl Buffer {
    pub fn new(gl: &Context, data: &[u8]) -> Result<Rc<Self>> {
        check_buffer_size(data.len())?;
        // SAFETY: takes no arguments.
        let name = unsafe { gl.glow().create_buffer() }.map_err(Error::Driver)?;
        let buffer = Self { gl: gl.clone(), name, bytes: data.len() };
        buffer.bind();
        // SAFETY: OpenGL copies exactly the slice.
        unsafe { gl.glow().buffer_data_u8_slice(glow::ARRAY_BUFFER, data, glow::STATIC_DRAW) };
        gl.check()?;
        Ok(Rc::new(buffer))
    }

    /// Indices are filled and read through `GL_ARRAY_BUFFER` too: binding them to
    /// `GL_ELEMENT_ARRAY_BUFFER` would change whichever VAO happens to be bound.
    pub fn bind(&self) {
        // SAFETY: the name is live.
        unsafe { self.gl.glow().bind_buffer(glow::ARRAY_BUFFER, Some(self.name)) }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        // SAFETY: the name is live, and no VAO refers to it any more.
        unsafe { self.gl.glow().delete_buffer(self.name) }
    }
}
