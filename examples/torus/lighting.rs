//! For `--shading lit`: one light on the tori, which shows their normals.

use indexed_gl::gl::{Glsl, Program, Result, Uniform};
use indexed_gl::glam::Mat4;
use indexed_gl::include_glsl;

pub const VERTEX_SHADER: Glsl = include_glsl!("../../shaders/lit.vert");
pub const FRAGMENT_SHADER: Glsl = include_glsl!("../../shaders/torus_lit.frag");

pub struct Lighting {
    /// Only the lit shaders have it.
    model: Option<Uniform<Mat4>>,
}

impl Lighting {
    pub const OFF: Self = Self { model: None };

    /// `program` has the lit shaders.
    pub fn on(program: &Program) -> Result<Self> {
        Ok(Self { model: Some(program.uniform("model")?) })
    }

    /// Turns the normals with the torus, if there is a light.
    pub fn turn_normals(&self, model: Mat4) {
        if let Some(uniform) = &self.model {
            uniform.set(model);
        }
    }
}
