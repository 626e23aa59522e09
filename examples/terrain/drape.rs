//! For `--drape`: the texture lies once over the whole map, as an aerial photograph does.

use indexed_gl::gl::{Context, Result, Vao, Vbo};
use indexed_gl::glam::vec2;
use indexed_gl::mesh::TEXCOORD;

use crate::ground::Ground;

/// Each new coordinate is at the middle of its sample's own pixel.
pub fn replace_texcoords(gl: &Context, vao: &mut Vao, ground: &Ground) -> Result<()> {
    let size = vec2(ground.columns as f32, ground.rows as f32);
    let mut texcoords = Vec::new();
    for row in 0..ground.rows {
        for column in 0..ground.columns {
            texcoords.push((vec2(column as f32, row as f32) + 0.5) / size);
        }
    }
    vao.set_array(TEXCOORD, Vbo::new(gl, &texcoords)?.whole())
}
