//! Finds out whether the driver overrules the filter that a texture asks for, as its control panel can make it do.

use super::Result;
use crate::gl::{
    Context, Cull, Filter, Format, Framebuffer, Glsl, Primitive, Program, Texture, TextureUnit, Vao, Vbo,
};

pub(super) const OWN_FILTERING: &str = "This driver filters textures in its own way, probably because anisotropic \
    filtering is forced in its settings. Set that filtering to be controlled by the application.";

const SIDE: u32 = 256;
/// Each mipmap is plain grey, and brighter by so much than the one before.
const GREY_A_LEVEL: u8 = 30;
/// The frame is 16 pixels high, so a pixel covers 16 texels. OpenGL's own rule then chooses this mipmap.
const RIGHT_LEVEL: f32 = 4.0;

const VERTEX: &str = "#version 330 core
    layout(location = 0) in vec2 position;
    out vec2 texcoord;
    void main() {
        texcoord = 0.5 * position;
        gl_Position = vec4(position, 0.0, 1.0);
    }";
const FRAGMENT: &str = "#version 330 core
    in vec2 texcoord;
    uniform sampler2D image;
    out vec4 color;
    void main() { color = texture(image, texcoord); }";

/// It leaves other objects bound, and culling and blending off.
pub(super) fn has_own_filtering(gl: &Context) -> bool {
    level_of_squeezed_texture(gl).is_ok_and(|level| (level - RIGHT_LEVEL).abs() > 0.5)
}

/// Draws a texture that is squeezed in one direction, as ground is at a low angle, and returns the mipmap that shows.
fn level_of_squeezed_texture(gl: &Context) -> Result<f32> {
    let mut levels = Vec::new();
    for level in 0..=SIDE.ilog2() {
        levels.push(vec![GREY_A_LEVEL * level as u8; 4 * (SIDE >> level).pow(2) as usize]);
    }
    Texture::from_levels(gl, SIDE, SIDE, Format::Rgba, &levels, Filter::Trilinear)?.bind(TextureUnit(0));
    let frame = Framebuffer::new(gl, SIDE, 16, 1)?;
    let program = Program::new(
        gl,
        Glsl { file: "filtering.vert", text: VERTEX },
        Glsl { file: "filtering.frag", text: FRAGMENT },
    )?;
    let mut vao = Vao::new(gl)?;
    vao.set_array(0, Vbo::new(gl, &[[-1.0_f32, -1.0], [3.0, -1.0], [-1.0, 3.0]])?.whole())?;
    gl.set_culling(Cull::None);
    gl.set_blending(false);
    gl.clear([0.0; 3]);
    vao.draw_arrays(&program, Primitive::Triangles, 0..3)?;
    let rgba = frame.read_pixels()?;
    let middle = rgba.len() / 2 + 2 * SIDE as usize;
    Ok(f32::from(rgba[middle]) / f32::from(GREY_A_LEVEL))
}
