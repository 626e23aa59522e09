//! Height maps: tells the kind of file, and hands it to its reader.

mod ascii_grid;
mod images;
mod raw;
mod samples;
mod survey_tiff;

use image::ImageFormat;

pub use images::HeightCoding;
pub use raw::{RawFormat, RawHints};
pub use samples::HeightRange;

use super::source::Input;
use super::{Cause, Error, Loaded, Source, foreign, tiff};
use crate::geometry::HeightMap;
use samples::Samples;

/// What is known of a height map beyond what its file says. Start from the default.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct HeightHints {
    /// For a file with no header.
    pub raw: RawHints,
    /// In place of the usual scale for that kind of file.
    pub range: Option<HeightRange>,
    /// For an image whose colours stand for metres.
    pub coding: Option<HeightCoding>,
}

/// Reads a height map of 2 to 8,193 samples a side: RAW, an image, GeoTIFF, SRTM `.hgt` or ESRI `.asc`.
///
/// In an image or an unsigned RAW, the highest sample of any depth is as high as the byte 255. Survey
/// data is fitted by its range, and its voids lie at its lowest height. Rows are taken from the top,
/// so every kind of file gives the same map for the same samples.
pub fn read_height_map(source: Source, hints: RawHints) -> Result<Loaded<HeightMap>, Error> {
    read_height_map_with(source, HeightHints { raw: hints, ..HeightHints::default() })
}

/// As [`read_height_map`], with a range or a coding.
pub fn read_height_map_with(source: Source, hints: HeightHints) -> Result<Loaded<HeightMap>, Error> {
    source.read(|input| read_samples(input, hints)?.into_map(hints.range, &mut input.notes))
}

fn read_samples(input: &mut Input, hints: HeightHints) -> Result<Samples, Cause> {
    let is_hinted = hints.raw != RawHints::default();
    let is_named_raw = ["raw", "r8", "r16", "r32", "hgt", "bin", "dat", ""].contains(&&*input.extension);
    let (format, text) = (image::guess_format(&input.head).ok(), input.head_as_text());
    let is_grid = text.as_deref().is_some_and(ascii_grid::begins);
    // Samples can spell a short signature such as BMP's by chance, but hardly these.
    let has_header = is_grid
        || format == Some(ImageFormat::Png)
        || tiff::is_tiff(&input.head)
        || matches!(input.head.get(6..10), Some(b"JFIF" | b"Exif"));
    let is_raw = !has_header && (is_named_raw || is_hinted);

    if has_header && is_hinted {
        Err("this file knows its own size and depth: drop --raw-size and --raw-format".into())
    } else if hints.coding.is_some() && (is_raw || is_grid) {
        Err(images::NOT_IN_COLOR.into())
    } else if is_raw {
        raw::read(input, hints.raw).map_err(|cause| foreign::by_content(input).unwrap_or(cause))
    } else if is_grid {
        ascii_grid::read(input)
    } else if tiff::is_tiff(&input.head)
        && hints.coding.is_none()
        && let Some(samples) = survey_tiff::read(input)?
    {
        Ok(samples)
    } else if has_header || format.is_some() || ImageFormat::from_extension(&input.extension).is_some() {
        images::read(input, hints.coding)
    } else if let Some(cause) = foreign::by_content_or_name(input) {
        Err(cause)
    } else if text.is_some_and(|text| {
        text.bytes().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace()) && text.contains(' ')
    }) {
        Err("this is text, but not an image or an ESRI grid, which begins with ncols; if it is elevation data, convert it with `gdal_translate -of GTiff IN out.tif`".into())
    } else {
        let length = input.length;
        Err(format!("this is not an image, nor named .raw, .r16, .r32 or .hgt; if its {length} bytes are samples, give --raw-size and --raw-format").into())
    }
}
