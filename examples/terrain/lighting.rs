//! For `--shading lit`: a normal for each vertex, which is worked out from the indices.

use indexed_gl::gl::{Context, Program, Result, Vao, Vbo};
use indexed_gl::glam::Vec3;
use indexed_gl::include_glsl;
use indexed_gl::mesh::NORMAL;

use crate::ground::Ground;
use crate::height_map::indices;

/// Adds a third attribute, and returns the shaders that read it.
pub fn add_normals(gl: &Context, vao: &mut Vao, ground: &Ground) -> Result<Program> {
    vao.set_array(NORMAL, Vbo::new(gl, &normals(ground))?.whole())?;
    Program::new(gl, include_glsl!("../../shaders/lit.vert"), include_glsl!("../../shaders/terrain_lit.frag"))
}

/// Each triangle adds its normal to the three vertices that its indices name. So a vertex that six
/// triangles share gets the sum of six normals, and the light on the ground is smooth.
fn normals(ground: &Ground) -> Vec<Vec3> {
    let positions = ground.vertices().positions;
    let mut normals = vec![Vec3::ZERO; positions.len()];
    // One row of cells at a time, so that a large map needs no second copy of all its indices.
    for x in 0..ground.rows - 1 {
        for triangle in indices(x..x + 1, ground.columns).chunks_exact(3) {
            let a = triangle[0] as usize;
            let b = triangle[1] as usize;
            let c = triangle[2] as usize;
            let normal = (positions[b] - positions[a]).cross(positions[c] - positions[a]);
            normals[a] += normal;
            normals[b] += normal;
            normals[c] += normal;
        }
    }
    for normal in &mut normals {
        *normal = normal.normalize_or(Vec3::Y);
    }
    normals
}
