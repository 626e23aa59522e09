//! Decompresses tiles of LZW before the decoder sees them.
//!
//! Version 0.11 of the `tiff` crate reads a tile row by row, and takes a long run of one value that ends
//! the tile for damage. Surveys have such runs wherever they have no data.

use tiff::tags::Tag;
use weezl::BitOrder;
use weezl::decode::Decoder;

use super::edited::EditedTiff;
use super::{Bands, MOST_BYTES, explain, open};
use crate::formats::Failure;
use crate::formats::source::OpenSource;

// These are values of the `Compression` tag.
const UNCOMPRESSED: usize = 1;
const LZW: usize = 5;
/// An LZW code takes more than a byte, and stands for at most this many.
const LONGEST_RUN: usize = 4096;

/// If `input` has such tiles, replaces it with an uncompressed TIFF.
pub(in crate::formats) fn expand_lzw_tiles(input: &mut OpenSource) -> Result<(), Failure> {
    let mut decoder = open(&mut input.stream)?;
    let compression = decoder.find_tag_unsigned(Tag::Compression).map_err(explain)?;
    let tile_offsets = decoder.find_tag_unsigned_vec::<usize>(Tag::TileOffsets).map_err(explain)?;
    let offsets = tile_offsets.unwrap_or_default();
    if compression != Some(LZW) || offsets.is_empty() {
        return Ok(());
    }
    let lengths = decoder.find_tag_unsigned_vec::<usize>(Tag::TileByteCounts).map_err(explain)?;
    let (tile_width, tile_height) = decoder.chunk_dimensions();
    let row_bytes = Bands::of(&mut decoder)?.stored_row_bytes(tile_width);
    let tile_bytes = row_bytes.saturating_mul(tile_height as usize);
    if tile_bytes.saturating_mul(offsets.len()) > MOST_BYTES {
        return Err(explain(tiff::TiffError::LimitsExceeded));
    }

    let directory = decoder.ifd_pointer();
    let mut file = EditedTiff::new(input, directory)?;
    let mut new_offsets = Vec::new();
    for (&offset, length) in offsets.iter().zip(lengths.unwrap_or_default()) {
        let compressed = file.bytes.get(offset..offset.saturating_add(length)).unwrap_or_default();
        let Some(tile) = decompress(compressed, tile_bytes) else {
            return Err(format!("this TIFF is truncated or damaged (its tile {})", new_offsets.len()).into());
        };
        new_offsets.push(file.bytes.len());
        file.bytes.extend_from_slice(&tile);
    }
    file.set(Tag::TileOffsets, &new_offsets)?;
    file.set(Tag::TileByteCounts, &vec![tile_bytes; new_offsets.len()])?;
    file.set(Tag::Compression, &[UNCOMPRESSED])?;
    input.replace_contents(file.bytes);
    Ok(())
}

/// `None` unless `compressed` holds at least `length` bytes.
fn decompress(mut compressed: &[u8], length: usize) -> Option<Vec<u8>> {
    if length > compressed.len().saturating_mul(LONGEST_RUN) {
        return None;
    }
    let mut decoder = Decoder::with_tiff_size_switch(BitOrder::Msb, 8);
    let mut tile = vec![0; length];
    let mut filled = 0;
    while filled < length {
        let step = decoder.decode_bytes(compressed, &mut tile[filled..]);
        compressed = &compressed[step.consumed_in..];
        filled += step.consumed_out;
        let is_stuck = step.status.is_err() || step.consumed_in + step.consumed_out == 0;
        if is_stuck && filled < length {
            return None;
        }
    }
    Some(tile)
}
