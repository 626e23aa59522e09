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

/// Reads a PNG, JPEG, TGA, BMP, TIFF or DDS, and uploads it with its **top** row at v = 0.
///
/// A shader that wants the bottom row there samples at 1 − v. That works for every format, whereas
/// compressed blocks cannot always be turned over.
///
/// A DDS in DXT1, DXT3 or DXT5 stays compressed, with its own mipmaps. One that has none is
/// decoded so that they can be made. On a driver without S3TC every level is decoded, after a note.
pub fn load_texture(gl: &Context, source: Source, filter: Filter, mipmaps: Mipmaps) -> Result<Texture> {
    let uploaded = match read_texture(source, Texture::max_side(gl))? {
        TextureData::Pixels(picture) => upload_picture(gl, picture, filter, mipmaps),
        TextureData::Compressed(blocks) => {
            if blocks.levels.len() == 1 {
                upload_picture(gl, blocks.decode(0), filter, mipmaps)
            } else {
                upload_compressed(gl, source, &blocks, filter)
            }
        }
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
        note(format_args!("{source}: {error}, so it is decoded first"));
        return upload_decoded(gl, blocks, filter);
    }
    uploaded
}

fn upload_decoded(gl: &Context, blocks: &Blocks, filter: Filter) -> gl::Result<Texture> {
    let levels: Vec<Vec<u8>> = (0..blocks.levels.len()).map(|level| blocks.decode(level).rgba).collect();
    Texture::from_levels(gl, blocks.width, blocks.height, Format::Rgba, &levels, filter)
}
