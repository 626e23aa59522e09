//! Text in UTF-8, UTF-16 or Latin-1. What matters in our formats is ASCII, so only UTF-16 has to be
//! converted before it is parsed.

use std::borrow::Cow;

use super::source::Input;
use super::{Cause, Error, Source};

/// For UTF-16, how to join two bytes. It is told from the first, with or without a byte-order mark.
fn utf16(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0, ..] | [1..=255, 0] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255, ..] | [0, 1..=255] => Some(u16::from_be_bytes),
        _ => None,
    }
}

/// The same text in an encoding that extends ASCII.
pub(super) fn decode(bytes: Cow<[u8]>) -> Cow<[u8]> {
    let Some(join) = utf16(&bytes) else { return bytes };
    let units = bytes.as_chunks().0.iter().map(|&pair| join(pair));
    String::from_iter(char::decode_utf16(units).map(|character| character.unwrap_or('?'))).into_bytes().into()
}

/// UTF-8 if it is that, and otherwise Latin-1. Byte-order marks are dropped.
pub(super) fn string(bytes: &[u8]) -> String {
    let text = str::from_utf8(bytes)
        .map_or_else(|_| bytes.iter().map(|&byte| char::from(byte)).collect(), str::to_owned);
    text.replace('\u{feff}', "").replace("\u{ef}\u{bb}\u{bf}", "")
}

/// The line, counted from 1, that holds byte `at`. A line ends in LF, CR LF or CR.
pub(super) fn line_at(text: &[u8], at: usize) -> usize {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &text[..at]);
    1 + ends.filter(|&end| !text[end..].starts_with(b"\r\n")).count()
}

/// A number with a decimal point or a decimal comma, or NaN or infinity as any C library spells it.
pub(super) fn number<T: fast_float2::FastFloat + From<f32>>(word: &[u8]) -> Option<T> {
    fast_float2::parse(word).ok().or_else(|| {
        let word = Vec::from_iter(
            word.iter().map(|&byte| if byte == b',' { b'.' } else { byte.to_ascii_lowercase() }),
        );
        let bare = word.strip_prefix(b"-").or(word.strip_prefix(b"+")).unwrap_or(&word);
        let starts: [&[u8]; 4] = [b"nan", b"qnan", b"snan", b"1.#"];
        if starts.iter().any(|start| bare.starts_with(start)) {
            return Some(f32::NAN.into());
        }
        // `1,` is a number in a list, and no decimal.
        fast_float2::parse(&word).ok().filter(|_| !word.ends_with(b"."))
    })
}

impl<'a> Input<'a> {
    /// The start of it as text, or `None` if it is not text.
    pub fn head_as_text(&self) -> Option<String> {
        let head = decode(self.head[..].into());
        (!head.contains(&0)).then(|| string(&head))
    }

    /// All of it, [decoded](decode).
    pub fn text(&mut self, most_bytes: u64) -> Result<Cow<'a, [u8]>, Cause> {
        if self.length > most_bytes {
            let limit = match most_bytes.ilog2() {
                30.. => format!("{} GiB", most_bytes >> 30),
                20.. => format!("{} MiB", most_bytes >> 20),
                _ => format!("{most_bytes} bytes"),
            };
            return Err(format!("its {} bytes are past the limit of {limit}", self.length).into());
        }
        Ok(decode(self.all_bytes()?))
    }
}

impl Source<'_> {
    /// Reads a text file of up to `most_bytes`, in UTF-8, UTF-16 or Latin-1. It may be empty.
    pub fn read_text(self, most_bytes: u64) -> Result<String, Error> {
        if self.is_empty() {
            return Ok(String::new());
        }
        let loaded = self.read(|input| {
            input.head_as_text().ok_or("this is not text in UTF-8, UTF-16 or Latin-1")?;
            Ok(string(&input.text(most_bytes.max(1))?))
        });
        Ok(loaded?.value)
    }
}
