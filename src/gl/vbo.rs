//! Vertex buffers, and the check that their elements are made of `f32`.

use std::any::type_name;
use std::marker::PhantomData;
use std::rc::Rc;

use bytemuck::Pod;
use glow::{ARRAY_BUFFER, HasContext};

use super::buffer::Buffer;
use super::{Context, Error, Result};

/// A vertex buffer object: an array of `T` in the driver's memory.
///
/// `T` is made of `f32`s: a float, a vector, or a whole interleaved vertex.
/// [`Vao::set_attribute`](super::Vao::set_attribute) refuses `f64`s and integers.
pub struct Vbo<T> {
    pub(super) buffer: Rc<Buffer>,
    /// Takes no space. Rust wants each type parameter to be used by a field.
    element: PhantomData<T>,
}

impl<T: Pod> Vbo<T> {
    /// `glGenBuffers` and `glBufferData`: uploads `data`, which must be under 2 GiB.
    #[doc(alias = "glGenBuffers", alias = "glBufferData")]
    pub fn new(gl: &Context, data: &[T]) -> Result<Self> {
        let buffer = Buffer::new(gl, ARRAY_BUFFER, bytemuck::cast_slice(data))?;
        Ok(Self { buffer, element: PhantomData })
    }

    /// `glBufferSubData`: writes `data` over the elements from `first` on. Every VAO that uses the
    /// buffer sees the change.
    #[doc(alias = "glBufferSubData")]
    pub fn update(&self, first: usize, data: &[T]) -> Result<()> {
        let range = first..first.saturating_add(data.len());
        // A type can have a size of zero in Rust.
        let available = self.buffer.bytes / size_of::<T>().max(1);
        if range.end > available {
            return Err(Error::UpdateRange { range, available });
        }
        let gl = &self.buffer.gl;
        let byte_offset = (first * size_of::<T>()) as i32;
        let bytes = bytemuck::cast_slice(data);
        self.buffer.updates.set(self.buffer.updates.get() + 1);
        self.buffer.bind(ARRAY_BUFFER);
        // SAFETY: OpenGL copies exactly the slice, to a place within the buffer.
        gl.checked(|| unsafe { gl.raw().buffer_sub_data_u8_slice(ARRAY_BUFFER, byte_offset, bytes) })
    }
}

/// A type of number that is not `f32`, and the message that refuses it.
struct WrongScalar {
    name: &'static str,
    problem: &'static str,
}

/// The message must be a `&'static str`, and only a macro can join strings at compile time.
macro_rules! wrong_scalar {
    ($name:literal) => {
        WrongScalar {
            name: $name,
            problem: concat!(
                "the buffer holds ",
                $name,
                ", but attributes are f32: write 1.0_f32, or convert"
            ),
        }
    };
}

const WRONG_SCALARS: &[WrongScalar] = &[
    wrong_scalar!("f64"),
    wrong_scalar!("u8"),
    wrong_scalar!("i8"),
    wrong_scalar!("u16"),
    wrong_scalar!("i16"),
    wrong_scalar!("u32"),
    wrong_scalar!("i32"),
    wrong_scalar!("u64"),
    wrong_scalar!("i64"),
    wrong_scalar!("u128"),
    wrong_scalar!("i128"),
    wrong_scalar!("usize"),
    wrong_scalar!("isize"),
];

/// Why OpenGL would misread `T` as `f32`s, if that can be told. `Pod` says nothing of a type's parts,
/// so this goes by its name, which shows those of arrays and vectors, and then by its alignment.
pub(super) fn why_not_floats<T>() -> Option<&'static str> {
    let name = type_name::<T>();
    let size = size_of::<T>();
    let alignment = align_of::<T>();

    if has_word(name, "f32") && size > 0 {
        return None;
    }
    for scalar in WRONG_SCALARS {
        if has_word(name, scalar.name) {
            return Some(scalar.problem);
        }
    }
    if alignment == size_of::<f64>() {
        return Some("the buffer's elements are aligned as f64 is, but attributes are f32");
    }
    // A packed struct of floats has an alignment of 1 too, but more than one float.
    if alignment == 2 || (alignment == 1 && size <= size_of::<f32>()) {
        return Some("the buffer's elements are 8- or 16-bit values, but attributes are f32");
    }
    if size == 0 || !size.is_multiple_of(size_of::<f32>()) {
        return Some("the buffer's elements are not made of f32");
    }
    None
}

/// Whether `word` stands whole in the name of a type, as `f32` does in `[f32; 3]`.
fn has_word(type_name: &str, word: &str) -> bool {
    let is_separator = |c: char| !c.is_alphanumeric() && c != '_';
    type_name.split(is_separator).any(|part| part == word)
}
