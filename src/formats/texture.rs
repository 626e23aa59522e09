use super::dds::{self, TextureData};
use super::{Error, Picture, Source, picture};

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

impl Picture {
    /// The next mipmap, or `None` after a single pixel.
    pub(crate) fn halved(&self) -> Option<Self> {
        let (old_width, old_height) = (self.width as usize, self.height as usize);
        let (width, height) = ((old_width / 2).max(1), (old_height / 2).max(1));
        // Two old pixels to a new one, or three where a side is odd.
        let span = |at: usize, old: usize, new: usize| at * old / new..(at + 1) * old / new;
        let mut rgba = Vec::with_capacity(4 * width * height);
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            let (columns, rows) = (span(x, old_width, width), span(y, old_height, height));
            let (mut sum, count) = ([0; 4], columns.len() * rows.len());
            for row in rows {
                let pixels = &self.rgba[4 * (row * old_width + columns.start)..][..4 * columns.len()];
                pixels.iter().enumerate().for_each(|(byte, &value)| sum[byte % 4] += usize::from(value));
            }
            // Halves go up and down by turns, or every level would be brighter than the last.
            rgba.extend(sum.map(|sum| ((sum + (count - (x + y) % 2) / 2) / count) as u8));
        }
        (old_width * old_height > 1).then_some(Self { width: width as u32, height: height as u32, rgba })
    }
}
