//! Reads DirectDraw Surface files.

use std::io::SeekFrom;

use ddsfile::{Caps2, Dds, DxgiFormat, FourCC, PixelFormat, PixelFormatFlags};

use super::Failure;
use super::picture::Picture;
use super::source::{OpenSource, check_sides};

pub(super) const MAGIC: &[u8] = b"DDS ";
// These are the offsets in the file of three fields of the pixel format.
const PIXEL_FLAGS_AT: usize = 80;
const FOURCC_AT: usize = 84;
const RED_MASK_AT: usize = 92;
/// A block is four pixels wide, and a decoded pixel has four bytes.
const DECODED_BLOCK_ROW_BYTES: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BlockFormat {
    Dxt1,
    Dxt3,
    Dxt5,
    /// Newer than OpenGL 3.3, so it is always decoded.
    Bc7,
}

/// An image in blocks of 4 × 4 pixels, with whatever mipmaps the file has.
pub(crate) struct Blocks {
    pub format: BlockFormat,
    pub width: u32,
    pub height: u32,
    /// Largest first; never empty.
    pub levels: Vec<Vec<u8>>,
}

/// An image ready for upload, with the top row first.
pub(crate) enum TextureData {
    Pixels(Picture),
    Compressed(Blocks),
}

enum Storage {
    Blocks(BlockFormat),
    /// Plain pixels. The masks are the bits that hold red, green, blue and alpha.
    Masked {
        pixel_bytes: u32,
        masks: [u32; 4],
    },
}

pub(super) fn read(input: &mut OpenSource, max_side: u32) -> Result<TextureData, Failure> {
    add_missing_fourcc_flag(&mut input.head);
    let dds = Dds::read(&input.head[..]).map_err(|_| "this DDS has a truncated or damaged header")?;
    let width = dds.header.width;
    let height = dds.header.height;
    check_sides([width, height], 1, max_side)?;
    let storage = storage(&dds, &input.head)?;
    let is_array = dds.header10.as_ref().is_some_and(|header| header.array_size > 1);
    if is_array || dds.header.caps2.contains(Caps2::CUBEMAP) {
        input.notes.push("this DDS is a cube map or an array, and only its first image is read".into());
    }

    // `dds` was given only the head, so its data is what follows the header there.
    let header_bytes = (input.head.len() - dds.data.len()) as u64;
    input.stream.seek(SeekFrom::Start(header_bytes))?;
    let mut remaining = input.length - header_bytes;

    match storage {
        Storage::Masked { pixel_bytes, masks } => {
            let bytes = u64::from(width) * u64::from(height) * u64::from(pixel_bytes);
            let data = read_level(input, 0, bytes, remaining)?;
            let rgba =
                data.chunks_exact(pixel_bytes as usize).flat_map(|pixel| unpack(pixel, masks)).collect();
            Ok(TextureData::Pixels(Picture { width, height, rgba }))
        }
        Storage::Blocks(format) => {
            let most_levels = width.max(height).ilog2() + 1;
            let level_count = dds.get_num_mipmap_levels().clamp(1, most_levels);
            let mut levels = Vec::new();
            for level in 0..level_count {
                let blocks_across = (width >> level).max(1).div_ceil(4);
                let blocks_down = (height >> level).max(1).div_ceil(4);
                let bytes = u64::from(blocks_across) * u64::from(blocks_down) * format.block_bytes() as u64;
                levels.push(read_level(input, level, bytes, remaining)?);
                remaining -= bytes;
            }
            Ok(TextureData::Compressed(Blocks { format, width, height, levels }))
        }
    }
}

/// Some writers name a compression and leave out the flag which says that they have.
fn add_missing_fourcc_flag(head: &mut [u8]) {
    let Some(code_start) = head.get(FOURCC_AT..FOURCC_AT + 2) else { return };
    let names_compression = code_start.iter().all(u8::is_ascii_uppercase);
    let is_rgb = (head[PIXEL_FLAGS_AT] & PixelFormatFlags::RGB.bits() as u8) != 0;
    if names_compression && !is_rgb {
        head[PIXEL_FLAGS_AT] |= PixelFormatFlags::FOURCC.bits() as u8;
    }
}

/// Reads the next mipmap level, which takes `bytes` of the `remaining` ones in the file.
fn read_level(input: &mut OpenSource, level: u32, bytes: u64, remaining: u64) -> Result<Vec<u8>, Failure> {
    if bytes > remaining {
        let message =
            format!("this DDS is truncated: level {level} needs {bytes} bytes, and {remaining} are left");
        return Err(message.into());
    }
    Ok(input.bytes(bytes)?)
}

/// A header gives its format in one of three ways: as a DXGI format, a FourCC code or bit masks.
fn storage(dds: &Dds, head: &[u8]) -> Result<Storage, Failure> {
    if dds.get_depth() > 1 {
        return Err("this DDS is a volume, not a flat image".into());
    }
    if let Some(header) = &dds.header10 {
        return storage_from_dxgi(header.dxgi_format);
    }
    let pixel_format = &dds.header.spf;
    if let Some(FourCC(code)) = pixel_format.fourcc {
        return storage_from_fourcc(code);
    }
    // `ddsfile` gives this mask only for colour, but a grey image has it too.
    let first_mask = bytemuck::pod_read_unaligned(&head[RED_MASK_AT..RED_MASK_AT + 4]);
    storage_from_masks(pixel_format, u32::from_le(first_mask))
}

/// The sRGB formats are taken as plain ones, because the tutorials convert no colours.
fn storage_from_dxgi(format: DxgiFormat) -> Result<Storage, Failure> {
    use DxgiFormat::*;
    match format {
        BC1_Typeless | BC1_UNorm | BC1_UNorm_sRGB => Ok(Storage::Blocks(BlockFormat::Dxt1)),
        BC2_Typeless | BC2_UNorm | BC2_UNorm_sRGB => Ok(Storage::Blocks(BlockFormat::Dxt3)),
        BC3_Typeless | BC3_UNorm | BC3_UNorm_sRGB => Ok(Storage::Blocks(BlockFormat::Dxt5)),
        BC7_Typeless | BC7_UNorm | BC7_UNorm_sRGB => Ok(Storage::Blocks(BlockFormat::Bc7)),
        R8G8B8A8_UNorm | R8G8B8A8_UNorm_sRGB => {
            Ok(Storage::Masked { pixel_bytes: 4, masks: [0xff, 0xff00, 0xff_0000, 0xff00_0000] })
        }
        B8G8R8A8_UNorm | B8G8R8A8_UNorm_sRGB => {
            Ok(Storage::Masked { pixel_bytes: 4, masks: [0xff_0000, 0xff00, 0xff, 0xff00_0000] })
        }
        B8G8R8X8_UNorm | B8G8R8X8_UNorm_sRGB => {
            Ok(Storage::Masked { pixel_bytes: 4, masks: [0xff_0000, 0xff00, 0xff, 0] })
        }
        R8_UNorm => Ok(Storage::Masked { pixel_bytes: 1, masks: [0xff, 0xff, 0xff, 0] }),
        other => Err(unsupported(&format!("{other:?}"))),
    }
}

fn storage_from_fourcc(code: u32) -> Result<Storage, Failure> {
    match &code.to_le_bytes() {
        b"DXT1" => Ok(Storage::Blocks(BlockFormat::Dxt1)),
        b"DXT2" | b"DXT3" => Ok(Storage::Blocks(BlockFormat::Dxt3)),
        b"DXT4" | b"DXT5" => Ok(Storage::Blocks(BlockFormat::Dxt5)),
        b"ATI1" | b"BC4U" | b"BC4S" => Err(unsupported("BC4")),
        b"ATI2" | b"BC5U" | b"BC5S" => Err(unsupported("BC5")),
        // A small number in place of four letters is a `D3DFORMAT`.
        [111..=116, 0, 0, 0] => Err(unsupported("of floats")),
        [number, 0, 0, 0] => Err(unsupported(&format!("number {number}"))),
        other => Err(unsupported(&other.escape_ascii().to_string())),
    }
}

fn storage_from_masks(format: &PixelFormat, first_mask: u32) -> Result<Storage, Failure> {
    let bits = format.rgb_bit_count.unwrap_or(0);
    let is_rgb = format.flags.contains(PixelFormatFlags::RGB);
    let is_luminance = format.flags.contains(PixelFormatFlags::LUMINANCE) && bits <= 16;
    if !matches!(bits, 8 | 16 | 24 | 32) || !(is_rgb || is_luminance) {
        return Err(unsupported("of its pixels"));
    }
    let pixel_bytes = bits / 8;
    // Some writers give masks that lie outside the pixel.
    let whole_pixel = u32::MAX >> (32 - bits);
    let green = format.g_bit_mask.unwrap_or(0);
    let blue = format.b_bit_mask.unwrap_or(0);
    let mut alpha = format.a_bit_mask.unwrap_or(0) & whole_pixel;
    if is_rgb && (green != 0 || blue != 0) {
        return Ok(Storage::Masked { pixel_bytes, masks: [first_mask, green, blue, alpha] });
    }

    let mut grey = first_mask & whole_pixel;
    if grey == 0 {
        grey = whole_pixel & !alpha;
    }
    if alpha == 0 && format.flags.contains(PixelFormatFlags::ALPHA_PIXELS) {
        alpha = whole_pixel & !grey;
    }
    Ok(Storage::Masked { pixel_bytes, masks: [grey, grey, grey, alpha] })
}

fn unsupported(format: &str) -> Failure {
    format!(
        "the DDS format {format} is not read here; \
         convert it with `texconv -ft png IN`, or save it as DXT1, DXT3 or DXT5"
    )
    .into()
}

/// One little-endian pixel as RGBA.
fn unpack(pixel: &[u8], masks: [u32; 4]) -> [u8; 4] {
    let mut bits = 0;
    for &byte in pixel.iter().rev() {
        bits = (bits << 8) | u64::from(byte);
    }
    let [red, green, blue, alpha] = masks;
    let opacity = if alpha == 0 { u8::MAX } else { channel(bits, alpha) };
    [channel(bits, red), channel(bits, green), channel(bits, blue), opacity]
}

/// The bits under `mask`, scaled to the nearest value from 0 to 255.
#[inline]
fn channel(bits: u64, mask: u32) -> u8 {
    if mask == 0 {
        return 0;
    }
    let mask = u64::from(mask);
    (((bits & mask) * 255 + mask / 2) / mask) as u8
}

impl BlockFormat {
    fn block_bytes(self) -> usize {
        if self == Self::Dxt1 { 8 } else { 16 }
    }
}

impl Blocks {
    /// One level, as plain pixels.
    pub fn decode(&self, level: usize) -> Picture {
        let decode_block = match self.format {
            BlockFormat::Dxt1 => bcdec_rs::bc1,
            BlockFormat::Dxt3 => bcdec_rs::bc2,
            BlockFormat::Dxt5 => bcdec_rs::bc3,
            BlockFormat::Bc7 => bcdec_rs::bc7,
        };
        let width = (self.width >> level).max(1);
        let height = (self.height >> level).max(1);
        let row_bytes = 4 * width as usize;
        let blocks_across = width.div_ceil(4) as usize;
        let block_bytes = self.format.block_bytes();

        // Blocks at the right and bottom edges overhang. So each row of blocks is decoded into a band
        // of four rows of pixels, and only what lies within the picture is kept.
        let pitch = DECODED_BLOCK_ROW_BYTES * blocks_across;
        let mut band = vec![0; 4 * pitch];
        let mut rgba = Vec::new();
        for blocks in self.levels[level].chunks_exact(blocks_across * block_bytes) {
            for (column, block) in blocks.chunks_exact(block_bytes).enumerate() {
                decode_block(block, &mut band[DECODED_BLOCK_ROW_BYTES * column..], pitch);
            }
            for row in band.chunks_exact(pitch) {
                rgba.extend_from_slice(&row[..row_bytes]);
            }
        }
        rgba.truncate(row_bytes * height as usize);
        Picture { width, height, rgba }
    }
}
