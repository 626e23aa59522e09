//! Height maps that are pictures: grey, or with metres coded in their colours.

use super::samples::{LONGEST_SIDE, Samples, Scale};
use crate::formats::foreign::AS_IMAGE;
use crate::formats::source::{Input, check_sides};
use crate::formats::{Cause, dds, picture};

pub(super) const NOT_IN_COLOR: &str =
    "this is no colour image of 8 bits, so its heights are not coded: drop --height-coding";

/// How a map tile's red, green and blue stand for metres.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum HeightCoding {
    /// -10,000 + (65,536 R + 256 G + B) / 10
    Mapbox,
    /// 256 R + G + B / 256 - 32,768
    Terrarium,
}

impl HeightCoding {
    /// Black and clear pixels are "no data".
    fn metres(self, [red, green, blue, alpha]: [u8; 4]) -> f32 {
        let number = f64::from(u32::from_be_bytes([0, red, green, blue]));
        match self {
            _ if alpha == 0 || number == 0.0 => f32::NAN,
            Self::Mapbox => (number / 10.0 - 10_000.0) as f32,
            Self::Terrarium => (number / 256.0 - 32_768.0) as f32,
        }
    }
}

pub(super) fn read(input: &mut Input, coding: Option<HeightCoding>) -> Result<Samples, Cause> {
    if input.head.starts_with(dds::MAGIC) {
        return Err(format!("a DDS cannot be a height map; {AS_IMAGE}").into());
    }
    let image = picture::decode(input, LONGEST_SIDE)?;
    let (size, color) = ([image.width(), image.height()], image.color());
    check_sides(size, 2, LONGEST_SIDE)?;
    let is_bytes = color.bytes_per_pixel() == color.channel_count();
    if let Some(coding) = coding {
        if !(color.has_color() && is_bytes) {
            return Err(NOT_IN_COLOR.into());
        }
        let values = image.into_rgba8().pixels().map(|pixel| coding.metres(pixel.0)).collect();
        return Ok(Samples { size, values, scale: Scale::Survey, void: None });
    }

    // Widening multiplies a byte by 257, so 8-bit samples come through exactly.
    let (top, unit) = if is_bytes { (255.0, 257.0) } else { (65_535.0, 1.0) };
    let values = if color.has_color() {
        let image = image.into_rgb16();
        if image.pixels().any(|pixel| pixel.0 != [pixel[0]; 3]) {
            // Every height on Earth has a red of 3 or less in the one coding, and far more in the other.
            let coding = if image.pixels().all(|pixel| pixel[0] <= 3 * 257) { "mapbox" } else { "terrarium" };
            let advice = if is_bytes {
                format!("; if it is a map tile with coded heights, add --height-coding {coding}")
            } else {
                String::new()
            };
            input
                .notes
                .push(format!("the image is in colour, so its brightness is taken as the height{advice}"));
        }
        let brightness = |[red, green, blue]: [u32; 3]| (299 * red + 587 * green + 114 * blue) / 1000;
        image.pixels().map(|pixel| brightness(pixel.0.map(u32::from)) as f32 / unit).collect()
    } else {
        image.into_luma16().iter().map(|&sample| f32::from(sample) / unit).collect()
    };
    Ok(Samples { size, values, scale: Scale::UpTo(top), void: None })
}
