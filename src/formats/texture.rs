//! Textures: tells a DDS from any other image, and hands it to its reader.

use super::dds::{self, TextureData};
use super::{Error, Loaded, Picture, Source, picture};

/// Reads an image of any supported format, known by its content.
pub(crate) fn read_texture(source: Source, max_side: u32) -> Result<Loaded<TextureData>, Error> {
    source.read(|input| {
        if input.head.starts_with(dds::MAGIC) {
            return dds::read(input, max_side);
        }
        let image = picture::decode(input, max_side)?;
        Ok(TextureData::Pixels(Picture::from_image(image)))
    })
}
