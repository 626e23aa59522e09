//! TIFFs of measurements: GeoTIFF, BigTIFF, and any whose samples are signed, wide or floats.

use ::tiff::ColorType;
use ::tiff::decoder::DecodingResult;
use ::tiff::tags::Tag;

use super::samples::{LONGEST_SIDE, Samples, Scale};
use crate::formats::source::{Input, check_sides};
use crate::formats::tiff::{explain, first_band, is_big, open};
use crate::formats::{Cause, text};

const GEO_TAGS: [Tag; 5] = [
    Tag::ModelPixelScaleTag,
    Tag::ModelTiepointTag,
    Tag::ModelTransformationTag,
    Tag::GeoKeyDirectoryTag,
    Tag::GdalNodata,
];
const UNSIGNED: u16 = 1;
const FLOAT: u16 = 3;

/// `None` for a TIFF that is an ordinary picture.
pub(super) fn read(input: &mut Input) -> Result<Option<Samples>, Cause> {
    let mut decoder = open(&mut input.stream)?;
    let is_geo = GEO_TAGS.into_iter().any(|tag| decoder.image_ifd().find_entry(tag).is_some());
    let kinds = decoder.find_tag_unsigned_vec(Tag::SampleFormat).map_err(explain)?;
    let kind = kinds.and_then(|kinds| kinds.first().copied()).unwrap_or(UNSIGNED);
    let bits = match decoder.colortype() {
        Ok(ColorType::Gray(bits) | ColorType::GrayA(bits) | ColorType::Multiband { bit_depth: bits, .. }) => {
            bits
        }
        _ => 0,
    };
    let is_survey = is_geo || is_big(&input.head) && bits > 8;
    if !matches!(bits, 8 | 16 | 32 | 64) || !is_survey && kind == UNSIGNED && bits <= 16 {
        input.stream.rewind()?;
        return Ok(None);
    }

    let size @ [width, height] = decoder.dimensions().map_err(explain)?.into();
    check_sides(size, 2, LONGEST_SIDE)?;
    let void = decoder.get_tag_ascii_string(Tag::GdalNodata).ok();
    let void = void
        .and_then(|void| text::number::<f64>(void.trim_matches(['\0', ' ']).as_bytes()))
        .map(|void| void as f32);
    let pixels = width as usize * height as usize;
    macro_rules! narrowed {
        ($($kind:ident)+) => {
            match decoder.read_image().map_err(explain)? {
                $(DecodingResult::$kind(bands) => first_band(bands, pixels).map(|sample| sample as f32).collect(),)+
                DecodingResult::F16(bands) => first_band(bands, pixels).map(f32::from).collect(),
                DecodingResult::F32(bands) => first_band(bands, pixels).collect(),
            }
        };
    }
    let values = narrowed!(U8 U16 U32 U64 I8 I16 I32 I64 F64);
    let scale = if kind == FLOAT && !is_survey { Scale::Painted } else { Scale::Survey };
    Ok(Some(Samples { size, values, scale, void }))
}
