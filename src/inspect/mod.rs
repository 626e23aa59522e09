//! Shows what each index does and costs: other encodings of a mesh, figures, and overlays.
//!
//! An example takes part by drawing its indexed mesh through an [`InspectedMesh`]. Everything else
//! is worked out from that mesh's real buffers, and is driven by flags and keys.

mod compare;
mod encode;
mod figures;
mod inspected_mesh;
mod inspector;
mod overlay;
mod settings;
mod stream;
mod submission;

pub(crate) use compare::{Difference, Rule, side_by_side};
pub use encode::Encoding;
pub(crate) use figures::{Figures, counted, grouped};
pub use inspected_mesh::InspectedMesh;
pub(crate) use inspector::{Inspector, Notices};
pub(crate) use settings::{Settings, name_of};

use crate::gl::{self, IndexType};

/// A mesh that cannot be submitted in the way that was asked for.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message explains it and its fields")]
pub enum Error {
    #[error("--encoding {encoding} is not offered for this mesh; choose from {offered}")]
    NotOffered { encoding: Encoding, offered: String },
    #[error(
        "--index-type {index_type} is too narrow: it numbers {} vertices (0 to {}), and this mesh has {vertices}{}; use {enough}",
        u64::from(index_type.max()) + 1,
        index_type.max(),
        if *restart { " and needs one more number for restart" } else { "" }
    )]
    TooNarrow { index_type: IndexType, vertices: usize, restart: bool, enough: IndexType },
    #[error("--index-type {index_type} is too narrow: it ends at {}, and a tile reaches {largest}", index_type.max())]
    TileTooWide { index_type: IndexType, largest: u32 },
    #[error("--count {count} is past the end: this mesh draws {total} indices")]
    CountPastEnd { count: usize, total: usize },
    #[error("--encoding arrays does not fit this mesh: {0}; choose an indexed one")]
    ArraysTooLarge(gl::Error),
    #[error(transparent)]
    Gl(#[from] gl::Error),
}
