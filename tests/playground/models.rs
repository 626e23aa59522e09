//! Right meshes of many shapes and sizes, as a learner's loops make them.

use std::f32::consts::{PI, TAU};

use indexed_gl::glam::{Vec3, vec3};

use fastrand::Rng;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Flat,
    Hills,
    Rocks,
    Cylinder,
    Torus,
    Ball,
    /// Separate cubes of 24 vertices.
    Cubes,
}

/// How the indices are arranged.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    List,
    Restart,
    Degenerate,
    /// A strip and a draw for each row.
    Rows,
}

#[derive(Clone, Debug)]
pub struct Model {
    pub shape: Shape,
    pub style: Style,
    /// In vertices.
    pub columns: u32,
    pub rows: u32,
    /// Whether a ring comes back to its first vertex, which is then not stored twice.
    pub wraps: bool,
    pub has_other_diagonal: bool,
    /// Whether a list has its cells column by column.
    pub is_by_column: bool,
    scale: f32,
    seed: u64,
}

/// The loop over a grid's cells. A mistake changes one of its numbers.
#[derive(Clone, Copy)]
pub struct Loop {
    pub cells_across: u32,
    pub cells_down: u32,
    pub row_step: u32,
}

impl Model {
    pub fn random(rng: &mut Rng) -> Self {
        use Shape::*;
        let shape = [Flat, Hills, Rocks, Cylinder, Torus, Ball, Cubes][rng.usize(..7)];
        let style =
            [Style::List, Style::List, Style::Restart, Style::Degenerate, Style::Rows][rng.usize(..5)];
        let largest = if rng.u8(..4) == 0 { 40 } else { 14 };
        Self {
            shape,
            style: if shape == Cubes { Style::List } else { style },
            columns: rng.u32(6..largest),
            rows: rng.u32(5..largest),
            wraps: matches!(shape, Cylinder | Torus | Ball) && rng.bool(),
            has_other_diagonal: rng.bool(),
            scale: [0.02, 1.0, 1.0, 300.0][rng.usize(..4)],
            seed: rng.u64(..),
            is_by_column: rng.u8(..3) == 0,
        }
    }

    pub fn is_grid(&self) -> bool {
        self.shape != Shape::Cubes
    }

    pub fn is_round(&self) -> bool {
        matches!(self.shape, Shape::Cylinder | Shape::Torus | Shape::Ball)
    }

    /// A position, a normal and texture coordinates for each.
    pub fn vertices(&self) -> Vec<[f32; 8]> {
        let mut rng = Rng::with_seed(self.seed);
        let vertex = |position: Vec3, u: f32, v: f32| {
            let ([x, y, z], [a, b, c]) =
                ((self.scale * position).into(), (position + 0.1).normalize().into());
            [x, y, z, a, b, c, u, v]
        };
        if self.shape == Shape::Cubes {
            let mut vertices = Vec::new();
            for cube in 0..self.rows - 4 {
                for normal in [Vec3::X, Vec3::Y, Vec3::Z, -Vec3::X, -Vec3::Y, -Vec3::Z] {
                    let across = vec3(normal.z, normal.x, normal.y);
                    for [u, v] in [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]] {
                        let corner =
                            normal + (2.0 * u - 1.0) * across + (2.0 * v - 1.0) * normal.cross(across);
                        vertices.push(vertex(corner + 3.0 * cube as f32 * Vec3::X, u, v));
                    }
                }
            }
            return vertices;
        }
        let Loop { cells_across, cells_down, .. } = self.right_loop();
        let mut at = |x: f32, z: f32| {
            let (u, v) = (x / cells_across as f32, z / cells_down as f32);
            let round = vec3((TAU * u).sin(), 0.0, (TAU * u).cos());
            let position = match self.shape {
                Shape::Hills => vec3(x, 2.0 * (0.6 * x).sin() * (0.4 * z).cos(), z),
                Shape::Rocks => vec3(x, 1.5 * rng.f32(), z),
                Shape::Cylinder => round - 3.0 * v * Vec3::Y,
                Shape::Ball => (PI * v).sin() * round + (PI * v).cos() * Vec3::Y,
                Shape::Torus => {
                    (3.0 + round.z) * vec3((TAU * v).cos(), 0.0, (TAU * v).sin()) + round.x * Vec3::Y
                }
                _ => vec3(x, 0.0, z),
            };
            vertex(position, u, v)
        };
        let mut vertices: Vec<_> = (0..self.columns * self.rows)
            .map(|it| at((it % self.columns) as f32, (it / self.columns) as f32))
            .collect();
        if self.shape == Shape::Torus {
            // So that its triangles face outward.
            vertices.iter_mut().for_each(|vertex| vertex[1] = -vertex[1]);
        }
        vertices
    }

    pub fn right_loop(&self) -> Loop {
        Loop {
            cells_across: self.columns - u32::from(!self.wraps),
            cells_down: self.rows - u32::from(!(self.wraps && self.shape == Shape::Torus)),
            row_step: self.columns,
        }
    }

    /// The indices of each row of cells: a list, or a strip.
    pub fn rows_of(&self, cells: Loop) -> Vec<Vec<u32>> {
        if self.shape == Shape::Cubes {
            let face = |face: u32| [0, 1, 2, 2, 1, 3].map(|corner| 4 * face + corner);
            return (0..self.rows - 4)
                .map(|cube| (6 * cube..6 * cube + 6).flat_map(face).collect())
                .collect();
        }
        let index = |x: u32, y: u32| match (self.wraps, self.shape) {
            (true, Shape::Torus) => y % self.rows * cells.row_step + x % self.columns,
            (true, _) => y * cells.row_step + x % self.columns,
            (false, _) => y * cells.row_step + x,
        };
        let cell = |x: u32, y: u32| {
            let [a, b, c, d] = [index(x, y), index(x, y + 1), index(x + 1, y), index(x + 1, y + 1)];
            if self.has_other_diagonal { [a, b, d, a, d, c] } else { [a, b, c, c, b, d] }
        };
        let row = |y: u32| match self.style {
            Style::List => (0..cells.cells_across).flat_map(|x| cell(x, y)).collect(),
            _ => (0..=cells.cells_across).flat_map(|x| [index(x, y), index(x, y + 1)]).collect(),
        };
        if self.is_by_column && self.style == Style::List {
            let column = |x: u32| (0..cells.cells_down).flat_map(|y| cell(x, y)).collect();
            return (0..cells.cells_across).map(column).collect();
        }
        (0..cells.cells_down).map(row).collect()
    }
}
