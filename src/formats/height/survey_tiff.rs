//! TIFFs of measurements: GeoTIFF, BigTIFF, and any whose samples are signed, wide or floats.

use ::tiff::ColorType;
use ::tiff::decoder::DecodingResult;
use ::tiff::tags::Tag;

use super::samples::{LONGEST_SIDE, Samples, Scale, is_void};
use crate::formats::source::{OpenSource, check_sides};
use crate::formats::tiff::{
    Bands, TiffDecoder, as_plain_grey, expand_lzw_tiles, explain, is_big, is_turned, masked_pixels, open,
};
use crate::formats::{Failure, text};

const GEO_TAGS: [Tag; 5] = [
    Tag::ModelPixelScaleTag,
    Tag::ModelTiepointTag,
    Tag::ModelTransformationTag,
    Tag::GeoKeyDirectoryTag,
    Tag::GdalNodata,
];
/// GDAL keeps a little XML here.
const GDAL_METADATA: Tag = Tag::Unknown(42_112);
// These are values of the `SampleFormat` tag.
const UNSIGNED: u16 = 1;
const FLOAT: u16 = 3;
/// A value of the `PhotometricInterpretation` tag.
const WHITE_IS_ZERO: u16 = 0;

/// `None` for a TIFF that is an ordinary picture.
pub(super) fn read(input: &mut OpenSource) -> Result<Option<Samples>, Failure> {
    expand_lzw_tiles(input)?;
    let mut decoder = open(&mut input.stream)?;
    let is_geo = GEO_TAGS.into_iter().any(|tag| decoder.image_ifd().find_entry(tag).is_some());
    let sample_format = sample_format(&mut decoder)?;
    let bits = height_bits(&mut decoder);
    let calibration = Calibration::of(&mut decoder);
    let is_survey = is_geo || calibration.is_some() || (is_big(&input.head) && bits > 8);
    let is_readable = matches!(bits, 8 | 16 | 32 | 64);
    let is_picture = !is_survey && sample_format == UNSIGNED && bits <= 16;
    if !is_readable || is_picture {
        return Ok(None);
    }

    // The decoder would invert such samples, and with them the value that marks a void.
    if is_survey
        && decoder.find_tag_unsigned(Tag::PhotometricInterpretation).ok() == Some(Some(WHITE_IS_ZERO))
    {
        let directory = decoder.ifd_pointer();
        let file = as_plain_grey(input, directory)?;
        input.replace_contents(file);
        decoder = open(&mut input.stream)?;
    }
    if is_turned(&mut decoder) {
        input
            .notes
            .push("the file's orientation tag is ignored, and the rows are read as they are stored".into());
    }

    let (width, height) = decoder.dimensions().map_err(explain)?;
    check_sides([width, height], 2, LONGEST_SIDE)?;
    let mut void = declared_void(&mut decoder);
    let bands = Bands::of(&mut decoder)?;
    let image = bands.read(&mut decoder)?;
    let mut values = band_as_floats(&image, &bands, 0);
    if bands.plain_count() > 1 {
        input.notes.push(format!("the file has {} bands, and only the first is read", bands.plain_count()));
    }
    if let Some(alpha) = bands.alpha {
        mark_voids(&mut values, band_as_floats(&image, &bands, alpha).iter().map(|&alpha| alpha == 0.0));
    }
    if let Some(masked) = masked_pixels(input)? {
        mark_voids(&mut values, masked.into_iter());
    }
    if let Some(calibration) = calibration {
        calibration.apply(&mut values, void);
        // Every void is NaN by now, and a real height may have come to equal the declared value.
        void = Some(f32::NAN);
    }
    let scale = if sample_format == FLOAT && !is_survey { Scale::Painted } else { Scale::Survey };
    Ok(Some(Samples { size: [width, height], values, scale, void }))
}

/// The `SampleFormat` of the first band.
fn sample_format(decoder: &mut TiffDecoder) -> Result<u16, Failure> {
    let formats = decoder.find_tag_unsigned_vec(Tag::SampleFormat).map_err(explain)?.unwrap_or_default();
    Ok(formats.first().copied().unwrap_or(UNSIGNED))
}

/// The bits in a sample, or 0 if the first band cannot be a height, as in a palette or in 8-bit colour.
fn height_bits(decoder: &mut TiffDecoder) -> u8 {
    let band_count = Bands::of(decoder).map_or(0, |bands| bands.count);
    match decoder.colortype() {
        Ok(ColorType::Gray(bits) | ColorType::GrayA(bits)) => bits,
        Ok(ColorType::Multiband { bit_depth, .. }) => bit_depth,
        Ok(ColorType::RGB(bits)) if bits > 8 && band_count == 3 => bits,
        Ok(ColorType::RGBA(bits)) if bits > 8 && band_count == 4 => bits,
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

fn mark_voids(values: &mut [f32], are_void: impl Iterator<Item = bool>) {
    for (value, is_void) in values.iter_mut().zip(are_void) {
        if is_void {
            *value = f32::NAN;
        }
    }
}

/// A real height is the stored sample times `scale`, plus `offset`.
struct Calibration {
    scale: f64,
    offset: f64,
}

impl Calibration {
    /// GDAL writes `<Item name="SCALE" sample="0" role="scale">0.1</Item>`, and the offset likewise.
    fn of(decoder: &mut TiffDecoder) -> Option<Self> {
        let xml = decoder.get_tag_ascii_string(GDAL_METADATA).ok()?;
        let scale = first_band_item(&xml, r#"role="scale""#).unwrap_or(1.0);
        let offset = first_band_item(&xml, r#"role="offset""#).unwrap_or(0.0);
        if scale == 1.0 && offset == 0.0 { None } else { Some(Self { scale, offset }) }
    }

    fn apply(&self, values: &mut [f32], void: Option<f32>) {
        for value in values {
            let height = f64::from(*value) * self.scale + self.offset;
            *value = if is_void(*value, void) { f32::NAN } else { height as f32 };
        }
    }
}

fn first_band_item(xml: &str, role: &str) -> Option<f64> {
    let item = xml.split("<Item").find(|item| item.contains(role) && item.contains(r#"sample="0""#))?;
    let content = item.split(['>', '<']).nth(1)?;
    content.trim().parse().ok()
}

fn band_as_floats(image: &DecodingResult, bands: &Bands, band: usize) -> Vec<f32> {
    match image {
        DecodingResult::U8(samples) => bands.band(samples, band).map(|sample| sample as f32).collect(),
        DecodingResult::U16(samples) => bands.band(samples, band).map(|sample| sample as f32).collect(),
        DecodingResult::U32(samples) => bands.band(samples, band).map(|sample| sample as f32).collect(),
        DecodingResult::U64(samples) => bands.band(samples, band).map(|sample| sample as f32).collect(),
        DecodingResult::I8(samples) => bands.band(samples, band).map(|sample| sample as f32).collect(),
        DecodingResult::I16(samples) => bands.band(samples, band).map(|sample| sample as f32).collect(),
        DecodingResult::I32(samples) => bands.band(samples, band).map(|sample| sample as f32).collect(),
        DecodingResult::I64(samples) => bands.band(samples, band).map(|sample| sample as f32).collect(),
        DecodingResult::F16(samples) => bands.band(samples, band).map(f32::from).collect(),
        DecodingResult::F32(samples) => bands.band(samples, band).collect(),
        DecodingResult::F64(samples) => bands.band(samples, band).map(|sample| sample as f32).collect(),
    }
}
