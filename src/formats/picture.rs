//! Reads PNG, JPEG, TGA, BMP and TIFF images into pixels.

use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits};

use super::foreign::AS_IMAGE;
use super::source::{OpenSource, check_sides};
use super::{Error, Failure, Source, foreign, tiff};

/// The formats that are read and written.
pub(super) const FORMATS: [ImageFormat; 5] =
    [ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::Tga, ImageFormat::Bmp, ImageFormat::Tiff];
const MOST_BYTES: u64 = 2 << 30;

/// Pixels in memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture {
    /// Pixels in a row.
    pub width: u32,
    /// Rows.
    pub height: u32,
    /// Four bytes a pixel, with the top row first.
    pub rgba: Vec<u8>,
}

impl Picture {
    /// Reads a PNG, JPEG, TGA, BMP or TIFF, unless a side is longer than `max_side`.
    pub fn read(source: Source, max_side: u32) -> Result<Self, Error> {
        let loaded = source.read(|input| {
            let image = decode(input, max_side)?;
            Ok(Self::from_image(image))
        })?;
        Ok(loaded.value)
    }

    pub(super) fn from_image(image: DynamicImage) -> Self {
        let width = image.width();
        let height = image.height();
        let rgba = match image {
            // The common case is done here, because a debug build leaves `image` unoptimised.
            DynamicImage::ImageRgb8(rgb) => with_alpha(&rgb),
            other => other.into_rgba8().into_raw(),
        };
        Self { width, height, rgba }
    }
}

fn with_alpha(rgb: &[u8]) -> Vec<u8> {
    let (pixels, _remainder) = rgb.as_chunks::<3>();
    let rgba: Vec<[u8; 4]> = pixels.iter().map(|&[red, green, blue]| [red, green, blue, 255]).collect();
    rgba.into_flattened()
}

pub(super) fn has_8_bit_channels(image: &DynamicImage) -> bool {
    image.color().bytes_per_pixel() == image.color().channel_count()
}

/// Decodes an image at its own depth, turned upright. The size is checked before the pixels.
pub(super) fn decode(input: &mut OpenSource, max_side: u32) -> Result<DynamicImage, Failure> {
    let format = format_of(input)?;
    if format == ImageFormat::Tiff {
        return decode_tiff(input, max_side);
    }
    if format == ImageFormat::Jpeg {
        check_jpeg_is_whole(input)?;
    }
    decode_usual(input, format, max_side)
}

fn decode_tiff(input: &mut OpenSource, max_side: u32) -> Result<DynamicImage, Failure> {
    tiff::expand_lzw_tiles(input)?;
    let image = match tiff::decode_unusual(input, max_side)? {
        Some(image) => image,
        None => decode_usual(input, ImageFormat::Tiff, max_side)?,
    };
    let Some(masked) = tiff::masked_pixels(input)? else { return Ok(image) };
    let is_8_bit = has_8_bit_channels(&image);
    let mut image = image.into_rgba16();
    for (pixel, is_masked) in image.pixels_mut().zip(masked) {
        if is_masked {
            *pixel = image::Rgba([0; 4]);
        }
    }
    let image = DynamicImage::ImageRgba16(image);
    Ok(if is_8_bit { DynamicImage::ImageRgba8(image.into_rgba8()) } else { image })
}

fn decode_usual(input: &mut OpenSource, format: ImageFormat, max_side: u32) -> Result<DynamicImage, Failure> {
    input.stream.rewind()?;
    let mut reader = ImageReader::with_format(&mut input.stream, format);
    let mut limits = Limits::no_limits();
    limits.max_alloc = Some(2 * MOST_BYTES);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(|error| explain(error, format))?;
    let (width, height) = decoder.dimensions();
    check_sides([width, height], 1, max_side)?;
    if decoder.total_bytes() > MOST_BYTES {
        return Err(format!("the image's {width}x{height} pixels are past the limit of 2 GiB").into());
    }
    let orientation = decoder.orientation();
    let mut image = DynamicImage::from_decoder(decoder).map_err(|error| explain(error, format))?;
    if let Ok(orientation) = orientation {
        image.apply_orientation(orientation);
    }
    Ok(image)
}

/// Which of `FORMATS` the file is in, going by its first bytes.
fn format_of(input: &OpenSource) -> Result<ImageFormat, Failure> {
    if tiff::is_tiff(&input.head) {
        return Ok(ImageFormat::Tiff);
    }
    let guess = image::guess_format(&input.head).ok();
    if let Some(format) = guess
        && FORMATS.contains(&format)
    {
        return Ok(format);
    }
    if let Some(cause) = foreign::by_content_or_name(input) {
        return Err(cause);
    }
    if looks_like_tga(&input.head) {
        return Ok(ImageFormat::Tga);
    }
    if let Some(other) = guess {
        return Err(format!("this is a {} image, which is not read here; {AS_IMAGE}", name(other)).into());
    }
    Err("this is not a PNG, JPEG, TGA, BMP, TIFF or DDS image".into())
}

fn explain(error: ImageError, format: ImageFormat) -> String {
    let name = name(format);
    match error {
        ImageError::Unsupported(_) => format!("this kind of {name} is not read here ({error}); {AS_IMAGE}"),
        ImageError::Limits(_) => format!("this {name} asks for more than the limit of 2 GiB"),
        _ => format!("this {name} is truncated or damaged ({})", error.to_string().trim()),
    }
}

fn name(format: ImageFormat) -> String {
    format!("{format:?}").to_uppercase()
}

/// TGA has no signature, but few values are allowed for its palette flag, kind and pixel depth.
fn looks_like_tga(head: &[u8]) -> bool {
    if head.len() <= 16 {
        return false;
    }
    let palette_flag = head[1];
    let kind = head[2];
    let pixel_depth = head[16];
    palette_flag <= 1 && matches!(kind, 1..=3 | 9..=11) && matches!(pixel_depth, 8 | 15 | 16 | 24 | 32)
}

/// The decoder paints the missing part of a truncated JPEG grey, so look for the end marker first.
fn check_jpeg_is_whole(input: &mut OpenSource) -> Result<(), Failure> {
    /// A marker is this byte and then a code.
    const MARKER_PREFIX: u8 = 0xff;
    const END_OF_IMAGE: u8 = 0xd9;

    let bytes = input.bytes(input.length.min(MOST_BYTES))?;
    input.stream.rewind()?;
    // The first two bytes are the start-of-image marker.
    let mut at = 2;
    while at < bytes.len() {
        let Some(distance) = memchr::memchr(MARKER_PREFIX, &bytes[at..]) else { break };
        at += distance + 1;
        let Some(&code) = bytes.get(at) else { break };
        let segment = &bytes[at + 1..];
        if code == END_OF_IMAGE {
            return Ok(());
        }
        if is_unsupported_jpeg_frame(code, segment) {
            return Err(format!(
                "this JPEG is lossless, arithmetic-coded or of 12 bits, which is not read here; {AS_IMAGE}"
            )
            .into());
        }
        // Segments are skipped whole: one may hold a thumbnail with an end marker of its own.
        let begins_segment = matches!(code, 0xc0..=0xcf | 0xda..=0xfe);
        if begins_segment && segment.len() >= 2 {
            let length = u16::from_be_bytes([segment[0], segment[1]]);
            at += 1 + usize::from(length);
        }
    }
    Err("this JPEG is truncated: it has no end marker".into())
}

/// Whether a marker's `code` starts a kind of frame that the decoder lacks. `segment` follows the code.
fn is_unsupported_jpeg_frame(code: u8, segment: &[u8]) -> bool {
    match code {
        // These are the baseline, extended and progressive frames. The bits in a sample follow the
        // two bytes of the length.
        0xc0..=0xc2 => segment.get(2) == Some(&12),
        // These are the lossless, hierarchical and arithmetic-coded frames.
        0xc3 | 0xc5..=0xc7 | 0xc9..=0xcb | 0xcd..=0xcf => true,
        _ => false,
    }
}
