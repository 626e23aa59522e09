//! Shapes that are kept for the programs that use them. The lessons write their own loops.

use std::f32::consts::TAU;

use bytemuck::{Pod, Zeroable};
use glam::{Vec2, Vec3, vec2, vec3};

use super::{Diagonal, Error, Grid};

/// A ring about the Z axis: a [`Grid`] with a row for each main segment and a column for each tube
/// segment. Each attribute is made separately, so any can be left out.
#[derive(Clone, Copy, Debug)]
pub struct Torus {
    grid: Grid,
    segments: [u32; 2],
    radii: [f32; 2],
}

impl Torus {
    /// Segments and radii are `[main, tube]`. The first row and column are repeated at the end,
    /// because where the texture meets itself one place needs two texture coordinates.
    pub fn new(segments: [u32; 2], radii: [f32; 2]) -> Result<Self, Error> {
        let [main_segments, tube_segments] = segments;
        let rows = main_segments.saturating_add(1);
        let columns = tube_segments.saturating_add(1);
        Ok(Self { grid: Grid::new(columns, rows, Diagonal::Rising)?, segments, radii })
    }

    /// The same surface without the repeated seam vertices, for use without a texture.
    pub fn welded(segments: [u32; 2], radii: [f32; 2]) -> Result<Self, Error> {
        let [rows, columns] = segments;
        Ok(Self { grid: Grid::wrapping(columns, rows, Diagonal::Rising)?, segments, radii })
    }

    /// How its vertices are joined.
    pub fn grid(&self) -> Grid {
        self.grid
    }

    /// Where each vertex is.
    pub fn positions(&self) -> Vec<Vec3> {
        let [main_radius, tube_radius] = self.radii;
        self.at_angles(|main, tube| {
            let from_axis = main_radius + tube_radius * tube.cos();
            vec3(from_axis * main.cos(), from_axis * main.sin(), tube_radius * tube.sin())
        })
    }

    /// The texture goes once round the tube and twice round the ring.
    pub fn texcoords(&self) -> Vec<Vec2> {
        self.at_fractions(|main, tube| vec2(tube, 2.0 * main))
    }

    /// Unit vectors pointing out of the tube.
    pub fn normals(&self) -> Vec<Vec3> {
        self.at_angles(|main, tube| vec3(main.cos() * tube.cos(), main.sin() * tube.cos(), tube.sin()))
    }

    /// `fract` makes the two sides of a seam exactly equal, so that no crack opens between them.
    fn at_angles<V>(&self, vertex: impl Fn(f32, f32) -> V) -> Vec<V> {
        self.at_fractions(|main, tube| vertex(TAU * main.fract(), TAU * tube.fract()))
    }

    /// Calls `vertex` with how far each vertex is round the ring and round the tube, from 0 to 1.
    fn at_fractions<V>(&self, vertex: impl Fn(f32, f32) -> V) -> Vec<V> {
        let [main_segments, tube_segments] = self.segments;
        self.grid.vertices(|column, row| {
            let main = row as f32 / main_segments as f32;
            let tube = column as f32 / tube_segments as f32;
            vertex(main, tube)
        })
    }
}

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
