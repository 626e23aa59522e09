//! Writes a picture to a file, which appears whole or not at all.

use std::fs::File;
use std::io::{Cursor, ErrorKind, Write};
use std::path::{Path, PathBuf};

use image::codecs::{bmp::BmpEncoder, jpeg::JpegEncoder, png::PngEncoder, tga::TgaEncoder};
use image::{ExtendedColorType, ImageEncoder, ImageFormat};
use tempfile::NamedTempFile;
use tiff::encoder::{TiffEncoder, colortype::RGB8};

use super::picture::FORMATS;
use super::{Error, Failure, Picture};

impl Picture {
    /// Writes it, without alpha, in the format that the extension names. The file appears whole or
    /// not at all: an old one stays as it is until the new one is complete.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        self.write_replacing(path).map_err(|cause| cannot_write(path, cause))
    }

    /// Saves it as `stem.png` or, if that is taken, `stem-2.png` and so on.
    pub(crate) fn save_under_free_name(&self, stem: &str) -> Result<PathBuf, Error> {
        let mut path = PathBuf::from(format!("{stem}.png"));
        let mut copy = 1;
        loop {
            let is_written = self.write_if_free(&path).map_err(|cause| cannot_write(&path, cause))?;
            if is_written {
                return Ok(path);
            }
            copy += 1;
            path = PathBuf::from(format!("{stem}-{copy}.png"));
        }
    }

    /// Checks, before the work of drawing, that `path` could be saved to.
    pub(crate) fn check_destination(path: &Path) -> Result<(), Error> {
        match destination(path) {
            Ok(_) => Ok(()),
            Err(cause) => Err(cannot_write(path, cause)),
        }
    }

    fn write_replacing(&self, path: &Path) -> Result<(), Failure> {
        let draft = self.write_draft(path)?;
        match draft.persist(path) {
            Ok(_) => Ok(()),
            Err(failed) => Err(failed.error.into()),
        }
    }

    /// Returns `false`, and leaves nothing behind, if the name is taken.
    fn write_if_free(&self, path: &Path) -> Result<bool, Failure> {
        if path.symlink_metadata().is_ok() {
            return Ok(false);
        }
        let draft = self.write_draft(path)?;
        match draft.persist_noclobber(path) {
            Ok(_) => Ok(true),
            // Another program took the name in the meantime.
            Err(failed) if failed.error.kind() == ErrorKind::AlreadyExists => Ok(false),
            Err(failed) => Err(failed.error.into()),
        }
    }

    /// Writes a temporary file beside `path`, ready to be renamed to it.
    fn write_draft(&self, path: &Path) -> Result<NamedTempFile, Failure> {
        let Destination { format, folder } = destination(path)?;
        let rgb: Vec<u8> = self.rgba.chunks_exact(4).flat_map(|pixel| &pixel[..3]).copied().collect();
        if rgb.len() as u64 != 3 * u64::from(self.width) * u64::from(self.height) {
            return Err("the pixels do not match the width and height".into());
        }
        let mut encoded = Cursor::new(Vec::new());
        let (width, height, color) = (self.width, self.height, ExtendedColorType::Rgb8);
        // Each encoder is named, because the function that chooses one would add seconds to the build.
        match format {
            ImageFormat::Jpeg => JpegEncoder::new(&mut encoded).write_image(&rgb, width, height, color)?,
            ImageFormat::Tga => TgaEncoder::new(&mut encoded).write_image(&rgb, width, height, color)?,
            ImageFormat::Bmp => BmpEncoder::new(&mut encoded).write_image(&rgb, width, height, color)?,
            ImageFormat::Tiff => TiffEncoder::new(&mut encoded)?.write_image::<RGB8>(width, height, &rgb)?,
            _ => PngEncoder::new(&mut encoded).write_image(&rgb, width, height, color)?,
        }

        // It is made like any other file: a temporary file's usual permissions would hide it from others.
        let mut draft = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
        draft.as_file_mut().write_all(encoded.get_ref())?;
        draft.as_file().sync_all()?;
        Ok(draft)
    }
}

fn cannot_write(path: &Path, cause: Failure) -> Error {
    Error { file: path.display().to_string(), cause: format!("cannot write the file: {cause}") }
}

struct Destination<'a> {
    format: ImageFormat,
    folder: &'a Path,
}

/// How and where `path` would be written, or why it cannot be.
fn destination(path: &Path) -> Result<Destination<'_>, Failure> {
    if let Ok(existing) = path.metadata() {
        if !existing.is_file() {
            return Err("this is a folder or a device; give a file name".into());
        }
        if existing.permissions().readonly() {
            return Err("the file is read-only".into());
        }
    }
    let format = match ImageFormat::from_path(path) {
        Ok(format) if FORMATS.contains(&format) => format,
        _ => return Err("end the name in .png, .jpg, .tga, .bmp or .tif".into()),
    };
    let folder = match path.parent() {
        Some(folder) if folder != Path::new("") => folder,
        _ => Path::new("."),
    };
    if !folder.is_dir() {
        return Err(format!("there is no folder {}", folder.display()).into());
    }
    Ok(Destination { format, folder })
}
