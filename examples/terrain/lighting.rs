//! For `--shading lit`: a normal for each vertex, which is worked out from the indices.

use indexed_gl::gl::{Context, Program, Result, Vbo};
use indexed_gl::glam::Vec3;
use indexed_gl::include_glsl;
use indexed_gl::inspect::{for_each_triangle, read_attribute};
use indexed_gl::mesh::{Mesh, NORMAL, POSITION};

/// Adds a third attribute, and returns the shaders that read it.
pub fn add_normals(gl: &Context, mesh: &mut Mesh) -> Result<Program> {
    let vbo = Vbo::new(gl, &normals(mesh))?;
    mesh.vao_mut().set_array(NORMAL, vbo.whole())?;
    Program::new(gl, include_glsl!("../../shaders/lit.vert"), include_glsl!("../../shaders/terrain_lit.frag"))
}

/// Each triangle adds its normal to the three vertices that its indices name. So a vertex that six
/// triangles share gets the sum of six normals, and the light on the ground is smooth.
fn normals(mesh: &Mesh) -> Vec<Vec3> {
    let positions = read_attribute(mesh, POSITION);
    let mut normals = vec![Vec3::ZERO; positions.len()];
    for_each_triangle(mesh, |[a, b, c]| {
        let normal = (positions[b] - positions[a]).cross(positions[c] - positions[a]);
        normals[a] += normal;
        normals[b] += normal;
        normals[c] += normal;
    });
    for normal in &mut normals {
        *normal = normal.normalize_or(Vec3::Y);
    }
    normals
}
