//! Sorts a grid's triangles into tiles that 16-bit indices can draw.
//!
//! The vertex buffer stays as it is. Counted from a tile's first vertex, its indices are the same
//! wherever it lies, so all tiles of one shape share them, and the first vertex is the draw's base.

use std::collections::BTreeMap;

use glam::Vec3;

use crate::geometry::{Bounds, Grid};

/// Large enough that draw calls stay few, small enough that little is drawn outside the view.
const CELLS_A_TILE: u32 = 64 * 64;
/// How many vertices a 16-bit index can tell apart.
const VERTICES_IN_REACH: u32 = 1 << 16;

pub(crate) struct Tiling {
    grid: Grid,
    /// Cells across a full tile, and down it.
    pub tile_size: [u32; 2],
    /// Each different triangle list, with its number. A whole grid has up to four: the full tile's,
    /// and those cut short by the far edges.
    pub lists: BTreeMap<Vec<u32>, usize>,
    pub tiles: Vec<Tile>,
    /// How many tiles hold just what the grid's own list has there.
    whole_tiles: u32,
}

pub(crate) struct Tile {
    /// The number of its list in [`Tiling::lists`].
    pub list: usize,
    pub base_vertex: usize,
    pub bounds: Bounds,
}

impl Tiling {
    pub fn new(grid: Grid) -> Self {
        // Each row of a tile uses up a whole row of vertex numbers, so a wide grid gets flat tiles.
        let rows_in_reach = VERTICES_IN_REACH / grid.columns();
        let down = rows_in_reach.saturating_sub(1).clamp(1, CELLS_A_TILE.isqrt());
        let across = CELLS_A_TILE / down;
        Self { grid, tile_size: [across, down], lists: BTreeMap::new(), tiles: Vec::new(), whole_tiles: 0 }
    }

    /// Takes the triangles of one or more rows of tiles. Each goes where its lowest vertex is.
    pub fn add(&mut self, list: &[u32], positions: &[Vec3]) {
        for (base_vertex, indices) in self.sort_into_tiles(list) {
            self.add_tile(base_vertex, indices, positions);
        }
    }

    /// Maps each tile's base vertex to its indices, which count from that vertex.
    fn sort_into_tiles(&self, list: &[u32]) -> BTreeMap<u32, Vec<u32>> {
        let (triangles, _) = list.as_chunks::<3>();
        let mut tiles: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
        let mut next = 0;
        while next < triangles.len() {
            // Most triangles share a tile with the one before, so the map is searched once for each run.
            let base_vertex = self.base_vertex_of(triangles[next]);
            let indices = tiles.entry(base_vertex).or_default();
            while next < triangles.len() && self.base_vertex_of(triangles[next]) == base_vertex {
                indices.extend(triangles[next].map(|index| index - base_vertex));
                next += 1;
            }
        }
        tiles
    }

    /// The first vertex of the tile that a triangle belongs to.
    fn base_vertex_of(&self, [a, b, c]: [u32; 3]) -> u32 {
        let [across, down] = self.tile_size;
        let columns = self.grid.columns();
        let lowest = a.min(b).min(c);
        let row = lowest / columns;
        let column = lowest % columns;
        let first_row = row / down * down;
        let first_column = column / across * across;
        first_row * columns + first_column
    }

    fn add_tile(&mut self, base_vertex: u32, indices: Vec<u32>, positions: &[Vec3]) {
        if indices == self.whole_list_at(base_vertex) {
            self.whole_tiles += 1;
        }
        let base_vertex = base_vertex as usize;
        let bounds = Bounds::around(indices.iter().map(|&index| positions[base_vertex + index as usize]));
        let new_number = self.lists.len();
        let list = *self.lists.entry(indices).or_insert(new_number);
        self.tiles.push(Tile { list, base_vertex, bounds });
    }

    /// The indices that the tile at `base_vertex` has when its triangles are the grid's own.
    fn whole_list_at(&self, base_vertex: u32) -> Vec<u32> {
        let [grid_across, grid_down] = self.grid.cells();
        let [tile_across, tile_down] = self.tile_size;
        let row = base_vertex / self.grid.columns();
        let column = base_vertex % self.grid.columns();
        let across = tile_across.min(grid_across - column);
        let down = tile_down.min(grid_down.saturating_sub(row));
        self.grid.list_of(0..down, across)
    }

    /// Whether the triangles were the grid's own, so that the ground has no holes to see through.
    pub fn is_whole_grid(&self) -> bool {
        let [grid_across, grid_down] = self.grid.cells();
        let [tile_across, tile_down] = self.tile_size;
        let tile_count = grid_across.div_ceil(tile_across) * grid_down.div_ceil(tile_down);
        self.whole_tiles == tile_count && self.tiles.len() == tile_count as usize
    }
}
