//! DirectDraw Surface files. Of a cube map or an array, the first image is read.

use std::io::SeekFrom;

use ddsfile::{Dds, DxgiFormat, FourCC, PixelFormatFlags};

use super::Cause;
use super::picture::Picture;
use super::source::{Input, check_sides};

pub(super) const MAGIC: &[u8] = b"DDS ";
/// Where the pixel format's flags are. Its FourCC code follows them.
const PIXEL_FLAGS: usize = 80;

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
    /// Bytes a pixel, and the bits that hold red, green and blue.
    Masked(u32, [u32; 3]),
}

pub(super) fn read(input: &mut Input, max_side: u32) -> Result<TextureData, Cause> {
    // Some writers name a compression and leave out the flag which says that they have.
    if let Some([flags, _, _, _, b'A'..=b'Z', b'A'..=b'Z', ..]) = input.head.get_mut(PIXEL_FLAGS..)
        && *flags & PixelFormatFlags::RGB.bits() as u8 == 0
    {
        *flags |= PixelFormatFlags::FOURCC.bits() as u8;
    }
    let dds = Dds::read(&input.head[..]).map_err(|_| "this DDS has a truncated or damaged header")?;
    let (width, height) = (dds.header.width, dds.header.height);
    check_sides([width, height], 1, max_side)?;
    let storage = storage(&dds)?;

    let start = (input.head.len() - dds.data.len()) as u64;
    input.stream.seek(SeekFrom::Start(start))?;
    let mut remaining = input.length - start;
    let mut take = |level: u32, bytes: u64| -> Result<Vec<u8>, Cause> {
        remaining = remaining.checked_sub(bytes).ok_or_else(|| {
            format!("this DDS is truncated: level {level} needs {bytes} bytes, and {remaining} are left")
        })?;
        Ok(input.bytes(bytes)?)
    };

    match storage {
        Storage::Masked(bytes, masks) => {
            let data = take(0, u64::from(width) * u64::from(height) * u64::from(bytes))?;
            let rgba = data.chunks_exact(bytes as usize).flat_map(|pixel| unpack(pixel, masks)).collect();
            Ok(TextureData::Pixels(Picture { width, height, rgba }))
        }
        Storage::Blocks(format) => {
            let count = dds.get_num_mipmap_levels().clamp(1, width.max(height).ilog2() + 1);
            let level = |level: u32| {
                let [across, down] =
                    [width, height].map(|side| u64::from((side >> level).max(1).div_ceil(4)));
                take(level, across * down * format.block_bytes() as u64)
            };
            let levels = (0..count).map(level).collect::<Result<_, _>>()?;
            Ok(TextureData::Compressed(Blocks { format, width, height, levels }))
        }
    }
}

/// The sRGB formats are taken as plain ones, because the tutorials convert no colours.
fn storage(dds: &Dds) -> Result<Storage, Cause> {
    use DxgiFormat::*;
    let refuse = |format: String| {
        Err(format!("the DDS format {format} is not read here; convert it with `texconv -ft png IN`, or save it as DXT1, DXT3 or DXT5").into())
    };
    if dds.get_depth() > 1 {
        return Err("this DDS is a volume, not a flat image".into());
    }
    let pixel = &dds.header.spf;
    Ok(match (&dds.header10, &pixel.fourcc) {
        (Some(header), _) => match header.dxgi_format {
            BC1_Typeless | BC1_UNorm | BC1_UNorm_sRGB => Storage::Blocks(BlockFormat::Dxt1),
            BC2_Typeless | BC2_UNorm | BC2_UNorm_sRGB => Storage::Blocks(BlockFormat::Dxt3),
            BC3_Typeless | BC3_UNorm | BC3_UNorm_sRGB => Storage::Blocks(BlockFormat::Dxt5),
            BC7_Typeless | BC7_UNorm | BC7_UNorm_sRGB => Storage::Blocks(BlockFormat::Bc7),
            R8G8B8A8_UNorm | R8G8B8A8_UNorm_sRGB => Storage::Masked(4, [0xff, 0xff00, 0xff_0000]),
            B8G8R8A8_UNorm | B8G8R8A8_UNorm_sRGB | B8G8R8X8_UNorm | B8G8R8X8_UNorm_sRGB => {
                Storage::Masked(4, [0xff_0000, 0xff00, 0xff])
            }
            R8_UNorm => Storage::Masked(1, [0xff; 3]),
            other => return refuse(format!("{other:?}")),
        },
        (None, Some(FourCC(code))) => match &code.to_le_bytes() {
            b"DXT1" => Storage::Blocks(BlockFormat::Dxt1),
            b"DXT2" | b"DXT3" => Storage::Blocks(BlockFormat::Dxt3),
            b"DXT4" | b"DXT5" => Storage::Blocks(BlockFormat::Dxt5),
            b"ATI1" | b"BC4U" | b"BC4S" => return refuse("BC4".into()),
            b"ATI2" | b"BC5U" | b"BC5S" => return refuse("BC5".into()),
            [111..=116, 0, 0, 0] => return refuse("of floats".into()),
            [number, 0, 0, 0] => return refuse(format!("number {number}")),
            other => return refuse(other.escape_ascii().to_string()),
        },
        (None, None) => match (pixel.rgb_bit_count, pixel.r_bit_mask, pixel.g_bit_mask, pixel.b_bit_mask) {
            (Some(bits @ (8 | 16 | 24 | 32)), Some(red), Some(green), Some(blue)) => {
                Storage::Masked(bits / 8, [red, green, blue])
            }
            (Some(bits @ (8 | 16)), ..) if pixel.flags.contains(PixelFormatFlags::LUMINANCE) => {
                let alpha = pixel.a_bit_mask.unwrap_or(0);
                Storage::Masked(bits / 8, [((1 << bits) - 1) & !alpha; 3])
            }
            _ => return refuse("of its pixels".to_owned()),
        },
    })
}

fn unpack(pixel: &[u8], masks: [u32; 3]) -> [u8; 4] {
    let bits = pixel.iter().rev().fold(0, |bits, &byte| bits << 8 | u64::from(byte));
    let channel = |mask: u64| ((bits & mask) * 255 + mask / 2).checked_div(mask).unwrap_or(0) as u8;
    let [red, green, blue] = masks.map(|mask| channel(mask.into()));
    [red, green, blue, 255]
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
        let [width, height] = [self.width, self.height].map(|side| (side >> level).max(1));
        let (row_bytes, across) = (4 * width as usize, width.div_ceil(4) as usize);
        // Blocks at the right and bottom edges overhang, so each row of them is decoded apart.
        let (pitch, block_bytes) = (16 * across, self.format.block_bytes());
        let (mut band, mut rgba) = (vec![0; 4 * pitch], Vec::new());
        for blocks in self.levels[level].chunks_exact(across * block_bytes) {
            for (column, block) in blocks.chunks_exact(block_bytes).enumerate() {
                decode_block(block, &mut band[16 * column..], pitch);
            }
            band.chunks_exact(pitch).for_each(|row| rgba.extend_from_slice(&row[..row_bytes]));
        }
        rgba.truncate(row_bytes * height as usize);
        Picture { width, height, rgba }
    }
}
