//! What height maps and textures both need in order to read a TIFF.

mod bands;
mod edited;
mod further;
mod lzw_tiles;
mod unusual;

use tiff::TiffError;
use tiff::decoder::{Decoder, Limits};
use tiff::tags::Tag;

pub(super) use bands::Bands;
pub(super) use further::masked_pixels;
pub(super) use lzw_tiles::expand_lzw_tiles;
pub(super) use unusual::{as_plain_grey, decode_unusual};

use super::Failure;
use super::source::Stream;

const MOST_BYTES: usize = 2 << 30;
const MISMATCH: &str = "this TIFF is damaged: its pixels do not match its header";
const REWRITE: &str = "convert it with `gdal_translate -co COMPRESS=DEFLATE IN out.tif`";
const CLASSIC_VERSION: u8 = 42;
const BIG_VERSION: u8 = 43;

/// A decoder that borrows an open stream.
pub(super) type TiffDecoder<'a, 'b> = Decoder<&'a mut Box<dyn Stream + 'b>>;

/// A TIFF begins with `II` if it is little-endian or `MM` if it is big-endian, and then its version.
pub(super) fn is_tiff(head: &[u8]) -> bool {
    let version = match *head {
        [b'I', b'I', version, 0, ..] => version,
        [b'M', b'M', 0, version, ..] => version,
        _ => return false,
    };
    version == CLASSIC_VERSION || version == BIG_VERSION
}

/// Whether a TIFF is a BigTIFF, which has offsets of 64 bits.
pub(super) fn is_big(head: &[u8]) -> bool {
    head.get(2..4).is_some_and(|version| version.contains(&BIG_VERSION))
}

pub(super) fn explain(error: TiffError) -> Failure {
    let message = match error {
        TiffError::UnsupportedError(kind) => format!(
            "this kind of TIFF is not read here ({kind}); \
             convert it with `gdal_translate -b 1 -ot Float32 IN out.tif`, or a picture to PNG"
        ),
        TiffError::LimitsExceeded => "this TIFF asks for more than the limit of 2 GiB".to_owned(),
        other => format!("this TIFF is truncated or damaged ({other})"),
    };
    message.into()
}

fn limits() -> Limits {
    let mut limits = Limits::default();
    limits.decoding_buffer_size = MOST_BYTES;
    limits.intermediate_buffer_size = MOST_BYTES;
    limits
}

/// Reads the header, and refuses by name a compression or a layout that we lack.
pub(super) fn open<'a, 'b>(stream: &'a mut Box<dyn Stream + 'b>) -> Result<TiffDecoder<'a, 'b>, Failure> {
    stream.rewind()?;
    let mut decoder = Decoder::new(stream).map_err(explain)?.with_limits(limits());

    for tag in [Tag::StripOffsets, Tag::TileOffsets] {
        let offsets = decoder.find_tag_unsigned_vec::<u64>(tag).map_err(explain)?;
        // The decoder would take the file's header for the pixels of a block that was left out.
        if offsets.is_some_and(|offsets| offsets.contains(&0)) {
            return Err(format!(
                "this TIFF is sparse (it leaves out empty blocks), which is not read here; {REWRITE}"
            )
            .into());
        }
    }
    if let Some(code) = decoder.find_tag_unsigned::<u16>(Tag::Compression).map_err(explain)?
        && let Some(name) = unsupported_compression(code)
    {
        return Err(format!("this TIFF is compressed with {name}, which is not read here; {REWRITE}").into());
    }
    Ok(decoder)
}

/// Whether the file says that its rows are not stored from the top left.
pub(super) fn is_turned(decoder: &mut TiffDecoder) -> bool {
    matches!(decoder.find_tag_unsigned::<u16>(Tag::Orientation), Ok(Some(2..)))
}

/// The name for a value of the `Compression` tag, if it is one that we know and cannot decode.
fn unsupported_compression(code: u16) -> Option<&'static str> {
    match code {
        50_000 | 34_926 => Some("ZSTD"),
        34_887 => Some("LERC"),
        34_925 => Some("LZMA"),
        50_001 | 34_927 => Some("WebP"),
        50_002 | 52_546 => Some("JPEG XL"),
        34_712 | 33_003 | 33_005 => Some("JPEG 2000"),
        6 => Some("old-style JPEG"),
        _ => None,
    }
}
