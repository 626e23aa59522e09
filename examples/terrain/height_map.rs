//! The tutorial's `HeightMap`: a vertex for each sample, and two triangles for each cell between them.

use glam::{vec2, vec3};

use crate::gl::{Context, Ebo, Primitive, Program, Result, Vao, Vbo};
use crate::mesh::{Mesh, POSITION, TEXCOORD};

/// World units from one sample to the next.
pub const SPACING: f32 = 16.0;
/// World units of height for each step of a sample.
#[allow(dead_code, reason = "a program that copies this file may have a scale of its own")]
pub const HEIGHT_SCALE: f32 = 1.25;
/// The texture repeats after so many cells.
const CELLS_A_TEXTURE: f32 = 16.0;

/// In the tutorial, it is a subclass of `Mesh`. Rust has no subclasses, so here it holds one.
pub struct HeightMap {
    /// Its buffers, and its draw call.
    pub mesh: Mesh,
}

impl HeightMap {
    /// `samples` has `rows` × `columns` numbers, row by row. The tutorial has 257 × 257 of them.
    pub fn new(gl: &Context, samples: &[f32], rows: u32, columns: u32, height_scale: f32) -> Result<Self> {
        // 1. The first loop. Each row of the samples runs along Z, and the next row is further along X.
        let mut positions = Vec::new();
        let mut texcoords = Vec::new();
        for x in 0..rows {
            for z in 0..columns {
                let height = height_scale * samples[(x * columns + z) as usize];
                positions.push(vec3(SPACING * x as f32, height, SPACING * z as f32));
                texcoords.push(vec2(x as f32, z as f32) / CELLS_A_TEXTURE);
            }
        }

        // 2. The tutorial's `BufferData` makes a vertex buffer for each attribute. OpenGL then has its own copy.
        let mut vao = Vao::new(gl)?;
        vao.set_array(POSITION, Vbo::new(gl, &positions)?.whole())?;
        vao.set_array(TEXCOORD, Vbo::new(gl, &texcoords)?.whole())?;
        drop(positions);
        drop(texcoords);

        // 3. The second loop. Two triangles for each cell, both counter-clockwise when seen from above.
        let mut indices = Vec::new();
        for x in 0..rows - 1 {
            for z in 0..columns - 1 {
                let a = x * columns + z;
                let b = (x + 1) * columns + z;
                let c = (x + 1) * columns + z + 1;
                let d = x * columns + z + 1;
                indices.extend([c, b, a]);
                indices.extend([a, d, c]);
            }
        }

        // 4. The indices go into an element buffer. 66,049 vertices are too many for `u16`.
        Ebo::<u32>::new_in(&mut vao, &indices)?;
        Ok(Self { mesh: Mesh::new(vao, Primitive::Triangles) })
    }

    /// `Mesh::draw`, which the tutorial's class inherits. This mesh has indices, so it chooses `glDrawElements`.
    pub fn draw(&self, program: &Program) -> Result<()> {
        self.mesh.draw(program)
    }
}
