//! The draw calls, and the primitives that they draw.

use std::fmt;
use std::ops::Range;

use glow::HasContext;

use super::{Error, Program, Result, Vao};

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
        check_range(&range, self.vertex_count())?;
        let first = range.start as i32;
        let count = range.len() as i32;
        // SAFETY: the range lies within every attribute's buffer.
        self.draw_with(program, || unsafe { self.gl.raw().draw_arrays(primitive as u32, first, count) })
    }

    /// `glDrawElements`: draws the vertices that a range of the indices names.
    ///
    /// The range counts indices, not bytes or triangles, and restart markers count too.
    #[doc(alias = "glDrawElements")]
    pub fn draw_elements(&self, program: &Program, primitive: Primitive, range: Range<usize>) -> Result<()> {
        self.draw_elements_base_vertex(program, primitive, range, 0)
    }

    /// `glDrawElementsBaseVertex`: as [`Vao::draw_elements`], with `base_vertex` added to each
    /// index, so that narrow indices reach far into a long vertex buffer.
    ///
    /// The check uses the largest index of the whole element buffer, and not only of `range`. If that
    /// refuses one of several meshes in a buffer, give each its own `Ebo`.
    #[doc(alias = "glDrawElementsBaseVertex")]
    pub fn draw_elements_base_vertex(
        &self,
        program: &Program,
        primitive: Primitive,
        range: Range<usize>,
        base_vertex: usize,
    ) -> Result<()> {
        let Some(elements) = &self.elements else {
            return Err(Error::NoIndices);
        };
        elements.range.check(self.vertex_count(), base_vertex)?;
        check_range(&range, elements.count)?;

        let glow = self.gl.raw();
        let mode = primitive as u32;
        let count = range.len() as i32;
        let index_type = elements.index_type.to_gl();
        let byte_offset = (range.start * elements.index_type.bytes()) as i32;

        // SAFETY: the range lies within the index buffer, and every index names a vertex.
        self.draw_with(program, || unsafe {
            if let Some(restart) = elements.range.restart {
                glow.enable(glow::PRIMITIVE_RESTART);
                self.gl.primitive_restart_index(restart);
            }
            if base_vertex == 0 {
                glow.draw_elements(mode, count, index_type, byte_offset);
            } else {
                glow.draw_elements_base_vertex(mode, count, index_type, byte_offset, base_vertex as i32);
            }
            // Restart is global state. Left on, it would cut that vertex out of the next mesh.
            if elements.range.restart.is_some() {
                glow.disable(glow::PRIMITIVE_RESTART);
            }
        })
    }

    /// Binds the program and this VAO, and then calls `draw`.
    fn draw_with(&self, program: &Program, draw: impl FnOnce()) -> Result<()> {
        self.gl.check_framebuffer()?;
        program.bind();
        self.bind();
        // A geometry shader refuses all primitives but its own. No other draw can fail by now.
        if program.linked.has_geometry_stage {
            return self.gl.checked(draw);
        }
        draw();
        Ok(())
    }
}

fn check_range(range: &Range<usize>, available: usize) -> Result<()> {
    if range.start > range.end || range.end > available {
        return Err(Error::DrawRange { range: range.clone(), available });
    }
    Ok(())
}
