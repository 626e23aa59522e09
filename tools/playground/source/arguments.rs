//! Reads the arguments of one call.

use std::ops::{Range, RangeBounds};

use super::names::normalised;
use super::numbers::{Constants, parse_literal};
use super::tokens::{Code, TokenKind};

/// Only so much of an argument is read, which keeps the scan linear.
const MOST_ARGUMENT_TOKENS: usize = 32;
const MOST_ARGUMENTS: usize = 8;
/// Words of a size in bytes that change nothing, as in `(void*)0` and `6 as i32`.
const NOISE: [&str; 24] = [
    "void",
    "const",
    "as",
    "usize",
    "isize",
    "i32",
    "int",
    "int32",
    "glsizei",
    "glint",
    "glvoid",
    "ctypes",
    "cvoidp",
    "cvoid",
    "std",
    "mem",
    "ptr",
    "null",
    "nullptr",
    "none",
    "nil",
    "gl",
    "ptroffset",
    "sizeof",
];
/// Words that stand for the four bytes of a float.
const FLOAT_SIZE: [&str; 11] = [
    "float",
    "glfloat",
    "f32",
    "float32array",
    "cfloat",
    "itemsize",
    "bytes",
    "bytesperelement",
    "sizebytes",
    "memorylayout",
    "stride",
];

/// One call, with its arguments as ranges of tokens.
pub struct WrittenCall<'c, 'a> {
    code: &'c Code<'a>,
    constants: &'c Constants<'a>,
    pub line: u32,
    pub span: Range<usize>,
    arguments: Vec<Range<usize>>,
}

impl<'c, 'a> WrittenCall<'c, 'a> {
    /// Of the name at `position`.
    pub fn new(code: &'c Code<'a>, constants: &'c Constants<'a>, position: usize) -> Self {
        let closer = code.partner(position + 1);
        let mut arguments = Vec::new();
        let mut start = position + 2;
        while start < closer && arguments.len() < MOST_ARGUMENTS {
            let end = code.end_of_item(start);
            arguments.push(start..end.min(start + MOST_ARGUMENT_TOKENS));
            start = end + 1;
        }
        Self { code, constants, line: code.at(position).line, span: position..closer, arguments }
    }

    fn argument(&self, number: usize) -> Range<usize> {
        self.arguments.get(number).cloned().unwrap_or(0..0)
    }

    pub fn argument_count(&self) -> usize {
        self.arguments.len()
    }

    /// The tokens of some of the arguments.
    pub fn words(&self, arguments: impl RangeBounds<usize>) -> Vec<&'a str> {
        let chosen = (0..self.arguments.len()).filter(|number| arguments.contains(number));
        chosen.flat_map(|number| self.argument(number)).map(|position| self.code.text(position)).collect()
    }

    /// As [`WrittenCall::product`], if the argument has no names but those of constants and casts.
    pub fn plain_product(&self, argument: usize) -> Option<usize> {
        let words = self.words(argument..argument + 1);
        if words.contains(&"sizeof") || words.contains(&".") { None } else { self.product(argument) }
    }

    /// Whether a name in an argument has `word` in it.
    pub fn mentions(&self, argument: usize, word: &str) -> bool {
        let mut names = self.argument(argument).map(|position| self.code.at(position));
        names.any(|token| token.kind == TokenKind::Name && normalised(token.text).contains(word))
    }

    /// The value of an argument such as `(void*)(3 * sizeof(float))`.
    pub fn product(&self, argument: usize) -> Option<usize> {
        let mut product = None;
        let mut has_float_size = false;
        for position in self.argument(argument) {
            let token = self.code.at(position);
            let name = normalised(token.text);
            let factor = match token.kind {
                TokenKind::Number => parse_literal(token.text).ok()?,
                TokenKind::Name if self.constants.get(token.text, position).is_some() => {
                    self.constants.get(token.text, position)?
                }
                TokenKind::Name
                    if FLOAT_SIZE.contains(&name.as_str())
                        && (!matches!(name.as_str(), "stride" | "bytes" | "itemsize")
                            || self.code.text_before(position) == ".") =>
                {
                    has_float_size = true;
                    continue;
                }
                TokenKind::Name if NOISE.contains(&name.as_str()) || self.code.text(position + 1) == "." => {
                    continue;
                }
                TokenKind::Sign if matches!(token.text, "*" | "(" | ")" | "." | "::") => continue,
                // The brackets of `size_of::<f32>()`, but not a shift.
                TokenKind::Sign
                    if matches!(token.text, "<" | ">")
                        && self.code.at(position + 1).kind != TokenKind::Number =>
                {
                    continue;
                }
                _ => return None,
            };
            product = Some(product.unwrap_or(1.0) * factor.value);
        }
        // With no number at all it is a null pointer, unless it is the size of something.
        let is_null = self.mentions(argument, "null")
            || self.mentions(argument, "none")
            || self.mentions(argument, "nil");
        // `sizeof(int)` and `sizeof(Vertex)` are not known.
        if self.mentions(argument, "sizeof") && !has_float_size {
            return None;
        }
        let product = if is_null { product.unwrap_or(0.0) } else { product? };
        Some((product * if has_float_size { 4.0 } else { 1.0 }) as usize)
    }
}
