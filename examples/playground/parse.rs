//! Reads indices: bare numbers, or an array pasted from C, Rust or JavaScript with its declaration.

use std::fmt;

pub const MOST_BYTES: usize = 1 << 20;
pub const MOST_INDICES: usize = 100_000;
const SUFFIXES: [&str; 17] = [
    "", "u", "l", "ul", "lu", "ll", "ull", "us", "n", "u8", "u16", "u32", "u64", "usize", "i16", "i32", "i64",
];
/// Besides `R`, and any name with `restart` in it.
const RESTART_NAMES: [&str; 8] =
    ["u8::max", "u16::max", "u32::max", "uint8_max", "uint16_max", "uint32_max", "ushrt_max", "uint_max"];

const HARMLESS_METHODS: [&str; 10] = [
    ".to_vec",
    ".into",
    ".into_iter",
    ".iter",
    ".copied",
    ".collect",
    ".as_slice",
    ".as_ptr",
    ".concat",
    ".flat",
];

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

/// A word or a single sign.
#[derive(Clone, Copy)]
struct Token<'a> {
    text: &'a str,
    line: usize,
}

impl Token<'_> {
    fn fault(&self, problem: &str) -> String {
        let word =
            String::from_iter(self.text.chars().take(40).flat_map(char::escape_debug)).replace("\\'", "'");
        format!("line {}: `{word}` {problem}", self.line)
    }

    fn is_number(&self) -> bool {
        self.text.trim_start_matches('-').starts_with(|first: char| first.is_ascii_digit())
    }

    fn is_name(&self) -> bool {
        self.text.starts_with(|first: char| first.is_alphabetic() || first == '_')
    }
}

/// An error names the line and the word.
pub fn indices(text: &str) -> Result<Vec<Entry>, String> {
    if text.len() > MOST_BYTES {
        return Err(format!("its {} bytes are past the limit of 1 MiB", text.len()));
    }
    let text = text.replace("\r\n", "\n").replace(['\r', '\u{2028}', '\u{2029}', '\u{85}'], "\n");
    let tokens = tokens(&text)?;
    let mut entries = Vec::new();
    for token in without_casts(data(&tokens)?).iter().filter(|token| !",[]{}()".contains(token.text)) {
        if entries.len() == MOST_INDICES {
            return Err(token.fault(&format!("is past the limit of {MOST_INDICES} indices")));
        }
        entries.push(entry(token)?);
    }
    Ok(entries)
}

/// Leaves out blanks and comments. `#` begins one too, which covers `#include` and `#[attributes]`, but
/// not a `#define` of an array.
fn tokens(mut rest: &str) -> Result<Vec<Token<'_>>, String> {
    let (mut tokens, mut line) = (Vec::new(), 1);
    while let Some(first) = rest.chars().next() {
        let is_in_word = |c: char| c.is_alphanumeric() || "_.'".contains(c);
        let (length, is_kept) = match first {
            '/' if rest.starts_with("/*") => {
                let unclosed = || Token { text: "/*", line }.fault("begins a comment that never ends");
                (rest[2..].find("*/").ok_or_else(unclosed)? + 4, false)
            }
            '#' if rest.starts_with("#define")
                && rest.lines().next().is_some_and(|line| line.contains('{')) =>
            {
                (1, false)
            }
            _ if first == '#' || rest.starts_with("//") => (rest.find('\n').unwrap_or(rest.len()), false),
            _ if first.is_whitespace()
                || rest.starts_with("\\\n")
                || "\u{feff}\u{200b}\u{1a}".contains(first) =>
            {
                (first.len_utf8(), false)
            }
            _ if first == '-' || is_in_word(first) => {
                let mut after = &rest[first.len_utf8()..];
                while let Some(more) = after.strip_prefix("::").or_else(|| after.strip_prefix(is_in_word)) {
                    after = more;
                }
                (rest.len() - after.len(), true)
            }
            _ => (first.len_utf8(), true),
        };
        let (text, after) = rest.split_at(length);
        tokens.extend(is_kept.then_some(Token { text, line }));
        (rest, line) = (after, line + text.matches('\n').count());
    }
    Ok(tokens)
}

/// The tokens that are the indices themselves, without the declaration round them.
fn data<'a, 'b>(tokens: &'a [Token<'b>]) -> Result<&'a [Token<'b>], String> {
    let closers = closers(tokens)?;
    let (mut found, mut stray, mut at, mut call_end) = (None::<std::ops::Range<usize>>, None, 0, 0);
    while let Some(token) = tokens.get(at) {
        let (before, inside) = (at.checked_sub(1).map(|before| tokens[before]), &tokens[at..closers[at]]);
        let follows = |texts: &[&str]| before.is_some_and(|before| texts.contains(&before.text));
        let follows_data = found
            .as_ref()
            .is_some_and(|found| tokens[found.end..at].iter().take(2).all(|between| between.text == ","));
        let is_data = match token.text {
            "{" => true,
            // Not the size in `name[6]` or `name[2][3]`, nor the type in `name: &[u16] =`.
            "[" => {
                let is_size = before.is_some_and(|before| before.is_name() && before.text != "return")
                    || follows(&["]"]) && !follows_data;
                let is_type =
                    tokens.get(closers[at] + 1).is_some_and(|after| ["=", ">"].contains(&after.text));
                !is_size && !is_type
            }
            // A tuple, or the arguments of `.of(…)`. One number alone would be a length.
            "(" => inside.len() > 3 && inside[1].is_number() && inside[2].text == ",",
            _ => false,
        };
        if is_data {
            found = match found {
                Some(_) if !follows_data => {
                    return Err(token.fault("begins a second array; give only the indices"));
                }
                earlier => Some(earlier.map_or(at, |earlier| earlier.start)..closers[at] + 1),
            };
        } else if token.text == "(" {
            call_end = call_end.max(closers[at]);
        } else if token.is_number() && at >= call_end {
            // A constant's value and the size in `array<T, 6>` belong to a declaration.
            let is_declared = follows(&["="]) || tokens.get(at + 1).is_some_and(|after| after.text == ">");
            stray = stray.or((!is_declared).then_some(token));
        }
        at = if is_data || token.text == "[" { closers[at] + 1 } else { at + 1 };
    }
    match (found, stray) {
        (Some(_), Some(stray)) => Err(stray.fault("stands outside the array's brackets")),
        (Some(found), None) => {
            let mut after = tokens[found.end..].iter().take_while(|token| token.text != ";");
            match after.find(|token| token.text.starts_with('.') && !HARMLESS_METHODS.contains(&token.text)) {
                Some(method) => Err(method.fault("may change the indices; give its result")),
                None => Ok(&tokens[found]),
            }
        }
        (None, _) => {
            let has_name = tokens.len() > 2 && tokens[0].is_name() && ["=", ":"].contains(&tokens[1].text);
            let bare = &tokens[if has_name { 2 } else { 0 }..];
            Ok(bare.split_last().filter(|(last, _)| last.text == ";").map_or(bare, |(_, rest)| rest))
        }
    }
}

/// Leaves out the type in `0 as u16` and in `(GLushort)0`.
fn without_casts<'a>(mut rest: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut kept = Vec::<Token>::new();
    loop {
        let follows_number = kept.last().is_some_and(Token::is_number);
        rest = match rest {
            [Token { text: "as", .. }, name, more @ ..]
                if follows_number && SUFFIXES.contains(&name.text) =>
            {
                more
            }
            [Token { text: "(", .. }, name, Token { text: ")", .. }, more @ ..]
                if name.is_name() && more.first().is_some_and(Token::is_number) =>
            {
                more
            }
            [token, more @ ..] => {
                kept.push(*token);
                more
            }
            [] => return kept,
        };
    }
}

/// For each opening bracket, the place of its closing one. For any other token, its own.
fn closers(tokens: &[Token]) -> Result<Vec<usize>, String> {
    let (mut closers, mut open) = (Vec::from_iter(0..tokens.len()), Vec::<usize>::new());
    for (at, token) in tokens.iter().enumerate() {
        if "[{(".contains(token.text) {
            open.push(at);
        } else if let Some(kind) = "]})".find(token.text) {
            let opener = open.pop().filter(|&opener| "[{(".find(tokens[opener].text) == Some(kind));
            closers[opener.ok_or_else(|| token.fault("closes a bracket that is not open"))?] = at;
        }
    }
    open.pop().map_or(Ok(closers), |opener| Err(tokens[opener].fault("is never closed")))
}

fn entry(token: &Token) -> Result<Entry, String> {
    let word = token.text.to_ascii_lowercase();
    if word == "r" || token.is_name() && word.contains("restart") || RESTART_NAMES.contains(&&*word) {
        return Ok(Entry::Restart);
    }
    if !token.is_number() {
        return Err(token.fault("is not an index: write whole numbers, and R for restart"));
    }
    if word.starts_with('-') {
        return Err(token.fault("is negative, and an index counts from 0; write R for restart"));
    }
    let word = word.replace(['_', '\''], "");
    let (radix, rest) = match word.split_at_checked(2) {
        Some(("0x", rest)) => (16, rest),
        Some(("0o", rest)) => (8, rest),
        Some(("0b", rest)) => (2, rest),
        _ => (10, &*word),
    };
    let (digits, suffix) = rest.split_at(rest.find(|c: char| !c.is_digit(radix)).unwrap_or(rest.len()));
    if digits.is_empty() || !SUFFIXES.contains(&suffix) {
        return Err(token.fault("is not a whole number"));
    }
    let index = u32::from_str_radix(digits, radix)
        .map_err(|_| token.fault("is too large: an index ends at 4294967295"))?;
    match u32::from_str_radix(digits, 8) {
        Ok(octal) if radix == 10 && digits.starts_with('0') && octal != index => {
            Err(token.fault(&format!("is {octal} in C and {index} in Rust; drop the leading 0")))
        }
        _ => Ok(Entry::Index(index)),
    }
}
