//! A grid with a height for each vertex.

use super::{Diagonal, Error, Grid};

/// Heights on a grid, on the scale of a byte: 0 is the lowest and 255 the highest, and deeper
/// samples fall between the whole numbers.
#[derive(Clone, Debug, PartialEq)]
pub struct HeightMap {
    grid: Grid,
    heights: Vec<f32>,
    is_top_row_last: bool,
}

impl HeightMap {
    /// Takes `heights` row by row.
    pub(crate) fn new(columns: u32, rows: u32, heights: Vec<f32>) -> Result<Self, Error> {
        let grid = Grid::new(columns, rows, Diagonal::Falling)?;
        if heights.len() != grid.vertex_count() {
            return Err(Error::SampleCount { columns, rows, samples: heights.len() });
        }
        Ok(Self { grid, heights, is_top_row_last: false })
    }

    /// Reverses the order of the rows.
    pub(crate) fn put_top_row_last(&mut self) {
        self.heights.reverse();
        for row in self.heights.chunks_exact_mut(self.grid.columns() as usize) {
            row.reverse();
        }
        self.is_top_row_last = true;
    }

    /// Whether the first row of the file is the last of [`Self::heights`]. That is so for all but RAW files.
    pub fn is_top_row_last(&self) -> bool {
        self.is_top_row_last
    }

    /// The grid that has a vertex for each sample, cut as the terrain tutorial cuts it.
    pub fn grid(&self) -> Grid {
        self.grid
    }

    /// Every height, row by row.
    pub fn heights(&self) -> &[f32] {
        &self.heights
    }

    /// The lowest height and the highest.
    pub fn range(&self) -> [f32; 2] {
        let mut lowest = f32::INFINITY;
        let mut highest = f32::NEG_INFINITY;
        for &height in &self.heights {
            lowest = lowest.min(height);
            highest = highest.max(height);
        }
        [lowest, highest]
    }
}
