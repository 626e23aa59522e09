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
    element: PhantomData<T>,
}

impl<T: Pod> Vbo<T> {
    /// `glGenBuffers` and `glBufferData`: uploads `data`, which must be under 2 GiB.
    #[doc(alias = "glGenBuffers", alias = "glBufferData")]
    pub fn new(gl: &Context, data: &[T]) -> Result<Self> {
        Ok(Self { buffer: Buffer::new(gl, ARRAY_BUFFER, bytemuck::cast_slice(data))?, element: PhantomData })
    }

    /// `glBufferSubData`: writes `data` over the elements from `first` on. Every VAO that uses the
    /// buffer sees the change.
    #[doc(alias = "glBufferSubData")]
    pub fn update(&self, first: usize, data: &[T]) -> Result<()> {
        let Buffer { gl, bytes, updates, .. } = &*self.buffer;
        let (range, available) = (first..first.saturating_add(data.len()), bytes / size_of::<T>().max(1));
        if range.end > available {
            return Err(Error::UpdateRange { range, available });
        }
        let (offset, data) = ((first * size_of::<T>()) as i32, bytemuck::cast_slice(data));
        updates.set(updates.get() + 1);
        self.buffer.bind(ARRAY_BUFFER);
        // SAFETY: OpenGL copies exactly the slice, to a place within the buffer.
        gl.checked(|| unsafe { gl.raw().buffer_sub_data_u8_slice(ARRAY_BUFFER, offset, data) })
    }
}

/// Why OpenGL would misread `T` as `f32`s, if that can be told. `Pod` says nothing of a type's parts,
/// so this goes by its name, which shows those of arrays and vectors, and then by its alignment.
pub(super) fn not_floats<T>() -> Option<&'static str> {
    macro_rules! problems {
        ($($scalar:ident)+) => { [$((
            stringify!($scalar),
            concat!("the buffer holds ", stringify!($scalar), ", but attributes are f32: write 1.0_f32, or convert"),
        )),+] };
    }
    let names = |scalar: &str| {
        type_name::<T>().split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == scalar)
    };
    let others = problems!(f64 u8 i8 u16 i16 u32 i32 u64 i64 u128 i128 usize isize);
    match (others.iter().find(|(scalar, _)| names(scalar)), align_of::<T>(), size_of::<T>()) {
        _ if names("f32") && size_of::<T>() > 0 => None,
        (Some((_, problem)), ..) => Some(problem),
        (_, 8, _) => Some("the buffer's elements are aligned as f64 is, but attributes are f32"),
        // A packed struct of floats has an alignment of 1 too, but more than one float.
        (_, 1, ..=4) | (_, 2, _) => {
            Some("the buffer's elements are 8- or 16-bit values, but attributes are f32")
        }
        (.., size) if size == 0 || !size.is_multiple_of(4) => {
            Some("the buffer's elements are not made of f32")
        }
        _ => None,
    }
}
