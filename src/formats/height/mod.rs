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
/// data is fitted by its range, and its voids lie at its lowest height. Rows are taken from the top,
/// so every kind of file gives the same map for the same samples.
pub fn read_height_map(source: Source, hints: HeightHints) -> Result<Loaded<HeightMap>, Error> {
    source.read(|input| {
        let samples = read_samples(input, hints)?;
        if let Source::File(path) = source
            && path.with_extension(format!("{}.msk", input.extension)).is_file()
        {
            input.notes.push("the mask in the .msk file beside it is ignored".into());
        }
        samples.into_map(hints.range, &mut input.notes)
    })
}

fn read_samples(input: &mut OpenSource, hints: HeightHints) -> Result<Samples, Failure> {
    let is_hinted = hints.raw != RawHints::default();
    let is_named_raw = RAW_EXTENSIONS.contains(&input.extension.as_str());
    let image_format = image::guess_format(&input.head).ok();
    let is_grid = input.head_as_text().is_some_and(|head| ascii_grid::begins(&head));
    let is_tiff = tiff::is_tiff(&input.head);
    let is_png = image_format == Some(ImageFormat::Png);
    let is_jpeg = matches!(input.head.get(6..10), Some(b"JFIF" | b"Exif"));
    // Samples can spell a short signature such as BMP's by chance, but hardly these.
    let has_header = is_grid || is_tiff || is_png || is_jpeg;
    let is_raw = !has_header && (is_named_raw || is_hinted);

    if has_header && is_hinted {
        return Err(
            "this file states its own size and format, so leave out --raw-size and --raw-format".into()
        );
    }
    if hints.coding.is_some() && (is_raw || is_grid) {
        return Err(images::NOT_IN_COLOR.into());
    }
    if is_raw {
        return match raw::read(input, hints.raw) {
            Ok(samples) => Ok(samples),
            Err(cause) => Err(foreign::by_content(input).unwrap_or(cause)),
        };
    }
    if is_grid {
        return ascii_grid::read(input);
    }
    if is_tiff
        && hints.coding.is_none()
        && let Some(samples) = survey_tiff::read(input)?
    {
        return Ok(samples);
    }
    let is_named_image = ImageFormat::from_extension(&input.extension).is_some();
    if has_header || image_format.is_some() || is_named_image {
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
