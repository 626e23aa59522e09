//! The readers, on small files of each kind that users bring.

#[path = "../common/mod.rs"]
mod common;
mod height_maps;
mod mutations;
mod obj;

use std::io::Cursor;

use image::{DynamicImage, ImageFormat};

fn encode(image: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn assert_mentions(text: &str, words: &[&str]) {
    assert!(words.iter().all(|word| text.contains(word)), "{words:?} in {text:?}");
}
