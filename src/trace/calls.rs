//! The functions that are traced: all of the wrapper's that change anything, and their common kin.
//! Queries and error checks are left out.

use std::ffi::{c_char, c_void};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use super::log::{Call, Word};
use super::record;
use super::words::*;

/// A line gives a function's C signature. After `=>` come its words, if they are not simply its
/// arguments, and after `as` the name for its result. `$objects` is in reach of both.
macro_rules! traced {
    ($objects:ident; $(
        $function:ident($($argument:ident: $type:ty),*) $(-> $result:ident: $result_type:ty)?
        $(=> [$($word:expr),*])? $(as $name:expr)?;
    )+) => {
        pub(super) fn stand_in(name: &[u8], address: *const c_void) -> Option<*const c_void> {
            $(if name == stringify!($function).as_bytes() {
                static DRIVERS: AtomicPtr<c_void> = AtomicPtr::new(std::ptr::null_mut());
                #[allow(unused_variables, unused_unsafe, clippy::let_unit_value, reason = "only in some functions")]
                unsafe extern "system" fn call($($argument: $type),*) $(-> $result_type)? {
                    type Function = unsafe extern "system" fn($($type),*) $(-> $result_type)?;
                    // SAFETY: the address is the driver's function of this signature, and the
                    // arguments are valid for it, so the words may read what its pointers point to.
                    unsafe {
                        let returned = std::mem::transmute::<*mut c_void, Function>(DRIVERS.load(Relaxed))($($argument),*);
                        $(let $result = returned;)?
                        record(&|$objects| {
                            let arguments = traced!(@words $objects $([$($word),*])? [$($argument),*]);
                            let result = None$(.or(Some($name)))?;
                            Call { function: stringify!($function), arguments, result }
                        });
                        returned
                    }
                }
                DRIVERS.store(address.cast_mut(), Relaxed);
                return Some(call as *const c_void);
            })+
            None
        }
    };
    (@words $objects:ident [$($word:expr),*] $($unused:tt)?) => { vec![$($word.spell($objects)),*] };
}

traced! {
    o;
    glGenBuffers(n: i32, ids: *const u32) => [n, listed(o, "buffer", n, ids, true)];
    glDeleteBuffers(n: i32, ids: *const u32) => [n, listed(o, "buffer", n, ids, false)];
    glBindBuffer(target: Enum, buffer: Buffer) => [target, {
        if target.0 == glow::ELEMENT_ARRAY_BUFFER {
            o.element_buffers.insert(o.vao, buffer.0);
        }
        buffer
    }];
    glBufferData(target: Enum, size: isize, data: *const u8, usage: Enum)
        => [target, size, contents(o, target, data, size), usage];
    glBufferSubData(target: Enum, offset: isize, size: isize, data: *const u8)
        => [target, offset, size, contents(o, target, data, size)];

    glGenVertexArrays(n: i32, ids: *const u32) => [n, listed(o, "vao", n, ids, true)];
    glDeleteVertexArrays(n: i32, ids: *const u32) => [n, listed(o, "vao", n, ids, false)];
    glBindVertexArray(vao: Vao) => [{ o.vao = vao.0; vao }];
    glVertexAttribPointer(location: u32, size: i32, kind: Enum, normalised: Flag, stride: i32, offset: isize);
    glVertexAttribIPointer(location: u32, size: i32, kind: Enum, stride: i32, offset: isize);
    glVertexAttribDivisor(location: u32, divisor: u32);
    glEnableVertexAttribArray(location: u32);
    glDisableVertexAttribArray(location: u32);

    glDrawArrays(mode: Mode, first: i32, count: i32);
    glDrawArraysInstanced(mode: Mode, first: i32, count: i32, copies: i32);
    glDrawElements(mode: Mode, count: i32, kind: Enum, offset: isize) => [mode, count, index_type(o, kind), offset];
    glDrawElementsBaseVertex(mode: Mode, count: i32, kind: Enum, offset: isize, base: i32)
        => [mode, count, index_type(o, kind), offset, base];
    glDrawElementsInstanced(mode: Mode, count: i32, kind: Enum, offset: isize, copies: i32)
        => [mode, count, index_type(o, kind), offset, copies];
    glPrimitiveRestartIndex(index: u32);

    glCreateShader(stage: Enum) -> id: u32 as o.name_new("shader", id);
    glShaderSource(shader: Shader, count: i32, source: isize, length: isize)
        => [shader, count, word("&source"), word("&length")];
    glCompileShader(shader: Shader);
    glDeleteShader(shader: Shader);
    glCreateProgram() -> id: u32 as o.name_new("program", id);
    glAttachShader(program: Program, shader: Shader);
    glDetachShader(program: Program, shader: Shader);
    glLinkProgram(program: Program);
    glDeleteProgram(program: Program);
    glUseProgram(program: Program) => [{ o.program = program.0; program }];
    glGetUniformLocation(program: Program, name: *const c_char) -> at: i32 => [program, {
        o.uniforms.insert((program.0, at), text(name));
        Word::Name(format!("{:?}", text(name)))
    }];
    glUniform1i(at: Uniform, x: i32);
    glUniform1f(at: Uniform, x: f32);
    glUniform2f(at: Uniform, x: f32, y: f32);
    glUniform3f(at: Uniform, x: f32, y: f32, z: f32);
    glUniform4f(at: Uniform, x: f32, y: f32, z: f32, w: f32);
    glUniformMatrix3fv(at: Uniform, n: i32, transpose: Flag, data: *const f32) => [at, n, transpose, floats(data, 9 * n)];
    glUniformMatrix4fv(at: Uniform, n: i32, transpose: Flag, data: *const f32) => [at, n, transpose, floats(data, 16 * n)];

    glGenTextures(n: i32, ids: *const u32) => [n, listed(o, "texture", n, ids, true)];
    glDeleteTextures(n: i32, ids: *const u32) => [n, listed(o, "texture", n, ids, false)];
    glActiveTexture(unit: Enum);
    glBindTexture(target: Enum, texture: Texture);
    glTexParameteri(target: Enum, name: Enum, value: u32) => [target, name, parameter(value)];
    glPixelStorei(name: Enum, value: i32);
    glTexImage2D(target: Enum, level: i32, stored: Enum, w: i32, h: i32, border: i32, format: Enum, kind: Enum, data: isize)
        => [target, level, stored, w, h, border, format, kind, word("pixels")];
    glCompressedTexImage2D(target: Enum, level: i32, stored: Enum, w: i32, h: i32, border: i32, size: i32, data: isize)
        => [target, level, stored, w, h, border, size, word("blocks")];
    glGenerateMipmap(target: Enum);

    glGenFramebuffers(n: i32, ids: *const u32) => [n, listed(o, "framebuffer", n, ids, true)];
    glDeleteFramebuffers(n: i32, ids: *const u32) => [n, listed(o, "framebuffer", n, ids, false)];
    glBindFramebuffer(target: Enum, framebuffer: Fbo);
    glGenRenderbuffers(n: i32, ids: *const u32) => [n, listed(o, "renderbuffer", n, ids, true)];
    glDeleteRenderbuffers(n: i32, ids: *const u32) => [n, listed(o, "renderbuffer", n, ids, false)];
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
    glDepthMask(writes: Flag);
    glBlendFunc(source: Enum, target: Enum);
    glBlendFuncSeparate(source: Enum, target: Enum, source_alpha: Enum, target_alpha: Enum);
    glPolygonMode(faces: Enum, mode: Enum);
    glPolygonOffset(factor: f32, units: f32);
    glPointSize(pixels: f32);
    glLineWidth(pixels: f32);
    glFinish();
}
