//! Printable ASCII in Noto Sans Mono, side by side in one texture.

use glam::{Vec2, vec2};
use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster, get_raster_width};

use crate::gl::{self, Context, Filter, Texture};

const FIRST: u8 = b' ';
const COUNT: usize = 95;
/// Clear pixels round each glyph, so that filtering does not bleed its neighbours in.
const GAP: usize = 2;
const RASTERS: [RasterHeight; 4] =
    [RasterHeight::Size16, RasterHeight::Size20, RasterHeight::Size24, RasterHeight::Size32];

#[derive(Clone, Copy)]
pub(super) struct Font {
    raster: RasterHeight,
    /// A glyph's size in the texture.
    texels: [usize; 2],
    /// A glyph's size on the screen.
    pub cell: Vec2,
}

impl Font {
    /// The nearest height that is drawn pixel for pixel. Far from all of them, one is stretched.
    pub fn near(wanted: f32) -> Self {
        let nearest = RASTERS.into_iter().min_by_key(|raster| raster.val().abs_diff(wanted as usize));
        let raster = nearest.unwrap_or(RasterHeight::Size20);
        let width = get_raster_width(FontWeight::Regular, raster);
        let rows = raster.val();
        let height = if (15.0..=36.0).contains(&wanted) { rows as f32 } else { wanted.round().max(4.0) };
        let cell = vec2((width as f32 * height / rows as f32).round(), height);
        Self { raster, texels: [width, rows], cell }
    }

    pub fn shares_texture_with(&self, other: &Self) -> bool {
        self.texels == other.texels
    }

    pub fn texture(&self, gl: &Context) -> gl::Result<Texture> {
        let [pitch, rows] = self.texels.map(|side| side + GAP);
        let mut pixels = vec![[0; 4]; COUNT * pitch * rows];
        for (slot, character) in (FIRST..).take(COUNT).enumerate() {
            let Some(glyph) = get_raster(character.into(), FontWeight::Regular, self.raster) else {
                continue;
            };
            for (y, row) in glyph.rows().enumerate() {
                let target = &mut pixels[(y * COUNT + slot) * pitch..];
                for (pixel, &coverage) in target.iter_mut().zip(row) {
                    *pixel = [coverage; 4];
                }
            }
        }
        Texture::new(gl, (COUNT * pitch) as u32, rows as u32, pixels.as_flattened(), Filter::Linear)
    }

    /// In texels.
    pub fn glyph_size(&self) -> Vec2 {
        let [width, rows] = self.texels;
        vec2(width as f32, rows as f32)
    }

    /// In texels. A character that the font lacks is drawn as a question mark.
    pub fn glyph_corner(&self, character: char) -> Vec2 {
        let code = if (' '..='~').contains(&character) { character as u8 } else { b'?' };
        let [width, _] = self.texels;
        vec2((usize::from(code - FIRST) * (width + GAP)) as f32, 0.0)
    }
}
