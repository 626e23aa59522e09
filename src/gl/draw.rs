//! The draw calls, and the primitives that they draw.

use std::fmt;
use std::ops::Range;
use std::rc::Rc;

use glow::HasContext;

use super::buffer::check_range;
use super::program::Linked;
use super::{EboRange, Error, Program, Result, Vao};

/// What OpenGL makes of a run of vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[repr(u32)]
pub enum Primitive {
    /// A dot for each vertex.
    Points = glow::POINTS,
    /// A line for each two vertices.
    Lines = glow::LINES,
    /// A line from each vertex to the next.
    LineStrip = glow::LINE_STRIP,
    /// As a line strip, with one more line from the last vertex back to the first.
    LineLoop = glow::LINE_LOOP,
    /// A triangle for each three vertices.
    Triangles = glow::TRIANGLES,
    /// A triangle for each vertex and the two before it.
    TriangleStrip = glow::TRIANGLE_STRIP,
    /// A triangle for each vertex, the one before it and the first.
    TriangleFan = glow::TRIANGLE_FAN,
}

impl fmt::Display for Primitive {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Points => "POINTS",
            Self::Lines => "LINES",
            Self::LineStrip => "LINE_STRIP",
            Self::LineLoop => "LINE_LOOP",
            Self::Triangles => "TRIANGLES",
            Self::TriangleStrip => "TRIANGLE_STRIP",
            Self::TriangleFan => "TRIANGLE_FAN",
        })
    }
}

impl Vao {
    /// `glDrawArrays`: draws a range of the vertices in the order in which they are stored.
    #[doc(alias = "glDrawArrays")]
    pub fn draw_arrays(&self, program: &Program, primitive: Primitive, range: Range<usize>) -> Result<()> {
        self.draw_arrays_instanced(program, primitive, range, 1)
    }

    /// `glDrawArraysInstanced`: as [`Vao::draw_arrays`], once for each of `instances`.
    #[doc(alias = "glDrawArraysInstanced")]
    pub fn draw_arrays_instanced(
        &self,
        program: &Program,
        primitive: Primitive,
        range: Range<usize>,
        instances: usize,
    ) -> Result<()> {
        check_range(&range, self.vertex_count()).map_err(|error| self.explain(error))?;
        let glow = self.gl.raw();
        let first = range.start as i32;
        let count = range.len() as i32;
        // SAFETY: the range lies within every array, and `draw_with` checks the instances.
        self.draw_with("glDrawArrays", program, primitive, instances, || unsafe {
            if instances == 1 {
                glow.draw_arrays(primitive as u32, first, count);
            } else {
                glow.draw_arrays_instanced(primitive as u32, first, count, instances as i32);
            }
        })
    }

    /// `glDrawElements`: draws the vertices that a range of the indices names.
    ///
    /// The range counts indices, not bytes or triangles, and restart indices count too.
    #[doc(alias = "glDrawElements")]
    pub fn draw_elements(&self, program: &Program, primitive: Primitive, range: Range<usize>) -> Result<()> {
        self.draw_indexed(program, primitive, self.all_elements()?, range, 0, 1)
    }

    /// `glDrawElementsInstanced`: as [`Vao::draw_elements`], once for each of `instances`. An array
    /// [with a divisor](super::AttributeArray::with_divisor) gives each instance its own value.
    #[doc(alias = "glDrawElementsInstanced")]
    pub fn draw_elements_instanced(
        &self,
        program: &Program,
        primitive: Primitive,
        range: Range<usize>,
        instances: usize,
    ) -> Result<()> {
        self.draw_indexed(program, primitive, self.all_elements()?, range, 0, instances)
    }

    /// `glDrawElementsBaseVertex`: as [`Vao::draw_elements`], with `base_vertex` added to each
    /// index, so that narrow indices reach far into a long vertex buffer.
    ///
    /// The check uses the largest index of the whole element buffer, and not only of `range`. For one of
    /// several meshes in a buffer, use [`Vao::draw_ebo_range`].
    #[doc(alias = "glDrawElementsBaseVertex")]
    pub fn draw_elements_base_vertex(
        &self,
        program: &Program,
        primitive: Primitive,
        range: Range<usize>,
        base_vertex: usize,
    ) -> Result<()> {
        self.draw_indexed(program, primitive, self.all_elements()?, range, base_vertex, 1)
    }

    /// `glDrawElementsBaseVertex` for one of several meshes that share their buffers. `base_vertex` is the
    /// number of that mesh's first vertex. Only the indices of `part` are checked.
    #[doc(alias = "glDrawElementsBaseVertex")]
    pub fn draw_ebo_range(
        &self,
        program: &Program,
        primitive: Primitive,
        part: &EboRange,
        base_vertex: usize,
    ) -> Result<()> {
        if !Rc::ptr_eq(&part.indices, &self.all_elements()?.indices) {
            return Err(Error::OtherEbo);
        }
        self.draw_indexed(program, primitive, part, part.range.clone(), base_vertex, 1)
    }

    fn all_elements(&self) -> Result<&EboRange> {
        self.elements.as_ref().ok_or(Error::NoIndices)
    }

    /// `range` is what is drawn, and `checked` is a stretch round it whose largest index is known. A draw
    /// has a base vertex or several instances, but never both.
    fn draw_indexed(
        &self,
        program: &Program,
        primitive: Primitive,
        checked: &EboRange,
        range: Range<usize>,
        base_vertex: usize,
        instances: usize,
    ) -> Result<()> {
        check_range(&range, checked.range.end)?;
        if let Err(error) = checked.check(self.vertex_count(), base_vertex) {
            let drawn = EboRange::read(checked.indices.clone(), range);
            if base_vertex == 0 || drawn.check(self.vertex_count(), base_vertex).is_err() {
                return Err(self.explain(error));
            }
            let advice = "That index is not in the range that you draw, but draw_elements_base_vertex checks the \
                whole Ebo. For one of several meshes, use Ebo::range and Vao::draw_ebo_range";
            return Err(error.with_advice(advice.to_owned()));
        }

        let glow = self.gl.raw();
        let mode = primitive as u32;
        let count = range.len() as i32;
        let index_type = checked.indices.index_type.to_gl();
        let byte_offset = (range.start * checked.indices.index_type.bytes()) as i32;
        let restart = checked.indices.restart;

        // SAFETY: the range lies within the index buffer, every index names a vertex, and `draw_with`
        // checks the instances.
        self.draw_with("glDrawElements", program, primitive, instances, || unsafe {
            if let Some(restart) = restart {
                glow.enable(glow::PRIMITIVE_RESTART);
                self.gl.primitive_restart_index(restart);
            }
            if instances != 1 {
                glow.draw_elements_instanced(mode, count, index_type, byte_offset, instances as i32);
            } else if base_vertex != 0 {
                glow.draw_elements_base_vertex(mode, count, index_type, byte_offset, base_vertex as i32);
            } else {
                glow.draw_elements(mode, count, index_type, byte_offset);
            }
            // Restart is global state. Left on, it would cut that vertex out of the next mesh.
            if restart.is_some() {
                glow.disable(glow::PRIMITIVE_RESTART);
            }
        })
    }

    /// Checks the instances, binds the program and this VAO, and then calls `draw`, whose C name is `name`.
    fn draw_with(
        &self,
        name: &str,
        program: &Program,
        primitive: Primitive,
        instances: usize,
        draw: impl FnOnce(),
    ) -> Result<()> {
        let available = self.most_instances();
        if instances > available {
            return Err(Error::TooManyInstances { instances, available });
        }
        self.gl.check_framebuffer()?;
        program.check_no_stale_uniform()?;
        self.gl.use_program(program.linked.name);
        self.bind();
        // A geometry shader refuses all primitives but its own. Any other failure is rare, and waits for `check`.
        if program.linked.has_geometry_stage {
            return self
                .gl
                .checked(name, draw)
                .map_err(|error| blame_geometry_shader(error, program, primitive));
        }
        self.gl.unchecked(name, draw);
        Ok(())
    }

    /// How many instances every array with a divisor has a value for.
    fn most_instances(&self) -> usize {
        let mut most = i32::MAX as usize;
        for attribute in &self.attributes {
            let array = &attribute.array;
            if array.divisor > 0 {
                most = most.min(array.length.saturating_mul(array.divisor as usize));
            }
        }
        most
    }
}

/// Adds to the `error` of a draw that the geometry shader takes another primitive, if that is so.
fn blame_geometry_shader(error: Error, program: &Program, primitive: Primitive) -> Error {
    let Linked { gl, name, .. } = program.linked.as_ref();
    // SAFETY: the program is linked, and has a geometry shader.
    let input = unsafe { gl.raw().get_program_parameter_i32(*name, glow::GEOMETRY_INPUT_TYPE) } as u32;
    let given = match primitive {
        Primitive::Points => Primitive::Points,
        Primitive::Lines | Primitive::LineStrip | Primitive::LineLoop => Primitive::Lines,
        Primitive::Triangles | Primitive::TriangleStrip | Primitive::TriangleFan => Primitive::Triangles,
    };
    let kinds = [Primitive::Points, Primitive::Lines, Primitive::Triangles];
    let taken = kinds.iter().find(|&&kind| kind as u32 == input);
    let taken = taken.map_or("primitives with adjacency".to_owned(), |kind| format!("GL_{kind}"));
    match error {
        Error::Driver { code, mut message } if input != given as u32 => {
            message += &format!(
                ". The geometry shader takes {taken}, but the draw gives it GL_{primitive}. Change the primitive, or \
                 the shader's `layout(...) in`"
            );
            Error::Driver { code, message }
        }
        other => other,
    }
}
