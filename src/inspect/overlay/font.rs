//! Printable ASCII in Noto Sans Mono. One texture holds it in four sizes, a row for each.

use glam::{Vec2, vec2};
use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster, get_raster_width};

use crate::gl::{self, Context, Filter, Texture};

/// The height of a line of text at a scale of 1.
pub(super) const LINE: f32 = 20.0;
/// Pixels. Smaller text could not be read.
pub(super) const LEAST_LINE: f32 = 9.0;

const FIRST: u8 = b' ';
const COUNT: usize = 95;
const RASTERS: [RasterHeight; 4] =
    [RasterHeight::Size16, RasterHeight::Size20, RasterHeight::Size24, RasterHeight::Size32];
/// The texels that each glyph has to itself. They are more than the largest needs, so that filtering
/// does not blend its neighbours in.
const SLOT: [usize; 2] = [18, 34];

#[derive(Clone, Copy)]
pub(super) struct Font {
    /// Which of `RASTERS` it is drawn from.
    raster: usize,
    /// A glyph's size on the screen.
    pub cell: Vec2,
}

impl Font {
    /// The nearest height that is drawn pixel for pixel. Far from all of them, one is stretched.
    pub fn near(wanted: f32) -> Self {
        if !(15.0..=36.0).contains(&wanted) {
            return Self::with_height(wanted);
        }
        let heights = RASTERS.map(|raster| raster.val());
        let nearest = heights.into_iter().min_by_key(|height| height.abs_diff(wanted as usize));
        Self::with_height(nearest.unwrap_or_default() as f32)
    }

    /// A glyph looks better made smaller than made larger, so this takes the next larger raster.
    fn with_height(height: f32) -> Self {
        let height = height.round().max(4.0);
        let large_enough = RASTERS.iter().position(|raster| raster.val() as f32 >= height);
        let mut font = Self { raster: large_enough.unwrap_or(RASTERS.len() - 1), cell: Vec2::ZERO };
        let texels = font.glyph_size();
        font.cell = vec2((texels.x * height / texels.y).round(), height);
        font
    }

    pub fn scaled(self, factor: f32) -> Self {
        Self::with_height(self.cell.y * factor)
    }

    /// The largest font, from this one down, that `fits`. If none does, the one of `least_height`.
    pub fn shrunk_until(self, least_height: f32, mut fits: impl FnMut(Self) -> bool) -> Self {
        let mut font = self;
        while !fits(font) && font.cell.y > least_height.max(4.0) {
            font = Self::with_height(font.cell.y - 1.0);
        }
        font
    }

    /// The pixels in a twentieth of a line.
    pub fn unit(self) -> f32 {
        self.cell.y / LINE
    }

    pub fn measure(self, text: &str) -> Vec2 {
        self.cell * vec2(text.chars().count() as f32, 1.0)
    }

    /// In texels.
    pub fn glyph_size(self) -> Vec2 {
        let raster = RASTERS[self.raster];
        vec2(get_raster_width(FontWeight::Regular, raster) as f32, raster.val() as f32)
    }

    /// In texels. A character that the font lacks is drawn as a question mark.
    pub fn glyph_corner(self, character: char) -> Vec2 {
        let code = if (' '..='~').contains(&character) { character as u8 } else { b'?' };
        vec2((usize::from(code - FIRST) * SLOT[0]) as f32, (self.raster * SLOT[1]) as f32)
    }
}

pub(super) fn glyph_texture(gl: &Context) -> gl::Result<Texture> {
    let width = COUNT * SLOT[0];
    let height = RASTERS.len() * SLOT[1];
    let mut pixels = vec![[0; 4]; width * height];
    for (row, raster) in RASTERS.into_iter().enumerate() {
        for (column, character) in (FIRST..).take(COUNT).enumerate() {
            let Some(glyph) = get_raster(character.into(), FontWeight::Regular, raster) else { continue };
            for (y, coverages) in glyph.rows().enumerate() {
                let start = (row * SLOT[1] + y) * width + column * SLOT[0];
                for (pixel, &coverage) in pixels[start..].iter_mut().zip(coverages) {
                    *pixel = [coverage; 4];
                }
            }
        }
    }
    let texture = Texture::new(gl, width as u32, height as u32, pixels.as_flattened(), Filter::Linear)?;
    // It must never pass for the example's oldest texture.
    texture.step_aside();
    Ok(texture)
}

/// The height that lines with these numbers of characters need at most, whatever their words are.
pub(super) fn wrapped_height(lengths: &[usize], font: Font, width: f32) -> f32 {
    /// What a line can lose at its end, because a word is not broken.
    const LONGEST_WORD: usize = 8;
    let columns = (width / font.cell.x) as usize;
    let filled = columns.saturating_sub(LONGEST_WORD).max(1);
    let rows: usize =
        lengths.iter().map(|&length| if length <= columns { 1 } else { length.div_ceil(filled) }).sum();
    rows as f32 * font.cell.y
}

/// The largest font, from `font` down, in which any lines of these lengths fit into `size`.
pub(super) fn steady_font(lengths: &[usize], font: Font, size: Vec2) -> Font {
    font.shrunk_until(LEAST_LINE, |font| wrapped_height(lengths, font, size.x) <= size.y)
}
