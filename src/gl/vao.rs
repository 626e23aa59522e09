//! Vertex array objects.

use glow::HasContext;

use super::{AttributeArray, Context, EboRange, Error, IndexType, Result};

/// OpenGL 3.3 promises at least this many attribute locations.
const GUARANTEED_LOCATIONS: u32 = 16;

/// A vertex array object: which buffers feed which shader inputs, and which indices go with them.
///
/// It keeps its buffers alive, so a [`Vbo`](super::Vbo) or an `Ebo` may be dropped once it is attached.
pub struct Vao {
    pub(crate) gl: Context,
    name: glow::VertexArray,
    /// Unlike `name`, it is never used again.
    pub(crate) serial: u64,
    pub(crate) attributes: Vec<FedInput>,
    /// All the indices of its element buffer.
    pub(crate) elements: Option<EboRange>,
}

/// One shader input, and the array that feeds it.
pub(crate) struct FedInput {
    pub location: u32,
    pub array: AttributeArray,
}

impl Vao {
    /// `glGenVertexArrays` and `glBindVertexArray`: an array with no attributes yet.
    #[doc(alias = "glGenVertexArrays", alias = "glBindVertexArray")]
    pub fn new(gl: &Context) -> Result<Self> {
        // SAFETY: takes no arguments.
        let name = unsafe { gl.raw().create_vertex_array() }.map_err(Error::driver)?;
        let serial = gl.bindings().vaos_made.get() + 1;
        gl.bindings().vaos_made.set(serial);
        let vao = Self { gl: gl.clone(), name, serial, attributes: Vec::new(), elements: None };
        vao.bind();
        Ok(vao)
    }

    /// `glVertexAttribPointer` and `glEnableVertexAttribArray`: feeds the shader input that is declared
    /// with `layout(location = …)` from `array`. Integers go through `glVertexAttribIPointer`.
    ///
    /// ```
    /// # use indexed_gl::gl::{Vao, Vbo};
    /// #[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
    /// #[repr(C)]
    /// struct Vertex {
    ///     position: [f32; 3],
    ///     color: [u8; 4],
    /// }
    ///
    /// # let gl = indexed_gl::app::offscreen_context()?;
    /// let vbo = Vbo::new(&gl, &[Vertex { position: [0.0, 0.5, 0.0], color: [255, 128, 0, 255] }])?;
    /// let mut vao = Vao::new(&gl)?;
    /// vao.set_array(0, vbo.field(|vertex| &vertex.position))?;
    /// vao.set_array(1, vbo.field(|vertex| &vertex.color).normalized())?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[doc(alias = "glVertexAttribPointer", alias = "glVertexAttribIPointer")]
    #[doc(alias = "glEnableVertexAttribArray")]
    pub fn set_array(&mut self, location: u32, array: AttributeArray) -> Result<()> {
        if let Some(problem) = array.problem {
            return Err(Error::Attribute { location, problem });
        }
        if location >= self.gl.integer(glow::MAX_VERTEX_ATTRIBS, GUARANTEED_LOCATIONS) {
            return Err(Error::Attribute { location, problem: "the driver has no such location" });
        }
        self.bind_for_setup();
        if self.gl.bound(glow::ARRAY_BUFFER_BINDING) != Some(array.buffer.name.0) {
            array.buffer.bind(glow::ARRAY_BUFFER);
        }

        let glow = self.gl.raw();
        let size = array.format.count as i32;
        let number_type = array.format.number_type as u32;
        let stride = array.stride as i32;
        let offset = array.offset as i32;
        let is_normalized = array.format.is_normalized;
        // SAFETY: a buffer is bound, so the offset is no pointer; draws check the array's length.
        self.gl.checked("glVertexAttribPointer", || unsafe {
            if array.format.is_integer() {
                glow.vertex_attrib_pointer_i32(location, size, number_type, stride, offset);
            } else {
                glow.vertex_attrib_pointer_f32(location, size, number_type, is_normalized, stride, offset);
            }
        })?;
        let old_divisor = self.array_at(location).map_or(0, |old| old.divisor);
        // SAFETY: the location now has a buffer.
        unsafe {
            if array.divisor != old_divisor {
                glow.vertex_attrib_divisor(location, array.divisor);
            }
            glow.enable_vertex_attrib_array(location);
        }
        self.attributes.retain(|old| old.location != location);
        self.attributes.push(FedInput { location, array });
        Ok(())
    }

    /// How many vertices have every attribute.
    pub fn vertex_count(&self) -> usize {
        self.per_vertex().map(|attribute| attribute.array.length).min().unwrap_or(0)
    }

    /// How many indices there are, restart indices included. `None` without an `Ebo`.
    pub fn index_count(&self) -> Option<usize> {
        self.elements.as_ref().map(|elements| elements.range.end)
    }

    /// The type of the indices. `None` without an `Ebo`.
    pub fn index_type(&self) -> Option<IndexType> {
        self.elements.as_ref().map(|elements| elements.indices.index_type)
    }

    /// The restart index, if the `Ebo` has one.
    pub fn restart_index(&self) -> Option<u32> {
        self.elements.as_ref().and_then(|elements| elements.indices.restart)
    }

    /// Adds to an error about too few vertices why there are so few, if the arrays show that.
    pub(crate) fn explain(&self, error: Error) -> Error {
        let shortest = self.per_vertex().min_by_key(|attribute| attribute.array.length);
        let longest = self.per_vertex().max_by_key(|attribute| attribute.array.length);
        let (Some(shortest), Some(longest)) = (shortest, longest) else {
            return error.with_advice("The Vao has no arrays yet. Call Vao::set_array first".to_owned());
        };
        if shortest.array.length == longest.array.length {
            return error;
        }
        error.with_advice(format!(
            "The array at location {} is the short one: it has {} values, and the array at location {} has {}",
            shortest.location, shortest.array.length, longest.location, longest.array.length
        ))
    }

    /// The attributes that have no divisor.
    pub(crate) fn per_vertex(&self) -> impl Iterator<Item = &FedInput> {
        self.attributes.iter().filter(|attribute| attribute.array.divisor == 0)
    }

    pub(crate) fn array_at(&self, location: u32) -> Option<&AttributeArray> {
        let attribute = self.attributes.iter().find(|attribute| attribute.location == location)?;
        Some(&attribute.array)
    }

    /// Binds it unless it is bound. Asking the driver is too slow for a draw, but costs little here.
    pub(super) fn bind_for_setup(&self) {
        if self.gl.bound(glow::VERTEX_ARRAY_BINDING) != Some(self.name.0) {
            self.bind();
        }
    }

    pub(super) fn bind(&self) {
        // SAFETY: the name is live.
        self.gl
            .unchecked("glBindVertexArray", || unsafe { self.gl.raw().bind_vertex_array(Some(self.name)) });
    }
}

impl Drop for Vao {
    fn drop(&mut self) {
        // SAFETY: the name is live, and is not used again.
        unsafe { self.gl.raw().delete_vertex_array(self.name) }
    }
}
