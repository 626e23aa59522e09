//! TIFFs of measurements: GeoTIFF, BigTIFF, and any whose samples are signed, wide or floats.

use ::tiff::ColorType;
use ::tiff::decoder::DecodingResult;
use ::tiff::tags::Tag;

use super::samples::{LONGEST_SIDE, Samples, Scale};
use crate::formats::source::{Input, check_sides};
use crate::formats::tiff::{TiffDecoder, explain, first_band, is_big, open};
use crate::formats::{Cause, text};

const GEO_TAGS: [Tag; 5] = [
    Tag::ModelPixelScaleTag,
    Tag::ModelTiepointTag,
    Tag::ModelTransformationTag,
    Tag::GeoKeyDirectoryTag,
    Tag::GdalNodata,
];
// These are values of the `SampleFormat` tag.
const UNSIGNED: u16 = 1;
const FLOAT: u16 = 3;

/// `None` for a TIFF that is an ordinary picture.
pub(super) fn read(input: &mut Input) -> Result<Option<Samples>, Cause> {
    let mut decoder = open(&mut input.stream)?;
    let is_geo = GEO_TAGS.into_iter().any(|tag| decoder.image_ifd().find_entry(tag).is_some());
    let sample_format = sample_format(&mut decoder)?;
    let bits = grey_bits(&mut decoder);
    let is_survey = is_geo || (is_big(&input.head) && bits > 8);
    let is_readable = matches!(bits, 8 | 16 | 32 | 64);
    let is_picture = !is_survey && sample_format == UNSIGNED && bits <= 16;
    if !is_readable || is_picture {
        input.stream.rewind()?;
        return Ok(None);
    }

    let (width, height) = decoder.dimensions().map_err(explain)?;
    check_sides([width, height], 2, LONGEST_SIDE)?;
    let void = declared_void(&mut decoder);
    let image = decoder.read_image().map_err(explain)?;
    let values = first_band_as_floats(image, width as usize * height as usize);
    let scale = if sample_format == FLOAT && !is_survey { Scale::Painted } else { Scale::Survey };
    Ok(Some(Samples { size: [width, height], values, scale, void }))
}

/// The `SampleFormat` of the first band.
fn sample_format(decoder: &mut TiffDecoder) -> Result<u16, Cause> {
    let formats = decoder.find_tag_unsigned_vec(Tag::SampleFormat).map_err(explain)?.unwrap_or_default();
    Ok(formats.first().copied().unwrap_or(UNSIGNED))
}

/// The bits in a sample, or 0 if the first band is not grey.
fn grey_bits(decoder: &mut TiffDecoder) -> u8 {
    match decoder.colortype() {
        Ok(ColorType::Gray(bits) | ColorType::GrayA(bits)) => bits,
        Ok(ColorType::Multiband { bit_depth, .. }) => bit_depth,
        _ => 0,
    }
}

/// The value that GDAL's tag gives for "no data".
fn declared_void(decoder: &mut TiffDecoder) -> Option<f32> {
    let tag = decoder.get_tag_ascii_string(Tag::GdalNodata).ok()?;
    let word = tag.trim_matches(['\0', ' ']);
    let void: f64 = text::number(word.as_bytes())?;
    Some(void as f32)
}

fn first_band_as_floats(image: DecodingResult, pixels: usize) -> Vec<f32> {
    match image {
        DecodingResult::U8(bands) => first_band(bands, pixels).map(|sample| sample as f32).collect(),
        DecodingResult::U16(bands) => first_band(bands, pixels).map(|sample| sample as f32).collect(),
        DecodingResult::U32(bands) => first_band(bands, pixels).map(|sample| sample as f32).collect(),
        DecodingResult::U64(bands) => first_band(bands, pixels).map(|sample| sample as f32).collect(),
        DecodingResult::I8(bands) => first_band(bands, pixels).map(|sample| sample as f32).collect(),
        DecodingResult::I16(bands) => first_band(bands, pixels).map(|sample| sample as f32).collect(),
        DecodingResult::I32(bands) => first_band(bands, pixels).map(|sample| sample as f32).collect(),
        DecodingResult::I64(bands) => first_band(bands, pixels).map(|sample| sample as f32).collect(),
        DecodingResult::F16(bands) => first_band(bands, pixels).map(f32::from).collect(),
        DecodingResult::F32(bands) => first_band(bands, pixels).collect(),
        DecodingResult::F64(bands) => first_band(bands, pixels).map(|sample| sample as f32).collect(),
    }
}
