//! The answer to an exercise, for `--indexer`: a slower way and a faster way to the same indices.

use std::time::Instant;

use indexed_gl::app::{self, Result};
use indexed_gl::geometry::{Indexed, Model, ModelVertex, index_vertices, index_vertices_linear};

use crate::indexer::{IndexedVbo, PackedVertex, index_vbo};

/// With more triangles than this, the tutorial's map would keep the user waiting.
const MOST_TRIANGLES_FOR_MAP: usize = 50_000;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Indexer {
    /// A hash table, which is the fastest
    Hash,
    /// The search through all the earlier vertices that the tutorial's text describes
    Linear,
    /// The ordered map that the tutorial's program uses
    Map,
}

/// The hash table, if the model is too large for the tutorial's map.
pub fn for_large_model(model: &Model) -> Option<Indexer> {
    if model.corners().len() <= 3 * MOST_TRIANGLES_FOR_MAP {
        return None;
    }
    app::note(
        "the model is large, so a hash table indexed it. `--indexer map` runs the tutorial's index_vbo",
    );
    Some(Indexer::Hash)
}

pub fn run(indexer: Indexer, model: &Model, prints_time: bool) -> Result<IndexedVbo> {
    let start = Instant::now();
    let indexed = match indexer {
        Indexer::Map => index_vbo(&packed_corners(model)),
        Indexer::Hash => in_arrays(index_vertices(model.corners())),
        Indexer::Linear => in_arrays(index_vertices_linear(model.corners())?),
    };
    if prints_time {
        let time = start.elapsed();
        let corners = model.corners().len();
        let merged = indexed.positions.len();
        app::note(format_args!("indexed {corners} corners as {merged} vertices in {time:.2?}"));
    }
    Ok(indexed)
}

/// Three for each triangle, as `index_vbo` takes them.
pub fn packed_corners(model: &Model) -> Vec<PackedVertex> {
    let mut corners = Vec::new();
    for ModelVertex { position, texcoord, normal } in model.corners() {
        corners.push(PackedVertex { position, texcoord, normal });
    }
    corners
}

fn in_arrays(indexed: Indexed<ModelVertex>) -> IndexedVbo {
    let mut out = IndexedVbo { indices: indexed.indices, ..IndexedVbo::default() };
    for vertex in indexed.vertices {
        out.positions.push(vertex.position);
        out.texcoords.push(vertex.texcoord);
        out.normals.push(vertex.normal);
    }
    out
}
