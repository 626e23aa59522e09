//! The readers, on small files of each kind that users bring.

mod elevation;
mod height_maps;
mod materials;
mod mutations;
mod obj;
mod tiff_writer;
mod unread;

use std::io::Cursor;

use image::{DynamicImage, ImageFormat};

use crate::common::assert_mentions;

fn encode(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}
