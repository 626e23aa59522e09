//! A rectangular grid of vertices, and its indices as a triangle list or as strips.

use std::ops::Range;

use super::strips::append_join;
use super::{Error, Join};

/// Which way each cell of a [`Grid`] is cut in two.
///
/// ```text
///  a───d        a───d      a and d are in one row,
///  │ ╱ │        │ ╲ │      b and c in the next
///  b───c        b───c
///  Rising      Falling
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Diagonal {
    /// Triangles (a, b, d) and (d, b, c); the strip runs a, b, d, c.
    Rising,
    /// Triangles (c, b, a) and (a, d, c); the strip runs b, a, c, d. The terrain's.
    Falling,
}

/// Rows of vertices, where vertex `row * columns + column` is joined to its neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    columns: u32,
    rows: u32,
    diagonal: Diagonal,
}

impl Grid {
    /// 8,193 × 8,193, whose list of `u32` still fits a buffer.
    const MOST_VERTICES: usize = 8193 * 8193;

    /// A grid of at least 2 × 2 vertices, and at most as many as 8,193 × 8,193.
    pub fn new(columns: u32, rows: u32, diagonal: Diagonal) -> Result<Self, Error> {
        if columns.min(rows) < 2 {
            Err(Error::GridTooSmall { columns, rows })
        } else if u64::from(columns) * u64::from(rows) > Self::MOST_VERTICES as u64 {
            Err(Error::GridTooLarge { columns, rows, most: Self::MOST_VERTICES })
        } else {
            Ok(Self { columns, rows, diagonal })
        }
    }

    /// Vertices in a row.
    pub fn columns(self) -> u32 {
        self.columns
    }

    /// Rows of vertices.
    pub fn rows(self) -> u32 {
        self.rows
    }

    /// Columns times rows.
    pub fn vertex_count(self) -> usize {
        self.columns as usize * self.rows as usize
    }

    /// Two for each cell.
    pub fn triangle_count(self) -> usize {
        let [across, down] = self.cells();
        2 * across as usize * down as usize
    }

    /// Calls `vertex(column, row)` for each vertex, in the order of their numbers.
    pub fn vertices<V>(self, mut vertex: impl FnMut(u32, u32) -> V) -> Vec<V> {
        let mut vertices = Vec::with_capacity(self.vertex_count());
        for row in 0..self.rows {
            vertices.extend((0..self.columns).map(|column| vertex(column, row)));
        }
        vertices
    }

    /// Indices for `GL_TRIANGLES`: six for each cell, row by row.
    #[doc(hidden)] // For the playground.
    pub fn list(self) -> Vec<u32> {
        let [across, down] = self.cells();
        self.list_of(0..down, across)
    }

    /// Indices for `GL_TRIANGLE_STRIP`: a strip for each row of cells, with `join` between them.
    #[doc(hidden)] // For the playground.
    pub fn strips(self, join: Join) -> Vec<u32> {
        let [across, down] = self.cells();
        let mut indices = Vec::new();
        for row in 0..down {
            let [first, _] = self.strip_pair(0, row);
            append_join(&mut indices, first, join, self.vertex_count());
            for column in 0..=across {
                let [one, other] = self.strip_pair(column, row);
                indices.push(one);
                indices.push(other);
            }
        }
        indices
    }

    /// The two indices that the strip from `row` to the next row has in `column`.
    fn strip_pair(self, column: u32, row: u32) -> [u32; 2] {
        let upper = self.vertex(column, row);
        let lower = self.vertex(column, row + 1);
        match self.diagonal {
            Diagonal::Rising => [upper, lower],
            Diagonal::Falling => [lower, upper],
        }
    }

    /// The list for the first `across` cells of some rows.
    pub(crate) fn list_of(self, rows: Range<u32>, across: u32) -> Vec<u32> {
        let mut indices = Vec::with_capacity(6 * across as usize * rows.len());
        for row in rows {
            for column in 0..across {
                let a = self.vertex(column, row);
                let b = self.vertex(column, row + 1);
                let c = self.vertex(column + 1, row + 1);
                let d = self.vertex(column + 1, row);
                indices.extend(match self.diagonal {
                    Diagonal::Rising => [a, b, d, d, b, c],
                    Diagonal::Falling => [c, b, a, a, d, c],
                });
            }
        }
        indices
    }

    /// Cells across and down.
    pub(crate) fn cells(self) -> [u32; 2] {
        [self.columns - 1, self.rows - 1]
    }

    pub(crate) fn diagonal(self) -> Diagonal {
        self.diagonal
    }

    fn vertex(self, column: u32, row: u32) -> u32 {
        row * self.columns + column
    }
}
