//! How each kind of argument is spelled. The types have the layout of the C types that they stand for.

use std::ffi::{CStr, c_char};

use super::c_names::{buffer_bit_names, constant_name, mode_name};
use super::log::{INDICES_SHOWN, Word, braced};
use super::objects::Objects;

/// How much of a buffer's data is kept: enough for the indices that are shown, at their widest.
const BYTES_KEPT: isize = (INDICES_SHOWN * size_of::<u32>()) as isize;
/// How many floats are printed of a vertex buffer, and of a matrix.
const VERTEX_FLOATS_SHOWN: usize = 6;
const MATRIX_FLOATS_SHOWN: usize = 4;
const VERTEX_BYTES_SHOWN: usize = 8;
/// A float that is nearer to zero than this is taken for a rounding error.
const NOISE: f32 = 1e-6;
/// A texture's parameter is a plain number below this, and a constant from here on.
const SMALLEST_TEXTURE_CONSTANT: u32 = 0x400;

/// Turns an argument into the word that the trace prints for it.
pub(super) trait Spell {
    fn spell(self, objects: &mut Objects) -> Word;
}

impl Spell for Word {
    fn spell(self, _: &mut Objects) -> Word {
        self
    }
}

impl Spell for i32 {
    fn spell(self, _: &mut Objects) -> Word {
        Word::Value(self.to_string())
    }
}

impl Spell for u32 {
    fn spell(self, _: &mut Objects) -> Word {
        Word::Value(self.to_string())
    }
}

impl Spell for isize {
    fn spell(self, _: &mut Objects) -> Word {
        Word::Value(self.to_string())
    }
}

impl Spell for f32 {
    fn spell(self, _: &mut Objects) -> Word {
        Word::Value(rounded(self))
    }
}

/// A `GLboolean`.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Boolean(pub u8);

impl Spell for Boolean {
    fn spell(self, _: &mut Objects) -> Word {
        let name = if self.0 == 0 { "GL_FALSE" } else { "GL_TRUE" };
        Word::Name(name.to_owned())
    }
}

/// A `GLenum`.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Enum(pub u32);

impl Spell for Enum {
    fn spell(self, _: &mut Objects) -> Word {
        Word::Name(constant_name(self.0))
    }
}

/// The `GLenum` that names the primitive of a draw.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Mode(pub u32);

impl Spell for Mode {
    fn spell(self, _: &mut Objects) -> Word {
        Word::Name(mode_name(self.0))
    }
}

/// A `GLbitfield`, such as `GL_COLOR_BUFFER_BIT`.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Bits(pub u32);

impl Spell for Bits {
    fn spell(self, _: &mut Objects) -> Word {
        Word::Name(buffer_bit_names(self.0))
    }
}

/// The location of a uniform in the program in use.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct UniformLocation(pub i32);

impl Spell for UniformLocation {
    fn spell(self, objects: &mut Objects) -> Word {
        let location = self.0;
        match objects.uniforms.get(&(objects.program, location)) {
            Some(name) => Word::Name(name.clone()),
            None => Word::Name(location.to_string()),
        }
    }
}

/// Declares the type for the ids of one kind of object, which the trace calls `$kind` and a number.
/// The seven types differ in nothing else.
macro_rules! object_id {
    ($type:ident, $kind:literal) => {
        #[derive(Clone, Copy)]
        #[repr(transparent)]
        pub(super) struct $type(pub u32);

        impl Spell for $type {
            fn spell(self, objects: &mut Objects) -> Word {
                Word::Name(objects.name($kind, self.0))
            }
        }
    };
}

object_id!(Buffer, "buffer");
object_id!(Vao, "vao");
object_id!(Texture, "texture");
object_id!(Shader, "shader");
object_id!(Program, "program");
object_id!(Fbo, "framebuffer");
object_id!(Rbo, "renderbuffer");

/// Four significant digits, and no noise in place of a zero.
fn rounded(number: f32) -> String {
    let number = if number.abs() < NOISE { 0.0 } else { number };
    // Only the scientific format counts significant digits. Parsing it again drops the exponent.
    let scientific = format!("{number:.3e}");
    scientific.parse().unwrap_or(number).to_string()
}

pub(super) fn word(text: &str) -> Word {
    Word::Value(text.to_owned())
}

/// # Safety
/// `data` is null, or `count` values that are not written to while the slice is in use.
unsafe fn values<'a, T>(data: *const T, count: isize) -> &'a [T] {
    if data.is_null() || count <= 0 {
        return &[];
    }
    // SAFETY: the caller's promise.
    unsafe { std::slice::from_raw_parts(data, count as usize) }
}

/// The objects that a `glGen*` call has just made.
///
/// # Safety
/// `ids` is `count` values.
pub(super) unsafe fn made(objects: &mut Objects, kind: &'static str, count: i32, ids: *const u32) -> Word {
    let mut names = Vec::new();
    // SAFETY: the caller's promise.
    for &id in unsafe { values(ids, count as isize) } {
        names.push(objects.name_new(kind, id));
    }
    pointer_to(names)
}

/// The objects that a `glDelete*` call is given.
///
/// # Safety
/// `ids` is `count` values.
pub(super) unsafe fn deleted(objects: &mut Objects, kind: &'static str, count: i32, ids: *const u32) -> Word {
    let mut names = Vec::new();
    // SAFETY: the caller's promise.
    for &id in unsafe { values(ids, count as isize) } {
        names.push(objects.name(kind, id));
    }
    pointer_to(names)
}

/// `&buffer1` for one object, and `{buffer1, buffer2}` for several.
fn pointer_to(names: Vec<String>) -> Word {
    if names.len() == 1 {
        return Word::Name(format!("&{}", names[0]));
    }
    Word::Name(braced(names, usize::MAX, false))
}

/// The start of a matrix, or of an array of them.
///
/// # Safety
/// `data` is `count` values.
pub(super) unsafe fn floats(data: *const f32, count: i32) -> Word {
    // SAFETY: the caller's promise.
    let floats = unsafe { values(data, count as isize) };
    let shown = floats.iter().take(MATRIX_FLOATS_SHOWN).map(|&float| rounded(float)).collect();
    Word::Value(braced(shown, MATRIX_FLOATS_SHOWN, floats.len() > MATRIX_FLOATS_SHOWN))
}

/// The start of a buffer's data.
///
/// # Safety
/// `data` is null, or `size` bytes.
pub(super) unsafe fn contents(objects: &mut Objects, target: Enum, data: *const u8, size: isize) -> Word {
    if data.is_null() {
        return word("NULL");
    }
    // SAFETY: the caller's promise.
    let bytes = unsafe { values(data, size.min(BYTES_KEPT)) };
    // The wrapper uses the second target only for indices that belong to no VAO yet.
    if target.0 == glow::ELEMENT_ARRAY_BUFFER || target.0 == glow::COPY_WRITE_BUFFER {
        let is_elements = target.0 == glow::ELEMENT_ARRAY_BUFFER;
        let buffer = if is_elements {
            objects.element_buffer()
        } else {
            objects.name("buffer", objects.copy_write_buffer)
        };
        return Word::Indices { buffer, first_bytes: bytes.to_vec(), has_more: size > BYTES_KEPT };
    }
    let mut floats = Vec::new();
    for float_bytes in bytes.chunks_exact(size_of::<f32>()) {
        floats.push(rounded(bytemuck::pod_read_unaligned(float_bytes)));
    }
    let in_hex = bytes.iter().map(|byte| format!("{byte:#04x}")).collect();
    Word::Vertices {
        buffer: objects.name("buffer", objects.array_buffer),
        as_floats: braced(floats, VERTEX_FLOATS_SHOWN, false),
        as_bytes: braced(in_hex, VERTEX_BYTES_SHOWN, false),
    }
}

/// The type of an attribute's numbers, which also tells how to print its vertex buffer.
pub(super) fn number_type(objects: &mut Objects, kind: Enum) -> Enum {
    if kind.0 != glow::FLOAT {
        let buffer = objects.name("buffer", objects.array_buffer);
        objects.buffers_of_bytes.insert(buffer);
    }
    kind
}

/// The name that `glGetUniformLocation` was given. It is remembered for the `glUniform*` calls.
///
/// # Safety
/// `name` ends in a zero byte.
pub(super) unsafe fn uniform_name(
    objects: &mut Objects,
    program: Program,
    location: i32,
    name: *const c_char,
) -> Word {
    // SAFETY: the caller's promise.
    let name = unsafe { CStr::from_ptr(name) }.to_string_lossy().into_owned();
    let quoted = format!("{name:?}");
    objects.uniforms.insert((program.0, location), name);
    Word::Name(quoted)
}

/// The buffer that is being bound. An element buffer is remembered as the bound VAO's.
pub(super) fn bound_buffer(objects: &mut Objects, target: Enum, buffer: Buffer) -> Buffer {
    if target.0 == glow::ELEMENT_ARRAY_BUFFER {
        objects.element_buffers.insert(objects.vao, buffer.0);
    } else if target.0 == glow::COPY_WRITE_BUFFER {
        objects.copy_write_buffer = buffer.0;
    } else if target.0 == glow::ARRAY_BUFFER {
        objects.array_buffer = buffer.0;
    }
    buffer
}

/// The VAO that is being bound, which is remembered.
pub(super) fn bound_vao(objects: &mut Objects, vao: Vao) -> Vao {
    objects.vao = vao.0;
    vao
}

/// The program that is being put to use, which is remembered.
pub(super) fn used_program(objects: &mut Objects, program: Program) -> Program {
    objects.program = program.0;
    program
}

/// The type of a draw's indices, which also tells how to print its element buffer.
pub(super) fn index_type(objects: &mut Objects, kind: Enum) -> Enum {
    let size = match kind.0 {
        glow::UNSIGNED_BYTE => 1,
        glow::UNSIGNED_SHORT => 2,
        _ => 4,
    };
    let buffer = objects.element_buffer();
    objects.index_sizes.insert(buffer, size);
    kind
}

/// A texture's parameter, which is a constant or a small number.
pub(super) fn parameter(value: u32) -> Word {
    if value < SMALLEST_TEXTURE_CONSTANT {
        Word::Value(value.to_string())
    } else {
        Word::Name(constant_name(value))
    }
}
