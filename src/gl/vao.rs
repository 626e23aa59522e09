//! Vertex array objects, and the layout of an attribute in its buffer.

use std::ops::Range;
use std::rc::Rc;

use bytemuck::Pod;
use glow::HasContext;

use super::buffer::Buffer;
use super::ebo::Elements;
use super::vbo::why_not_floats;
use super::{Context, Ebo, Error, Index, IndexType, Result, Vbo};

const FLOAT_BYTES: usize = size_of::<f32>();

/// Where in a [`Vbo`] one attribute's floats lie.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Layout {
    /// The buffer holds this attribute alone, one element a vertex.
    Whole,
    /// Each element is a whole vertex, and this attribute is one of its fields.
    Interleaved {
        /// How many floats the attribute has, 1 to 4.
        floats: usize,
        /// The field's offset in bytes, from [`std::mem::offset_of`].
        offset: usize,
    },
    /// The attribute fills one stretch of the buffer, and other attributes fill the rest.
    Block {
        /// How many floats the attribute has, 1 to 4.
        floats: usize,
        /// The stretch, counted in the buffer's elements.
        range: Range<usize>,
    },
}

/// A vertex array object: which buffers feed which shader inputs, and which indices go with them.
///
/// It keeps its buffers alive, so a [`Vbo`] or [`Ebo`] may be dropped once it is attached.
pub struct Vao {
    pub(crate) gl: Context,
    name: glow::VertexArray,
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) elements: Option<Elements>,
}

/// One shader input, and where its floats lie in a buffer.
#[derive(Clone)]
pub(crate) struct Attribute {
    pub location: u32,
    pub buffer: Rc<Buffer>,
    pub floats: usize,
    /// Where vertex 0 has it, in bytes.
    pub offset: usize,
    /// The step from one vertex to the next, in bytes.
    pub stride: usize,
    /// How many vertices the buffer holds it for.
    pub vertices: usize,
}

impl Attribute {
    /// Checks `layout` against a buffer whose elements have `element_bytes` each.
    fn new(location: u32, buffer: Rc<Buffer>, element_bytes: usize, layout: Layout) -> Result<Self> {
        const OFF_THE_FLOATS: &str = "its layout does not lie on the floats of the buffer";

        let floats = match layout {
            Layout::Whole => element_bytes / FLOAT_BYTES,
            Layout::Interleaved { floats, .. } => floats,
            Layout::Block { floats, .. } => floats,
        };
        if !(1..=4).contains(&floats) {
            return Err(Error::Attribute { location, problem: "an attribute has 1 to 4 floats" });
        }
        let attribute_bytes = floats * FLOAT_BYTES;
        let element_count = buffer.bytes / element_bytes;

        match layout {
            Layout::Whole => Ok(Self {
                location,
                buffer,
                floats,
                offset: 0,
                stride: element_bytes,
                vertices: element_count,
            }),
            Layout::Interleaved { offset, .. } => {
                let end = offset.saturating_add(attribute_bytes);
                if !offset.is_multiple_of(FLOAT_BYTES) || end > element_bytes {
                    return Err(Error::Attribute { location, problem: OFF_THE_FLOATS });
                }
                Ok(Self { location, buffer, floats, offset, stride: element_bytes, vertices: element_count })
            }
            Layout::Block { range, .. } => {
                if range.start > range.end || range.end > element_count {
                    return Err(Error::Attribute { location, problem: OFF_THE_FLOATS });
                }
                let offset = range.start * element_bytes;
                let vertices = range.len() * element_bytes / attribute_bytes;
                Ok(Self { location, buffer, floats, offset, stride: attribute_bytes, vertices })
            }
        }
    }
}

impl Vao {
    /// `glGenVertexArrays` and `glBindVertexArray`: an array with no attributes yet.
    #[doc(alias = "glGenVertexArrays", alias = "glBindVertexArray")]
    pub fn new(gl: &Context) -> Result<Self> {
        // SAFETY: takes no arguments.
        let name = unsafe { gl.raw().create_vertex_array() }.map_err(Error::Driver)?;
        let vao = Self { gl: gl.clone(), name, attributes: Vec::new(), elements: None };
        vao.bind();
        Ok(vao)
    }

    /// `glVertexAttribPointer` and `glEnableVertexAttribArray`: feeds the shader input declared
    /// with `layout(location = …)` from `vbo`.
    #[doc(alias = "glVertexAttribPointer", alias = "glEnableVertexAttribArray")]
    pub fn set_attribute<T: Pod>(&mut self, location: u32, vbo: &Vbo<T>, layout: Layout) -> Result<()> {
        if let Some(problem) = why_not_floats::<T>() {
            return Err(Error::Attribute { location, problem });
        }
        let attribute = Attribute::new(location, vbo.buffer.clone(), size_of::<T>(), layout)?;
        self.attach(attribute)
    }

    /// Gives one attribute a buffer of its own: [`Vbo::new`], then [`Vao::set_attribute`].
    pub fn upload_attribute<T: Pod>(&mut self, location: u32, data: &[T]) -> Result<()> {
        let vbo = Vbo::new(&self.gl, data)?;
        self.set_attribute(location, &vbo, Layout::Whole)
    }

    /// `glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, …)`, which the VAO remembers.
    ///
    /// Set the attributes first: each index must name a vertex, and the restart index must not.
    #[doc(alias = "glBindBuffer")]
    pub fn set_indices<I: Index>(&mut self, ebo: &Ebo<I>) -> Result<()> {
        ebo.elements.range.check(self.vertex_count(), 0)?;
        self.bind_for_setup();
        ebo.elements.buffer.bind(glow::ELEMENT_ARRAY_BUFFER);
        self.elements = Some(ebo.elements.clone());
        Ok(())
    }

    /// How many vertices have every attribute.
    pub fn vertex_count(&self) -> usize {
        self.attributes.iter().map(|attribute| attribute.vertices).min().unwrap_or(0)
    }

    /// How many indices there are, restart markers included. `None` without an [`Ebo`].
    pub fn index_count(&self) -> Option<usize> {
        self.elements.as_ref().map(|elements| elements.count)
    }

    /// The type of the indices. `None` without an [`Ebo`].
    pub fn index_type(&self) -> Option<IndexType> {
        self.elements.as_ref().map(|elements| elements.index_type)
    }

    /// The restart index, if the [`Ebo`] has one.
    pub fn restart_index(&self) -> Option<u32> {
        self.elements.as_ref().and_then(|elements| elements.range.restart)
    }

    /// Makes the GL calls for `attribute`, which replaces any other at its location.
    pub(crate) fn attach(&mut self, attribute: Attribute) -> Result<()> {
        let location = attribute.location;
        if location >= self.gl.integer(glow::MAX_VERTEX_ATTRIBS) {
            let problem = "the driver has no such location";
            return Err(Error::Attribute { location, problem });
        }
        self.bind_for_setup();
        if self.gl.bound(glow::ARRAY_BUFFER_BINDING) != Some(attribute.buffer.name.0) {
            attribute.buffer.bind(glow::ARRAY_BUFFER);
        }
        let glow = self.gl.raw();
        let floats = attribute.floats as i32;
        let stride = attribute.stride as i32;
        let offset = attribute.offset as i32;
        // SAFETY: a buffer is bound, so the offset is no pointer; draws check the vertex count.
        self.gl.checked(|| unsafe {
            glow.vertex_attrib_pointer_f32(location, floats, glow::FLOAT, false, stride, offset)
        })?;
        // SAFETY: the location now has a buffer.
        unsafe { glow.enable_vertex_attrib_array(location) };
        self.attributes.retain(|old| old.location != location);
        self.attributes.push(attribute);
        Ok(())
    }

    /// Binds it unless it is bound. Asking the driver is too slow for a draw, but costs little here.
    pub(super) fn bind_for_setup(&self) {
        if self.gl.bound(glow::VERTEX_ARRAY_BINDING) != Some(self.name.0) {
            self.bind();
        }
    }

    pub(super) fn bind(&self) {
        // SAFETY: the name is live.
        unsafe { self.gl.raw().bind_vertex_array(Some(self.name)) }
    }
}

impl Drop for Vao {
    fn drop(&mut self) {
        // SAFETY: the name is live, and is not used again.
        unsafe { self.gl.raw().delete_vertex_array(self.name) }
    }
}
