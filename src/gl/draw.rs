//! The draw calls, and their checks.

use std::ops::Range;
use std::rc::Rc;

use super::buffer::check_range;
use super::submit::Draw;
use super::{EboRange, Error, Primitive, Program, Result, Vao};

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
        self.check_instances(instances)?;
        Draw { vao: self, program, primitive, range, is_indexed: false, base_vertex: 0, instances }.submit()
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

    pub(crate) fn all_elements(&self) -> Result<&EboRange> {
        self.elements.as_ref().ok_or(Error::NoIndices)
    }

    /// `range` is what is drawn, and `checked` is a stretch round it whose largest index is known. A draw
    /// has a base vertex or several instances, but never both.
    pub(crate) fn draw_indexed(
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

        self.check_instances(instances)?;
        Draw { vao: self, program, primitive, range, is_indexed: true, base_vertex, instances }.submit()
    }

    /// Checks that every array with a divisor has a value for each of `instances`.
    fn check_instances(&self, instances: usize) -> Result<()> {
        let mut available = i32::MAX as usize;
        for attribute in &self.attributes {
            let array = &attribute.array;
            if array.divisor > 0 {
                available = available.min(array.length.saturating_mul(array.divisor as usize));
            }
        }
        if instances > available {
            return Err(Error::TooManyInstances { instances, available });
        }
        Ok(())
    }
}
