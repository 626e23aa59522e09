//! The answer to an exercise, for `--weld`: a torus with no texture needs no second copy of its seam.

use indexed_gl::gl::{Context, Ebo, Glsl, Primitive, Result, Vao, Vbo};
use indexed_gl::include_glsl;
use indexed_gl::mesh::{Mesh, NORMAL, POSITION};

use crate::torus::{self, Torus};

/// These shaders read no texture coordinates.
pub const VERTEX_SHADER: Glsl = include_glsl!("../../shaders/torus_welded.vert");
pub const LIT_VERTEX_SHADER: Glsl = include_glsl!("../../shaders/torus_welded_lit.vert");
pub const FRAGMENT_SHADER: Glsl = include_glsl!("../../shaders/torus_welded.frag");

/// The same strips without the seam's vertices: their indices name the first ring and column.
pub fn welded(gl: &Context, segments: [u32; 2], radii: [f32; 2], with_normals: bool) -> Result<Torus> {
    let [rings, columns] = segments;
    let mut vao = Vao::new(gl)?;
    let positions = without_seam(&torus::positions(rings, columns, radii[0], radii[1]), segments);
    vao.set_array(POSITION, Vbo::new(gl, &positions)?.whole())?;
    if with_normals {
        let normals = without_seam(&torus::normals(rings, columns), segments);
        vao.set_array(NORMAL, Vbo::new(gl, &normals)?.whole())?;
    }

    let restart_with_seam = (rings + 1) * (columns + 1);
    let restart = rings * columns;
    let mut indices = torus::indices(rings, columns, restart_with_seam);
    for index in &mut indices {
        if *index == restart_with_seam {
            *index = restart;
        } else {
            let ring = *index / (columns + 1);
            let column = *index % (columns + 1);
            // The remainders take the seam's ring and column back to 0.
            *index = (ring % rings) * columns + column % columns;
        }
    }
    Ebo::with_restart_in(&mut vao, &indices, restart)?;
    Ok(Torus { mesh: Mesh::new(vao, Primitive::TriangleStrip), num_indices: indices.len() })
}

/// `floats` has three for each vertex.
fn without_seam(floats: &[f32], [rings, columns]: [u32; 2]) -> Vec<[f32; 3]> {
    let (vectors, _) = floats.as_chunks::<3>();
    let mut kept = Vec::new();
    for ring in vectors.chunks(columns as usize + 1).take(rings as usize) {
        kept.extend(&ring[..columns as usize]);
    }
    kept
}
