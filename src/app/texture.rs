//! Loads an image file into a texture with mipmaps.

use super::{Result, note};
use crate::formats::{BlockFormat, Blocks, Picture, Source, TextureData, read_texture};
use crate::gl::{self, Context, Filter, Format, Texture};

/// Who makes the mipmaps of an image that brings none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mipmaps {
    /// `glGenerateMipmap`. Drivers round in their own way: llvmpipe brightens each level a little.
    ByDriver,
    /// The CPU, as exact means.
    Averaged,
}

/// Where a texel's alpha is below this, a cut-out has a hole.
const HALF: u8 = 128;

/// A texture whose alpha may cut holes in a surface.
#[non_exhaustive]
pub struct CutOut {
    /// As [`load_texture`] gives it.
    pub texture: Texture,
    /// Whether some of its texels have an alpha below one half, and some do not.
    pub has_holes: bool,
    /// Whether it has no holes, but lets some light through, as glass does.
    pub is_translucent: bool,
}

/// Reads a PNG, JPEG, TGA, BMP, TIFF or DDS, and uploads it with its **top** row at v = 0.
///
/// A shader that wants the bottom row there samples at 1 − v. That works for every format, whereas
/// compressed blocks cannot always be turned over.
///
/// A DDS in DXT1, DXT3 or DXT5 stays compressed, with its own mipmaps. One that has none is
/// decoded so that they can be made. On a driver without S3TC every level is decoded, after a note.
///
/// Whatever is left out of the file is a note. Alpha is uploaded, with a note that it shows only if you use
/// it. For a shader that does, [`load_cut_out`] has no such note.
pub fn load_texture(gl: &Context, source: Source, filter: Filter, mipmaps: Mipmaps) -> Result<Texture> {
    let data = read(gl, source)?;
    if AlphaRange::of(&data).lowest < u8::MAX {
        note(format_args!(
            "{source}: the image is partly transparent. Its alpha is uploaded, but it shows only with blending, or with a shader that uses it"
        ));
    }
    upload(gl, source, data, filter, mipmaps)
}

/// As [`load_texture`], for a shader that discards the fragments whose alpha is below one half.
pub fn load_cut_out(gl: &Context, source: Source, filter: Filter) -> Result<CutOut> {
    cut_out(gl, source, read(gl, source)?, filter)
}

/// As [`load_cut_out`], but an image with no alpha of its own gets its brightness as alpha.
pub fn load_mask(gl: &Context, source: Source, filter: Filter) -> Result<CutOut> {
    let mut picture = match read(gl, source)? {
        TextureData::Pixels(picture) => picture,
        TextureData::Compressed(blocks) => blocks.decode(0),
    };
    if AlphaRange::of_picture(&picture).lowest == u8::MAX {
        for pixel in picture.rgba.chunks_exact_mut(4) {
            pixel[3] = pixel[0].max(pixel[1]).max(pixel[2]);
        }
    }
    cut_out(gl, source, TextureData::Pixels(picture), filter)
}

fn cut_out(gl: &Context, source: Source, data: TextureData, filter: Filter) -> Result<CutOut> {
    let alpha = AlphaRange::of(&data);
    let has_holes = alpha.lowest < HALF && alpha.highest >= HALF;
    let is_translucent = !has_holes && alpha.lowest < u8::MAX && alpha.highest > 0;
    if alpha.highest == 0 {
        note(format_args!(
            "{source}: the image's alpha would cut away the whole surface, so the alpha is ignored"
        ));
    }
    Ok(CutOut { texture: upload(gl, source, data, filter, Mipmaps::ByDriver)?, has_holes, is_translucent })
}

struct AlphaRange {
    lowest: u8,
    highest: u8,
}

impl AlphaRange {
    fn of(data: &TextureData) -> Self {
        match data {
            TextureData::Pixels(picture) => Self::of_picture(picture),
            TextureData::Compressed(blocks) => Self::of_picture(&blocks.decode(0)),
        }
    }

    fn of_picture(picture: &Picture) -> Self {
        let mut range = Self { lowest: u8::MAX, highest: 0 };
        for pixel in picture.rgba.chunks_exact(4) {
            range.lowest = range.lowest.min(pixel[3]);
            range.highest = range.highest.max(pixel[3]);
        }
        range
    }
}

/// Prints the file's notes. A DDS with no mipmaps of its own is decoded, so that they can be made.
fn read(gl: &Context, source: Source) -> Result<TextureData> {
    let loaded = read_texture(source, Texture::max_side(gl))?;
    for line in &loaded.notes {
        note(line);
    }
    match loaded.value {
        TextureData::Compressed(blocks) if blocks.levels.len() == 1 => {
            Ok(TextureData::Pixels(blocks.decode(0)))
        }
        other => Ok(other),
    }
}

fn upload(
    gl: &Context,
    source: Source,
    data: TextureData,
    filter: Filter,
    mipmaps: Mipmaps,
) -> Result<Texture> {
    let uploaded = match data {
        TextureData::Pixels(picture) => upload_picture(gl, picture, filter, mipmaps),
        TextureData::Compressed(blocks) => upload_compressed(gl, source, &blocks, filter),
    };
    uploaded.map_err(|error| format!("{source}: {error}").into())
}

fn upload_picture(gl: &Context, picture: Picture, filter: Filter, mipmaps: Mipmaps) -> gl::Result<Texture> {
    let width = picture.width;
    let height = picture.height;
    match mipmaps {
        Mipmaps::ByDriver => Texture::new(gl, width, height, &picture.rgba, filter),
        Mipmaps::Averaged => {
            let levels = averaged_levels(picture);
            Texture::from_levels(gl, width, height, Format::Rgba, &levels, filter)
        }
    }
}

/// The pixels of `picture`, and then those of each of its mipmaps.
fn averaged_levels(mut picture: Picture) -> Vec<Vec<u8>> {
    let mut levels = Vec::new();
    while let Some(smaller) = picture.halved() {
        levels.push(picture.rgba);
        picture = smaller;
    }
    levels.push(picture.rgba);
    levels
}

/// Falls back on decoding when the blocks cannot go to the driver as they are.
fn upload_compressed(gl: &Context, source: Source, blocks: &Blocks, filter: Filter) -> gl::Result<Texture> {
    let format = match blocks.format {
        BlockFormat::Dxt1 => Format::Dxt1,
        BlockFormat::Dxt3 => Format::Dxt3,
        BlockFormat::Dxt5 => Format::Dxt5,
        BlockFormat::Bc7 => return upload_decoded(gl, blocks, filter),
    };
    let uploaded = Texture::from_levels(gl, blocks.width, blocks.height, format, &blocks.levels, filter);
    if let Err(error) = &uploaded
        && matches!(error, gl::Error::Unsupported(_))
    {
        note(format_args!("{source}: {error}, so the image is decoded before it is uploaded"));
        return upload_decoded(gl, blocks, filter);
    }
    uploaded
}

fn upload_decoded(gl: &Context, blocks: &Blocks, filter: Filter) -> gl::Result<Texture> {
    let levels: Vec<Vec<u8>> = (0..blocks.levels.len()).map(|level| blocks.decode(level).rgba).collect();
    Texture::from_levels(gl, blocks.width, blocks.height, Format::Rgba, &levels, filter)
}
