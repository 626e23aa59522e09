//! Reads indices: bare numbers, or an array pasted from C, Rust or JavaScript with its declaration.

use std::fmt;
use std::ops::Range;

pub const MOST_BYTES: usize = 1 << 20;
pub const MOST_INDICES: usize = 100_000;
/// How much of a word an error quotes.
const MOST_QUOTED_CHARS: usize = 40;

/// What may follow the digits of a number.
const SUFFIXES: [&str; 17] = [
    "", "u", "l", "ul", "lu", "ll", "ull", "us", "n", "u8", "u16", "u32", "u64", "usize", "i16", "i32", "i64",
];
/// These stand for restart, as do `R` and any name with `restart` in it.
const RESTART_NAMES: [&str; 8] =
    ["u8::max", "u16::max", "u32::max", "uint8_max", "uint16_max", "uint32_max", "ushrt_max", "uint_max"];

/// Methods that may follow an array, because they leave its indices as they are.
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

/// Carriage return, line separator, paragraph separator and next line.
const OTHER_LINE_ENDS: [char; 4] = ['\r', '\u{2028}', '\u{2029}', '\u{85}'];
/// Byte order mark, zero-width space, and the end-of-file mark of DOS.
const INVISIBLE: [char; 3] = ['\u{feff}', '\u{200b}', '\u{1a}'];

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
        let mut word = String::new();
        for character in self.text.chars().take(MOST_QUOTED_CHARS) {
            word.extend(character.escape_debug());
        }
        // An apostrophe separates digits in C++, and reads better without a backslash.
        let word = word.replace("\\'", "'");
        format!("line {}: `{word}` {problem}", self.line)
    }

    fn is_number(&self) -> bool {
        self.text.trim_start_matches('-').starts_with(|first: char| first.is_ascii_digit())
    }

    fn is_name(&self) -> bool {
        self.text.starts_with(|first: char| first.is_alphabetic() || first == '_')
    }

    fn is_comma_or_bracket(&self) -> bool {
        matches!(self.text, "," | "[" | "]" | "{" | "}" | "(" | ")")
    }
}

/// An error names the line and the word.
pub fn indices(text: &str) -> Result<Vec<Entry>, String> {
    if text.len() > MOST_BYTES {
        return Err(format!("its {} bytes are past the limit of 1 MiB", text.len()));
    }
    let text = text.replace("\r\n", "\n").replace(OTHER_LINE_ENDS, "\n");
    let tokens = tokens(&text)?;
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

/// Splits `text` into words and signs, and leaves out blanks and comments.
fn tokens(text: &str) -> Result<Vec<Token<'_>>, String> {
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

/// The tokens that are the indices themselves, without the declaration round them.
fn without_declaration<'a, 'b>(tokens: &'a [Token<'b>]) -> Result<&'a [Token<'b>], String> {
    let Some(array) = find_array(tokens)? else {
        return Ok(bare_list(tokens));
    };
    check_methods(&tokens[array.end..])?;
    Ok(&tokens[array])
}

/// Where the array is, with its brackets. Several that only commas separate count as one.
fn find_array(tokens: &[Token]) -> Result<Option<Range<usize>>, String> {
    let closers = closers(tokens)?;
    let mut array: Option<Range<usize>> = None;
    let mut first_stray_number = None;
    // Numbers before this place are the arguments of a call.
    let mut call_end = 0;
    let mut at = 0;
    while at < tokens.len() {
        let token = tokens[at];
        let closer = closers[at];
        let continues_array = match &array {
            Some(array) => joins_arrays(&tokens[array.end..at]),
            None => false,
        };
        if opens_data(tokens, at, closer, continues_array) {
            if let Some(array) = &mut array {
                if !continues_array {
                    return Err(token.fault("begins a second array; give only the indices"));
                }
                array.end = closer + 1;
            } else {
                array = Some(at..closer + 1);
            }
            at = closer;
        } else if token.text == "[" {
            // These brackets hold a size or a type.
            at = closer;
        } else if token.text == "(" {
            call_end = call_end.max(closer);
        } else if token.is_number()
            && at >= call_end
            && !is_in_declaration(tokens, at)
            && first_stray_number.is_none()
        {
            first_stray_number = Some(token);
        }
        at += 1;
    }
    if array.is_some()
        && let Some(stray) = first_stray_number
    {
        return Err(stray.fault("stands outside the array's brackets"));
    }
    Ok(array)
}

/// Whether the tokens `between` two arrays are commas or nothing. Only the first two are looked at, so
/// that a long text does not take quadratic time.
fn joins_arrays(between: &[Token]) -> bool {
    between.iter().take(2).all(|token| token.text == ",")
}

/// Whether the token at `at` is a bracket with indices in it. `closer` is the place of its partner.
fn opens_data(tokens: &[Token], at: usize, closer: usize, continues_array: bool) -> bool {
    match tokens[at].text {
        "{" => true,
        "[" => {
            // As in `name: &[u16] =`.
            let is_type = matches!(text_at(tokens, closer + 1), "=" | ">");
            !is_type && !opens_size(tokens, at, continues_array)
        }
        "(" => {
            // A tuple, or the arguments of `.of(…)`. One number alone would be a length.
            let inside = &tokens[at + 1..closer];
            inside.len() > 2 && inside[0].is_number() && inside[1].text == ","
        }
        _ => false,
    }
}

/// Whether the `[` at `at` holds a size, as in `name[6]` or `name[2][3]`.
fn opens_size(tokens: &[Token], at: usize, continues_array: bool) -> bool {
    if at == 0 {
        return false;
    }
    let before = tokens[at - 1];
    if before.text == "]" {
        return !continues_array;
    }
    before.is_name() && before.text != "return"
}

/// Whether the number at `at` is a constant's value, or the size in `array<T, 6>`.
fn is_in_declaration(tokens: &[Token], at: usize) -> bool {
    let follows_equals = at > 0 && tokens[at - 1].text == "=";
    follows_equals || text_at(tokens, at + 1) == ">"
}

/// Past the last token, the text is empty.
fn text_at<'a>(tokens: &[Token<'a>], at: usize) -> &'a str {
    match tokens.get(at) {
        Some(token) => token.text,
        None => "",
    }
}

/// Refuses a method, such as `.reverse()`, in the rest of the array's statement.
fn check_methods(after_array: &[Token]) -> Result<(), String> {
    for token in after_array {
        if token.text == ";" {
            break;
        }
        if token.text.starts_with('.') && !HARMLESS_METHODS.contains(&token.text) {
            return Err(token.fault("may change the indices; give its result"));
        }
    }
    Ok(())
}

/// Numbers that have no brackets, without a `name =` before them or a `;` after them.
fn bare_list<'a, 'b>(mut tokens: &'a [Token<'b>]) -> &'a [Token<'b>] {
    let has_name = tokens.len() > 2 && tokens[0].is_name() && matches!(tokens[1].text, "=" | ":");
    if has_name {
        tokens = &tokens[2..];
    }
    if tokens.last().is_some_and(|last| last.text == ";") {
        tokens = &tokens[..tokens.len() - 1];
    }
    tokens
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

/// For each opening bracket, the place of its closing one. For any other token, its own place.
fn closers(tokens: &[Token]) -> Result<Vec<usize>, String> {
    let mut closers: Vec<usize> = (0..tokens.len()).collect();
    let mut still_open = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        if matches!(token.text, "[" | "{" | "(") {
            still_open.push(at);
        } else if let Some(partner) = opening_partner(token.text) {
            match still_open.pop() {
                Some(opener) if tokens[opener].text == partner => closers[opener] = at,
                _ => return Err(token.fault("closes a bracket that is not open")),
            }
        }
    }
    if let Some(opener) = still_open.pop() {
        return Err(tokens[opener].fault("is never closed"));
    }
    Ok(closers)
}

/// `None` unless `text` is a closing bracket.
fn opening_partner(text: &str) -> Option<&'static str> {
    match text {
        "]" => Some("["),
        "}" => Some("{"),
        ")" => Some("("),
        _ => None,
    }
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
