//! `Mesh`, and the attribute locations that this crate's shaders and inspector agree on.
//!
//! This file uses only the wrapper, so you can copy it into a project of your own as `src/mesh.rs`.

#![allow(dead_code, reason = "a program that copies this file uses a part of it")]

use std::ops::Range;

use crate::gl::{Ebo, Error, IndexNumber, IndexType, Primitive, Program, Result, Vao};

/// `layout(location = 0) in vec3 position`
pub const POSITION: u32 = 0;
/// `layout(location = 1) in vec2 texcoord`
pub const TEXCOORD: u32 = 1;
/// `layout(location = 2) in vec3 normal`
pub const NORMAL: u32 = 2;
/// `layout(location = 3) in vec4 color`
pub const COLOR: u32 = 3;

/// A [`Vao`] that knows its primitive. It draws with `glDrawElements` when it has indices and
/// with `glDrawArrays` when it has none.
pub struct Mesh {
    vao: Vao,
    primitive: Primitive,
}

impl Mesh {
    /// Takes a finished `vao`, with or without indices.
    pub fn new(vao: Vao, primitive: Primitive) -> Self {
        Self { vao, primitive }
    }

    /// Gives `vao` an index buffer whose type is chosen at run time. An index that does not fit
    /// `index_type` is an error: it never wraps around.
    pub fn indexed(
        mut vao: Vao,
        primitive: Primitive,
        indices: &[u32],
        index_type: IndexType,
        restart: Option<u32>,
    ) -> Result<Self> {
        if let Some(restart) = restart
            && restart > index_type.max()
        {
            return Err(Error::RestartTooWide { restart, index_type });
        }
        match index_type {
            IndexType::U8 => attach(&mut vao, &narrow::<u8>(indices)?, restart)?,
            IndexType::U16 => attach(&mut vao, &narrow::<u16>(indices)?, restart)?,
            IndexType::U32 => attach(&mut vao, indices, restart)?,
        }
        Ok(Self::new(vao, primitive))
    }

    /// The buffers.
    pub fn vao(&self) -> &Vao {
        &self.vao
    }

    /// The buffers, in order to add an attribute or to replace the indices.
    pub fn vao_mut(&mut self) -> &mut Vao {
        &mut self.vao
    }

    /// What the vertices are assembled into.
    pub fn primitive(&self) -> Primitive {
        self.primitive
    }

    /// What a whole draw walks through: the number of indices or, without any, of vertices.
    pub fn element_count(&self) -> usize {
        self.vao.index_count().unwrap_or_else(|| self.vao.vertex_count())
    }

    /// Draws all of it.
    pub fn draw(&self, program: &Program) -> Result<()> {
        self.draw_range(program, 0..self.element_count())
    }

    /// Draws some of its [elements](Self::element_count).
    #[doc(alias = "glDrawElements", alias = "glDrawArrays")]
    pub fn draw_range(&self, program: &Program, range: Range<usize>) -> Result<()> {
        if self.vao.index_count().is_some() {
            self.vao.draw_elements(program, self.primitive, range)
        } else {
            self.vao.draw_arrays(program, self.primitive, range)
        }
    }
}

/// Converts `indices` to a smaller type. The first that does not fit is an error.
fn narrow<I: IndexNumber>(indices: &[u32]) -> Result<Vec<I>> {
    let mut narrowed = Vec::with_capacity(indices.len());
    for &index in indices {
        match I::try_from(index) {
            Ok(narrow_index) => narrowed.push(narrow_index),
            Err(_) => return Err(Error::IndexTooWide { index, index_type: I::TYPE }),
        }
    }
    Ok(narrowed)
}

fn attach<I: IndexNumber>(vao: &mut Vao, indices: &[I], restart: Option<u32>) -> Result<()> {
    match restart {
        Some(restart) => Ebo::with_restart_in(vao, indices, restart)?,
        None => Ebo::new_in(vao, indices)?,
    };
    Ok(())
}
