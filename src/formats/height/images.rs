//! Height maps that are pictures: grey, or with metres coded in their colours.

use std::ops::RangeInclusive;

use image::{DynamicImage, ImageBuffer, Rgb, Rgba};

use super::samples::{LONGEST_SIDE, Samples, Scale};
use super::smoothest::{Roughness, smoothest};
use crate::formats::foreign::AS_IMAGE;
use crate::formats::source::{OpenSource, check_sides};
use crate::formats::{Failure, dds, picture};
use crate::phrases::name_of;

pub(super) const NOT_IN_COLOR: &str = "this is not an 8-bit colour image, so its heights cannot be coded in its colours. Leave out --height-coding";
/// Widening a byte to 16 bits multiplies it by this, so 8-bit samples come through exactly.
const WIDENING: u16 = 257;
/// In metres, from below the deepest trench to above the highest peak.
const EARTH: RangeInclusive<f32> = -11_500.0..=9000.0;
/// The channels of a grey image may differ by so much, after a lossy format or a colour profile.
const NEARLY_GREY: u8 = 8;

type Rgb16Image = ImageBuffer<Rgb<u16>, Vec<u16>>;

/// How an image's red, green and blue stand for heights.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum HeightCoding {
    /// The brighter, the higher
    Brightness,
    /// -10,000 + (65,536 R + 256 G + B) / 10
    Mapbox,
    /// 256 R + G + B / 256 - 32,768
    Terrarium,
}

impl HeightCoding {
    /// Black and clear pixels are "no data".
    fn metres(self, [red, green, blue, alpha]: [u8; 4]) -> f32 {
        let number = f64::from(u32::from_be_bytes([0, red, green, blue]));
        if alpha == 0 || number == 0.0 {
            return f32::NAN;
        }
        match self {
            Self::Brightness => brightness([red, green, blue].map(u16::from)) as f32,
            Self::Mapbox => (number / 10.0 - 10_000.0) as f32,
            Self::Terrarium => (number / 256.0 - 32_768.0) as f32,
        }
    }
}

pub(super) fn read(input: &mut OpenSource, coding: Option<HeightCoding>) -> Result<Samples, Failure> {
    if input.head.starts_with(dds::MAGIC) {
        return Err(format!("a DDS cannot be a height map; {AS_IMAGE}").into());
    }
    let image = picture::decode(input, LONGEST_SIDE)?;
    check_sides([image.width(), image.height()], 2, LONGEST_SIDE)?;
    match coding.unwrap_or_else(|| choose_coding(&image, &mut input.notes)) {
        HeightCoding::Brightness => Ok(brightness_samples(image, &mut input.notes)),
        coding => coded_samples(image, coding),
    }
}

/// An image can be a map tile if its colours then stand for heights on Earth. It is taken for one, unless its three
/// channels are clearly smoother each by itself, as those of a picture are.
fn choose_coding(image: &DynamicImage, notes: &mut Vec<String>) -> HeightCoding {
    let (bytes, channels) = match image {
        DynamicImage::ImageRgb8(image) => (image.as_raw(), 3),
        DynamicImage::ImageRgba8(image) => (image.as_raw(), 4),
        _ => return HeightCoding::Brightness,
    };
    let pixels =
        bytes.chunks_exact(channels).map(|it| [it[0], it[1], it[2], it.get(3).copied().unwrap_or(255)]);
    // Plain green or plain blue would pass for Mapbox's sea bed.
    let has_channel = |channel: usize| pixels.clone().any(|pixel| pixel[channel] > 0);
    let is_colored = has_channel(0) || (has_channel(1) && has_channel(2));
    let is_on_earth = |coding: &HeightCoding| {
        is_colored && is_nearly_all_on_earth(pixels.clone().map(|pixel| coding.metres(pixel)))
    };
    let coding = [HeightCoding::Mapbox, HeightCoding::Terrarium].into_iter().find(is_on_earth);
    let is_grey = pixels
        .clone()
        .all(|[red, green, blue, _]| red.abs_diff(green).max(red.abs_diff(blue)) <= NEARLY_GREY);
    let Some(coding) = coding.filter(|_| !is_grey) else { return HeightCoding::Brightness };

    let count = bytes.len() / channels;
    let mut as_tile = Roughness::of_nothing(count);
    let mut as_picture = Roughness::of_nothing(count);
    let real = pixels.filter(|&pixel| EARTH.contains(&coding.metres(pixel)));
    let first = real.clone().next().unwrap_or_default();
    let number = |[red, green, blue, _]: [u8; 4]| i64::from(u32::from_be_bytes([0, red, green, blue]));
    as_tile.add(real.clone().map(|pixel| Some(number(pixel) - number(first))), 1);
    for channel in 0..3 {
        as_picture
            .add(real.clone().map(|pixel| Some(i64::from(pixel[channel]) - i64::from(first[channel]))), 1);
    }
    let chosen = smoothest(&[(coding, as_tile), (HeightCoding::Brightness, as_picture)]).readings[0];
    if chosen == coding {
        notes.push(format!(
            "the image is read as a map tile, with --height-coding {}. If this is wrong, give --height-coding brightness",
            name_of(&coding)
        ));
    }
    chosen
}

/// A real tile may have a few bad pixels.
fn is_nearly_all_on_earth(metres: impl ExactSizeIterator<Item = f32>) -> bool {
    let most_bad = metres.len() / 100;
    metres.filter(|metres| !metres.is_nan() && !EARTH.contains(metres)).nth(most_bad).is_none()
}

fn coded_samples(image: DynamicImage, coding: HeightCoding) -> Result<Samples, Failure> {
    if !image.color().has_color() || !picture::has_8_bit_channels(&image) {
        return Err(NOT_IN_COLOR.into());
    }
    let size = [image.width(), image.height()];
    let mut values: Vec<f32> = image.into_rgba8().pixels().map(|&Rgba(pixel)| coding.metres(pixel)).collect();
    if is_nearly_all_on_earth(values.iter().copied()) {
        values.iter_mut().filter(|metres| !EARTH.contains(*metres)).for_each(|metres| *metres = f32::NAN);
    }
    Ok(Samples { size, values, scale: Scale::Survey, void: None })
}

/// The brightness of each pixel, at the image's own depth.
fn brightness_samples(image: DynamicImage, notes: &mut Vec<String>) -> Samples {
    let size = [image.width(), image.height()];
    let is_8_bit = picture::has_8_bit_channels(&image);
    let top = if is_8_bit { 255.0 } else { 65_535.0 };
    let unit = if is_8_bit { f32::from(WIDENING) } else { 1.0 };
    let alpha = alpha_channel(&image);
    let mut values: Vec<f32> = if image.color().has_color() {
        let image = image.into_rgb16();
        if !is_grey(&image) {
            notes.push("the image is in colour, so its brightness is taken as the height. If it is a map tile, give --height-coding".into());
        }
        image.pixels().map(|&Rgb(pixel)| brightness(pixel) as f32 / unit).collect()
    } else {
        image.into_luma16().iter().map(|&sample| f32::from(sample) / unit).collect()
    };
    if alpha.iter().any(|&alpha| alpha < u16::MAX) && !mark_clear_pixels(&mut values, &alpha, top) {
        notes.push("the image's alpha is ignored".into());
    }
    Samples { size, values, scale: Scale::UpTo(top), void: None }
}

/// Empty for an image that has none.
fn alpha_channel(image: &DynamicImage) -> Vec<u16> {
    match image {
        DynamicImage::ImageRgba8(image) => {
            image.pixels().map(|pixel| WIDENING * u16::from(pixel[3])).collect()
        }
        _ if image.color().has_alpha() => image.to_luma_alpha16().pixels().map(|pixel| pixel[1]).collect(),
        _ => Vec::new(),
    }
}

/// Makes voids of the clear pixels, and says whether there were any.
///
/// A program that cuts out an area fills it with black or white. Where the clear pixels have heights of
/// their own, or nothing else has, alpha means something else, and they stay.
fn mark_clear_pixels(values: &mut [f32], alpha: &[u16], top: f32) -> bool {
    let clear: Vec<usize> = (0..alpha.len()).filter(|&pixel| alpha[pixel] == 0).collect();
    let are_filled = clear.iter().all(|&pixel| values[pixel] == 0.0 || values[pixel] == top);
    let is_all_one_height = values.iter().all(|&value| value == values[0]);
    if clear.is_empty() || clear.len() == values.len() || !are_filled || is_all_one_height {
        return false;
    }
    for pixel in clear {
        values[pixel] = f32::NAN;
    }
    true
}

fn is_grey(image: &Rgb16Image) -> bool {
    image.pixels().all(|&Rgb([red, green, blue])| red == green && red == blue)
}

/// The luma of Rec. 601.
#[inline]
fn brightness([red, green, blue]: [u16; 3]) -> u32 {
    (299 * u32::from(red) + 587 * u32::from(green) + 114 * u32::from(blue)) / 1000
}
