//! An older way to set an attribute, which is kept for the programs that use it. Nothing else needs this
//! file. In a copy of the wrapper, delete it and the last lines of `mod.rs`.

use std::any::TypeId;
use std::ops::Range;

use bytemuck::Pod;
use glam::{IVec2, IVec3, IVec4, UVec2, UVec3, UVec4};

use super::value::{NumberType, ValueFormat};
use super::{AttributeArray, Error, Result, Vao, Vbo};

const FLOAT_BYTES: usize = size_of::<f32>();

/// Where in a [`Vbo`] one attribute's floats lie.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Layout {
    /// The buffer holds this attribute alone, one element a vertex.
    Whole,
    /// Each element is a whole vertex, and this attribute is the field at `offset` bytes.
    Interleaved { floats: usize, offset: usize },
    /// The attribute fills one stretch of the buffer, which is counted in elements.
    Block { floats: usize, range: Range<usize> },
}

impl Vao {
    /// As [`Vao::set_array`], but only for floats. It cannot see the fields of a struct, so it trusts
    /// `layout` that they are `f32`. In a new program, use `set_array`.
    #[doc(hidden)]
    pub fn set_attribute<T: Pod>(&mut self, location: u32, vbo: &Vbo<T>, layout: Layout) -> Result<()> {
        match array_of(vbo, layout) {
            Ok(array) => self.set_array(location, array),
            Err(problem) => Err(Error::Attribute { location, problem }),
        }
    }

    /// [`Vbo::new`], then [`Vao::set_attribute`]. In a new program, use [`Vao::set_array`].
    #[doc(hidden)]
    pub fn upload_attribute<T: Pod>(&mut self, location: u32, data: &[T]) -> Result<()> {
        let vbo = Vbo::new(&self.gl, data)?;
        self.set_attribute(location, &vbo, Layout::Whole)
    }
}

fn array_of<T: Pod>(vbo: &Vbo<T>, layout: Layout) -> std::result::Result<AttributeArray, &'static str> {
    const OFF_THE_FLOATS: &str = "the stride or the offset does not fit the floats of the buffer";
    if let Some(problem) = why_not_floats::<T>() {
        return Err(problem);
    }
    let element_bytes = size_of::<T>();
    let count = match layout {
        Layout::Whole => element_bytes / FLOAT_BYTES,
        Layout::Interleaved { floats, .. } | Layout::Block { floats, .. } => floats,
    };
    if !(1..=4).contains(&count) {
        return Err("an attribute has 1 to 4 floats");
    }
    let format = ValueFormat { number_type: NumberType::F32, count, is_normalized: false };

    match layout {
        Layout::Whole => Ok(AttributeArray::new(&vbo.buffer, format, 0, element_bytes, vbo.length())),
        Layout::Interleaved { offset, .. } => {
            if !offset.is_multiple_of(FLOAT_BYTES) || offset.saturating_add(format.bytes()) > element_bytes {
                return Err(OFF_THE_FLOATS);
            }
            Ok(AttributeArray::new(&vbo.buffer, format, offset, element_bytes, vbo.length()))
        }
        Layout::Block { range, .. } => {
            if range.start > range.end || range.end > vbo.length() {
                return Err(OFF_THE_FLOATS);
            }
            let length = range.len() * element_bytes / format.bytes();
            Ok(AttributeArray::new(&vbo.buffer, format, range.start * element_bytes, format.bytes(), length))
        }
    }
}

/// Why OpenGL would misread `T` as `f32`s, if its identity, its alignment or its size shows that.
fn why_not_floats<T: Pod>() -> Option<&'static str> {
    let size = size_of::<T>();
    let alignment = align_of::<T>();
    let signed_vectors = [TypeId::of::<IVec2>(), TypeId::of::<IVec3>(), TypeId::of::<IVec4>()];
    let unsigned_vectors = [TypeId::of::<UVec2>(), TypeId::of::<UVec3>(), TypeId::of::<UVec4>()];

    if is_made_of::<T, i32>() || signed_vectors.contains(&TypeId::of::<T>()) {
        Some("the buffer holds i32: write 1.0_f32 for a float, or use Vao::set_array")
    } else if is_made_of::<T, u32>() || unsigned_vectors.contains(&TypeId::of::<T>()) {
        Some("the buffer holds u32: convert to f32, or use Vao::set_array")
    } else if alignment == size_of::<f64>() {
        Some("the buffer holds f64 or another 64-bit type: write 1.0_f32, or convert to f32")
    } else if alignment == size_of::<u16>() {
        Some("the buffer holds u16 or i16: use Vao::set_array")
    } else if is_made_of::<T, u8>() || is_made_of::<T, i8>() || (alignment == 1 && size <= FLOAT_BYTES) {
        // A packed struct of floats has an alignment of 1 too, but more than one float.
        Some("the buffer holds u8 or i8: use Vao::set_array")
    } else if size == 0 || !size.is_multiple_of(FLOAT_BYTES) {
        Some("the buffer's values are not made of f32")
    } else {
        None
    }
}

/// Whether `T` is `Number`, or an array of as many as a vertex usually has.
fn is_made_of<T: Pod, Number: Pod>() -> bool {
    macro_rules! arrays {
        ($($length:literal)+) => { [$(TypeId::of::<[Number; $length]>()),+] };
    }
    TypeId::of::<T>() == TypeId::of::<Number>()
        || arrays!(1 2 3 4 5 6 7 8 9 10 11 12 16).contains(&TypeId::of::<T>())
}
