//! Index buffers, and the check that every index names a vertex.

use std::marker::PhantomData;
use std::rc::Rc;

use glow::{COPY_WRITE_BUFFER, ELEMENT_ARRAY_BUFFER};

use super::buffer::Buffer;
use super::{Context, Error, Index, IndexType, Result, Vao};

/// An element buffer object: the vertex numbers that `glDrawElements` walks through.
///
/// It finds its largest index once, on upload, so that a draw is checked in constant time.
pub struct Ebo<I> {
    pub(super) elements: Elements,
    /// Takes no space. Rust wants each type parameter to be used by a field.
    index: PhantomData<I>,
}

/// What a `Vao` remembers of its `Ebo`, whatever the type.
#[derive(Clone)]
pub(crate) struct Elements {
    pub buffer: Rc<Buffer>,
    pub index_type: IndexType,
    pub count: usize,
    pub range: IndexRange,
}

/// What must be known of some indices to check them against a vertex count.
#[derive(Clone, Copy)]
pub(crate) struct IndexRange {
    /// The largest index that is not the restart index.
    pub largest: Option<u32>,
    pub restart: Option<u32>,
}

impl<I: Index> Ebo<I> {
    /// `glGenBuffers`, `glBindBuffer` and `glBufferData`, with `vao` bound: uploads `indices` as its own.
    ///
    /// Set the attributes first, since each index must name a vertex.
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

    fn upload_in(vao: &mut Vao, indices: &[I], restart: Option<u32>) -> Result<Self> {
        let range = IndexRange::of(indices, restart)?;
        range.check(vao.vertex_count(), 0)?;
        vao.bind_for_setup();
        // The new buffer takes the old one's binding, even if its upload then fails.
        vao.elements = None;
        let ebo = Self::upload(&vao.gl, ELEMENT_ARRAY_BUFFER, indices, range)?;
        vao.elements = Some(ebo.elements.clone());
        Ok(ebo)
    }

    /// The element binding is a part of whichever VAO is bound. A buffer can be filled through any
    /// target, so this takes one that belongs to no VAO.
    fn upload_alone(gl: &Context, indices: &[I], restart: Option<u32>) -> Result<Self> {
        Self::upload(gl, COPY_WRITE_BUFFER, indices, IndexRange::of(indices, restart)?)
    }

    fn upload(gl: &Context, target: u32, indices: &[I], range: IndexRange) -> Result<Self> {
        let buffer = Buffer::new(gl, target, bytemuck::cast_slice(indices))?;
        let elements = Elements { buffer, index_type: I::TYPE, count: indices.len(), range };
        Ok(Self { elements, index: PhantomData })
    }
}

impl IndexRange {
    fn of<I: Index>(indices: &[I], restart: Option<u32>) -> Result<Self> {
        if let Some(restart) = restart
            && restart > I::TYPE.max()
        {
            return Err(Error::RestartTooWide { restart, index_type: I::TYPE });
        }
        let numbers = indices.iter().map(|&index| index.into());
        Ok(Self { largest: numbers.filter(|&index| Some(index) != restart).max(), restart })
    }

    /// Checks that every index, raised by `base_vertex`, names one of `vertices`, and that the
    /// restart index names none.
    pub fn check(&self, vertices: usize, base_vertex: usize) -> Result<()> {
        if let Some(largest) = self.largest {
            let index = (largest as usize).saturating_add(base_vertex);
            if index >= vertices {
                return Err(Error::IndexOutOfRange { index, vertices });
            }
        }
        if let Some(restart) = self.restart
            && (restart as usize) < vertices
        {
            return Err(Error::RestartCollides { restart, vertices });
        }
        Ok(())
    }
}
