//! What height maps and textures both need of TIFF, and the kinds that the `image` crate refuses.

use std::io::{Cursor, Seek};

use image::metadata::Orientation;
use image::{DynamicImage, ImageBuffer};
use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::Tag;
use tiff::{ColorType, TiffError};

use super::Cause;
use super::foreign::AS_IMAGE;
use super::source::{Input, Stream, check_sides};

const MOST_BYTES: usize = 2 << 30;
const REWRITE: &str = "convert it with `gdal_translate -co COMPRESS=DEFLATE IN out.tif`";
const GREY: u16 = 1;
const PALETTE: u16 = 3;

pub(super) fn is_tiff(head: &[u8]) -> bool {
    matches!(head, [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..])
}

pub(super) fn is_big(head: &[u8]) -> bool {
    head.get(2..4).is_some_and(|version| version.contains(&43))
}

pub(super) fn explain(error: TiffError) -> Cause {
    match error {
        TiffError::UnsupportedError(kind) => format!("this kind of TIFF is not read here ({kind}); convert it with `gdal_translate -b 1 -ot Float32 IN out.tif`, or a picture to PNG"),
        TiffError::LimitsExceeded => "this TIFF asks for more than the limit of 2 GiB".into(),
        other => format!("this TIFF is truncated or damaged ({other})"),
    }
    .into()
}

/// Reads the header, and refuses by name a compression or a layout that we lack.
pub(super) fn open<'a, 'b>(
    stream: &'a mut Box<dyn Stream + 'b>,
) -> Result<Decoder<&'a mut Box<dyn Stream + 'b>>, Cause> {
    let mut limits = Limits::default();
    (limits.decoding_buffer_size, limits.intermediate_buffer_size) = (MOST_BYTES, MOST_BYTES);
    let mut decoder = Decoder::new(stream).map_err(explain)?.with_limits(limits);
    for tag in [Tag::StripOffsets, Tag::TileOffsets] {
        // The decoder would take the file's header for the pixels of a block that was left out.
        if decoder.find_tag_unsigned_vec::<u64>(tag).map_err(explain)?.is_some_and(|at| at.contains(&0)) {
            return Err(format!(
                "this TIFF is sparse (it leaves out empty blocks), which is not read here; {REWRITE}"
            )
            .into());
        }
    }
    let compression = match decoder.find_tag_unsigned::<u16>(Tag::Compression).map_err(explain)? {
        Some(50_000 | 34_926) => "ZSTD",
        Some(34_887) => "LERC",
        Some(34_925) => "LZMA",
        Some(50_001 | 34_927) => "WebP",
        Some(50_002 | 52_546) => "JPEG XL",
        Some(34_712 | 33_003 | 33_005) => "JPEG 2000",
        Some(6) => "old-style JPEG",
        _ => return Ok(decoder),
    };
    Err(format!("this TIFF is compressed with {compression}, which is not read here; {REWRITE}").into())
}

/// A TIFF with a palette, or one of grey and further bands such as alpha. `None` for any other.
pub(super) fn decode_unusual(input: &mut Input, max_side: u32) -> Result<Option<DynamicImage>, Cause> {
    let mut decoder = open(&mut input.stream)?;
    let has_palette =
        decoder.find_tag_unsigned(Tag::PhotometricInterpretation).map_err(explain)? == Some(PALETTE);
    let is_banded = matches!(
        decoder.colortype(),
        Ok(ColorType::Multiband { bit_depth: 8 | 16, .. } | ColorType::GrayA(8 | 16))
    );
    let orientation =
        decoder.find_tag_unsigned(Tag::Orientation).ok().flatten().and_then(Orientation::from_exif);
    let (width, height) = decoder.dimensions().map_err(explain)?;
    check_sides([width, height], 1, max_side)?;
    let pixels = width as usize * height as usize;

    let mut image = if has_palette {
        let colors = decoder.get_tag_u16_vec(Tag::ColorMap).map_err(explain)?;
        input.stream.rewind()?;
        let numbers = palette_numbers(input.bytes(input.length.min(MOST_BYTES as u64))?, width as usize)?;
        let channel = |number: u16, plane| {
            colors.chunks_exact((colors.len() / 3).max(1)).nth(plane)?.get(usize::from(number)).copied()
        };
        let rgb = numbers
            .into_iter()
            .flat_map(|number| [0, 1, 2].map(|plane| channel(number, plane).map(|level| (level >> 8) as u8)));
        rgb.collect::<Option<_>>()
            .and_then(|rgb| ImageBuffer::from_raw(width, height, rgb))
            .map(DynamicImage::ImageRgb8)
    } else if is_banded {
        match decoder.read_image().map_err(explain)? {
            DecodingResult::U8(bands) => {
                ImageBuffer::from_raw(width, height, first_band(bands, pixels).collect())
                    .map(DynamicImage::ImageLuma8)
            }
            DecodingResult::U16(bands) => {
                ImageBuffer::from_raw(width, height, first_band(bands, pixels).collect())
                    .map(DynamicImage::ImageLuma16)
            }
            _ => {
                return Err(
                    "this TIFF holds signed measurements, and no picture; give it to --heightmap".into()
                );
            }
        }
    } else {
        input.stream.rewind()?;
        return Ok(None);
    }
    .ok_or("this TIFF is damaged: its pixels do not match its header")?;
    image.apply_orientation(orientation.unwrap_or(Orientation::NoTransforms));
    Ok(Some(image))
}

/// The decoder gives the bands side by side, or only the first if they are stored apart.
pub(super) fn first_band<T>(bands: Vec<T>, pixels: usize) -> impl Iterator<Item = T> {
    let count = (bands.len() / pixels).max(1);
    bands.into_iter().step_by(count).take(pixels)
}

/// The decoder refuses a palette, but reads the same numbers once the header calls them grey.
fn palette_numbers(mut file: Vec<u8>, width: usize) -> Result<Vec<u16>, Cause> {
    relabel_as_grey(&mut file).ok_or("this TIFF is truncated or damaged (its header)")?;
    let mut stream: Box<dyn Stream> = Box::new(Cursor::new(file));
    let mut decoder = open(&mut stream)?;
    match (decoder.colortype().map_err(explain)?, decoder.read_image().map_err(explain)?) {
        (ColorType::Gray(bits @ (1 | 2 | 4 | 8)), DecodingResult::U8(bytes)) => {
            let bits = usize::from(bits);
            let number =
                move |row: &[u8], x: usize| u16::from(row[x * bits / 8] << (x * bits % 8) >> (8 - bits));
            Ok(bytes
                .chunks_exact((width * bits).div_ceil(8))
                .flat_map(|row| (0..width).map(move |x| number(row, x)))
                .collect())
        }
        (ColorType::Gray(16), DecodingResult::U16(numbers)) => Ok(numbers),
        (ColorType::Multiband { bit_depth: 8, num_samples }, DecodingResult::U8(bytes)) => {
            Ok(bytes.into_iter().step_by(num_samples.max(1).into()).map(u16::from).collect())
        }
        _ => Err(format!("this kind of palette is not read here; {AS_IMAGE}").into()),
    }
}

fn relabel_as_grey(file: &mut [u8]) -> Option<()> {
    let (is_little, wide) = (file[0] == b'I', if is_big(file) { 8 } else { 4 });
    let number = |at: usize, length: usize| {
        let (bytes, add) =
            (file.get(at..at.checked_add(length)?)?, |sum: usize, &byte: &u8| sum << 8 | usize::from(byte));
        Some(if is_little { bytes.iter().rev().fold(0, add) } else { bytes.iter().fold(0, add) })
    };
    // An entry is its tag and type, a count and a value.
    let (directory, count_length, entry_length) =
        (number(wide, wide)?, if wide == 8 { 8 } else { 2 }, 4 + 2 * wide);
    let mut entries = (0..number(directory, count_length)?.min(1 << 16))
        .map(|entry| directory + count_length + entry * entry_length);
    let value =
        entries.find(|&at| number(at, 2) == Some(Tag::PhotometricInterpretation.to_u16().into()))? + 4 + wide;
    *file.get_mut(value..value + wide)?.iter_mut().find(|byte| **byte == PALETTE as u8)? = GREY as u8;
    Some(())
}
