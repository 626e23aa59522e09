//! Text in UTF-8, UTF-16 or Latin-1. What matters in our formats is ASCII, so only UTF-16 has to be
//! converted before it is parsed.

use std::borrow::Cow;

use super::source::OpenSource;
use super::{Error, Failure, Source};

pub(super) const BYTE_ORDER_MARK: &str = "\u{feff}";
/// The three bytes of UTF-8's byte-order mark, when they are read as Latin-1.
const BYTE_ORDER_MARK_AS_LATIN1: &str = "\u{ef}\u{bb}\u{bf}";
/// Ctrl+Z, which DOS programs put at the end of a text file.
pub(super) const DOS_END_OF_FILE: u8 = 0x1a;
/// How much of a wrong word a message quotes.
const MOST_QUOTED_BYTES: usize = 40;
/// How C libraries begin a NaN, in lower case. MSVC writes `1.#QNAN`, `1.#IND` and `1.#INF`.
const NAN_PREFIXES: [&[u8]; 4] = [b"nan", b"qnan", b"snan", b"1.#"];

#[derive(Clone, Copy)]
enum ByteOrder {
    LittleEndian,
    BigEndian,
}

/// `None` if the text is not UTF-16.
fn utf16_byte_order(bytes: &[u8]) -> Option<ByteOrder> {
    match bytes {
        [0xff, 0xfe, ..] => Some(ByteOrder::LittleEndian),
        [0xfe, 0xff, ..] => Some(ByteOrder::BigEndian),
        // With no byte-order mark, the zero high bytes of the first two characters, or of the only
        // one, tell the order.
        [1..=255, 0, 1..=255, 0, ..] | [1..=255, 0] => Some(ByteOrder::LittleEndian),
        [0, 1..=255, 0, 1..=255, ..] | [0, 1..=255] => Some(ByteOrder::BigEndian),
        _ => None,
    }
}

/// The same text in an encoding that extends ASCII.
pub(super) fn decode(bytes: Cow<[u8]>) -> Cow<[u8]> {
    let Some(order) = utf16_byte_order(&bytes) else { return bytes };
    let (pairs, _odd_byte) = bytes.as_chunks::<2>();
    let units = pairs.iter().map(|&pair| match order {
        ByteOrder::LittleEndian => u16::from_le_bytes(pair),
        ByteOrder::BigEndian => u16::from_be_bytes(pair),
    });
    let text: String = char::decode_utf16(units).map(|character| character.unwrap_or('?')).collect();
    Cow::Owned(text.into_bytes())
}

/// UTF-8 if it is that, and otherwise Latin-1. Byte-order marks are dropped.
pub(super) fn string(bytes: &[u8]) -> String {
    let text: String = match str::from_utf8(bytes) {
        Ok(utf8) => utf8.to_owned(),
        Err(_) => bytes.iter().map(|&byte| char::from(byte)).collect(),
    };
    text.replace(BYTE_ORDER_MARK, "").replace(BYTE_ORDER_MARK_AS_LATIN1, "")
}

/// The start of a word, fit to print in a message.
pub(super) fn excerpt(word: &[u8]) -> String {
    let length = word.len().min(MOST_QUOTED_BYTES);
    word[..length].escape_ascii().to_string()
}

/// The line, counted from 1, that holds byte `at`. A line ends in LF, CR LF or CR.
pub(super) fn line_at(text: &[u8], at: usize) -> usize {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &text[..at]);
    1 + ends.filter(|&end| !text[end..].starts_with(b"\r\n")).count()
}

/// A number with a decimal point or a decimal comma, or NaN or infinity as any C library spells it.
pub(super) fn number<T: fast_float2::FastFloat + From<f32>>(word: &[u8]) -> Option<T> {
    if let Ok(number) = fast_float2::parse(word) {
        return Some(number);
    }
    let word: Vec<u8> =
        word.iter().map(|&byte| if byte == b',' { b'.' } else { byte.to_ascii_lowercase() }).collect();
    let has_sign = word.starts_with(b"-") || word.starts_with(b"+");
    let unsigned = if has_sign { &word[1..] } else { &word[..] };
    if NAN_PREFIXES.iter().any(|prefix| unsigned.starts_with(prefix)) {
        return Some(T::from(f32::NAN));
    }
    // `1,` is a number in a list, and its comma is not a decimal one.
    if word.ends_with(b".") {
        return None;
    }
    fast_float2::parse(&word).ok()
}

/// A number of bytes in the largest unit that it fills.
fn describe_size(bytes: u64) -> String {
    const MIB: u64 = 1 << 20;
    const GIB: u64 = 1 << 30;
    if bytes >= GIB {
        format!("{} GiB", bytes / GIB)
    } else if bytes >= MIB {
        format!("{} MiB", bytes / MIB)
    } else {
        format!("{bytes} bytes")
    }
}

impl<'a> OpenSource<'a> {
    /// The start of it as text, or `None` if it is not text.
    pub(super) fn head_as_text(&self) -> Option<String> {
        let head = decode(Cow::Borrowed(&self.head));
        if head.contains(&0) {
            return None;
        }
        Some(string(&head))
    }

    /// All of it, [decoded](decode).
    pub(super) fn text(&mut self, most_bytes: u64) -> Result<Cow<'a, [u8]>, Failure> {
        if self.length > most_bytes {
            let limit = describe_size(most_bytes);
            return Err(format!("the file's {} bytes are past the limit of {limit}", self.length).into());
        }
        Ok(decode(self.all_bytes()?))
    }
}

/// Reads a text file of up to `most_bytes`, in UTF-8, UTF-16 or Latin-1. It may be empty.
pub fn read_text(source: Source, most_bytes: u64) -> Result<String, Error> {
    if source.is_empty() {
        return Ok(String::new());
    }
    let loaded = source.read(|input| {
        if input.head_as_text().is_none() {
            return Err("this is not text in UTF-8, UTF-16 or Latin-1".into());
        }
        let bytes = input.text(most_bytes.max(1))?;
        Ok(string(&bytes))
    })?;
    Ok(loaded.value)
}
