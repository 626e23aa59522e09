//! Text files, and the words and numbers in them. A file is UTF-8, unless its byte-order mark says UTF-16.

use std::borrow::Cow;

use super::source::OpenSource;
use super::{Error, Failure, Source};

/// The end of a sentence about a name or a word that has a stray byte.
pub(super) const NOT_UTF8: &str = "is not written in UTF-8. Save the file as UTF-8";
/// Ctrl+Z, which DOS programs put at the end of a text file.
pub(super) const DOS_END_OF_FILE: u8 = 0x1a;
/// How much of a wrong word a message quotes.
const MOST_QUOTED_BYTES: usize = 40;
/// How C libraries begin a NaN, in lower case. MSVC writes `1.#QNAN`, `1.#IND` and `1.#INF`.
const NAN_PREFIXES: [&[u8]; 4] = [b"nan", b"qnan", b"snan", b"1.#"];

/// Each byte that does not fit the encoding becomes U+FFFD.
fn decode(bytes: &[u8]) -> Cow<'_, str> {
    encoding_rs::UTF_8.decode(bytes).0
}

pub(super) fn has_stray_byte(word: &str) -> bool {
    word.contains(char::REPLACEMENT_CHARACTER)
}

/// The start of a word, fit to print in a message.
pub(super) fn excerpt(word: &[u8]) -> String {
    String::from_utf8_lossy(&word[..word.len().min(MOST_QUOTED_BYTES)]).into_owned()
}

/// A sentence that quotes `word`, and ends with its `problem`, unless a stray byte is the cause.
pub(super) fn complaint(word: &[u8], problem: &str) -> String {
    let problem = if has_stray_byte(&String::from_utf8_lossy(word)) { NOT_UTF8 } else { problem };
    format!("`{}` {problem}", excerpt(word))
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

impl OpenSource<'_> {
    /// The start of it as text, or `None` if it is not text.
    pub(super) fn head_as_text(&self) -> Option<String> {
        let head = decode(&self.head);
        if head.contains('\0') { None } else { Some(head.into_owned()) }
    }

    /// All of it in UTF-8, with no byte-order mark. A large file is not copied unless it has to be changed.
    pub(super) fn text(&mut self, most_bytes: u64) -> Result<Vec<u8>, Failure> {
        if self.length > most_bytes {
            let limit = describe_size(most_bytes);
            return Err(format!("the file's {} bytes are past the limit of {limit}", self.length).into());
        }
        let mut bytes = self.bytes(self.length)?;
        match decode(&bytes) {
            Cow::Owned(changed) => Ok(changed.into_bytes()),
            Cow::Borrowed(after_mark) => {
                bytes.drain(..bytes.len() - after_mark.len());
                Ok(bytes)
            }
        }
    }
}

/// Reads a text file of up to `most_bytes`. It may be empty.
pub fn read_text(source: Source, most_bytes: u64) -> Result<String, Error> {
    if source.is_empty() {
        return Ok(String::new());
    }
    let loaded = source.read(|input| {
        if input.head_as_text().is_none() {
            return Err("this is not text in UTF-8. If an editor shows it as text, save it as UTF-8".into());
        }
        // Files that were joined have a byte-order mark in the middle.
        Ok(String::from_utf8(input.text(most_bytes.max(1))?)?.replace('\u{feff}', ""))
    })?;
    Ok(loaded.value)
}
