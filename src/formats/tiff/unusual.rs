//! The TIFF pictures that the `image` crate refuses: those with a palette, and those with several bands
//! that the file does not call red, green and blue, or that have tiles of their own.

use std::io::Cursor;

use image::metadata::Orientation;
use image::{DynamicImage, ImageBuffer, RgbImage};
use tiff::ColorType;
use tiff::decoder::DecodingResult;
use tiff::tags::{IfdPointer, Tag};

use super::edited::EditedTiff;
use super::{Bands, MISMATCH, TiffDecoder, explain, open};
use crate::formats::Failure;
use crate::formats::foreign::AS_IMAGE;
use crate::formats::source::{OpenSource, Stream, check_sides};

// These are values of the `PhotometricInterpretation` tag.
const GREY: usize = 1;
const PALETTE: usize = 3;

/// `None` for a TIFF of any other kind.
pub(in crate::formats) fn decode_unusual(
    input: &mut OpenSource,
    max_side: u32,
) -> Result<Option<DynamicImage>, Failure> {
    let mut decoder = open(&mut input.stream)?;
    let has_palette =
        decoder.find_tag_unsigned(Tag::PhotometricInterpretation).map_err(explain)? == Some(PALETTE);
    let bands = Bands::of(&mut decoder)?;
    let is_banded = match decoder.colortype() {
        Ok(ColorType::Multiband { bit_depth: 8 | 16, .. } | ColorType::GrayA(8 | 16)) => true,
        Ok(ColorType::RGB(8 | 16) | ColorType::RGBA(8 | 16)) => bands.are_tiled_apart(),
        _ => false,
    };
    let orientation = match decoder.find_tag_unsigned(Tag::Orientation) {
        Ok(Some(code)) => Orientation::from_exif(code),
        _ => None,
    };
    let (width, height) = decoder.dimensions().map_err(explain)?;
    check_sides([width, height], 1, max_side)?;

    if has_palette && bands.count > 1 {
        input.notes.push(format!("the file has {} bands, and only the first is read", bands.count));
    } else if is_banded && ![1, 3].contains(&bands.plain_count()) {
        let read = if bands.plain_count() > 3 { "first three are" } else { "first is" };
        input.notes.push(format!("the file has {} bands, and only the {read} read", bands.plain_count()));
    }

    let mut image = if has_palette {
        let color_map = decoder.get_tag_u16_vec(Tag::ColorMap).map_err(explain)?;
        let directory = decoder.ifd_pointer();
        let indices = plain_numbers(input, directory, width as usize)?;
        look_up_colors(indices, &color_map, width, height)?
    } else if is_banded {
        decode_bands(&mut decoder, &bands, width, height)?
    } else if bands.are_tiled_apart() {
        return Err(
            format!("this kind of TIFF, with tiles for each band, is not read here; {AS_IMAGE}").into()
        );
    } else {
        return Ok(None);
    };
    if let Some(orientation) = orientation {
        image.apply_orientation(orientation);
    }
    Ok(Some(image))
}

fn decode_bands(
    decoder: &mut TiffDecoder,
    bands: &Bands,
    width: u32,
    height: u32,
) -> Result<DynamicImage, Failure> {
    let image = match bands.read(decoder)? {
        DecodingResult::U8(samples) => {
            ImageBuffer::from_raw(width, height, rgba(bands, &samples, u8::MAX)).map(DynamicImage::ImageRgba8)
        }
        DecodingResult::U16(samples) => ImageBuffer::from_raw(width, height, rgba(bands, &samples, u16::MAX))
            .map(DynamicImage::ImageRgba16),
        _ => {
            return Err(
                "this TIFF holds signed measurements, so it is not a picture. Give it to --heightmap".into(),
            );
        }
    };
    Ok(image.ok_or(MISMATCH)?)
}

/// Three plain bands or more are red, green and blue. Of fewer, the first is grey.
fn rgba<T: Copy>(bands: &Bands, samples: &[T], opaque: T) -> Vec<T> {
    let plain: Vec<usize> = (0..bands.count).filter(|&band| Some(band) != bands.alpha).collect();
    let mut sources = if plain.len() >= 3 { plain[..3].to_vec() } else { vec![0; 3] };
    sources.extend(bands.alpha);

    let mut pixels = vec![[opaque; 4]; samples.len() / bands.count];
    for (channel, band) in sources.into_iter().enumerate() {
        for (pixel, sample) in pixels.iter_mut().zip(bands.band(samples, band)) {
            pixel[channel] = sample;
        }
    }
    pixels.into_flattened()
}

/// `color_map` holds all the reds, then all the greens, then all the blues, in 16 bits each.
fn look_up_colors(
    indices: Vec<u16>,
    color_map: &[u16],
    width: u32,
    height: u32,
) -> Result<DynamicImage, Failure> {
    let color_count = color_map.len() / 3;
    let mut rgb = Vec::with_capacity(3 * indices.len());
    for index in indices {
        let index = usize::from(index);
        if index >= color_count {
            return Err(MISMATCH.into());
        }
        for channel in 0..3 {
            let level = color_map[channel * color_count + index];
            rgb.push((level >> 8) as u8);
        }
    }
    let image = RgbImage::from_raw(width, height, rgb).ok_or(MISMATCH)?;
    Ok(DynamicImage::ImageRgb8(image))
}

/// A copy of the file whose first image is the one at `directory`, with its samples called grey.
pub(in crate::formats) fn as_plain_grey(
    input: &mut OpenSource,
    directory: Option<IfdPointer>,
) -> Result<Vec<u8>, Failure> {
    let mut file = EditedTiff::new(input, directory)?;
    file.set(Tag::PhotometricInterpretation, &[GREY])?;
    Ok(file.bytes)
}

/// The numbers in the first band of the image at `directory`.
///
/// The decoder refuses a palette or a mask, but reads the same numbers once the header calls them grey.
pub(super) fn plain_numbers(
    input: &mut OpenSource,
    directory: Option<IfdPointer>,
    width: usize,
) -> Result<Vec<u16>, Failure> {
    let mut stream: Box<dyn Stream> = Box::new(Cursor::new(as_plain_grey(input, directory)?));
    let mut decoder = open(&mut stream)?;
    let color_type = decoder.colortype().map_err(explain)?;
    let bands = Bands::of(&mut decoder)?;
    match (color_type, bands.read(&mut decoder)?) {
        (ColorType::Gray(bits), DecodingResult::U8(bytes)) if [1, 2, 4, 8].contains(&bits) => {
            Ok(unpack_rows(&bytes, width, usize::from(bits)))
        }
        (ColorType::Gray(16), DecodingResult::U16(numbers)) => Ok(numbers),
        (ColorType::Multiband { bit_depth: 8, .. }, DecodingResult::U8(bytes)) => {
            Ok(bands.band(&bytes, 0).map(u16::from).collect())
        }
        _ => Err(format!("this kind of palette or mask is not read here; {AS_IMAGE}").into()),
    }
}

/// Takes apart samples of `bits` each. They fill a byte from its top bit, and each row starts a new byte.
fn unpack_rows(bytes: &[u8], width: usize, bits: usize) -> Vec<u16> {
    let row_bytes = (width * bits).div_ceil(8);
    let mut samples = Vec::with_capacity(bytes.len() / row_bytes * width);
    for row in bytes.chunks_exact(row_bytes) {
        for x in 0..width {
            let first_bit = x * bits;
            let at_top = row[first_bit / 8] << (first_bit % 8);
            samples.push(u16::from(at_top >> (8 - bits)));
        }
    }
    samples
}
