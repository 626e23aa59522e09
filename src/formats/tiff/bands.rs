//! The bands of a TIFF, such as height and alpha, or red, green and blue, and how to take them apart.

use tiff::decoder::{ChunkType, DecodingResult};
use tiff::tags::Tag;

use super::{MISMATCH, TiffDecoder, explain, limits};
use crate::formats::Failure;

/// The value of `PlanarConfiguration` for bands that are stored one after another.
const SEPARATE: u16 = 2;
/// The values of `ExtraSamples` for premultiplied and for plain alpha.
const ALPHA_KINDS: [u16; 2] = [1, 2];

pub(in crate::formats) struct Bands {
    pub count: usize,
    /// Which of them is alpha.
    pub alpha: Option<usize>,
    bits: usize,
    are_separate: bool,
    is_tiled: bool,
    pixels: usize,
}

impl Bands {
    pub fn of(decoder: &mut TiffDecoder) -> Result<Self, Failure> {
        let (width, height) = decoder.dimensions().map_err(explain)?;
        let mut values = |tag| match decoder.find_tag_unsigned_vec::<u16>(tag) {
            Ok(values) => Ok(values.unwrap_or_default()),
            Err(error) => Err(explain(error)),
        };
        let count = values(Tag::SamplesPerPixel)?.first().map_or(1, |&count| usize::from(count.max(1)));
        let bits = values(Tag::BitsPerSample)?.first().map_or(1, |&bits| usize::from(bits));
        let are_separate = values(Tag::PlanarConfiguration)? == [SEPARATE];

        // This tag describes the last bands.
        let extras = values(Tag::ExtraSamples)?;
        let first_extra = count.saturating_sub(extras.len()).max(1);
        let alpha = (first_extra..count).find(|band| ALPHA_KINDS.contains(&extras[band - first_extra]));
        let is_tiled = decoder.get_chunk_type() == ChunkType::Tile;
        Ok(Self { count, alpha, bits, are_separate, is_tiled, pixels: width as usize * height as usize })
    }

    /// How many are not alpha.
    pub fn plain_count(&self) -> usize {
        self.count - usize::from(self.alpha.is_some())
    }

    /// The bytes that a row of `width` pixels takes in one strip or tile.
    pub fn stored_row_bytes(&self, width: u32) -> usize {
        let bands = if self.are_separate { 1 } else { self.count };
        (width as usize).saturating_mul(bands * self.bits).div_ceil(8)
    }

    /// Whether each band has tiles of its own. Version 0.11 of the `tiff` crate writes the bottom tiles of
    /// such a band past its end, so only [`read`](Self::read) may decode the image.
    pub fn are_tiled_apart(&self) -> bool {
        self.is_tiled && self.are_separate && self.count > 1
    }

    /// Decodes all the bands.
    pub fn read(&self, decoder: &mut TiffDecoder) -> Result<DecodingResult, Failure> {
        if self.are_tiled_apart() {
            return self.read_tile_by_tile(decoder);
        }
        let mut samples = DecodingResult::U8(Vec::new());
        let layout = decoder.read_image_to_buffer(&mut samples).map_err(explain)?;
        if samples.as_buffer(0).byte_len() < layout.complete_len {
            return Err(explain(tiff::TiffError::LimitsExceeded));
        }
        Ok(samples)
    }

    fn read_tile_by_tile(&self, decoder: &mut TiffDecoder) -> Result<DecodingResult, Failure> {
        let (width, height) = decoder.dimensions().map_err(explain)?;
        let (tile_width, tile_height) = decoder.chunk_dimensions();
        let tiles_across = width.div_ceil(tile_width);
        let tiles_in_band = tiles_across * height.div_ceil(tile_height);
        let tile_count = decoder.tile_count().map_err(explain)?;
        if !self.bits.is_multiple_of(8) || tile_count as usize != self.count * tiles_in_band as usize {
            return Err(MISMATCH.into());
        }
        let mut layout = decoder.image_buffer_layout().map_err(explain)?;
        layout.complete_len = self.count * self.pixels * self.bits / 8;
        let mut samples = DecodingResult::U8(Vec::new());
        samples.resize_to(&layout, &limits()).map_err(explain)?;
        let mut buffer = samples.as_buffer(0);

        let image_row_bytes = self.stored_row_bytes(width);
        for (band, band_bytes) in buffer.as_bytes_mut().chunks_mut(self.pixels * self.bits / 8).enumerate() {
            for tile in 0..tiles_in_band {
                let number = band as u32 * tiles_in_band + tile;
                let mut decoded = decoder.read_chunk(number).map_err(explain)?;
                let row_bytes = self.stored_row_bytes(decoder.chunk_data_dimensions(number).0);
                let left = self.stored_row_bytes(tile % tiles_across * tile_width);
                let top = (tile / tiles_across * tile_height) as usize;
                let image_rows = band_bytes.chunks_exact_mut(image_row_bytes).skip(top);
                for (image_row, row) in
                    image_rows.zip(decoded.as_buffer(0).as_bytes().chunks_exact(row_bytes))
                {
                    image_row[left..left + row_bytes].copy_from_slice(row);
                }
            }
        }
        Ok(samples)
    }

    /// One band of what [`read`](Self::read) gave.
    pub fn band<'a, T: Copy>(&self, samples: &'a [T], band: usize) -> impl Iterator<Item = T> + use<'a, T> {
        let first = if self.are_separate { band * self.pixels } else { band };
        let step = if self.are_separate { 1 } else { self.count };
        samples.iter().copied().skip(first).step_by(step).take(self.pixels)
    }
}
