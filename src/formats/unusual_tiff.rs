//! The TIFF pictures that the `image` crate refuses: those with a palette, and those of grey and
//! further bands such as alpha.

use std::io::{Cursor, Seek};

use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, ImageBuffer, RgbImage};
use tiff::ColorType;
use tiff::decoder::DecodingResult;
use tiff::tags::Tag;

use super::Cause;
use super::foreign::AS_IMAGE;
use super::source::{Input, Stream, check_sides};
use super::tiff::{MOST_BYTES, TiffDecoder, explain, first_band, is_big, open};

// These are values of the `PhotometricInterpretation` tag.
const GREY: u16 = 1;
const PALETTE: u16 = 3;

const MISMATCH: &str = "this TIFF is damaged: its pixels do not match its header";
/// Only so many entries of a directory are searched, whatever count the file gives.
const MOST_ENTRIES: usize = 1 << 16;

/// `None` for a TIFF of any other kind.
pub(super) fn decode(input: &mut Input, max_side: u32) -> Result<Option<DynamicImage>, Cause> {
    let mut decoder = open(&mut input.stream)?;
    let has_palette =
        decoder.find_tag_unsigned(Tag::PhotometricInterpretation).map_err(explain)? == Some(PALETTE);
    let is_banded = matches!(
        decoder.colortype(),
        Ok(ColorType::Multiband { bit_depth: 8 | 16, .. } | ColorType::GrayA(8 | 16))
    );
    let orientation = match decoder.find_tag_unsigned(Tag::Orientation) {
        Ok(Some(code)) => Orientation::from_exif(code),
        _ => None,
    };
    let (width, height) = decoder.dimensions().map_err(explain)?;
    check_sides([width, height], 1, max_side)?;

    let mut image = if has_palette {
        let color_map = decoder.get_tag_u16_vec(Tag::ColorMap).map_err(explain)?;
        decode_with_palette(input, &color_map, width, height)?
    } else if is_banded {
        decode_first_band(&mut decoder, width, height)?
    } else {
        input.stream.rewind()?;
        return Ok(None);
    };
    if let Some(orientation) = orientation {
        image.apply_orientation(orientation);
    }
    Ok(Some(image))
}

fn decode_first_band(decoder: &mut TiffDecoder, width: u32, height: u32) -> Result<DynamicImage, Cause> {
    let pixels = width as usize * height as usize;
    match decoder.read_image().map_err(explain)? {
        DecodingResult::U8(bands) => {
            let grey = first_band(bands, pixels).collect();
            let image = GrayImage::from_raw(width, height, grey).ok_or(MISMATCH)?;
            Ok(DynamicImage::ImageLuma8(image))
        }
        DecodingResult::U16(bands) => {
            let grey = first_band(bands, pixels).collect();
            let image = ImageBuffer::from_raw(width, height, grey).ok_or(MISMATCH)?;
            Ok(DynamicImage::ImageLuma16(image))
        }
        _ => Err("this TIFF holds signed measurements, and no picture; give it to --heightmap".into()),
    }
}

/// `color_map` holds all the reds, then all the greens, then all the blues, in 16 bits each.
fn decode_with_palette(
    input: &mut Input,
    color_map: &[u16],
    width: u32,
    height: u32,
) -> Result<DynamicImage, Cause> {
    input.stream.rewind()?;
    let file = input.bytes(input.length.min(MOST_BYTES as u64))?;
    let indices = palette_indices(file, width as usize)?;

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

/// The decoder refuses a palette, but reads the same numbers once the header calls them grey.
fn palette_indices(mut file: Vec<u8>, width: usize) -> Result<Vec<u16>, Cause> {
    let Some(at) = find_palette_byte(&file) else {
        return Err("this TIFF is truncated or damaged (its header)".into());
    };
    file[at] = GREY as u8;

    let mut stream: Box<dyn Stream> = Box::new(Cursor::new(file));
    let mut decoder = open(&mut stream)?;
    let color_type = decoder.colortype().map_err(explain)?;
    let samples = decoder.read_image().map_err(explain)?;
    match (color_type, samples) {
        (ColorType::Gray(bits), DecodingResult::U8(bytes)) if [1, 2, 4, 8].contains(&bits) => {
            Ok(unpack_rows(&bytes, width, usize::from(bits)))
        }
        (ColorType::Gray(16), DecodingResult::U16(indices)) => Ok(indices),
        (ColorType::Multiband { bit_depth: 8, num_samples }, DecodingResult::U8(bytes)) => {
            let bands = usize::from(num_samples).max(1);
            Ok(bytes.into_iter().step_by(bands).map(u16::from).collect())
        }
        _ => Err(format!("this kind of palette is not read here; {AS_IMAGE}").into()),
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

/// The offset of the byte that says `PALETTE`, in the first directory of the file.
fn find_palette_byte(file: &[u8]) -> Option<usize> {
    let offset_bytes = if is_big(file) { 8 } else { 4 };
    let count_bytes = if is_big(file) { 8 } else { 2 };
    // An entry has 4 bytes for its tag and type, then a count and a value, each as wide as an offset.
    let value_in_entry = 4 + offset_bytes;
    let entry_bytes = value_in_entry + offset_bytes;

    // The directory's offset is at byte 4 of a classic TIFF, and at byte 8 of a BigTIFF.
    let directory = number_at(file, offset_bytes, offset_bytes)?;
    let entry_count = number_at(file, directory, count_bytes)?.min(MOST_ENTRIES);
    let wanted_tag = usize::from(Tag::PhotometricInterpretation.to_u16());
    for number in 0..entry_count {
        let entry = directory + count_bytes + number * entry_bytes;
        if number_at(file, entry, 2)? == wanted_tag {
            let start = entry + value_in_entry;
            let value = file.get(start..start + offset_bytes)?;
            let place = value.iter().position(|&byte| byte == PALETTE as u8)?;
            return Some(start + place);
        }
    }
    None
}

/// The unsigned number of `length` bytes at `at`, in the file's byte order. `None` past the end.
fn number_at(file: &[u8], at: usize, length: usize) -> Option<usize> {
    let end = at.checked_add(length)?;
    let bytes = file.get(at..end)?;
    let is_little_endian = file[0] == b'I';
    let mut number = 0;
    for place in 0..length {
        let byte = if is_little_endian { bytes[length - 1 - place] } else { bytes[place] };
        number = (number << 8) | usize::from(byte);
    }
    Some(number)
}
