//! The answer to an exercise, for `--weld`: a torus with no texture needs no second copy of its seam.

use indexed_gl::geometry::index_vertices;
use indexed_gl::gl::{Context, Ebo, Glsl, Primitive, Result, Vao, Vbo};
use indexed_gl::glam::Vec3;
use indexed_gl::include_glsl;
use indexed_gl::inspect::{read_attribute, read_indices};
use indexed_gl::mesh::{Mesh, NORMAL, POSITION};

use crate::torus::Torus;

/// These shaders read no texture coordinates.
pub const VERTEX_SHADER: Glsl = include_glsl!("../../shaders/torus_welded.vert");
pub const LIT_VERTEX_SHADER: Glsl = include_glsl!("../../shaders/torus_welded_lit.vert");
pub const FRAGMENT_SHADER: Glsl = include_glsl!("../../shaders/torus_welded.frag");

/// The same strips, in which the vertices that differ only in their texture coordinates have become one.
pub fn welded(gl: &Context, torus: Torus) -> Result<Torus> {
    let Torus { mesh, num_indices, tube_segments } = torus;
    let positions = read_attribute(&mesh, POSITION);
    let normals = read_attribute(&mesh, NORMAL);
    let mut indices = read_indices(&mesh);
    let old_restart = mesh.vao().restart_index();
    // Two large tori might not fit into memory.
    drop(mesh);

    // `merged.indices` then has the new number of each old vertex.
    let normal_of = |vertex: usize| normals.get(vertex).copied().unwrap_or_default();
    let merged = index_vertices((0..positions.len()).map(|vertex| [positions[vertex], normal_of(vertex)]));
    let mut vao = Vao::new(gl)?;
    let kept: Vec<Vec3> = merged.vertices.iter().map(|[position, _]| *position).collect();
    vao.set_array(POSITION, Vbo::new(gl, &kept)?.whole())?;
    if !normals.is_empty() {
        let kept: Vec<Vec3> = merged.vertices.iter().map(|[_, normal]| *normal).collect();
        vao.set_array(NORMAL, Vbo::new(gl, &kept)?.whole())?;
    }

    let restart = merged.vertices.len() as u32;
    for index in &mut indices {
        *index = if Some(*index) == old_restart { restart } else { merged.indices[*index as usize] };
    }
    Ebo::with_restart_in(&mut vao, &indices, restart)?;
    Ok(Torus { mesh: Mesh::new(vao, Primitive::TriangleStrip), num_indices, tube_segments })
}
