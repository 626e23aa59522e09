//! Every draw ends here. It goes to OpenGL, or first to the context's observer if there is one.

use std::ops::Range;
use std::ptr::NonNull;

use glow::HasContext;

use super::program::Linked;
use super::{Context, Error, Primitive, Program, Result, Vao};

/// A draw that has passed its checks, so it reads nothing outside a buffer. The same holds for a part of its range.
#[derive(Clone)]
pub(crate) struct Draw<'a> {
    pub vao: &'a Vao,
    pub program: &'a Program,
    pub primitive: Primitive,
    /// It counts indices if the draw `is_indexed`, and otherwise vertices.
    pub range: Range<usize>,
    pub is_indexed: bool,
    pub base_vertex: usize,
    pub instances: usize,
}

/// Is given each draw in place of OpenGL. It may call `Draw::make`, or draw something else. It is not given
/// its own draws.
type Observer<'a> = &'a mut dyn FnMut(&Draw) -> Result<()>;

impl Context {
    /// Runs `work`, and gives all its draws to `observer`. This is how the inspector watches a lesson.
    pub(crate) fn observe<T>(&self, mut observer: Observer, work: impl FnOnce() -> T) -> T {
        /// Removes the observer when it is dropped, so also after a panic.
        struct Guard<'a>(&'a Context);
        impl Drop for Guard<'_> {
            fn drop(&mut self) {
                self.0.bindings().observer.set(None);
            }
        }

        self.bindings().observer.set(Some(NonNull::from(&mut observer).cast()));
        let _guard = Guard(self);
        work()
    }
}

impl Draw<'_> {
    pub(super) fn submit(&self) -> Result<()> {
        let slot = &self.vao.gl.bindings().observer;
        let Some(address) = slot.take() else { return self.make() };
        // SAFETY: `observe` stored the address of an `Observer`, and has not returned yet. The slot is empty
        // during the call, so this is the only reference to that observer.
        let observer = unsafe { address.cast::<Observer>().as_mut() };
        let outcome = observer(self);
        slot.set(Some(address));
        outcome
    }

    /// Binds the program and the VAO, and makes the OpenGL call.
    pub fn make(&self) -> Result<()> {
        let gl = &self.vao.gl;
        gl.check_framebuffer()?;
        self.program.check_no_stale_uniform()?;
        gl.use_program(self.program.linked.name);
        self.vao.bind();
        let name = if self.is_indexed { "glDrawElements" } else { "glDrawArrays" };
        let call = || if self.is_indexed { self.draw_elements() } else { self.draw_arrays() };
        // A geometry shader refuses all primitives but its own. Any other failure is rare, and waits for `check`.
        if self.program.linked.has_geometry_stage {
            return gl
                .checked(name, call)
                .map_err(|error| blame_geometry_shader(error, self.program, self.primitive));
        }
        gl.unchecked(name, call);
        Ok(())
    }

    fn draw_arrays(&self) {
        let glow = self.vao.gl.raw();
        let mode = self.primitive as u32;
        let first = self.range.start as i32;
        let count = self.range.len() as i32;
        // SAFETY: the range and the instances lie within every array.
        unsafe {
            if self.instances == 1 {
                glow.draw_arrays(mode, first, count);
            } else {
                glow.draw_arrays_instanced(mode, first, count, self.instances as i32);
            }
        }
    }

    fn draw_elements(&self) {
        let Some(elements) = &self.vao.elements else { return };
        let glow = self.vao.gl.raw();
        let mode = self.primitive as u32;
        let count = self.range.len() as i32;
        let index_type = elements.indices.index_type.to_gl();
        let byte_offset = (self.range.start * elements.indices.index_type.bytes()) as i32;
        let restart = elements.indices.restart;

        // SAFETY: the range lies within the index buffer, every index names a vertex, and every instance has its values.
        unsafe {
            if let Some(restart) = restart {
                glow.enable(glow::PRIMITIVE_RESTART);
                self.vao.gl.primitive_restart_index(restart);
            }
            if self.instances != 1 {
                glow.draw_elements_instanced(mode, count, index_type, byte_offset, self.instances as i32);
            } else if self.base_vertex != 0 {
                glow.draw_elements_base_vertex(mode, count, index_type, byte_offset, self.base_vertex as i32);
            } else {
                glow.draw_elements(mode, count, index_type, byte_offset);
            }
            // Restart is global state. Left on, it would cut that vertex out of the next mesh.
            if restart.is_some() {
                glow.disable(glow::PRIMITIVE_RESTART);
            }
        }
    }
}

/// Adds to the `error` of a draw that the geometry shader takes another primitive, if that is so.
fn blame_geometry_shader(error: Error, program: &Program, primitive: Primitive) -> Error {
    let Linked { gl, name, .. } = program.linked.as_ref();
    // SAFETY: the program is linked, and has a geometry shader.
    let input = unsafe { gl.raw().get_program_parameter_i32(*name, glow::GEOMETRY_INPUT_TYPE) } as u32;
    let given = match primitive {
        Primitive::Points => Primitive::Points,
        Primitive::Lines | Primitive::LineStrip | Primitive::LineLoop => Primitive::Lines,
        Primitive::Triangles | Primitive::TriangleStrip | Primitive::TriangleFan => Primitive::Triangles,
    };
    let kinds = [Primitive::Points, Primitive::Lines, Primitive::Triangles];
    let taken = kinds.iter().find(|&&kind| kind as u32 == input);
    let taken = taken.map_or("primitives with adjacency".to_owned(), |kind| format!("GL_{kind}"));
    match error {
        Error::Driver { code, mut message } if input != given as u32 => {
            message += &format!(
                ". The geometry shader takes {taken}, but the draw gives it GL_{primitive}. Change the primitive, or \
                 the shader's `layout(...) in`"
            );
            Error::Driver { code, message }
        }
        other => other,
    }
}
