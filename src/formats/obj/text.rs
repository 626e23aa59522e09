//! Everything that matters in an OBJ file is ASCII, so UTF-8 and Latin-1 are parsed as they are,
//! and only UTF-16 is converted.

use crate::formats::Cause;

/// For UTF-16, how to join two bytes. `None` for an encoding that extends ASCII.
pub(super) type Utf16 = Option<fn([u8; 2]) -> u16>;

/// Tells the encoding from the first bytes, with or without a byte-order mark, and refuses what is
/// not text.
pub(super) fn encoding(head: &[u8]) -> Result<Utf16, Cause> {
    let utf16: Utf16 = match head {
        [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255, ..] => Some(u16::from_be_bytes),
        _ => None,
    };
    if decode(head.to_vec(), utf16).contains(&0) {
        return Err(
            "this is not OBJ text in UTF-8, UTF-16 or Latin-1; export the model as Wavefront OBJ".into()
        );
    }
    Ok(utf16)
}

pub(super) fn decode(bytes: Vec<u8>, utf16: Utf16) -> Vec<u8> {
    let Some(join) = utf16 else { return bytes };
    let units = bytes.as_chunks().0.iter().map(|&pair| join(pair));
    String::from_iter(char::decode_utf16(units).map(|character| character.unwrap_or('?'))).into_bytes()
}

/// The line, counted from 1, that holds byte `at`. A line ends in LF, CR LF or CR.
pub(super) fn line_at(text: &[u8], at: usize) -> usize {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &text[..at]);
    1 + ends.filter(|&end| !text[end..].starts_with(b"\r\n")).count()
}
