//! Reads indices: bare numbers, or an array pasted from C, Rust or JavaScript with its declaration.

mod declaration;

use std::fmt;

use super::numbers::{INTEGER_SUFFIXES, is_restart_name, parse_literal};
use super::tokens::{Code, Dialect, Token, TokenKind};
use declaration::without_declaration;

pub const MOST_BYTES: usize = 1 << 20;
pub const MOST_INDICES: usize = 100_000;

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
        return Err(format!("the file's {} bytes are past the limit of 1 MiB", text.len()));
    }
    let text = text.replace("\r\n", "\n").replace(OTHER_LINE_ENDS, "\n");
    let code = Code::new(&text, Dialect::Indices)?;
    if let Some(comment) = code.tokens().last().filter(|last| last.kind == TokenKind::Directive) {
        return Err(Token { text: "/*", ..*comment }.fault("begins a comment that never ends"));
    }
    let data = without_declaration(&code)?;
    let mut entries = Vec::new();
    for token in without_casts(data) {
        if token.text == "," || token.is_opener() || token.is_closer() {
            continue;
        }
        if entries.len() == MOST_INDICES {
            return Err(token.fault(&format!("is past the limit of {MOST_INDICES} indices")));
        }
        entries.push(entry(token)?);
    }
    Ok(entries)
}

/// Leaves out the type in `0 as u16` and in `(GLushort)0`.
fn without_casts<'a>(mut rest: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut kept: Vec<Token> = Vec::new();
    while !rest.is_empty() {
        let follows_number = kept.last().is_some_and(|last| last.kind == TokenKind::Number);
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
    keyword.text == "as" && INTEGER_SUFFIXES.contains(&name.text)
}

/// The three tokens `(`, a type and `)`, before a number.
fn starts_c_cast(tokens: &[Token]) -> bool {
    let [open, name, close, value, ..] = tokens else { return false };
    open.text == "(" && name.kind == TokenKind::Name && close.text == ")" && value.kind == TokenKind::Number
}

fn entry(token: Token) -> Result<Entry, String> {
    match token.kind {
        TokenKind::Name if is_restart_name(token.text) => Ok(Entry::Restart),
        TokenKind::Number if token.text.starts_with('-') => {
            Err(token.fault("is negative, but indices count from 0. For a restart index, write R"))
        }
        TokenKind::Number => match parse_literal(token.text).map_err(|problem| token.fault(problem))? {
            number if number.is_float => Err(token.fault("is not a whole number")),
            number if number.value > f64::from(u32::MAX) => {
                Err(token.fault("is too large: the largest index is 4294967295"))
            }
            number => Ok(Entry::Index(number.value as u32)),
        },
        _ => Err(token.fault("is not an index. Write whole numbers, and write R for a restart index")),
    }
}
