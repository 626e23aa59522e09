//! Uploads the example's own triangles in each of the ways that OpenGL offers.

use std::rc::Rc;

use super::encoded_mesh::EncodedMesh;
use super::options::{Encoding, EncodingOptions};
use super::source_mesh::SourceMesh;
use super::tiles::as_tiles;
use crate::geometry::{Join, join_strips};
use crate::gl::{IndexType, Primitive};
use crate::inspect::Error;
use crate::inspect::drawn::DrawCall;
use crate::mesh::{Mesh, list_mode_of};
use crate::phrases::joined;

pub(in crate::inspect) fn encode(
    source: &SourceMesh,
    options: EncodingOptions,
) -> Result<EncodedMesh, Error> {
    let encoding = choose_encoding(source, options)?;
    if encoding == source.encoding() && !options.is_reordered() {
        return as_made(source, options.index_type);
    }
    match encoding {
        Encoding::Arrays => as_arrays(source, options),
        Encoding::List => as_list(source, options),
        Encoding::Strips => as_separate_strips(source, options.index_type),
        Encoding::Degenerate => as_joined_strip(source, options.index_type),
        Encoding::Restart => as_restarted_strips(source, options.index_type),
        Encoding::Tiles => as_tiles(source, options.index_type),
        Encoding::ArrayStrips => as_array_strips(source),
    }
}

/// The encoding that was asked for, if the mesh allows it, or else the example's own.
fn choose_encoding(source: &SourceMesh, options: EncodingOptions) -> Result<Encoding, Error> {
    let is_reordered = options.is_reordered();
    let own = if is_reordered && !source.encoding().is_list() { Encoding::List } else { source.encoding() };
    let encoding = options.encoding.unwrap_or(own);
    if !source.offers(encoding) {
        return Err(Error::NotOffered { encoding, offered: joined(&source.offered(), ", ") });
    }
    if is_reordered && !encoding.is_list() {
        return Err(Error::NotAList { encoding });
    }
    Ok(encoding)
}

/// The example's own mesh, or its very indices in another type.
fn as_made(source: &SourceMesh, asked: Option<IndexType>) -> Result<EncodedMesh, Error> {
    let own_type = source.vao().index_type();
    if asked.is_none() || own_type.is_none() || asked == own_type {
        return Ok(source.as_made());
    }
    let mode = source.mesh.primitive();
    let own_restart = source.vao().restart_index();
    let index_type = fitting_type(source, asked, own_restart.is_some())?;
    let mesh = if let Some(own_restart) = own_restart {
        let restart = if own_restart <= index_type.max() { own_restart } else { source.strip_separator() };
        indexed(source, mode, &source.indices_with_restart(restart), index_type, Some(restart))?
    } else {
        indexed(source, mode, &source.vao().read_indices(), index_type, None)?
    };
    Ok(source.with_own_calls(mesh))
}

fn as_arrays(source: &SourceMesh, options: EncodingOptions) -> Result<EncodedMesh, Error> {
    // A list's size is known before it is read back, which takes long for a large one.
    if source.is_plain_list() {
        source.vao().check_unindexed_size(source.mesh.element_count()).map_err(Error::ArraysTooLarge)?;
    }
    let (list, calls) = source.ordered_list(options);
    let mesh = unindexed(source, list_mode_of(source.mesh.primitive()), &list)?;
    Ok(EncodedMesh::new(Encoding::Arrays, vec![mesh], calls))
}

fn as_list(source: &SourceMesh, options: EncodingOptions) -> Result<EncodedMesh, Error> {
    let index_type = fitting_type(source, options.index_type, false)?;
    let mode = list_mode_of(source.mesh.primitive());
    let (list, calls) = source.ordered_list(options);
    let mesh = indexed(source, mode, &list, index_type, None)?;
    Ok(EncodedMesh::new(Encoding::List, vec![mesh], calls))
}

fn as_restarted_strips(source: &SourceMesh, asked: Option<IndexType>) -> Result<EncodedMesh, Error> {
    let index_type = fitting_type(source, asked, true)?;
    let restart = Some(source.strip_separator());
    let mesh = indexed(source, Primitive::TriangleStrip, &source.strips(), index_type, restart)?;
    Ok(in_one_call(Encoding::Restart, mesh))
}

fn as_joined_strip(source: &SourceMesh, asked: Option<IndexType>) -> Result<EncodedMesh, Error> {
    let index_type = fitting_type(source, asked, false)?;
    let separator = source.strip_separator();
    let strips = source.strips();
    let each_strip = strips.split(|&index| index == separator).map(|strip| strip.iter().copied());
    let indices = join_strips(each_strip, Join::Degenerate, source.vertex_count());
    let mesh = indexed(source, Primitive::TriangleStrip, &indices, index_type, None)?;
    Ok(in_one_call(Encoding::Degenerate, mesh))
}

fn as_separate_strips(source: &SourceMesh, asked: Option<IndexType>) -> Result<EncodedMesh, Error> {
    let (indices, calls) = one_call_per_strip(source);
    let index_type = fitting_type(source, asked, false)?;
    let mesh = indexed(source, Primitive::TriangleStrip, &indices, index_type, None)?;
    Ok(EncodedMesh::new(Encoding::Strips, vec![mesh], calls))
}

fn as_array_strips(source: &SourceMesh) -> Result<EncodedMesh, Error> {
    let (indices, calls) = one_call_per_strip(source);
    let mesh = unindexed(source, Primitive::TriangleStrip, &indices)?;
    Ok(EncodedMesh::new(Encoding::ArrayStrips, vec![mesh], calls))
}

/// The strips with nothing between them, and the draw call of each.
fn one_call_per_strip(source: &SourceMesh) -> (Vec<u32>, Vec<DrawCall>) {
    let separator = source.strip_separator();
    let mut indices = source.strips();
    let mut calls = Vec::new();
    let mut start = 0;
    for strip in indices.split(|&index| index == separator) {
        calls.push(DrawCall::new(start..start + strip.len()));
        start += strip.len();
    }
    indices.retain(|&index| index != separator);
    (indices, calls)
}

fn in_one_call(encoding: Encoding, mesh: Rc<Mesh>) -> EncodedMesh {
    let call = DrawCall::new(0..mesh.element_count());
    EncodedMesh::new(encoding, vec![mesh], vec![call])
}

/// A type that was asked for must fit. The example's own is widened if it has to be.
fn fitting_type(source: &SourceMesh, asked: Option<IndexType>, restart: bool) -> Result<IndexType, Error> {
    let vertices = source.vertex_count();
    let largest = if restart { vertices } else { vertices.saturating_sub(1) };
    let index_type = asked.unwrap_or(source.index_type());
    if largest <= index_type.max() as usize {
        return Ok(index_type);
    }
    let enough = IndexType::for_vertices(largest + 1);
    if asked.is_some() {
        return Err(Error::TooNarrow { index_type, vertices, restart, enough });
    }
    Ok(enough)
}

/// A new element buffer over the source's own vertex buffers.
fn indexed(
    source: &SourceMesh,
    mode: Primitive,
    indices: &[u32],
    index_type: IndexType,
    restart: Option<u32>,
) -> Result<Rc<Mesh>, Error> {
    let vao = source.vao().share_vertices()?;
    Ok(Rc::new(Mesh::indexed(vao, mode, indices, index_type, restart)?))
}

/// New vertex buffers, with a copy of the vertex for each of `indices`.
fn unindexed(source: &SourceMesh, mode: Primitive, indices: &[u32]) -> Result<Rc<Mesh>, Error> {
    source.vao().check_unindexed_size(indices.len()).map_err(Error::ArraysTooLarge)?;
    Ok(Rc::new(Mesh::new(source.vao().unindexed(indices)?, mode)))
}
