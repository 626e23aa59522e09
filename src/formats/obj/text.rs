//! Everything that matters in an OBJ file is ASCII, so UTF-8 and Latin-1 are parsed as they are,
//! and only UTF-16 is converted.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::formats::Cause;

/// Tells the encoding from the first bytes, and refuses what is not text.
pub(super) fn encoding(head: &[u8]) -> Result<&'static Encoding, Cause> {
    let encoding = match (Encoding::for_bom(head), head) {
        (Some((marked, _)), _) => marked,
        (None, [1..=255, 0, 1..=255, 0, ..]) => UTF_16LE,
        (None, [0, 1..=255, 0, 1..=255, ..]) => UTF_16BE,
        (None, _) => UTF_8,
    };
    if decode(head.to_vec(), encoding).contains(&0) {
        return Err(
            "this is not OBJ text in UTF-8, UTF-16 or Latin-1; export the model as Wavefront OBJ".into()
        );
    }
    Ok(encoding)
}

pub(super) fn decode(bytes: Vec<u8>, encoding: &'static Encoding) -> Vec<u8> {
    if encoding == UTF_8 {
        bytes
    } else {
        encoding.decode_with_bom_removal(&bytes).0.into_owned().into_bytes()
    }
}

/// The line, counted from 1, that holds byte `at`. A line ends in LF, CR LF or CR.
pub(super) fn line_at(text: &[u8], at: usize) -> usize {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &text[..at]);
    1 + ends.filter(|&end| !text[end..].starts_with(b"\r\n")).count()
}
