//! Vertices and indices as plain data: no OpenGL, no windows, no files.

pub(crate) mod bounds;
mod cache;
pub(crate) mod degenerate;
pub(crate) mod facing;
mod grid;
mod height_map;
mod indexer;
mod model;
mod normals;
mod polygon;
mod reorder;
pub(crate) mod strips;

pub(crate) use bounds::Bounds;
pub(crate) use cache::FifoCache;
pub(crate) use degenerate::is_degenerate;
pub(crate) use facing::unit_normal;
pub use facing::{faces_eye, signed_area};
pub use grid::{Diagonal, Grid};
pub use height_map::HeightMap;
pub use indexer::{Indexed, index_vertices, index_vertices_linear};
pub(crate) use model::{Corner, SmoothingGroup};
pub use model::{Model, ModelVertex};
pub(crate) use normals::smooth_normals;
pub(crate) use polygon::Triangulator;
pub use reorder::order_for_cache;
pub(crate) use reorder::shuffle_triangles;
pub(crate) use strips::{Join, append_as_strips, join_strips};

/// A shape that cannot be built.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message explains it and its fields")]
pub enum Error {
    #[error("a grid of {columns}x{rows} vertices is too small: each side needs 2 or more")]
    GridTooSmall { columns: u32, rows: u32 },
    #[error("a grid of {columns}x{rows} vertices is past the limit of {most} vertices")]
    GridTooLarge { columns: u32, rows: u32, most: usize },
    #[error("a height map of {columns}x{rows} cannot be made of {samples} samples")]
    SampleCount { columns: u32, rows: u32, samples: usize },
    #[error("the linear search would take minutes on over {most} corners: use the hash indexer")]
    TooManyToSearch { most: usize },
}
