//! Where one attribute's values lie in a vertex buffer: the arguments of `glVertexAttribPointer`.

use std::ops::Range;
use std::rc::Rc;

use bytemuck::Pod;

use super::Vbo;
use super::buffer::Buffer;
use super::value::{AttributeValue, NumberType, ValueFormat};

/// One attribute's values in a [`Vbo`], for [`Vao::set_array`](super::Vao::set_array).
///
/// [`Vbo::whole`], [`Vbo::field`] and [`Vbo::block`] make one. Its size, type, stride and offset all come
/// from Rust's types, so they cannot disagree with the data.
#[derive(Clone)]
#[must_use = "give it to Vao::set_array"]
pub struct AttributeArray {
    pub(crate) buffer: Rc<Buffer>,
    pub(crate) format: ValueFormat,
    /// Where the first value is, in bytes.
    pub(crate) offset: usize,
    /// The step from one value to the next, in bytes.
    pub(crate) stride: usize,
    /// How many values there are.
    pub(crate) length: usize,
    /// 0 for a value for each vertex.
    pub(crate) divisor: u32,
    /// What is wrong with it. `Vao::set_array` reports this, since only it knows the location.
    pub(crate) problem: Option<&'static str>,
}

impl<T: Pod> Vbo<T> {
    /// For a buffer that holds one attribute and nothing else. Each `T` is the value of one vertex, so a flat
    /// array of floats needs [`Vbo::block`].
    pub fn whole(&self) -> AttributeArray
    where
        T: AttributeValue,
    {
        AttributeArray::new(&self.buffer, ValueFormat::of::<T>(), 0, size_of::<T>(), self.length())
    }

    /// For a buffer of interleaved vertices. `pick` names one field, as in `|vertex| &vertex.normal`.
    /// It does the work of C's `offsetof`.
    pub fn field<V: AttributeValue>(&self, pick: fn(&T) -> &V) -> AttributeArray {
        // The offset is the distance from the address of a vertex to the address of its field.
        let vertex = T::zeroed();
        let offset =
            std::ptr::from_ref(pick(&vertex)).addr().wrapping_sub(std::ptr::from_ref(&vertex).addr());
        let array =
            AttributeArray::new(&self.buffer, ValueFormat::of::<V>(), offset, size_of::<T>(), self.length());
        if offset.saturating_add(size_of::<V>()) > size_of::<T>() {
            return array.refused("the function must return a field of the vertex that it is given");
        }
        array
    }

    /// For a buffer of plain numbers, in which each attribute fills one block. `block::<Vec3>(0..30)`
    /// takes the first 30 floats as 10 vectors.
    pub fn block<V: AttributeValue<Number = T>>(&self, range: Range<usize>) -> AttributeArray {
        let offset = range.start.saturating_mul(size_of::<T>());
        let length = range.len() / V::COUNT;
        let array = AttributeArray::new(&self.buffer, ValueFormat::of::<V>(), offset, size_of::<V>(), length);
        if range.start > range.end || range.end > self.length() {
            return array.refused("the block does not lie within the buffer");
        }
        if !range.len().is_multiple_of(V::COUNT) {
            return array.refused("the block ends in the middle of a value");
        }
        array
    }
}

impl AttributeArray {
    pub(crate) fn new(
        buffer: &Rc<Buffer>,
        format: ValueFormat,
        offset: usize,
        stride: usize,
        length: usize,
    ) -> Self {
        Self { buffer: buffer.clone(), format, offset, stride, length, divisor: 0, problem: None }
    }

    /// The `normalized` argument of `glVertexAttribPointer`: the shader receives the integers as floats,
    /// from 0 to 1 if they are unsigned and from −1 to 1 if they are signed. A byte of 255 becomes 1.0.
    pub fn normalized(mut self) -> Self {
        if self.format.number_type == NumberType::F32 {
            return self.refused("only integers can be normalized, and these values are floats");
        }
        self.format.is_normalized = true;
        self
    }

    /// `glVertexAttribDivisor`: each value serves `divisor` instances, and not one vertex.
    #[doc(alias = "glVertexAttribDivisor")]
    pub fn with_divisor(mut self, divisor: u32) -> Self {
        self.divisor = divisor;
        self
    }

    fn refused(mut self, problem: &'static str) -> Self {
        self.problem = Some(problem);
        self
    }
}
