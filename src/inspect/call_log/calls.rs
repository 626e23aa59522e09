//! The functions that are traced: all of the wrapper's that change anything, and their common kin.
//! Queries and error checks are left out.

use std::ffi::{c_char, c_void};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use super::log::{LoggedCall, record};
use super::words::*;

/// Spells a call's words: those of the first list. A second list is ignored, so that `traced!` can
/// pass the arguments after a list of words that may be absent.
macro_rules! spell_first_list {
    ($objects:ident, [$($word:expr),*] $($ignored:tt)?) => { vec![$($word.spell($objects)),*] };
}

/// `Some(value)`, or `None` when it is given nothing.
macro_rules! optional {
    () => {
        None
    };
    ($value:expr) => {
        Some($value)
    };
}

/// Writes `stand_in`, and in it one function for each line of the table below. A C function pointer
/// cannot carry data, so each GL function needs a stand-in and a static of its own. Without the
/// macro, that would be twenty lines for each.
///
/// The table begins with the name by which its lines reach the `Objects`. Then a line has:
/// - the C signature, whose types say how each argument is spelled;
/// - `-> name: type`, if the function returns something;
/// - `=> [words]`, if the words to print are not simply the arguments;
/// - `as name`, if the result is to be printed.
macro_rules! traced {
    ($objects:ident; $(
        $function:ident($($argument:ident: $type:ty),*) $(-> $result:ident: $result_type:ty)?
        $(=> [$($word:expr),*])? $(as $name:expr)?;
    )+) => {
        /// The stand-in for the function `name`, if it is traced. It passes each call on to `address`.
        pub(super) fn stand_in(name: &[u8], address: *const c_void) -> Option<*const c_void> {
            $(if name == stringify!($function).as_bytes() {
                static DRIVER_ADDRESS: AtomicPtr<c_void> = AtomicPtr::new(std::ptr::null_mut());

                #[allow(unused_variables, unused_unsafe, clippy::let_unit_value, reason = "only in some functions")]
                unsafe extern "system" fn call($($argument: $type),*) $(-> $result_type)? {
                    type Function = unsafe extern "system" fn($($type),*) $(-> $result_type)?;
                    // SAFETY: the address is the driver's function of this signature, and the
                    // arguments are valid for it, so the words may read what its pointers point to.
                    unsafe {
                        let function = std::mem::transmute::<*mut c_void, Function>(DRIVER_ADDRESS.load(Relaxed));
                        let returned = function($($argument),*);
                        $(let $result = returned;)?
                        record(&|$objects| LoggedCall {
                            function: stringify!($function),
                            arguments: spell_first_list!($objects, $([$($word),*])? [$($argument),*]),
                            result: optional!($($name)?),
                        });
                        returned
                    }
                }

                DRIVER_ADDRESS.store(address.cast_mut(), Relaxed);
                return Some(call as *const c_void);
            })+
            None
        }
    };
}

traced! {
    objects;

    glGenBuffers(n: i32, ids: *const u32) => [n, made(objects, "buffer", n, ids)];
    glDeleteBuffers(n: i32, ids: *const u32) => [n, deleted(objects, "buffer", n, ids)];
    glBindBuffer(target: Enum, buffer: Buffer) => [target, bound_buffer(objects, target, buffer)];
    glBufferData(target: Enum, size: isize, data: *const u8, usage: Enum)
        => [target, size, contents(objects, target, data, size), usage];
    glBufferSubData(target: Enum, offset: isize, size: isize, data: *const u8)
        => [target, offset, size, contents(objects, target, data, size)];

    glGenVertexArrays(n: i32, ids: *const u32) => [n, made(objects, "vao", n, ids)];
    glDeleteVertexArrays(n: i32, ids: *const u32) => [n, deleted(objects, "vao", n, ids)];
    glBindVertexArray(vao: Vao) => [bound_vao(objects, vao)];
    glVertexAttribPointer(location: u32, size: i32, kind: Enum, normalised: Boolean, stride: i32, offset: isize)
        => [location, size, number_type(objects, kind), normalised, stride, offset];
    glVertexAttribIPointer(location: u32, size: i32, kind: Enum, stride: i32, offset: isize)
        => [location, size, number_type(objects, kind), stride, offset];
    glVertexAttribDivisor(location: u32, divisor: u32);
    glEnableVertexAttribArray(location: u32);
    glDisableVertexAttribArray(location: u32);

    glDrawArrays(mode: Mode, first: i32, count: i32);
    glDrawArraysInstanced(mode: Mode, first: i32, count: i32, copies: i32);
    glDrawElements(mode: Mode, count: i32, kind: Enum, offset: isize)
        => [mode, count, index_type(objects, kind), offset];
    glDrawElementsBaseVertex(mode: Mode, count: i32, kind: Enum, offset: isize, base: i32)
        => [mode, count, index_type(objects, kind), offset, base];
    glDrawElementsInstanced(mode: Mode, count: i32, kind: Enum, offset: isize, copies: i32)
        => [mode, count, index_type(objects, kind), offset, copies];
    glPrimitiveRestartIndex(index: u32);

    glCreateShader(stage: Enum) -> id: u32 as objects.name_new("shader", id);
    glShaderSource(shader: Shader, count: i32, source: isize, length: isize)
        => [shader, count, word("&source"), word("&length")];
    glCompileShader(shader: Shader);
    glDeleteShader(shader: Shader);
    glCreateProgram() -> id: u32 as objects.name_new("program", id);
    glAttachShader(program: Program, shader: Shader);
    glDetachShader(program: Program, shader: Shader);
    glLinkProgram(program: Program);
    glDeleteProgram(program: Program);
    glUseProgram(program: Program) => [used_program(objects, program)];
    glGetUniformLocation(program: Program, name: *const c_char) -> at: i32
        => [program, uniform_name(objects, program, at, name)];
    glUniform1i(at: UniformLocation, x: i32);
    glUniform1f(at: UniformLocation, x: f32);
    glUniform2f(at: UniformLocation, x: f32, y: f32);
    glUniform3f(at: UniformLocation, x: f32, y: f32, z: f32);
    glUniform4f(at: UniformLocation, x: f32, y: f32, z: f32, w: f32);
    glUniformMatrix3fv(at: UniformLocation, n: i32, transpose: Boolean, data: *const f32)
        => [at, n, transpose, floats(data, 9 * n)];
    glUniformMatrix4fv(at: UniformLocation, n: i32, transpose: Boolean, data: *const f32)
        => [at, n, transpose, floats(data, 16 * n)];

    glGenTextures(n: i32, ids: *const u32) => [n, made(objects, "texture", n, ids)];
    glDeleteTextures(n: i32, ids: *const u32) => [n, deleted(objects, "texture", n, ids)];
    glActiveTexture(unit: Enum);
    glBindTexture(target: Enum, texture: Texture);
    glTexParameteri(target: Enum, name: Enum, value: u32) => [target, name, parameter(value)];
    glPixelStorei(name: Enum, value: i32);
    glTexImage2D(target: Enum, level: i32, stored: Enum, w: i32, h: i32, border: i32, format: Enum, kind: Enum, data: isize)
        => [target, level, stored, w, h, border, format, kind, word("pixels")];
    glCompressedTexImage2D(target: Enum, level: i32, stored: Enum, w: i32, h: i32, border: i32, size: i32, data: isize)
        => [target, level, stored, w, h, border, size, word("blocks")];
    glGenerateMipmap(target: Enum);

    glGenFramebuffers(n: i32, ids: *const u32) => [n, made(objects, "framebuffer", n, ids)];
    glDeleteFramebuffers(n: i32, ids: *const u32) => [n, deleted(objects, "framebuffer", n, ids)];
    glBindFramebuffer(target: Enum, framebuffer: Fbo);
    glGenRenderbuffers(n: i32, ids: *const u32) => [n, made(objects, "renderbuffer", n, ids)];
    glDeleteRenderbuffers(n: i32, ids: *const u32) => [n, deleted(objects, "renderbuffer", n, ids)];
    glBindRenderbuffer(target: Enum, renderbuffer: Rbo);
    glRenderbufferStorageMultisample(target: Enum, samples: i32, stored: Enum, w: i32, h: i32);
    glFramebufferRenderbuffer(target: Enum, attachment: Enum, kind: Enum, renderbuffer: Rbo);
    glBlitFramebuffer(x0: i32, y0: i32, x1: i32, y1: i32, u0: i32, v0: i32, u1: i32, v1: i32, bits: Bits, filter: Enum);

    glClearColor(red: f32, green: f32, blue: f32, alpha: f32);
    glClear(bits: Bits);
    glViewport(x: i32, y: i32, w: i32, h: i32);
    glScissor(x: i32, y: i32, w: i32, h: i32);
    glEnable(capability: Enum);
    glDisable(capability: Enum);
    glCullFace(faces: Enum);
    glFrontFace(winding: Enum);
    glDepthFunc(test: Enum);
    glDepthMask(writes: Boolean);
    glBlendFunc(source: Enum, target: Enum);
    glBlendFuncSeparate(source: Enum, target: Enum, source_alpha: Enum, target_alpha: Enum);
    glPolygonMode(faces: Enum, mode: Enum);
    glPolygonOffset(factor: f32, units: f32);
    glPointSize(pixels: f32);
    glLineWidth(pixels: f32);
    glFinish();
}
