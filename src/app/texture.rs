use super::{Result, note};
use crate::formats::{BlockFormat, Blocks, Picture, Source, TextureData, read_texture};
use crate::gl::{self, Compression, Context, Filter, Texture};

/// Reads a PNG, JPEG, TGA, BMP, TIFF or DDS, and uploads it with its **top** row at v = 0.
///
/// A shader that wants the bottom row there samples at 1 − v. That works for every format, whereas
/// compressed blocks cannot always be turned over.
///
/// A DDS in DXT1, DXT3 or DXT5 stays compressed, with its own mipmaps. One that has none is
/// decoded so that they can be made, as is any DDS on a driver without S3TC.
pub fn load_texture(gl: &Context, source: Source, filter: Filter) -> Result<Texture> {
    let Picture { width, height, rgba } = match read_texture(source, Texture::max_side(gl))? {
        TextureData::Pixels(picture) => picture,
        TextureData::Compressed(blocks) => match upload_compressed(gl, &blocks, filter) {
            Some(Err(lack @ gl::Error::Unsupported(_))) => {
                note(format_args!("{source}: {lack}, so it is decoded first"));
                blocks.decode()
            }
            Some(uploaded) => return Ok(uploaded.map_err(|error| format!("{source}: {error}"))?),
            None => blocks.decode(),
        },
    };
    Ok(Texture::new(gl, width, height, &rgba, filter)
        .map_err(|error| format!("{source}: {error}"))?)
}

fn upload_compressed(gl: &Context, blocks: &Blocks, filter: Filter) -> Option<gl::Result<Texture>> {
    let compression = match blocks.format {
        BlockFormat::Dxt1 => Compression::Dxt1,
        BlockFormat::Dxt3 => Compression::Dxt3,
        BlockFormat::Dxt5 => Compression::Dxt5,
        BlockFormat::Bc7 => return None,
    };
    let Blocks { width, height, ref levels, .. } = *blocks;
    (levels.len() > 1).then(|| Texture::compressed(gl, width, height, compression, levels, filter))
}
