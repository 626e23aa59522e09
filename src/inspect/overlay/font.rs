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

pub(super) struct Font {
    pub texture: Texture,
    /// A glyph's size on the screen.
    pub cell: Vec2,
    /// A glyph's width in the texture.
    raster_width: usize,
}

impl Font {
    /// The nearest height that is drawn pixel for pixel. Past the largest, it is stretched.
    pub fn height_near(wanted: f32) -> f32 {
        let height = raster_near(wanted).val() as f32;
        if wanted > 36.0 { wanted.round() } else { height }
    }

    pub fn new(gl: &Context, height: f32) -> gl::Result<Self> {
        let raster = raster_near(height);
        let raster_width = get_raster_width(FontWeight::Regular, raster);
        let (pitch, rows) = (raster_width + GAP, raster.val() + GAP);
        let mut pixels = vec![[0; 4]; COUNT * pitch * rows];
        for (slot, character) in (FIRST..).take(COUNT).enumerate() {
            let Some(glyph) = get_raster(character.into(), FontWeight::Regular, raster) else {
                continue;
            };
            for (y, row) in glyph.rows().enumerate() {
                let target = &mut pixels[(y * COUNT + slot) * pitch..];
                target.iter_mut().zip(row).for_each(|(pixel, &coverage)| *pixel = [coverage; 4]);
            }
        }
        let texture =
            Texture::new(gl, (COUNT * pitch) as u32, rows as u32, pixels.as_flattened(), Filter::Linear)?;
        let width = (raster_width as f32 * height / raster.val() as f32).round();
        Ok(Self { texture, cell: vec2(width, height), raster_width })
    }

    /// A glyph's corner and size in the texture, in texels.
    pub fn glyph(&self, character: char) -> (Vec2, Vec2) {
        let printable = u8::try_from(character).ok().filter(|code| (FIRST..=b'~').contains(code));
        let slot = usize::from(printable.unwrap_or(b'?') - FIRST);
        let size = vec2(self.raster_width as f32, raster_near(self.cell.y).val() as f32);
        (vec2((slot * (self.raster_width + GAP)) as f32, 0.0), size)
    }
}

fn raster_near(height: f32) -> RasterHeight {
    let nearest = RASTERS.into_iter().min_by_key(|raster| raster.val().abs_diff(height as usize));
    nearest.unwrap_or(RasterHeight::Size20)
}
