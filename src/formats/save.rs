//! Writes a picture to a file.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use image::codecs::{bmp::BmpEncoder, jpeg::JpegEncoder, png::PngEncoder, tga::TgaEncoder};
use image::{ExtendedColorType, ImageEncoder, ImageFormat};
use tiff::encoder::{TiffEncoder, colortype::RGB8};

use super::picture::FORMATS;
use super::whole_file::{cannot_write, writable_folder, write_replacing, write_under_free_name};
use super::{Error, Failure, Picture};

impl Picture {
    /// Writes it, without alpha, in the format that the extension names. The file appears whole or
    /// not at all: an old one stays as it is until the new one is complete.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        self.write(path).map_err(|cause| cannot_write(path, cause))
    }

    /// Saves it as `stem.png` or, if that is taken, `stem-2.png` and so on.
    pub(crate) fn save_under_free_name(&self, stem: &str) -> Result<PathBuf, Error> {
        let bytes = self.encode(ImageFormat::Png).map_err(|cause| cannot_write(Path::new(stem), cause))?;
        write_under_free_name(stem, "png", &bytes)
    }

    /// Checks, before the work of drawing, that `path` could be saved to.
    pub(crate) fn check_destination(path: &Path) -> Result<(), Error> {
        match format_for(path) {
            Ok(_) => Ok(()),
            Err(cause) => Err(cannot_write(path, cause)),
        }
    }

    fn write(&self, path: &Path) -> Result<(), Failure> {
        write_replacing(path, &self.encode(format_for(path)?)?)
    }

    fn encode(&self, format: ImageFormat) -> Result<Vec<u8>, Failure> {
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
        Ok(encoded.into_inner())
    }
}

/// How `path` would be written, or why it cannot be.
fn format_for(path: &Path) -> Result<ImageFormat, Failure> {
    writable_folder(path)?;
    match ImageFormat::from_path(path) {
        Ok(format) if FORMATS.contains(&format) => Ok(format),
        _ => Err("end the name in .png, .jpg, .tga, .bmp or .tif".into()),
    }
}
