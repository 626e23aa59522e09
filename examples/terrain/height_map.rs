//! The tutorial's `HeightMap`: a vertex for each sample, and two triangles for each cell between them.

use std::ops::Range;

use glam::{Vec2, Vec3, vec2, vec3};

use crate::gl::{Context, Ebo, Primitive, Result, Vao, Vbo};
use crate::mesh::{Mesh, POSITION, TEXCOORD};

/// World units from one sample to the next.
pub const SPACING: f32 = 16.0;
const CELLS_A_TEXTURE: f32 = 16.0;

/// In the tutorial, it is a subclass of `Mesh`. Rust has no subclasses, so here it holds one.
pub struct HeightMap {
    /// Its buffers, and its draw call.
    pub mesh: Mesh,
}

impl HeightMap {
    /// `samples` has `rows` × `columns` numbers, row by row. The tutorial has 257 × 257 of them, and a
    /// `height_scale` of 1.25.
    pub fn new(gl: &Context, samples: &[f32], rows: u32, columns: u32, height_scale: f32) -> Result<Self> {
        let mut vao = buffer_vertices(gl, vertices(samples, rows, columns, height_scale))?;

        // 3. The indices go into an element buffer. 66,049 vertices are too many for `u16`.
        Ebo::<u32>::new_in(&mut vao, &indices(0..rows - 1, columns))?;
        Ok(Self { mesh: Mesh::new(vao, Primitive::Triangles) })
    }
}

/// An array for each attribute.
pub struct Vertices {
    pub positions: Vec<Vec3>,
    pub texcoords: Vec<Vec2>,
}

/// 1. The first loop. Each row of the file runs along Z, and the next row is further along X.
pub fn vertices(samples: &[f32], rows: u32, columns: u32, height_scale: f32) -> Vertices {
    let mut positions = Vec::new();
    let mut texcoords = Vec::new();
    for x in 0..rows {
        for z in 0..columns {
            let height = height_scale * samples[(x * columns + z) as usize];
            positions.push(vec3(SPACING * x as f32, height, SPACING * z as f32));
            texcoords.push(vec2(x as f32, z as f32) / CELLS_A_TEXTURE);
        }
    }
    Vertices { positions, texcoords }
}

/// 2. The second loop. Two triangles for each cell in `rows`, both counter-clockwise when seen from above.
pub fn indices(rows: Range<u32>, columns: u32) -> Vec<u32> {
    let mut indices = Vec::new();
    for x in rows {
        for z in 0..columns - 1 {
            let a = x * columns + z;
            let b = (x + 1) * columns + z;
            let c = (x + 1) * columns + z + 1;
            let d = x * columns + z + 1;
            indices.extend([c, b, a]);
            indices.extend([a, d, c]);
        }
    }
    indices
}

/// The first half of the tutorial's `BufferData`: a vertex buffer for each attribute.
pub fn buffer_vertices(gl: &Context, vertices: Vertices) -> Result<Vao> {
    let mut vao = Vao::new(gl)?;
    vao.set_array(POSITION, Vbo::new(gl, &vertices.positions)?.whole())?;
    vao.set_array(TEXCOORD, Vbo::new(gl, &vertices.texcoords)?.whole())?;
    Ok(vao)
}
