use super::{Blocks, Error, Picture, Source, dds, picture};

/// An image ready for upload, with the top row first.
pub(crate) enum TextureData {
    Pixels(Picture),
    Compressed(Blocks),
}

/// Reads an image of any supported format, known by its content.
pub(crate) fn read_texture(source: Source, max_side: u32) -> Result<TextureData, Error> {
    let loaded = source.read(|input| {
        if input.head.starts_with(dds::MAGIC) {
            dds::read(input, max_side)
        } else {
            Ok(TextureData::Pixels(Picture::from_image(picture::decode(input, max_side)?)))
        }
    })?;
    Ok(loaded.value)
}
