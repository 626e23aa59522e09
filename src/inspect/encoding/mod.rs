//! Re-encodes a mesh: the same triangles as a list, as strips, as tiles or without indices.
//!
//! The way in is [`encode`], which makes an [`EncodedMesh`] from a [`SourceMesh`].
//!
//! To add an encoding, add a variant to [`Encoding`], and give it an arm in `encode` and in
//! [`SourceMesh::offers`].

mod encode;
mod encoded_mesh;
mod horizon;
mod options;
mod parameters;
mod shown_range;
mod source_mesh;
mod tiles;
mod tiling;

pub(super) use encode::encode;
pub(super) use encoded_mesh::EncodedMesh;
pub(crate) use options::{Encoding, EncodingOptions, TriangleOrder};
pub(super) use parameters::DrawParameters;
pub(super) use shown_range::ShownTriangles;
pub(super) use source_mesh::SourceMesh;
