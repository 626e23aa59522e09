//! The tutorial's `Torus`: a strip for each ring of the tube, with a restart index between the strips.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3};

use crate::gl::{Context, Ebo, Primitive, Program, Result, Vao, Vbo};
use crate::mesh::{Mesh, NORMAL, POSITION, TEXCOORD};

/// A ring about the Z axis.
pub struct Torus {
    /// Its buffers.
    pub mesh: Mesh,
    /// The count that draws all of it. The restart indices count too.
    pub num_indices: usize,
    /// The segments round the tube, which say how long one strip is.
    pub tube_segments: u32,
}

impl Torus {
    /// The tutorial's constructor and its `initializeData`.
    pub fn new(
        gl: &Context,
        main_segments: u32,
        tube_segments: u32,
        main_radius: f32,
        tube_radius: f32,
        with_texcoords: bool,
        with_normals: bool,
    ) -> Result<Self> {
        // 1. The attributes lie one block after another in one buffer.
        let mut floats = positions(main_segments, tube_segments, main_radius, tube_radius);
        let texcoords_start = floats.len();
        if with_texcoords {
            floats.extend(texcoords(main_segments, tube_segments));
        }
        let normals_start = floats.len();
        if with_normals {
            floats.extend(normals(main_segments, tube_segments));
        }

        let mut vao = Vao::new(gl)?;
        let vbo = Vbo::new(gl, &floats)?;
        vao.set_array(POSITION, vbo.block::<Vec3>(0..texcoords_start))?;
        if with_texcoords {
            vao.set_array(TEXCOORD, vbo.block::<Vec2>(texcoords_start..normals_start))?;
        }
        if with_normals {
            vao.set_array(NORMAL, vbo.block::<Vec3>(normals_start..floats.len()))?;
        }

        // 2. The vertex count is the first number that is no vertex, so it can be the restart index.
        let restart = (main_segments + 1) * (tube_segments + 1);
        let indices = indices(main_segments, tube_segments, restart);
        Ebo::<u32>::with_restart_in(&mut vao, &indices, restart)?;

        Ok(Self { mesh: Mesh::new(vao, Primitive::TriangleStrip), num_indices: indices.len(), tube_segments })
    }

    /// Draws all of it with one call.
    pub fn render(&self, program: &Program) -> Result<()> {
        self.mesh.vao().draw_elements(program, Primitive::TriangleStrip, 0..self.num_indices)
    }

    /// The tutorial's `renderSpecial`: draws only the first `segments` of the ring, or all of them if there are fewer.
    #[allow(dead_code, reason = "an exercise calls it")]
    pub fn render_special(&self, program: &Program, segments: usize) -> Result<()> {
        let strip_length = 2 * (self.tube_segments as usize + 1);
        let restart_indices = segments.saturating_sub(1);
        let count = (segments * strip_length + restart_indices).min(self.num_indices);
        self.mesh.vao().draw_elements(program, Primitive::TriangleStrip, 0..count)
    }
}

/// Three floats for each vertex. The last ring and the last column lie on the first ones, as a seam.
pub fn positions(main_segments: u32, tube_segments: u32, main_radius: f32, tube_radius: f32) -> Vec<f32> {
    let mut positions = Vec::new();
    for i in 0..=main_segments {
        for j in 0..=tube_segments {
            let phi = angle(i, main_segments);
            let theta = angle(j, tube_segments);
            let from_axis = main_radius + tube_radius * theta.cos();
            positions.extend([from_axis * phi.cos(), from_axis * phi.sin(), tube_radius * theta.sin()]);
        }
    }
    positions
}

/// Two floats for each vertex. The texture goes once round the tube, and twice round the ring.
pub fn texcoords(main_segments: u32, tube_segments: u32) -> Vec<f32> {
    let mut texcoords = Vec::new();
    for i in 0..=main_segments {
        for j in 0..=tube_segments {
            texcoords.extend([j as f32 / tube_segments as f32, 2.0 * i as f32 / main_segments as f32]);
        }
    }
    texcoords
}

/// Three floats for each vertex. Each normal points away from the centre of the tube.
fn normals(main_segments: u32, tube_segments: u32) -> Vec<f32> {
    let mut normals = Vec::new();
    for i in 0..=main_segments {
        for j in 0..=tube_segments {
            let phi = angle(i, main_segments);
            let theta = angle(j, tube_segments);
            normals.extend([theta.cos() * phi.cos(), theta.cos() * phi.sin(), theta.sin()]);
        }
    }
    normals
}

/// A strip from each ring to the next, with `restart` between two strips.
pub fn indices(main_segments: u32, tube_segments: u32, restart: u32) -> Vec<u32> {
    let mut indices = Vec::new();
    for i in 0..main_segments {
        if i > 0 {
            indices.push(restart);
        }
        for j in 0..=tube_segments {
            indices.push(i * (tube_segments + 1) + j);
            indices.push((i + 1) * (tube_segments + 1) + j);
        }
    }
    indices
}

/// In radians. The last step gives 0 and not 2π, so both sides of the seam get exactly the same position.
fn angle(step: u32, segments: u32) -> f32 {
    TAU * ((step % segments) as f32 / segments as f32)
}
