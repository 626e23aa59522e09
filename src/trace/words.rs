//! How each kind of argument is spelled. The types have the layout of the C types that they stand for.

use std::ffi::{CStr, c_char};

use super::enums;
use super::log::{Word, braced};
use super::objects::Objects;

pub(super) trait Spell {
    fn spell(self, objects: &mut Objects) -> Word;
}

macro_rules! spelled {
    ($($type:ident $(($inner:ty))?: |$this:pat_param, $objects:pat_param| $word:expr;)+) => {$(
        $(
            #[derive(Clone, Copy)]
            #[repr(transparent)]
            pub(super) struct $type(pub $inner);
        )?
        impl Spell for $type {
            fn spell(self, $objects: &mut Objects) -> Word {
                let $this = self;
                $word
            }
        }
    )+};
}

spelled! {
    Word: |word, _| word;
    i32: |number, _| Word::Value(number.to_string());
    u32: |number, _| Word::Value(number.to_string());
    isize: |number, _| Word::Value(number.to_string());
    f32: |number, _| Word::Value(rounded(number));
    Flag(u8): |Flag(flag), _| Word::Name((if flag == 0 { "GL_FALSE" } else { "GL_TRUE" }).into());
    Enum(u32): |Enum(value), _| Word::Name(enums::constant(value));
    Mode(u32): |Mode(value), _| Word::Name(enums::primitive(value));
    Bits(u32): |Bits(value), _| Word::Name(enums::buffer_bits(value));
    Buffer(u32): |Buffer(id), objects| Word::Name(objects.name("buffer", id));
    Vao(u32): |Vao(id), objects| Word::Name(objects.name("vao", id));
    Texture(u32): |Texture(id), objects| Word::Name(objects.name("texture", id));
    Shader(u32): |Shader(id), objects| Word::Name(objects.name("shader", id));
    Program(u32): |Program(id), objects| Word::Name(objects.name("program", id));
    Fbo(u32): |Fbo(id), objects| Word::Name(objects.name("framebuffer", id));
    Rbo(u32): |Rbo(id), objects| Word::Name(objects.name("renderbuffer", id));
    Uniform(i32): |Uniform(at), objects| {
        Word::Name(objects.uniforms.get(&(objects.program, at)).cloned().unwrap_or_else(|| at.to_string()))
    };
}

/// Four significant digits, and no noise in place of a zero.
fn rounded(number: f32) -> String {
    let number = if number.abs() < 1e-6 { 0.0 } else { number };
    format!("{number:.3e}").parse().unwrap_or(number).to_string()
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

/// Objects that have just been made, or else are being deleted.
///
/// # Safety
/// `ids` is `count` values.
pub(super) unsafe fn listed(
    objects: &mut Objects,
    kind: &'static str,
    count: i32,
    ids: *const u32,
    are_new: bool,
) -> Word {
    let name = |&id: &u32| if are_new { objects.name_new(kind, id) } else { objects.name(kind, id) };
    // SAFETY: the caller's promise.
    let names = Vec::from_iter(unsafe { values(ids, count as isize) }.iter().map(name));
    Word::Name(match &names[..] {
        [name] => format!("&{name}"),
        _ => braced(names.into_iter(), usize::MAX, false),
    })
}

/// # Safety
/// `data` is `count` values.
pub(super) unsafe fn floats(data: *const f32, count: i32) -> Word {
    // SAFETY: the caller's promise.
    Word::Value(braced(unsafe { values(data, count as isize) }.iter().copied().map(rounded), 4, false))
}

/// The start of a buffer's data.
///
/// # Safety
/// `data` is null, or `size` bytes.
pub(super) unsafe fn contents(
    objects: &mut Objects,
    Enum(target): Enum,
    data: *const u8,
    size: isize,
) -> Word {
    // SAFETY: the caller's promise.
    let bytes = unsafe { values(data, size.min(40)) };
    match target {
        _ if data.is_null() => word("NULL"),
        glow::ELEMENT_ARRAY_BUFFER => Word::Indices(objects.element_buffer(), bytes.to_vec(), size > 40),
        _ => Word::Value(braced(
            bytes.as_chunks().0.iter().map(|&float| rounded(f32::from_ne_bytes(float))),
            6,
            false,
        )),
    }
}

/// # Safety
/// `name` ends in a zero byte.
pub(super) unsafe fn text(name: *const c_char) -> String {
    // SAFETY: the caller's promise.
    unsafe { CStr::from_ptr(name) }.to_string_lossy().into_owned()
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
    if value < 0x400 { Word::Value(value.to_string()) } else { Word::Name(enums::constant(value)) }
}
