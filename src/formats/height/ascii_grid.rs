//! ESRI's ASCII grid, `.asc`: a few named numbers, and then the samples from the top row down.

use super::samples::{LONGEST_SIDE, Samples, Scale};
use crate::formats::source::{OpenSource, check_sides};
use crate::formats::{Failure, text};

const MOST_BYTES: u64 = 1 << 30;
const KEYS: [&str; 11] = [
    "ncols",
    "nrows",
    "nodata_value",
    "nodata",
    "xllcorner",
    "yllcorner",
    "xllcenter",
    "yllcenter",
    "cellsize",
    "dx",
    "dy",
];

struct Header {
    width: u32,
    height: u32,
    void: Option<f32>,
    /// The offset in the text of the first sample.
    end: usize,
}

/// Whether `head` is the start of such a grid.
pub(super) fn begins(head: &str) -> bool {
    head.split_whitespace().next().is_some_and(|word| key(word.as_bytes()).is_some())
}

pub(super) fn read(input: &mut OpenSource) -> Result<Samples, Failure> {
    let text = &input.text(MOST_BYTES)?;
    let Header { width, height, void, end } = read_header(text)?;
    check_sides([width, height], 2, LONGEST_SIDE)?;

    let wanted = width as usize * height as usize;
    // A sample takes two bytes or more, so a false header cannot claim much memory.
    let mut values = Vec::with_capacity(wanted.min(text.len() / 2));
    for word in words(&text[end..]) {
        if values.len() == wanted {
            let problem = format!("is past the {width}x{height} samples that the header gives");
            return Err(fault(text, word, &problem));
        }
        values.push(number(text, word)?);
    }
    if values.len() < wanted {
        let found = values.len();
        let message = format!(
            "the file is truncated: its header gives {width}x{height} samples, but the file has {found}"
        );
        return Err(message.into());
    }
    Ok(Samples { size: [width, height], values, scale: Scale::Survey, void })
}

/// Reads pairs of a key and a value, up to the first word that is not a key.
fn read_header(text: &[u8]) -> Result<Header, Failure> {
    let mut width = None;
    let mut height = None;
    let mut void = None;
    let mut end = text.len();
    let mut words = words(text);
    while let Some(word) = words.next() {
        let Some(key) = key(word) else {
            end = offset_in(text, word);
            break;
        };
        let Some(value_word) = words.next() else {
            return Err(fault(text, word, "has no value: the file is truncated"));
        };
        let value = number(text, value_word)?;
        let is_side = key == "ncols" || key == "nrows";
        if is_side && (value.fract() != 0.0 || value < 0.0) {
            return Err(fault(text, word, "needs a whole number"));
        }
        match key {
            "ncols" => width = Some(value as u32),
            "nrows" => height = Some(value as u32),
            "nodata_value" | "nodata" => void = Some(value),
            _ => {}
        }
    }
    match (width, height) {
        (Some(width), Some(height)) => Ok(Header { width, height, void, end }),
        _ => Err("the file's header lacks ncols or nrows".into()),
    }
}

/// The one of `KEYS` that `word` is, in any letter case.
fn key(word: &[u8]) -> Option<&'static str> {
    KEYS.into_iter().find(|key| key.as_bytes().eq_ignore_ascii_case(word))
}

fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| byte.is_ascii_whitespace() || byte == text::DOS_END_OF_FILE)
        .filter(|word| !word.is_empty())
}

#[inline]
fn number(text: &[u8], word: &[u8]) -> Result<f32, Failure> {
    match text::number(word) {
        Some(number) => Ok(number),
        // GRASS writes this for "no data".
        None if word.eq_ignore_ascii_case(b"null") => Ok(f32::NAN),
        None => Err(fault(text, word, "is not a number")),
    }
}

/// An error that quotes `word`, which is a slice of `text`, and gives its line.
fn fault(text: &[u8], word: &[u8], problem: &str) -> Failure {
    let line = text::line_at(text, offset_in(text, word));
    format!("line {line}: {}", text::complaint(word, problem)).into()
}

/// Where `word`, which is a slice of `text`, starts in it.
fn offset_in(text: &[u8], word: &[u8]) -> usize {
    word.as_ptr() as usize - text.as_ptr() as usize
}
