//! ESRI's ASCII grid, `.asc`: a few named numbers, and then the samples from the top row down.

use super::samples::{LONGEST_SIDE, Samples, Scale};
use crate::formats::source::{Input, check_sides};
use crate::formats::{Cause, text};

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

fn key(word: &[u8]) -> Option<&'static str> {
    KEYS.into_iter().find(|key| key.as_bytes().eq_ignore_ascii_case(word))
}

pub(super) fn begins(head: &str) -> bool {
    head.split_whitespace().next().is_some_and(|word| key(word.as_bytes()).is_some())
}

pub(super) fn read(input: &mut Input) -> Result<Samples, Cause> {
    let whole = input.text(MOST_BYTES)?;
    let text = whole.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&whole);
    let is_blank = |byte: &u8| byte.is_ascii_whitespace() || *byte == 0x1a;
    let mut words = text.split(is_blank).filter(|word| !word.is_empty()).peekable();
    let fault = |word: &[u8], problem: &str| -> Cause {
        let line = text::line_at(text, word.as_ptr() as usize - text.as_ptr() as usize);
        format!("line {line}: `{}` {problem}", word[..word.len().min(40)].escape_ascii()).into()
    };
    let number = |word| text::number::<f32>(word).ok_or_else(|| fault(word, "is not a number"));

    let (mut size, mut void) = ([None; 2], None);
    while let Some((word, key)) = words.peek().and_then(|&word| Some((word, key(word)?))) {
        let value = number(words.nth(1).ok_or_else(|| fault(word, "has no value: the file is truncated"))?)?;
        match key {
            "ncols" | "nrows" if value.fract() != 0.0 || value < 0.0 => {
                return Err(fault(word, "needs a whole number"));
            }
            "ncols" | "nrows" => size[usize::from(key == "nrows")] = Some(value as u32),
            "nodata_value" | "nodata" => void = Some(value),
            _ => {}
        }
    }
    let [Some(width), Some(height)] = size else { return Err("its header lacks ncols or nrows".into()) };
    check_sides([width, height], 2, LONGEST_SIDE)?;

    let wanted = width as usize * height as usize;
    let mut values = Vec::with_capacity(wanted.min(text.len() / 2));
    for word in words {
        if values.len() == wanted {
            return Err(fault(word, &format!("is past the {width}x{height} samples that the header gives")));
        }
        values.push(number(word)?);
    }
    if values.len() < wanted {
        return Err(format!(
            "it is truncated: its header gives {width}x{height} samples, but it has {}",
            values.len()
        )
        .into());
    }
    Ok(Samples { size: [width, height], values, scale: Scale::Survey, void })
}
