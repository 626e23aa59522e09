//! Looks at the other places where an array is named. Only its plain upload and its size are understood.

use std::collections::{HashMap, HashSet};

use super::names::{is_among, makes_an_array, normalised};
use super::tokens::{Code, TokenKind};

/// No plain argument is longer, or nested deeper. The limits keep the scan linear.
const MOST_ARGUMENT_TOKENS: usize = 48;
const MOST_LEVELS: usize = 4;

const SIZE_FUNCTIONS: &str = "sizeof sizeofval len size countof arraysize arraybytecount";
const SIZE_MEMBERS: &str = "size len length count nbytes bytelength itemsize bytesperelement";
/// These give the array's own numbers, in their order.
const PASSING_ON: &str = "data asptr ptr pointer valueptr buffer ctypes tobytes asbytes asslice castslice bytesof cast \
                          flat flatten ravel toarray astype ascontiguousarray";

/// What a file does with one name.
#[derive(Clone, Copy, Default)]
pub struct Mentions {
    /// The first line that does something other than to upload it or to take its size.
    pub other_line: Option<u32>,
    /// Whether it is uploaded as a copy, which may have another type.
    pub is_converted: bool,
    is_used_whole: bool,
    is_used_by_entry: bool,
}

impl Mentions {
    /// For each name that `is_wanted`. The tokens at `declarations` do not count.
    pub fn of_names<'a>(
        code: &Code<'a>,
        is_wanted: impl Fn(&str) -> bool,
        declarations: &HashSet<usize>,
    ) -> HashMap<&'a str, Self> {
        let mut by_name: HashMap<&str, Self> = HashMap::new();
        for (position, token) in code.tokens().iter().enumerate() {
            if token.kind == TokenKind::Name && is_wanted(token.text) {
                let mentions = by_name.entry(token.text).or_default();
                if !declarations.contains(&position) {
                    mentions.add(code, position);
                }
            }
        }
        by_name
    }

    /// Whether the code names single entries of the array, and never hands all of it to anything.
    pub fn is_only_looked_up(&self) -> bool {
        self.is_used_by_entry && !self.is_used_whole
    }

    fn add(&mut self, code: &Code, position: usize) {
        let is_entry = code.text(position + 1) == "[" && code.text_before(position) != "&";
        self.is_used_by_entry |= is_entry;
        self.is_used_whole |= !is_entry;
        if is_size(code, position) {
            return;
        }
        match upload_argument(code, position).filter(|&start| is_plain(code, start, position)) {
            Some(start) => {
                let mut words = (start..code.end_of_item(start)).map(|at| code.text(at));
                self.is_converted |= words
                    .any(|word| makes_an_array(&[word]) || ["astype", "ascontiguousarray"].contains(&word));
            }
            None => self.other_line = self.other_line.or(Some(code.at(position).line)),
        }
    }
}

fn is_size(code: &Code, position: usize) -> bool {
    let has_size_member =
        matches!(code.text(position + 1), "." | "->") && is_among(code.text(position + 2), SIZE_MEMBERS);
    let is_in_size_function =
        code.enclosing(position).is_some_and(|opener| is_among(code.text_before(opener), SIZE_FUNCTIONS));
    let follows_sizeof = code.text_before(position) == "sizeof"
        || (code.text_before(position) == "*" && code.text(position.wrapping_sub(2)) == "sizeof");
    has_size_member || is_in_size_function || follows_sizeof
}

/// Where the argument starts that has the token at `position` in it, if that argument gives an array to OpenGL.
fn upload_argument(code: &Code, position: usize) -> Option<usize> {
    let uploads = "bufferdata namedbufferdata bufferstorage namedbufferstorage drawelements drawrangeelements \
                   drawelementsinstanced vertexattribpointer vertexpointer";
    let mut opener = position;
    for _ in 0..MOST_LEVELS {
        opener = code.enclosing(opener)?;
        let callee = normalised(code.text_before(opener));
        let callee = callee.strip_prefix("gl").unwrap_or(&callee);
        if is_among(callee, uploads) || callee.starts_with("bufferdata") {
            let mut start = opener + 1;
            while code.end_of_item(start) < position {
                start = code.end_of_item(start) + 1;
            }
            return Some(start);
        }
    }
    None
}

/// Whether the argument at `start` is only the array at `position`, with casts and wrappers round it.
fn is_plain(code: &Code, start: usize, position: usize) -> bool {
    let end = code.end_of_item(start);
    let is_first_entry =
        |at: usize| code.text(at) == "[" && code.text(at + 1) == "0" && code.text(at + 2) == "]";
    let mut after = position + 1;
    while is_first_entry(after) {
        after += 3;
    }
    let is_harmless = |at: usize| match (code.at(at).kind, code.text(at)) {
        (TokenKind::Name, name) if code.text(at + 1) == "(" => {
            is_among(name, PASSING_ON) || is_among(name, SIZE_FUNCTIONS) || makes_an_array(&[name])
        }
        (TokenKind::Name, name) => {
            at != after + 1
                || code.text(after) == "as"
                || is_among(name, PASSING_ON)
                || code.text(after) == ","
        }
        (_, "[") => is_first_entry(at),
        (TokenKind::Sign, sign) => {
            ["&", "*", "(", ")", "]", ".", "->", "::", "<", ">", ",", "="].contains(&sign)
        }
        _ => true,
    };
    // In `(…) * 2`, the star would multiply.
    let multiplies = (after..end)
        .any(|at| code.text(at) == "*" && code.text_before(at) != "as" && code.text(at + 1) != ")");
    end - start <= MOST_ARGUMENT_TOKENS && !multiplies && (start..end).all(is_harmless)
}
