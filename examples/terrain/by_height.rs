//! The answers to an exercise: colour the ground by its height, and put snow on the peaks.

use indexed_gl::gl::{Context, Glsl, Program, Result, Vao, Vbo};
use indexed_gl::include_glsl;
use indexed_gl::mesh::COLOR;

use crate::ground::Ground;

pub const GREY: Glsl = include_glsl!("../../shaders/terrain_height.frag");
pub const SNOW: Glsl = include_glsl!("../../shaders/terrain_snow.frag");

/// For `--shading colours`. Adds a third attribute, and returns the shaders that read it. Red, green, blue
/// and alpha are a byte each: black at the lowest height, and white at the highest.
pub fn add_colors(gl: &Context, vao: &mut Vao, ground: &Ground) -> Result<Program> {
    let [lowest, highest] = ground.height_range.to_array();
    let mut colors = Vec::new();
    for sample in ground.samples.heights() {
        let fraction = (ground.height_scale * sample - lowest) / (highest - lowest).max(f32::MIN_POSITIVE);
        let grey = (255.0 * fraction).round() as u8;
        colors.push([grey, grey, grey, 255]);
    }
    vao.set_array(COLOR, Vbo::new(gl, &colors)?.whole().normalized())?;
    Program::new(
        gl,
        include_glsl!("../../shaders/terrain_colors.vert"),
        include_glsl!("../../shaders/terrain_colors.frag"),
    )
}

/// For `--shading height` and `--shading snow`. The `fragment` shader does all the work, and the mesh
/// stays as it is.
pub fn shader(gl: &Context, fragment: Glsl, ground: &Ground) -> Result<Program> {
    let program = Program::new(gl, include_glsl!("../../shaders/textured.vert"), fragment)?;
    program.uniform("height_range")?.set(ground.height_range);
    Ok(program)
}
