//! The readers, on small files of each kind that users bring.

mod elevation;
mod height_maps;
mod materials;
mod mutations;
mod obj;
mod readings;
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

/// The heights with the file's first row first.
fn in_file_order(map: &indexed_gl::geometry::HeightMap) -> Vec<f32> {
    let mut rows = Vec::from_iter(map.heights().chunks(map.grid().columns() as usize));
    if map.is_top_row_last() {
        rows.reverse();
    }
    rows.concat()
}
