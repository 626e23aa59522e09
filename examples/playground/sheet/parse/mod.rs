//! Reads indices: bare numbers, or an array pasted from C, Rust or JavaScript with its declaration.

mod declaration;
mod tokens;

use std::fmt;

use declaration::without_declaration;
use tokens::Token;

pub const MOST_BYTES: usize = 1 << 20;
pub const MOST_INDICES: usize = 100_000;

/// What may follow the digits of a number.
const SUFFIXES: [&str; 17] = [
    "", "u", "l", "ul", "lu", "ll", "ull", "us", "n", "u8", "u16", "u32", "u64", "usize", "i16", "i32", "i64",
];
/// These stand for restart, as do `R` and any name with `restart` in it.
const RESTART_NAMES: [&str; 8] =
    ["u8::max", "u16::max", "u32::max", "uint8_max", "uint16_max", "uint32_max", "ushrt_max", "uint_max"];

/// Carriage return, line separator, paragraph separator and next line.
const OTHER_LINE_ENDS: [char; 4] = ['\r', '\u{2028}', '\u{2029}', '\u{85}'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Index(u32),
    Restart,
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Index(index) => index.fmt(f),
            Self::Restart => f.write_str("R"),
        }
    }
}

/// An error names the line and the word.
pub fn indices(text: &str) -> Result<Vec<Entry>, String> {
    if text.len() > MOST_BYTES {
        return Err(format!("its {} bytes are past the limit of 1 MiB", text.len()));
    }
    let text = text.replace("\r\n", "\n").replace(OTHER_LINE_ENDS, "\n");
    let tokens = tokens::split(&text)?;
    let data = without_declaration(&tokens)?;
    let mut entries = Vec::new();
    for token in without_casts(data) {
        if token.is_comma_or_bracket() {
            continue;
        }
        if entries.len() == MOST_INDICES {
            return Err(token.fault(&format!("is past the limit of {MOST_INDICES} indices")));
        }
        entries.push(entry(&token)?);
    }
    Ok(entries)
}

/// Leaves out the type in `0 as u16` and in `(GLushort)0`.
fn without_casts<'a>(mut rest: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut kept: Vec<Token> = Vec::new();
    while !rest.is_empty() {
        let follows_number = kept.last().is_some_and(Token::is_number);
        if follows_number && starts_rust_cast(rest) {
            rest = &rest[2..];
        } else if starts_c_cast(rest) {
            rest = &rest[3..];
        } else {
            kept.push(rest[0]);
            rest = &rest[1..];
        }
    }
    kept
}

/// The two tokens `as` and a type.
fn starts_rust_cast(tokens: &[Token]) -> bool {
    let [keyword, name, ..] = tokens else { return false };
    keyword.text == "as" && SUFFIXES.contains(&name.text)
}

/// The three tokens `(`, a type and `)`, before a number.
fn starts_c_cast(tokens: &[Token]) -> bool {
    let [open, name, close, value, ..] = tokens else { return false };
    open.text == "(" && name.is_name() && close.text == ")" && value.is_number()
}

fn entry(token: &Token) -> Result<Entry, String> {
    let word = token.text.to_ascii_lowercase();
    let is_named_restart = token.is_name() && word.contains("restart");
    if word == "r" || is_named_restart || RESTART_NAMES.contains(&word.as_str()) {
        return Ok(Entry::Restart);
    }
    if !token.is_number() {
        return Err(token.fault("is not an index: write whole numbers, and R for restart"));
    }
    if word.starts_with('-') {
        return Err(token.fault("is negative, and an index counts from 0; write R for restart"));
    }
    match whole_number(&word) {
        Ok(index) => Ok(Entry::Index(index)),
        Err(problem) => Err(token.fault(&problem)),
    }
}

/// Reads an integer literal in lower case. An error says what is wrong with it.
fn whole_number(word: &str) -> Result<u32, String> {
    let word = word.replace(['_', '\''], "");
    let radix = match word.get(..2) {
        Some("0x") => 16,
        Some("0o") => 8,
        Some("0b") => 2,
        _ => 10,
    };
    let unprefixed = if radix == 10 { &word[..] } else { &word[2..] };
    let digit_count =
        unprefixed.find(|character: char| !character.is_digit(radix)).unwrap_or(unprefixed.len());
    let (digits, suffix) = unprefixed.split_at(digit_count);
    if digits.is_empty() || !SUFFIXES.contains(&suffix) {
        return Err("is not a whole number".to_owned());
    }
    let Ok(index) = u32::from_str_radix(digits, radix) else {
        return Err("is too large: an index ends at 4294967295".to_owned());
    };
    let is_octal_in_c = radix == 10 && digits.starts_with('0');
    if is_octal_in_c
        && let Ok(octal) = u32::from_str_radix(digits, 8)
        && octal != index
    {
        return Err(format!("is {octal} in C and {index} in Rust; drop the leading 0"));
    }
    Ok(index)
}
