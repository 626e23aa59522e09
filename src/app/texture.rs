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
    let upload = |picture @ Picture { width, height, .. }| match mipmaps {
        Mipmaps::ByDriver => Texture::new(gl, width, height, &picture.rgba, filter),
        Mipmaps::Averaged => {
            let levels: Vec<_> =
                std::iter::successors(Some(picture), Picture::halved).map(|level| level.rgba).collect();
            Texture::from_levels(gl, width, height, Format::Rgba, &levels, filter)
        }
    };
    let texture = match read_texture(source, Texture::max_side(gl))? {
        TextureData::Pixels(picture) => upload(picture),
        TextureData::Compressed(blocks) if blocks.levels.len() == 1 => upload(blocks.decode(0)),
        TextureData::Compressed(blocks) => upload_levels(gl, source, &blocks, filter),
    };
    Ok(texture.map_err(|error| format!("{source}: {error}"))?)
}

fn upload_levels(gl: &Context, source: Source, blocks: &Blocks, filter: Filter) -> gl::Result<Texture> {
    let upload = |format, levels: &[Vec<u8>]| {
        Texture::from_levels(gl, blocks.width, blocks.height, format, levels, filter)
    };
    let decoded = || {
        upload(Format::Rgba, &Vec::from_iter((0..blocks.levels.len()).map(|level| blocks.decode(level).rgba)))
    };
    let format = match blocks.format {
        BlockFormat::Dxt1 => Format::Dxt1,
        BlockFormat::Dxt3 => Format::Dxt3,
        BlockFormat::Dxt5 => Format::Dxt5,
        BlockFormat::Bc7 => return decoded(),
    };
    match upload(format, &blocks.levels) {
        Err(lack @ gl::Error::Unsupported(_)) => {
            note(format_args!("{source}: {lack}, so it is decoded first"));
            decoded()
        }
        texture => texture,
    }
}
