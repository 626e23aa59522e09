//! Sorts a grid's triangles into tiles that 16-bit indices can draw.
//!
//! The vertex buffer stays as it is. Counted from a tile's first vertex, its indices are the same
//! wherever it lies, so all tiles of one shape share them, and the first vertex is the draw's base.

use std::collections::BTreeMap;

use glam::Vec3;

use super::{Bounds, Grid};

/// Large enough that draw calls stay few, small enough that little is drawn outside the view.
const CELLS_A_TILE: u32 = 64 * 64;

pub(crate) struct Tiling {
    grid: Grid,
    /// Cells across a full tile, and down it.
    pub tile_size: [u32; 2],
    /// Each different triangle list, with its number. A whole grid has up to four: the full tile's,
    /// and those cut short by the far edges.
    pub lists: BTreeMap<Vec<u32>, usize>,
    pub tiles: Vec<Tile>,
    /// The tiles that hold just what the grid's own list has there.
    whole_tiles: u32,
}

pub(crate) struct Tile {
    pub list: usize,
    pub base_vertex: usize,
    pub bounds: Bounds,
}

impl Tiling {
    pub fn new(grid: Grid) -> Self {
        // Each row of a tile uses up a whole row of vertex numbers, so a wide grid gets flat tiles.
        let rows_in_reach = (1 << 16) / grid.columns();
        let down = rows_in_reach.saturating_sub(1).clamp(1, CELLS_A_TILE.isqrt());
        let (lists, tiles) = Default::default();
        Self { grid, tile_size: [CELLS_A_TILE / down, down], lists, tiles, whole_tiles: 0 }
    }

    /// Takes the triangles of one or more rows of tiles. Each goes where its lowest vertex is.
    pub fn add(&mut self, list: &[u32], positions: &[Vec3]) {
        let ([across, down], columns) = (self.tile_size, self.grid.columns());
        let corner_of = |&[a, b, c]: &[u32; 3]| {
            let lowest = a.min(b).min(c);
            [lowest / columns / down * down, lowest % columns / across * across]
        };
        let mut sorted = BTreeMap::<_, Vec<u32>>::new();
        let mut triangles =
            list.as_chunks().0.iter().map(|triangle| (corner_of(triangle), triangle)).peekable();
        while let Some(&(corner @ [row, column], _)) = triangles.peek() {
            let indices = sorted.entry(corner).or_default();
            while let Some((_, triangle)) = triangles.next_if(|(next, _)| *next == corner) {
                indices.extend(triangle.map(|index| index - (row * columns + column)));
            }
        }
        for ([row, column], indices) in sorted {
            let base_vertex = (row * columns + column) as usize;
            let bounds = Bounds::around(indices.iter().map(|&index| positions[base_vertex + index as usize]));
            let [cells_across, cells_down] = self.grid.cells();
            let [across, down] =
                [across.min(cells_across - column), down.min(cells_down.saturating_sub(row))];
            self.whole_tiles += u32::from(indices == self.grid.list_of(0..down, across));
            let next = self.lists.len();
            self.tiles.push(Tile { list: *self.lists.entry(indices).or_insert(next), base_vertex, bounds });
        }
    }

    /// Whether the triangles were the grid's own, so that the ground has no holes to see through.
    pub fn is_whole_grid(&self) -> bool {
        let ([across, down], [tile_across, tile_down]) = (self.grid.cells(), self.tile_size);
        let tiles = across.div_ceil(tile_across) * down.div_ceil(tile_down);
        self.whole_tiles == tiles && self.tiles.len() == tiles as usize
    }
}
