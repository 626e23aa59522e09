//! The choices of how a mesh is uploaded.

use std::fmt;

use super::phrases::name_of;
use crate::gl::IndexType;

/// A way to hand triangles to OpenGL. All draw the same triangles, wound the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Encoding {
    /// No indices: three vertices a triangle
    Arrays,
    /// Three indices a triangle
    List,
    /// One strip and one draw call for each row
    Strips,
    /// One strip, with the rows joined by degenerate triangles
    Degenerate,
    /// One draw call, with the rows parted by the restart index
    Restart,
    /// Terrain only: tiles that share 16-bit indices, skipped when out of view
    Tiles,
    /// No indices: one glDrawArrays strip for each row, so the inner rows are stored twice
    ArrayStrips,
}

impl Encoding {
    pub(crate) fn is_list(self) -> bool {
        matches!(self, Self::List | Self::Arrays)
    }

    /// Why a mesh may not offer it.
    pub(super) fn needs(self) -> &'static str {
        if self == Self::Tiles { "which is no height map" } else { "whose triangles do not come in rows" }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&name_of(self))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Order {
    /// As the example made them
    #[default]
    Given,
    /// Reordered for a vertex cache
    Cache,
    /// Shuffled, in the same way every time
    Random,
}

/// `None` stands for the example's own choice.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Form {
    pub encoding: Option<Encoding>,
    pub index_type: Option<IndexType>,
    pub order: Order,
    /// The size that `Order::Cache` aims at.
    pub cache_size: usize,
}

impl Form {
    /// Only a list can be reordered, so any other encoding goes back to the given order.
    pub fn in_encoding(self, encoding: Encoding) -> Self {
        let order = if encoding.is_list() { self.order } else { Order::Given };
        Self { encoding: Some(encoding), order, ..self }
    }
}
