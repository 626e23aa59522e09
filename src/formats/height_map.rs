use image::ImageFormat;
use tiff::decoder::{Decoder, DecodingResult, Limits};

use super::picture::{self, check_sides};
use super::source::Input;
use super::{Cause, Error, Loaded, RawHints, Source, raw};
use crate::geometry::HeightMap;

pub(super) const LONGEST_SIDE: u32 = 8193;

/// Reads a height map of 2 to 8,193 samples a side, from a RAW file or an image.
///
/// The highest sample of any depth is as high as the byte 255, and an image's rows are taken from
/// the top, so an image gives the same map as a RAW file of the same samples.
pub fn read_height_map(source: Source, hints: RawHints) -> Result<Loaded<HeightMap>, Error> {
    source.read(|input| {
        let hinted = hints != RawHints::default();
        let named_raw = ["raw", "r8", "r16", "r32", "bin", "dat", ""].contains(&&*input.extension);
        let format = image::guess_format(&input.head).ok();
        // Samples can spell a short signature such as BMP's by chance, but hardly these.
        let surely_image = matches!(format, Some(ImageFormat::Png | ImageFormat::Tiff))
            || matches!(input.head.get(6..10), Some(b"JFIF" | b"Exif"));

        if surely_image && hinted {
            Err("this is an image, which knows its size and depth: drop --raw-size and --raw-format".into())
        } else if !surely_image && (named_raw || hinted) {
            raw::read(input, hints)
        } else if format.is_none() && ImageFormat::from_extension(&input.extension).is_none() {
            let length = input.length;
            Err(format!("this is not an image, nor named .raw, .r16 or .r32; if its {length} bytes are samples, give --raw-size or --raw-format").into())
        } else if format == Some(ImageFormat::Tiff) && let Some(map) = read_elevation_tiff(input)? {
            Ok(map)
        } else {
            read_image(input)
        }
    })
}

fn read_image(input: &mut Input) -> Result<HeightMap, Cause> {
    if input.head.starts_with(super::dds::MAGIC) {
        return Err("a DDS cannot be a height map; save it as PNG".into());
    }
    let image = picture::decode(input, LONGEST_SIDE)?;
    let (width, height) = (image.width(), image.height());
    check_sides([width, height], 2, LONGEST_SIDE)?;
    // Widening multiplies a byte by 257, so 8-bit samples come through exactly.
    let heights = if image.color().has_color() {
        let image = image.into_rgb16();
        if image.pixels().any(|pixel| pixel.0 != [pixel[0]; 3]) {
            input.notes.push("the image is in colour, so its brightness is taken as the height".into());
        }
        let brightness = |[red, green, blue]: [u32; 3]| (299 * red + 587 * green + 114 * blue) / 1000;
        image.pixels().map(|pixel| from_16_bits(brightness(pixel.0.map(u32::from)) as u16)).collect()
    } else {
        image.into_luma16().iter().map(|&sample| from_16_bits(sample)).collect()
    };
    Ok(HeightMap::new(width, height, heights)?)
}

/// Survey data comes as TIFFs of signed or floating-point metres, which are not pictures and which
/// the `image` crate refuses. `None` for any other TIFF.
fn read_elevation_tiff(input: &mut Input) -> Result<Option<HeightMap>, Cause> {
    const SIGNED: u16 = 2;
    const FLOAT: u16 = 3;
    let damaged = |error| format!("this TIFF is truncated or damaged ({error})");
    let mut limits = Limits::default();
    limits.decoding_buffer_size = 4 * (LONGEST_SIDE as usize).pow(2);
    limits.intermediate_buffer_size = limits.decoding_buffer_size;
    let mut decoder = Decoder::new(&mut input.stream).map_err(damaged)?.with_limits(limits);
    let kind = decoder.find_tag_unsigned(tiff::tags::Tag::SampleFormat);
    if !matches!((kind, decoder.colortype()), (Ok(Some(SIGNED | FLOAT)), Ok(tiff::ColorType::Gray(16 | 32))))
    {
        input.stream.rewind()?;
        return Ok(None);
    }
    let (width, height) = decoder.dimensions().map_err(damaged)?;
    check_sides([width, height], 2, LONGEST_SIDE)?;
    let samples = match decoder.read_image().map_err(damaged)? {
        DecodingResult::I16(samples) => samples.into_iter().map(f32::from).collect(),
        DecodingResult::I32(samples) => samples.into_iter().map(|sample| sample as f32).collect(),
        DecodingResult::F32(samples) => samples,
        _ => {
            return Err("a TIFF of half floats cannot be read; save it with 16-bit integers".into());
        }
    };
    Ok(Some(HeightMap::new(width, height, from_floats(samples, width, &mut input.notes)?)?))
}

pub(super) fn from_16_bits(sample: u16) -> f32 {
    f32::from(sample) / 257.0
}

/// Floats have no natural top, so their range decides the scale, and a note says how.
pub(super) fn from_floats(
    mut samples: Vec<f32>,
    width: u32,
    notes: &mut Vec<String>,
) -> Result<Vec<f32>, Cause> {
    if let Some(bad) = samples.iter().position(|sample| !sample.is_finite()) {
        let (row, column) = (bad / width as usize, bad % width as usize);
        return Err(
            format!("the sample in row {row}, column {column} is {}, not a height", samples[bad]).into()
        );
    }
    let (low, high) = samples.iter().fold((f32::MAX, f32::MIN), |(low, high), &s| (low.min(s), high.max(s)));
    let (floor, ceiling) = match (low, high) {
        (0.0.., ..=1.0) => (0.0, 1.0),
        (0.0.., ..=255.0) => (0.0, 255.0),
        _ => (low, high),
    };
    notes.push(format!(
        "its samples run from {low:?} to {high:?}; {floor:?} is drawn as the byte 0 and {ceiling:?} as 255"
    ));
    let scale = if ceiling > floor { 255.0 / (f64::from(ceiling) - f64::from(floor)) } else { 0.0 };
    for sample in &mut samples {
        *sample = ((f64::from(*sample) - f64::from(floor)) * scale) as f32;
    }
    Ok(samples)
}
