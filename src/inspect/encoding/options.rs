//! The choices of how a mesh is uploaded.

use std::fmt;

use crate::gl::IndexType;
use crate::phrases::name_of;

/// A way to hand triangles to OpenGL. All draw the same triangles, wound the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Encoding {
    /// No indices: three vertices for each triangle
    Arrays,
    /// Three indices for each triangle
    List,
    /// One strip and one draw call for each row
    Strips,
    /// One strip, with the rows joined by degenerate triangles
    Degenerate,
    /// One draw call, with the restart index between the rows
    Restart,
    /// Terrain only: tiles that share 16-bit indices, skipped when out of view
    Tiles,
    /// No indices: one glDrawArrays strip for each row, so the inner rows are stored twice
    ArrayStrips,
}

impl Encoding {
    /// Whether it draws `GL_TRIANGLES` in any order, so that the triangles can be reordered.
    pub(crate) fn is_list(self) -> bool {
        match self {
            Self::List | Self::Arrays => true,
            Self::Strips | Self::Degenerate | Self::Restart | Self::Tiles | Self::ArrayStrips => false,
        }
    }

    /// Why a mesh may not offer it, as the end of a sentence about that mesh.
    pub(crate) fn why_not_offered(self) -> &'static str {
        if self == Self::Tiles { "which is not a height map" } else { "whose triangles do not come in rows" }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&name_of(self))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum TriangleOrder {
    /// As the example made them
    Given,
    /// Reordered for the post-transform cache
    Cache,
    /// Shuffled, in the same way every time
    Random,
}

/// Everything that decides what goes into the buffers. `None` stands for the example's own choice.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct EncodingOptions {
    pub encoding: Option<Encoding>,
    pub index_type: Option<IndexType>,
    pub order: TriangleOrder,
    /// The size of the post-transform cache to model, if one is modelled. `TriangleOrder::Cache` aims at it too.
    pub cache_size: Option<usize>,
}

impl EncodingOptions {
    /// The cache's size when none is given.
    const USUAL_CACHE_SIZE: usize = 16;

    /// Leaves the mesh as the example made it.
    pub const AS_MADE: Self =
        Self { encoding: None, index_type: None, order: TriangleOrder::Given, cache_size: None };

    /// The size that `TriangleOrder::Cache` aims at.
    pub fn aimed_cache_size(self) -> usize {
        self.cache_size.unwrap_or(Self::USUAL_CACHE_SIZE)
    }

    pub fn is_reordered(self) -> bool {
        self.order != TriangleOrder::Given
    }

    /// Only a list can be reordered, so any other encoding goes back to the given order.
    pub fn with_encoding(self, encoding: Encoding) -> Self {
        let order = if encoding.is_list() { self.order } else { TriangleOrder::Given };
        Self { encoding: Some(encoding), order, ..self }
    }
}
