//! What the editor, the viewer and the mistakes all draw with.

use indexed_gl::app::{Camera, Controls, Pose, Result};
use indexed_gl::for_playground::IndexedMesh;
use indexed_gl::gl::{Context, Cull, Program, Uniform};
use indexed_gl::glam::{Mat4, Vec4, vec4};
use indexed_gl::include_glsl;

use super::framing::Framing;

pub const WINDOW: [u32; 2] = [1200, 700];
pub const BACKGROUND: [f32; 3] = [0.12, 0.13, 0.16];
pub const TEXT: Vec4 = vec4(0.95, 0.96, 0.98, 1.0);
pub const FAINT: Vec4 = vec4(0.66, 0.69, 0.76, 1.0);
pub const RIGHT: Vec4 = vec4(0.40, 0.90, 0.45, 1.0);
pub const WRONG: Vec4 = vec4(1.0, 0.42, 0.38, 1.0);

/// From here the plane z = 0 shows from y = −1 to 1.
pub const CAMERA: Camera = Camera {
    pose: Pose::new(0.0, 0.0, 5.671, 0.0, 0.0),
    field_of_view: 20.0,
    near: 0.1,
    far: 50.0,
    controls: Controls::Turn,
};

pub struct MeshProgram {
    pub program: Program,
    pub model_view_projection: Uniform<Mat4>,
}

impl MeshProgram {
    pub fn new(gl: &Context) -> Result<Self> {
        let program = Program::new(
            gl,
            include_glsl!("../../../shaders/playground.vert"),
            include_glsl!("../../../shaders/playground.frag"),
        )?;
        Ok(Self { model_view_projection: program.uniform("model_view_projection")?, program })
    }
}

/// Clears the frame, and sets the state that `mesh` is drawn with.
pub fn begin(gl: &Context, mesh: &IndexedMesh, framing: Framing) {
    gl.clear(BACKGROUND);
    // In a flat mesh, the later of two overlapping triangles should show.
    gl.set_depth_test(!framing.is_flat_on_screen);
    gl.set_culling(mesh.cull.unwrap_or(Cull::None));
    gl.set_front_face(mesh.front_face);
}
