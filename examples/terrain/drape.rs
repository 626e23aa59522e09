//! For `--drape`: the texture lies once over the whole map, as an aerial photograph does.

use indexed_gl::gl::{Context, Result, Vbo};
use indexed_gl::glam::vec2;
use indexed_gl::inspect::read_attribute;
use indexed_gl::mesh::{Mesh, POSITION, TEXCOORD};

use crate::height_map::SPACING;
use crate::map::Map;

/// Each new coordinate is at the middle of its sample's own pixel.
pub fn replace_texcoords(gl: &Context, mesh: &mut Mesh, map: &Map) -> Result<()> {
    let size = vec2(map.columns as f32, map.rows as f32);
    let mut texcoords = Vec::new();
    for position in read_attribute(mesh, POSITION) {
        let mut column_and_row = vec2(position.z, position.x) / SPACING;
        if map.file.is_top_row_last() {
            column_and_row.y = size.y - 1.0 - column_and_row.y;
        }
        texcoords.push((column_and_row + 0.5) / size);
    }
    mesh.vao_mut().set_array(TEXCOORD, Vbo::new(gl, &texcoords)?.whole())
}
