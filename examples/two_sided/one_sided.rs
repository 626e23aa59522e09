//! For `--one-sided`: the light as it would be without `gl_FrontFacing`.

use indexed_gl::gl::{Context, Program, Result};
use indexed_gl::include_glsl;

/// The back of the bowl is lit as if it were the front.
pub fn program(gl: &Context) -> Result<Program> {
    Program::new(
        gl,
        include_glsl!("../../shaders/two_sided.vert"),
        include_glsl!("../../shaders/one_sided.frag"),
    )
}
