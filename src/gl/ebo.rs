//! Index buffers.

use std::cell::Cell;
use std::marker::PhantomData;
use std::ops::Range;
use std::rc::Rc;

use glow::{COPY_WRITE_BUFFER, ELEMENT_ARRAY_BUFFER};

use super::buffer::{Buffer, check_range};
use super::ebo_range::{IndexBuffer, check_indices, largest_of};
use super::{Context, EboRange, Error, IndexNumber, Result, Vao};

/// An element buffer object: the vertex numbers that `glDrawElements` walks through.
///
/// It finds its largest index once, on upload, so that a draw is checked in constant time.
pub struct Ebo<I> {
    /// All of its indices.
    pub(super) elements: EboRange,
    /// Takes no space. Rust wants each type parameter to be used by a field.
    index: PhantomData<I>,
}

impl<I: IndexNumber> Ebo<I> {
    /// `glGenBuffers`, `glBindBuffer` and `glBufferData`, with `vao` bound: uploads `indices` as its own.
    ///
    /// Set the attributes first, since each index must name a vertex. `vao` keeps the buffer alive, so you need
    /// the returned `Ebo` only to update it or to take a range of it.
    #[doc(alias = "GL_ELEMENT_ARRAY_BUFFER")]
    pub fn new_in(vao: &mut Vao, indices: &[I]) -> Result<Self> {
        Self::upload_in(vao, indices, None)
    }

    /// As [`Ebo::new_in`], where `restart` among the indices means "end this strip and begin another".
    ///
    /// Primitive restart is switched on for each draw from this buffer, and off after it. `restart`
    /// must be at least the vertex count, even for draws with a base vertex.
    #[doc(alias = "glPrimitiveRestartIndex", alias = "GL_PRIMITIVE_RESTART")]
    pub fn with_restart_in(vao: &mut Vao, indices: &[I], restart: u32) -> Result<Self> {
        Self::upload_in(vao, indices, Some(restart))
    }

    /// Uploads `indices` without touching any VAO. [`Vao::set_indices`] then gives them to one or more.
    pub fn new(gl: &Context, indices: &[I]) -> Result<Self> {
        Self::upload_alone(gl, indices, None)
    }

    /// As [`Ebo::new`], with the restart index of [`Ebo::with_restart_in`].
    pub fn with_restart(gl: &Context, indices: &[I], restart: u32) -> Result<Self> {
        Self::upload_alone(gl, indices, Some(restart))
    }

    /// `glBufferSubData`: writes `indices` over the elements from `first` on. Every VAO that uses the
    /// buffer sees the change. If a new index names no vertex, the next draw is an error.
    #[doc(alias = "glBufferSubData")]
    pub fn update(&self, first: usize, indices: &[I]) -> Result<()> {
        let IndexBuffer { buffer, restart, largest_update, .. } = self.elements.indices.as_ref();
        buffer.update(COPY_WRITE_BUFFER, first, indices)?;
        largest_update.set(largest_update.get().max(largest_of(indices, *restart)));
        Ok(())
    }

    /// Some of the indices, for [`Vao::draw_ebo_range`]. This reads them back with `glGetBufferSubData`
    /// to find the largest, so make it once and keep it.
    #[doc(alias = "glGetBufferSubData")]
    pub fn range(&self, range: Range<usize>) -> Result<EboRange> {
        check_range(&range, self.elements.range.end)?;
        Ok(EboRange::read(self.elements.indices.clone(), range))
    }

    fn upload_in(vao: &mut Vao, indices: &[I], restart: Option<u32>) -> Result<Self> {
        check_restart_fits::<I>(restart)?;
        let largest = largest_of(indices, restart);
        check_indices(largest, restart, vao.vertex_count(), 0).map_err(|error| vao.explain(error))?;
        vao.bind_for_setup();
        // The new buffer takes the old one's binding, even if its upload then fails.
        vao.elements = None;
        let ebo = Self::upload(&vao.gl, ELEMENT_ARRAY_BUFFER, indices, restart, largest)?;
        vao.elements = Some(ebo.elements.clone());
        Ok(ebo)
    }

    /// The element binding is a part of whichever VAO is bound. A buffer can be filled through any
    /// target, so this takes one that belongs to no VAO.
    fn upload_alone(gl: &Context, indices: &[I], restart: Option<u32>) -> Result<Self> {
        check_restart_fits::<I>(restart)?;
        Self::upload(gl, COPY_WRITE_BUFFER, indices, restart, largest_of(indices, restart))
    }

    fn upload(
        gl: &Context,
        target: u32,
        indices: &[I],
        restart: Option<u32>,
        largest: Option<u32>,
    ) -> Result<Self> {
        let buffer = Buffer::new(gl, target, bytemuck::cast_slice(indices))?;
        let shared = IndexBuffer { buffer, index_type: I::TYPE, restart, largest_update: Cell::new(None) };
        Ok(Self { elements: EboRange::new(Rc::new(shared), 0..indices.len(), largest), index: PhantomData })
    }
}

impl Vao {
    /// `glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, …)`, which the VAO remembers.
    ///
    /// Set the attributes first: each index must name a vertex, and the restart index must not.
    #[doc(alias = "glBindBuffer")]
    pub fn set_indices<I: IndexNumber>(&mut self, ebo: &Ebo<I>) -> Result<()> {
        ebo.elements.check(self.vertex_count(), 0).map_err(|error| self.explain(error))?;
        self.bind_for_setup();
        ebo.elements.indices.buffer.bind(ELEMENT_ARRAY_BUFFER);
        self.elements = Some(ebo.elements.clone());
        Ok(())
    }
}

fn check_restart_fits<I: IndexNumber>(restart: Option<u32>) -> Result<()> {
    match restart {
        Some(restart) if restart > I::TYPE.max() => {
            Err(Error::RestartTooWide { restart, index_type: I::TYPE })
        }
        _ => Ok(()),
    }
}
