//! The readers, on small files of each kind that users bring.

#[path = "../common/capture.rs"]
mod capture;
#[path = "../common/mod.rs"]
mod common;
mod elevation;
mod height_maps;
mod index_text;
mod materials;
mod mutations;
mod obj;
#[path = "../common/seeded.rs"]
mod seeded;
#[allow(dead_code, unused_imports, reason = "the playground uses the rest")]
#[path = "../../tools/playground/source/mod.rs"]
mod source_scanner;
mod tiff_writer;
mod unread;

use std::io::Cursor;

use common::assert_mentions;
use image::{DynamicImage, ImageFormat};
use source_scanner::index_text as index_parser;

fn encode(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}
