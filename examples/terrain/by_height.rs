//! The answers to an exercise: colour the ground by its height, and put snow on the peaks.

use indexed_gl::gl::{Context, Glsl, Program, Result, Vbo};
use indexed_gl::glam::{Vec2, Vec3, vec2};
use indexed_gl::include_glsl;
use indexed_gl::inspect::read_attribute;
use indexed_gl::mesh::{COLOR, Mesh, POSITION};

pub const GREY: Glsl = include_glsl!("../../shaders/terrain_height.frag");
pub const SNOW: Glsl = include_glsl!("../../shaders/terrain_snow.frag");

/// For `--shading colours`. Adds a third attribute, and returns the shaders that read it. Red, green, blue
/// and alpha are a byte each: black at the lowest height, and white at the highest.
pub fn add_colors(gl: &Context, mesh: &mut Mesh) -> Result<Program> {
    let positions = read_attribute(mesh, POSITION);
    let [lowest, highest] = height_range(&positions).to_array();
    let mut colors = Vec::new();
    for position in positions {
        let fraction = (position.y - lowest) / (highest - lowest).max(f32::MIN_POSITIVE);
        let grey = (255.0 * fraction).round() as u8;
        colors.push([grey, grey, grey, 255]);
    }
    mesh.vao_mut().set_array(COLOR, Vbo::new(gl, &colors)?.whole().normalized())?;
    Program::new(
        gl,
        include_glsl!("../../shaders/terrain_colors.vert"),
        include_glsl!("../../shaders/terrain_colors.frag"),
    )
}

/// For `--shading height` and `--shading snow`. The `fragment` shader does all the work, and the mesh
/// stays as it is.
pub fn shader(gl: &Context, fragment: Glsl, mesh: &Mesh) -> Result<Program> {
    let program = Program::new(gl, include_glsl!("../../shaders/textured.vert"), fragment)?;
    program.uniform("height_range")?.set(height_range(&read_attribute(mesh, POSITION)));
    Ok(program)
}

/// The lowest height and the highest.
fn height_range(positions: &[Vec3]) -> Vec2 {
    let mut lowest = f32::INFINITY;
    let mut highest = f32::NEG_INFINITY;
    for position in positions {
        lowest = lowest.min(position.y);
        highest = highest.max(position.y);
    }
    vec2(lowest, highest)
}
