//! Uploads a height map as tiles, which share their element buffers by means of a base vertex.

use std::rc::Rc;

use super::encoded_mesh::{EncodedMesh, TileBounds};
use super::horizon::Ground;
use super::options::Encoding;
use super::source_mesh::SourceMesh;
use super::tiling::Tiling;
use crate::gl::{IndexType, Primitive};
use crate::inspect::Error;
use crate::inspect::drawn::DrawCall;
use crate::mesh::{Mesh, POSITION};

pub(super) fn as_tiles(source: &SourceMesh, asked: Option<IndexType>) -> Result<EncodedMesh, Error> {
    let (Some(grid), Some(positions)) = (source.grid, source.vao().read_attribute(POSITION)) else {
        return Err(Error::NotOffered { encoding: Encoding::Tiles, offered: "the others".into() });
    };
    let mut tiling = Tiling::new(grid);
    let [_, rows_in_a_tile] = tiling.tile_size;
    source.visit_lists(rows_in_a_tile, &mut |list| tiling.add(&list, &positions));

    let lists = distinct_lists(&tiling);
    let meshes = upload(source, &lists, asked.unwrap_or(IndexType::U16))?;
    let mut calls = Vec::new();
    let mut bounds = Vec::new();
    for tile in &tiling.tiles {
        let range = 0..lists[tile.list].len();
        calls.push(DrawCall { buffer: tile.list, range, base_vertex: tile.base_vertex });
        bounds.push(tile.bounds);
    }
    // A map with holes in it hides nothing for certain.
    let ground = if tiling.is_whole_grid() { Ground::new(grid, &positions) } else { None };
    Ok(EncodedMesh::new(Encoding::Tiles, meshes, calls).with_tile_bounds(TileBounds { bounds, ground }))
}

/// In the order of their numbers. A map with no triangles still gets one, which is empty.
fn distinct_lists(tiling: &Tiling) -> Vec<&[u32]> {
    let mut lists: Vec<&[u32]> = vec![&[]; tiling.lists.len().max(1)];
    for (list, &number) in &tiling.lists {
        lists[number] = list;
    }
    lists
}

fn upload(source: &SourceMesh, lists: &[&[u32]], index_type: IndexType) -> Result<Vec<Rc<Mesh>>, Error> {
    let largest = lists.iter().copied().flatten().copied().max().unwrap_or(0);
    if largest > index_type.max() {
        return Err(Error::TileTooWide { index_type, largest });
    }
    let mut meshes = Vec::new();
    for list in lists {
        let vao = source.vao().share_vertices()?;
        meshes.push(Rc::new(Mesh::indexed(vao, Primitive::Triangles, list, index_type, None)?));
    }
    Ok(meshes)
}
