//! The vertices of the bowl that the `two_sided` lesson draws.

use bytemuck::{Pod, Zeroable};
use glam::{Vec3, vec3};

use super::{Error, Grid};

/// A vertex of the [`paraboloid`]: 40 bytes, for one interleaved buffer.
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
#[repr(C)]
pub struct ColoredVertex {
    /// In model space.
    pub position: Vec3,
    /// Of unit length.
    pub normal: Vec3,
    /// Red, green, blue and alpha.
    pub color: [f32; 4],
}

/// The bowl z = (x² + y²) / 10 over −5 to 5, with the rows of `grid` running from the top down.
///
/// It is an error when the vertices would not fit a buffer of 2 GiB.
pub fn paraboloid(grid: Grid) -> Result<Vec<ColoredVertex>, Error> {
    const MOST_VERTICES: usize = i32::MAX as usize / size_of::<ColoredVertex>();
    grid.check(2, MOST_VERTICES)?;
    Ok(grid.vertices(|column, row| {
        let s = column as f32 / (grid.columns() - 1) as f32;
        let t = 1.0 - row as f32 / (grid.rows() - 1) as f32;
        let x = 10.0 * s - 5.0;
        let y = 10.0 * t - 5.0;
        ColoredVertex {
            position: vec3(x, y, (x * x + y * y) / 10.0),
            normal: vec3(-x / 5.0, -y / 5.0, 1.0).normalize(),
            color: [s, t, 0.5, 1.0],
        }
    }))
}
