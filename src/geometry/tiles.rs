//! Cuts a grid into tiles that 16-bit indices can draw.
//!
//! The vertex buffer stays as it is. Counted from a tile's first vertex, its indices are the same
//! wherever it lies, so all tiles of one shape share them, and the first vertex is the draw's base.

use glam::Vec3;

use super::{Bounds, Grid};

/// Large enough that draw calls stay few, small enough that little is drawn outside the view.
const CELLS_A_TILE: u32 = 64 * 64;

pub(crate) struct Tiling {
    /// A triangle list for each shape: the full tile, and up to three cut short by the far edges.
    pub lists: Vec<Vec<u32>>,
    pub tiles: Vec<Tile>,
}

pub(crate) struct Tile {
    pub list: usize,
    pub base_vertex: usize,
    pub bounds: Bounds,
}

impl Tiling {
    /// `None` for a wrapping grid, whose last cells reach back to its first vertices.
    pub fn new(grid: Grid, positions: &[Vec3]) -> Option<Self> {
        if grid.wraps() || positions.len() < grid.vertex_count() {
            return None;
        }
        // Each row of a tile uses up a whole row of vertex numbers, so a wide grid gets flat tiles.
        let rows_in_reach = (1 << 16) / grid.columns();
        let tile_down = rows_in_reach.saturating_sub(1).clamp(1, CELLS_A_TILE.isqrt());
        let tile_across = CELLS_A_TILE / tile_down;

        let ([across, down], stride) = (grid.cells(), grid.columns() as usize);
        let (mut shapes, mut tiles) = (Vec::new(), Vec::new());
        for row in (0..down).step_by(tile_down as usize) {
            for column in (0..across).step_by(tile_across as usize) {
                let shape = [tile_across.min(across - column), tile_down.min(down - row)];
                let list = shapes.iter().position(|&known| known == shape).unwrap_or_else(|| {
                    shapes.push(shape);
                    shapes.len() - 1
                });
                let base_vertex = row as usize * stride + column as usize;
                let rows = positions[base_vertex..].chunks(stride).take(shape[1] as usize + 1);
                let bounds = Bounds::around(rows.flat_map(|row| &row[..=shape[0] as usize]).copied());
                tiles.push(Tile { list, base_vertex, bounds });
            }
        }
        Some(Self { lists: shapes.into_iter().map(|shape| grid.list_of_first(shape)).collect(), tiles })
    }
}
