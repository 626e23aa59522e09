//! Height maps: tells the kind of file, and hands it to its reader.

mod ascii_grid;
mod images;
mod raw;
mod raw_format;
mod samples;
mod smoothest;
mod survey_tiff;

use image::ImageFormat;

pub use images::HeightCoding;
pub use raw::RawHints;
pub use raw_format::RawFormat;
pub use samples::HeightRange;

use super::source::OpenSource;
use super::{Error, Failure, Loaded, Source, foreign, tiff};
use crate::geometry::HeightMap;
use samples::Samples;

/// A file with one of these extensions, or with none, is taken for RAW unless it has a header.
const RAW_EXTENSIONS: [&str; 8] = ["raw", "r8", "r16", "r32", "hgt", "bin", "dat", ""];

/// What is known of a height map beyond what its file says. Start from the default.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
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
/// data is fitted by its range, and its voids lie at its lowest height.
///
/// The rows of a RAW file stay in their order. Any other file begins with its top row, which comes last in the map.
/// The terrain would otherwise show a mirror image.
pub fn read_height_map(source: Source, hints: HeightHints) -> Result<Loaded<HeightMap>, Error> {
    source.read(|input| {
        let is_raw = is_raw(input, hints.raw);
        let samples = read_samples(input, hints, is_raw)?;
        if let Source::File(path) = source
            && path.with_extension(format!("{}.msk", input.extension)).is_file()
        {
            input.notes.push("the mask in the .msk file beside it is ignored".into());
        }
        let mut map = samples.into_map(hints.range, &mut input.notes)?;
        if !is_raw || input.extension == "hgt" {
            map.put_top_row_last();
        }
        Ok(map)
    })
}

fn is_raw(input: &OpenSource, hints: RawHints) -> bool {
    !has_header(input) && (RAW_EXTENSIONS.contains(&input.extension.as_str()) || hints != RawHints::default())
}

/// Samples can spell a short signature such as BMP's by chance, but hardly these.
fn has_header(input: &OpenSource) -> bool {
    let is_png = image::guess_format(&input.head).ok() == Some(ImageFormat::Png);
    let is_jpeg = matches!(input.head.get(6..10), Some(b"JFIF" | b"Exif"));
    is_grid(input) || tiff::is_tiff(&input.head) || is_png || is_jpeg
}

fn is_grid(input: &OpenSource) -> bool {
    input.head_as_text().is_some_and(|head| ascii_grid::begins(&head))
}

fn read_samples(input: &mut OpenSource, hints: HeightHints, is_raw: bool) -> Result<Samples, Failure> {
    let is_coded = hints.coding.is_some_and(|coding| coding != HeightCoding::Brightness);
    if !is_raw && hints.raw != RawHints::default() {
        return Err(
            "this file states its own size and format, so leave out --raw-size and --raw-format".into()
        );
    }
    if is_coded && (is_raw || is_grid(input)) {
        return Err(images::NOT_IN_COLOR.into());
    }
    if is_raw {
        return match raw::read(input, hints.raw) {
            Ok(samples) => Ok(samples),
            Err(cause) => Err(foreign::by_content(input).unwrap_or(cause)),
        };
    }
    if is_grid(input) {
        return ascii_grid::read(input);
    }
    if tiff::is_tiff(&input.head)
        && !is_coded
        && let Some(samples) = survey_tiff::read(input)?
    {
        return Ok(samples);
    }
    let is_named_image = ImageFormat::from_extension(&input.extension).is_some();
    if has_header(input) || image::guess_format(&input.head).is_ok() || is_named_image {
        return images::read(input, hints.coding);
    }
    Err(explain_unknown(input))
}

/// The error for a file that none of our readers takes.
fn explain_unknown(input: &OpenSource) -> Failure {
    if let Some(cause) = foreign::by_content_or_name(input) {
        return cause;
    }
    if input.head_as_text().is_some_and(|head| is_ascii_words(&head)) {
        return "this file is text. It is not an image, and it is not an ESRI grid, which begins with ncols. If the \
            file holds elevation data, convert it with `gdal_translate -of GTiff IN out.tif`"
            .into();
    }
    let length = input.length;
    format!(
        "this file is not an image, and its name does not end in .raw, .r16, .r32 or .hgt. If its {length} bytes are \
         height samples, give --raw-size and --raw-format"
    )
    .into()
}

fn is_ascii_words(text: &str) -> bool {
    text.contains(' ') && text.bytes().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace())
}
