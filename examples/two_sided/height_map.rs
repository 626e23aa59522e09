//! The lesson's `HeightMap`: a bowl as one triangle strip, whose rows are joined by degenerate triangles.

use glam::{Vec3, vec3};

use crate::gl::{Context, Ebo, Primitive, Program, Result, Vao, Vbo};
use crate::mesh::{COLOR, Mesh, NORMAL, POSITION};

/// The vertices in a row of the lesson's grid, and its rows.
#[allow(dead_code, reason = "a program that copies this file may have a size of its own")]
pub const SIZE_PER_SIDE: u32 = 32;

/// Ten floats, so the stride is 40 bytes. `repr(C)` keeps the fields in this order, and `Pod` says that
/// the struct can be copied as plain bytes.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
struct Vertex {
    position: Vec3,
    normal: Vec3,
    color: [f32; 4],
}

/// The surface z = (x² + y²) / 10, for x and y from −5 to 5.
pub struct HeightMap {
    /// Its buffers.
    pub mesh: Mesh,
    /// The count that draws all of it.
    pub index_count: usize,
}

impl HeightMap {
    /// Builds both buffers.
    pub fn new(gl: &Context, columns: u32, rows: u32) -> Result<Self> {
        // 1. Position, normal and colour, side by side in one buffer.
        let mut vertices = Vec::new();
        for row in 0..rows {
            for column in 0..columns {
                let s = column as f32 / (columns - 1) as f32;
                let t = 1.0 - row as f32 / (rows - 1) as f32;
                let x = 10.0 * s - 5.0;
                let y = 10.0 * t - 5.0;
                let z = (x * x + y * y) / 10.0;
                // The normal is perpendicular to the slope along x, and to the slope along y.
                let normal = vec3(1.0, 0.0, x / 5.0).cross(vec3(0.0, 1.0, y / 5.0)).normalize();
                vertices.push(Vertex { position: vec3(x, y, z), normal, color: [s, t, 0.5, 1.0] });
            }
        }
        let mut vao = Vao::new(gl)?;
        let vbo = Vbo::new(gl, &vertices)?;
        vao.set_array(POSITION, vbo.field(|vertex| &vertex.position))?;
        vao.set_array(NORMAL, vbo.field(|vertex| &vertex.normal))?;
        vao.set_array(COLOR, vbo.field(|vertex| &vertex.color))?;

        let indices = indices(columns, rows);
        upload_indices(&mut vao, &indices)?;
        Ok(Self { mesh: Mesh::new(vao, Primitive::TriangleStrip), index_count: indices.len() })
    }

    /// Draws all of it with one call.
    pub fn render(&self, program: &Program) -> Result<()> {
        self.mesh.vao().draw_elements(program, Primitive::TriangleStrip, 0..self.index_count)
    }
}

/// 2. One strip. Between two rows, saying two indices twice makes four triangles with no area.
fn indices(columns: u32, rows: u32) -> Vec<u32> {
    let mut indices = Vec::new();
    for row in 0..rows - 1 {
        if row > 0 {
            indices.push(row * columns); // this row's first index, early
        }
        for column in 0..columns {
            indices.push(row * columns + column);
            indices.push((row + 1) * columns + column);
        }
        if row < rows - 2 {
            indices.push((row + 1) * columns + columns - 1); // this row's last index, again
        }
    }
    indices
}

/// 3. The lesson's indices have 16 bits. A larger grid needs 32.
pub fn upload_indices(vao: &mut Vao, indices: &[u32]) -> Result<()> {
    if indices.iter().all(|&index| index <= u32::from(u16::MAX)) {
        let short: Vec<u16> = indices.iter().map(|&index| index as u16).collect();
        Ebo::<u16>::new_in(vao, &short)?;
    } else {
        Ebo::<u32>::new_in(vao, indices)?;
    }
    Ok(())
}
