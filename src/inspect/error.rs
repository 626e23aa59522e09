//! The ways in which a mesh can refuse what the inspector asks of it.

use super::encoding::Encoding;
use crate::gl::{self, IndexType};

/// A mesh that cannot be submitted in the way that was asked for.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("--encoding {encoding} is not offered for this mesh, {}; choose from {offered}", encoding.why_not_offered())]
    NotOffered { encoding: Encoding, offered: String },
    #[error("--order works only on a list of triangles, but the encoding is {encoding}. Add --encoding list")]
    NotAList { encoding: Encoding },
    #[error(
        "--index-type {index_type} is too narrow. It can number {} vertices (0 to {}), but this mesh has \
         {vertices}{}; use {enough}",
        u64::from(index_type.max()) + 1,
        index_type.max(),
        if *restart { " and needs one more number for the restart index" } else { "" }
    )]
    TooNarrow { index_type: IndexType, vertices: usize, restart: bool, enough: IndexType },
    #[error("--index-type {index_type} is too narrow. Its largest value is {}, but a tile needs the index \
        {largest}", index_type.max())]
    TileTooWide { index_type: IndexType, largest: u32 },
    #[error("--count {count} is past the end: there are {total} indices to draw")]
    CountPastEnd { count: usize, total: usize },
    #[error("--first {first} is past the end: this mesh draws {total} indices")]
    FirstPastEnd { first: usize, total: usize },
    #[error("--pick {vertex} names no vertex: this mesh has {vertices} vertices, which are numbered from 0")]
    NoSuchVertex { vertex: u32, vertices: usize },
    #[error(
        "--select names element {element}, but this mesh has {total} elements, which are numbered from 0"
    )]
    NoSuchElement { element: usize, total: usize },
    #[error("--mesh {number} names no mesh: the frame draws {}, numbered from 0", match meshes {
        1 => "1 mesh".to_owned(),
        _ => format!("{meshes} meshes"),
    })]
    NoSuchMesh { number: usize, meshes: usize },
    #[error("the example draws no mesh, so there is nothing to inspect")]
    NothingDrawn,
    #[error(
        "the example drew its mesh into a Framebuffer of its own, so the window and the screenshot would be black. \
         Framebuffer::new and Framebuffer::bind send all later draws there, so draw the scene first"
    )]
    MissedFrame,
    #[error("this mesh is too large to draw without indices: {0}; choose an indexed --encoding")]
    ArraysTooLarge(gl::Error),
    #[error(transparent)]
    Gl(#[from] gl::Error),
}
