use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits};

use super::foreign::AS_IMAGE;
use super::source::{Input, check_sides};
use super::{Cause, Error, Source, foreign, tiff};

const FORMATS: [ImageFormat; 5] =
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
        Ok(source.read(|input| decode(input, max_side).map(Self::from_image))?.value)
    }

    pub(super) fn from_image(image: DynamicImage) -> Self {
        let (width, height) = (image.width(), image.height());
        let rgba = match image {
            // The common case is done here, because a debug build leaves `image` unoptimised.
            DynamicImage::ImageRgb8(rgb) => {
                Vec::from_iter(rgb.as_chunks().0.iter().map(|&[red, green, blue]| [red, green, blue, 255]))
                    .into_flattened()
            }
            other => other.into_rgba8().into_raw(),
        };
        Self { width, height, rgba }
    }

    /// Writes it, without alpha, in the format that the extension names. The file appears whole or
    /// not at all: an old one stays as it is until the new one is complete.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        self.write(path, true).map(drop).map_err(|cause| cannot_write(path, cause))
    }

    /// Saves it as `stem.png` or, if that is taken, `stem-2.png` and so on.
    pub(crate) fn save_under_free_name(&self, stem: &str) -> Result<PathBuf, Error> {
        let (mut path, mut copy) = (PathBuf::from(format!("{stem}.png")), 1);
        while !self.write(&path, false).map_err(|cause| cannot_write(&path, cause))? {
            copy += 1;
            path = format!("{stem}-{copy}.png").into();
        }
        Ok(path)
    }

    /// Checks, before the work of drawing, that `path` could be saved to.
    pub(crate) fn check_destination(path: &Path) -> Result<(), Error> {
        destination(path).map(drop).map_err(|cause| cannot_write(path, cause))
    }

    fn write(&self, path: &Path, replace: bool) -> Result<bool, Cause> {
        if !replace && path.symlink_metadata().is_ok() {
            return Ok(false);
        }
        let (format, folder) = destination(path)?;
        let rgb: Vec<u8> = self.rgba.chunks_exact(4).flat_map(|pixel| &pixel[..3]).copied().collect();
        if rgb.len() as u64 != 3 * u64::from(self.width) * u64::from(self.height) {
            return Err("the pixels do not match the width and height".into());
        }
        let mut encoded = Cursor::new(Vec::new());
        let rgb8 = image::ColorType::Rgb8;
        image::write_buffer_with_format(&mut encoded, &rgb, self.width, self.height, rgb8, format)?;

        // Made like any other file: a temporary file's usual permissions would hide it from others.
        let create = |path: &Path| std::fs::File::create_new(path);
        let mut draft = tempfile::Builder::new().make_in(folder, create)?;
        draft.as_file_mut().write_all(encoded.get_ref())?;
        draft.as_file().sync_all()?;
        match if replace { draft.persist(path) } else { draft.persist_noclobber(path) } {
            Ok(_) => Ok(true),
            Err(failed) if !replace && failed.error.kind() == std::io::ErrorKind::AlreadyExists => Ok(false),
            Err(failed) => Err(failed.error.into()),
        }
    }
}

fn cannot_write(path: &Path, cause: Cause) -> Error {
    Error { file: path.display().to_string(), cause: format!("cannot write it: {cause}") }
}

/// The format to write `path` in, and its folder.
fn destination(path: &Path) -> Result<(ImageFormat, &Path), Cause> {
    if path.metadata().is_ok_and(|existing| !existing.is_file()) {
        return Err("it is a folder or a device; give a file name".into());
    }
    if path.metadata().is_ok_and(|existing| existing.permissions().readonly()) {
        return Err("it is read-only".into());
    }
    let format = ImageFormat::from_path(path).ok().filter(|format| FORMATS.contains(format));
    let format = format.ok_or("end the name in .png, .jpg, .tga, .bmp or .tif")?;
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    if !folder.is_dir() {
        return Err(format!("there is no folder {}", folder.display()).into());
    }
    Ok((format, folder))
}

/// Decodes an image at its own depth, turned upright. The size is checked before the pixels.
pub(super) fn decode(input: &mut Input, max_side: u32) -> Result<DynamicImage, Cause> {
    let format = match (image::guess_format(&input.head), foreign::by_content_or_name(input)) {
        _ if tiff::is_tiff(&input.head) => ImageFormat::Tiff,
        (Ok(format), _) if FORMATS.contains(&format) => format,
        (_, Some(cause)) => return Err(cause),
        _ if looks_like_tga(&input.head) => ImageFormat::Tga,
        (Ok(other), _) => {
            return Err(format!("this is a {} image, which is not read here; {AS_IMAGE}", name(other)).into());
        }
        _ => return Err("this is not a PNG, JPEG, TGA, BMP, TIFF or DDS image".into()),
    };
    if format == ImageFormat::Tiff
        && let Some(image) = tiff::decode_unusual(input, max_side)?
    {
        return Ok(image);
    }
    if format == ImageFormat::Jpeg {
        check_jpeg_is_whole(input)?;
    }
    let explain = |error: ImageError| match error {
        ImageError::Unsupported(_) => {
            format!("this kind of {} is not read here ({error}); {AS_IMAGE}", name(format))
        }
        ImageError::Limits(_) => format!("this {} asks for more than the limit of 2 GiB", name(format)),
        _ => {
            format!("this {} is truncated or damaged ({})", name(format), error.to_string().trim())
        }
    };

    let mut reader = ImageReader::with_format(&mut input.stream, format);
    let mut limits = Limits::no_limits();
    limits.max_alloc = Some(2 * MOST_BYTES);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(explain)?;
    let (width, height) = decoder.dimensions();
    check_sides([width, height], 1, max_side)?;
    if decoder.total_bytes() > MOST_BYTES {
        return Err(format!("its {width}x{height} pixels are past the limit of 2 GiB").into());
    }
    let orientation = decoder.orientation();
    let mut image = DynamicImage::from_decoder(decoder).map_err(explain)?;
    if let Ok(orientation) = orientation {
        image.apply_orientation(orientation);
    }
    Ok(image)
}

fn name(format: ImageFormat) -> String {
    format!("{format:?}").to_uppercase()
}

/// TGA has no signature, but few values are allowed for its palette flag, kind and pixel depth.
fn looks_like_tga(head: &[u8]) -> bool {
    matches!(head, [_, 0 | 1, 1..=3 | 9..=11, ..]) && matches!(head.get(16), Some(8 | 15 | 16 | 24 | 32))
}

/// The decoder paints the missing part of a truncated JPEG grey, so look for the end marker first.
fn check_jpeg_is_whole(input: &mut Input) -> Result<(), Cause> {
    let bytes = input.bytes(input.length.min(MOST_BYTES))?;
    input.stream.rewind()?;
    let mut at = 2;
    while let Some(found) = bytes.get(at..).and_then(|rest| memchr::memchr(0xff, rest)) {
        at += found + 1;
        match bytes[at..] {
            [0xd9, ..] => return Ok(()),
            [0xc3 | 0xc5..=0xc7 | 0xc9..=0xcb | 0xcd..=0xcf, ..] | [0xc0..=0xc2, _, _, 12, ..] => {
                return Err(format!(
                    "this JPEG is lossless, arithmetic-coded or of 12 bits, which is not read here; {AS_IMAGE}"
                )
                .into());
            }
            // Segments are skipped whole: one may hold a thumbnail with an end marker of its own.
            [0xc0..=0xcf | 0xda..=0xfe, high, low, ..] => {
                at += 1 + usize::from(u16::from_be_bytes([high, low]))
            }
            _ => {}
        }
    }
    Err("this JPEG is truncated: it has no end marker".into())
}
