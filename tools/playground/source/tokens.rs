//! Splits source code, or a file of indices, into names, numbers and signs, in a way that suits most languages.

use super::preprocessor::{Directive, Preprocessor, first_line};

pub const MOST_BYTES: usize = 64 << 20;
const TWO_CHARACTER_SIGNS: [&str; 15] =
    ["::", ":=", "==", "!=", "<=", ">=", "=>", "->", "+=", "-=", "*=", "/=", "++", "--", ".."];
const MOST_QUOTED_CHARS: usize = 40;

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// C, and the languages that have its comments.
    Braces,
    Python,
    /// An index file. It may have loose words round its numbers, so a quote starts no string. A `#` starts a
    /// comment, and a word such as `-1`, `u16::MAX` or `.map` is one token.
    Indices,
}

#[derive(Clone, Copy, PartialEq)]
pub enum TokenKind {
    Name,
    Number,
    Sign,
    /// A string or a character, with its quotes.
    Text,
    /// An `#if` that cannot be decided, an `#include`, or an attribute in Rust.
    Directive,
    /// Stands for whatever is past either end of the file.
    End,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub text: &'a str,
    pub kind: TokenKind,
    pub line: u32,
    /// Whether it is inside an `#if` that cannot be decided.
    pub is_conditional: bool,
}

/// A file's tokens, without blanks and comments.
pub struct Code<'a> {
    tokens: Vec<Token<'a>>,
    /// For each bracket, the position of its partner. For any other token, its own position.
    partners: Vec<u32>,
}

impl Token<'_> {
    /// An error that names this token and its line.
    pub fn fault(self, problem: &str) -> String {
        format!("line {}: {} {problem}", self.line, quoted(self.text))
    }

    pub fn is_opener(self) -> bool {
        self.kind == TokenKind::Sign && matches!(self.text, "(" | "[" | "{")
    }

    pub fn is_closer(self) -> bool {
        self.kind == TokenKind::Sign && matches!(self.text, ")" | "]" | "}")
    }
}

/// The start of `text`, in backticks and safe to print.
pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(MOST_QUOTED_CHARS).flat_map(char::escape_debug).collect();
    // An apostrophe separates digits in C++, and reads better without a backslash.
    format!("`{}`", start.replace("\\'", "'"))
}

impl<'a> Code<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Result<Self, String> {
        if text.len() > MOST_BYTES {
            return Err(format!("the file's {} bytes are past the limit of 64 MiB", text.len()));
        }
        let tokens = split(text, dialect);
        Ok(Self { partners: match_brackets(&tokens), tokens })
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    /// Past the end, it is a token of `TokenKind::End`.
    pub fn at(&self, position: usize) -> Token<'a> {
        let end = Token { text: "", kind: TokenKind::End, line: u32::MAX, is_conditional: false };
        self.tokens.get(position).copied().unwrap_or(end)
    }

    pub fn tokens(&self) -> &[Token<'a>] {
        &self.tokens
    }

    pub fn text(&self, position: usize) -> &'a str {
        self.at(position).text
    }

    /// Of the token before `position`.
    pub fn text_before(&self, position: usize) -> &'a str {
        self.text(position.wrapping_sub(1))
    }

    /// The position of a bracket's partner. Anything else, and a bracket with none, gives its own.
    pub fn partner(&self, position: usize) -> usize {
        self.partners.get(position).map_or(position, |&partner| partner as usize)
    }

    /// The position after the token at `position`, or after the whole group that it opens.
    pub fn skip(&self, position: usize) -> usize {
        self.partner(position).max(position) + 1
    }

    /// The bracket that is open at `position`, if it is not far back.
    pub fn enclosing(&self, mut position: usize) -> Option<usize> {
        const MOST_STEPS: usize = 64;
        for _ in 0..MOST_STEPS {
            position = position.checked_sub(1)?;
            if self.at(position).is_opener() {
                return Some(position);
            }
            position = self.partner(position);
        }
        None
    }

    /// The position of the next comma at this level, or of the bracket that ends the level.
    pub fn end_of_item(&self, mut position: usize) -> usize {
        while position < self.len() && self.text(position) != "," && !self.at(position).is_closer() {
            position = self.skip(position);
        }
        position
    }
}

fn split(text: &str, dialect: Dialect) -> Vec<Token<'_>> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut preprocessor = Preprocessor::default();
    let mut rest = text;
    let mut line = 1;
    while let Some(first) = rest.chars().next() {
        let is_conditional = preprocessor.is_undecided();
        let previous = tokens.last().copied();
        let mut push = |text, kind| tokens.push(Token { text, kind, line, is_conditional });
        let length;
        if first == '#' && dialect == Dialect::Braces {
            let (directive, directive_length) = preprocessor.read(rest);
            length = directive_length;
            match directive {
                Directive::Handled => {}
                Directive::Opaque => push(rest[..length].trim_end(), TokenKind::Directive),
                // `#define SIZE 3` is read as `# SIZE = 3`.
                Directive::Define(name) => {
                    push("#", TokenKind::Sign);
                    push(name, TokenKind::Name);
                    push("=", TokenKind::Sign);
                }
            }
        } else if !preprocessor.is_active() {
            length = first.len_utf8();
        } else if let Some(skipped) = blank_length(rest, first, dialect) {
            length = skipped;
        } else {
            let (kind, token_length) = match dialect {
                Dialect::Indices => next_word(rest, first),
                _ => pattern_length(rest, previous)
                    .map_or_else(|| next_token(rest, first), |it| (TokenKind::Text, it)),
            };
            length = token_length;
            push(&rest[..length], kind);
        }
        line += line_ends(rest, length);
        rest = &rest[length..];
    }
    tokens
}

/// In the first `length` bytes of `text`. A line ends in LF, CR LF or CR.
fn line_ends(text: &str, length: usize) -> u32 {
    let bytes = text.as_bytes();
    let is_line_end =
        |at: &usize| bytes[*at] == b'\n' || (bytes[*at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
    (0..length).filter(is_line_end).count() as u32
}

/// The length of the blank or the comment that `text` starts with, if it does.
fn blank_length(text: &str, first: char, dialect: Dialect) -> Option<usize> {
    let has_slashes = dialect != Dialect::Python;
    // In an index file, only the `#` of a `#define` is passed over, because the array after it is wanted.
    let defines_array =
        dialect == Dialect::Indices && text.starts_with("#define") && first_line(text).contains('{');
    if first.is_whitespace() || matches!(first, '\\' | '\u{feff}' | '\u{200b}' | '\u{1a}') || defines_array {
        Some(first.len_utf8())
    } else if first == '#' || (has_slashes && text.starts_with("//")) {
        Some(first_line(text).len())
    } else if has_slashes
        && text.starts_with("/*")
        && (dialect == Dialect::Braces || text[2..].contains("*/"))
    {
        Some(length_through(text, 2, "*/"))
    } else {
        None
    }
}

/// The next token of an index file.
fn next_word(text: &str, first: char) -> (TokenKind, usize) {
    let is_in_word = |character: char| character.is_alphanumeric() || matches!(character, '_' | '.' | '\'');
    if text.starts_with("/*") {
        // The comment never ends, so the rest of the text is this one token.
        return (TokenKind::Directive, text.len());
    }
    if first != '-' && !is_in_word(first) {
        return (TokenKind::Sign, first.len_utf8());
    }
    let mut rest = &text[first.len_utf8()..];
    while let Some(after) = rest.strip_prefix("::").or(rest.strip_prefix(is_in_word)) {
        rest = after;
    }
    let word = &text[..text.len() - rest.len()];
    let kind = match first {
        _ if word.trim_start_matches('-').starts_with(|it: char| it.is_ascii_digit()) => TokenKind::Number,
        _ if first.is_alphabetic() || first == '_' => TokenKind::Name,
        _ => TokenKind::Sign,
    };
    (kind, word.len())
}

/// The length of a regular expression of JavaScript, which may have a quote in it. It stands where a value
/// should, and a division does not.
fn pattern_length(text: &str, previous: Option<Token>) -> Option<usize> {
    const LONGEST: usize = 400;
    let wants_value =
        matches!(previous?.text, "=" | "(" | "," | ":" | "[" | "!" | "&" | "|" | "?" | "=>" | "return");
    if !text.starts_with('/') || !wants_value {
        return None;
    }
    let (mut is_escaped, mut is_in_class) = (false, false);
    for (position, byte) in text.bytes().enumerate().take(LONGEST).skip(1) {
        match byte {
            b'\n' | b'\r' => break,
            b'/' if !is_escaped && !is_in_class => return Some(position + 1),
            b'[' | b']' if !is_escaped => is_in_class = byte == b'[',
            _ => {}
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    None
}

/// Up to and including the first `end` after `start` bytes, or else all of `text`.
fn length_through(text: &str, start: usize, end: &str) -> usize {
    text[start..].find(end).map_or(text.len(), |at| start + at + end.len())
}

fn next_token(text: &str, first: char) -> (TokenKind, usize) {
    let starts_fraction = first == '.' && text[1..].starts_with(|next: char| next.is_ascii_digit());
    if first.is_ascii_digit() || starts_fraction {
        (TokenKind::Number, number_length(text.as_bytes()))
    } else if let Some(length) = string_length(text, first) {
        (TokenKind::Text, length)
    } else if first.is_alphabetic() || first == '_' || first == '$' {
        let is_in_name =
            |character: char| character.is_alphanumeric() || character == '_' || character == '$';
        (TokenKind::Name, text.find(|character| !is_in_name(character)).unwrap_or(text.len()))
    } else if TWO_CHARACTER_SIGNS.iter().any(|sign| text.starts_with(sign)) {
        (TokenKind::Sign, 2)
    } else {
        (TokenKind::Sign, first.len_utf8())
    }
}

/// With any exponent and suffix, but without the dot of `0.toShort()` or of `0..9`.
fn number_length(text: &[u8]) -> usize {
    let at = |position: usize| text.get(position).copied().unwrap_or(b' ');
    let is_hexadecimal = matches!(at(1), b'x' | b'X');
    let mut length = 1;
    loop {
        let next = at(length + 1);
        let continues = match at(length) {
            b'.' => {
                next != b'.' && (!next.is_ascii_alphabetic() || matches!(next, b'f' | b'F' | b'e' | b'E'))
            }
            b'+' | b'-' => !is_hexadecimal && matches!(at(length - 1), b'e' | b'E') && next.is_ascii_digit(),
            b'\'' => next.is_ascii_digit(),
            other => other.is_ascii_alphanumeric() || other == b'_',
        };
        if !continues {
            return length;
        }
        length += 1;
    }
}

/// The length of the string that `text` starts with, if it does. A shader's code is often in one.
fn string_length(text: &str, first: char) -> Option<usize> {
    // In a verbatim string of C#, a backslash escapes nothing, and a quote is doubled.
    if let Some(start) = ["@\"", "$@\"", "@$\""].iter().find(|start| text.starts_with(**start)) {
        let mut length = length_through(text, start.len(), "\"");
        while text[length..].starts_with('"') {
            length = length_through(text, length + 1, "\"");
        }
        return Some(length);
    }
    for (start, end) in [("\"\"\"", "\"\"\""), ("'''", "'''"), ("r#\"", "\"#"), ("R\"", ")\""), ("`", "`")] {
        if text.starts_with(start) {
            return Some(raw_string_length(text, start, end));
        }
    }
    if first != '"' && first != '\'' {
        return None;
    }
    // A single quote that is not closed soon marks a lifetime in Rust.
    const LONGEST_IN_SINGLE_QUOTES: usize = 400;
    let mut is_escaped = false;
    for (position, character) in text.char_indices().skip(1) {
        if character == first && !is_escaped {
            return Some(position + 1);
        }
        let is_lifetime = text[1..].starts_with("static ")
            || text.get(2..3).is_some_and(|after| after == " " || after == ">");
        if first == '\'' && (character == '\n' || position > LONGEST_IN_SINGLE_QUOTES || is_lifetime) {
            return None;
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    Some(text.len())
}

fn raw_string_length(text: &str, start: &str, end: &str) -> usize {
    // In C++, `R"glsl(` ends at `)glsl"`.
    const LONGEST_DELIMITER: usize = 16;
    if start == "R\""
        && let Some(length) = text[2..].bytes().take(LONGEST_DELIMITER + 1).position(|byte| byte == b'(')
    {
        return length_through(text, 2, &format!("){}\"", &text[2..2 + length]));
    }
    length_through(text, start.len(), end)
}

/// A bracket with no partner is left alone, since it may be far from any array.
fn match_brackets(tokens: &[Token]) -> Vec<u32> {
    let mut partners: Vec<u32> = (0..tokens.len() as u32).collect();
    let mut still_open: Vec<usize> = Vec::new();
    for (position, token) in tokens.iter().enumerate() {
        if token.is_opener() {
            still_open.push(position);
        } else if token.is_closer()
            && let Some(&opener) = still_open.last()
            && matches!((tokens[opener].text, token.text), ("(", ")") | ("[", "]") | ("{", "}"))
        {
            still_open.pop();
            partners[opener] = position as u32;
            partners[position] = opener as u32;
        }
    }
    partners
}
