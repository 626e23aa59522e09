//! Splits the text of some indices into words and signs.

/// How much of a word an error quotes.
const MOST_QUOTED_CHARS: usize = 40;
/// Byte order mark, zero-width space, and the end-of-file mark of DOS.
const INVISIBLE: [char; 3] = ['\u{feff}', '\u{200b}', '\u{1a}'];

/// A word or a single sign.
#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub text: &'a str,
    line: usize,
}

impl Token<'_> {
    pub fn fault(&self, problem: &str) -> String {
        let mut word = String::new();
        for character in self.text.chars().take(MOST_QUOTED_CHARS) {
            word.extend(character.escape_debug());
        }
        // An apostrophe separates digits in C++, and reads better without a backslash.
        let word = word.replace("\\'", "'");
        format!("line {}: `{word}` {problem}", self.line)
    }

    pub fn is_number(&self) -> bool {
        self.text.trim_start_matches('-').starts_with(|first: char| first.is_ascii_digit())
    }

    pub fn is_name(&self) -> bool {
        self.text.starts_with(|first: char| first.is_alphabetic() || first == '_')
    }

    pub fn is_comma_or_bracket(&self) -> bool {
        matches!(self.text, "," | "[" | "]" | "{" | "}" | "(" | ")")
    }
}

/// Splits `text` into words and signs, and leaves out blanks and comments.
pub fn split(text: &str) -> Result<Vec<Token<'_>>, String> {
    let mut tokens = Vec::new();
    let mut rest = text;
    let mut line = 1;
    while let Some(first) = rest.chars().next() {
        let length;
        if rest.starts_with("/*") {
            length = block_comment_length(rest, line)?;
        } else if starts_line_comment(rest) {
            length = first_line(rest).len();
        } else if first == '#' || starts_blank(rest) {
            // A `#` that begins no comment is that of a `#define`, whose array is wanted.
            length = first.len_utf8();
        } else {
            length = token_length(rest, first);
            tokens.push(Token { text: &rest[..length], line });
        }
        line += rest[..length].matches('\n').count();
        rest = &rest[length..];
    }
    Ok(tokens)
}

/// In bytes, with the `/*` that `text` starts with and the `*/`.
fn block_comment_length(text: &str, line: usize) -> Result<usize, String> {
    let opener = Token { text: "/*", line };
    match text[opener.text.len()..].find("*/") {
        Some(inside) => Ok(opener.text.len() + inside + "*/".len()),
        None => Err(opener.fault("begins a comment that never ends")),
    }
}

/// `#` begins a comment too, which covers `#include` and `#[attributes]`, but not a `#define` of an array.
fn starts_line_comment(text: &str) -> bool {
    let defines_array = text.starts_with("#define") && first_line(text).contains('{');
    text.starts_with("//") || (text.starts_with('#') && !defines_array)
}

fn first_line(text: &str) -> &str {
    match text.find('\n') {
        Some(end) => &text[..end],
        None => text,
    }
}

/// The backslash that continues a line in C counts as a blank.
fn starts_blank(text: &str) -> bool {
    text.starts_with(char::is_whitespace) || text.starts_with(INVISIBLE) || text.starts_with("\\\n")
}

/// The bytes in the word or sign that `text` starts with. `first` is its first character.
fn token_length(text: &str, first: char) -> usize {
    if first != '-' && !is_in_word(first) {
        return first.len_utf8();
    }
    let mut rest = &text[first.len_utf8()..];
    loop {
        if let Some(after) = rest.strip_prefix("::") {
            rest = after;
        } else if let Some(after) = rest.strip_prefix(is_in_word) {
            rest = after;
        } else {
            return text.len() - rest.len();
        }
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '.' | '\'')
}
