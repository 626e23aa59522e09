//! Reads the words and numbers of OBJ text in one pass, without splitting it into lines first.

use glam::DVec3;

use super::digits::{short_decimal, short_digits};
use super::fault::Fault;
use crate::formats::text::{self, DOS_END_OF_FILE};

/// A longer integer is read as this one, which is beyond any array and far from overflow.
const LARGEST_INTEGER: i64 = 1 << 40;

pub(super) struct Scanner<'a> {
    text: &'a [u8],
    /// The offset of the next byte to read.
    pub at: usize,
    /// Whether any number so far had a decimal comma.
    pub has_met_comma: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a [u8], at: usize) -> Self {
        Self { text, at, has_met_comma: false }
    }

    pub fn is_done(&self) -> bool {
        self.at >= self.text.len()
    }

    #[inline]
    fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    /// The end of the text reads as the end of a line.
    #[inline]
    fn peek(&self) -> u8 {
        self.text.get(self.at).copied().unwrap_or(b'\n')
    }

    /// Moves to the next word, and says whether this statement has one.
    #[inline(always)]
    pub fn find_word(&mut self) -> bool {
        self.eat(b' ');
        while !is_surely_in_word(self.peek()) {
            if matches!(self.peek(), b'\n' | b'\r' | b'#') {
                return false;
            }
            let length = blank_length(self.rest());
            if length == 0 {
                break;
            }
            self.at += length;
        }
        true
    }

    #[inline(always)]
    pub fn at_word_end(&self) -> bool {
        let next = self.peek();
        matches!(next, b' ' | b'\n' | b'\r' | b'#')
            || (!is_surely_in_word(next) && blank_length(self.rest()) > 0)
    }

    #[inline]
    pub fn word(&mut self) -> &'a [u8] {
        let start = self.at;
        while !self.at_word_end() {
            self.at += 1;
        }
        &self.text[start..self.at]
    }

    /// Skips a statement's names. A backslash at the end of a name closes a Windows path, so only
    /// one that stands alone continues the line.
    pub fn skip_words(&mut self) {
        while self.find_word() {
            while !matches!(self.peek(), b' ' | b'\t' | b'\n' | b'\r') {
                self.at += 1;
            }
        }
    }

    /// The rest of the line, which may hold spaces and `#`.
    pub fn name(&mut self) -> &'a [u8] {
        self.find_word();
        let rest = self.rest();
        self.skip_words();
        let end = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        rest[..end].trim_ascii()
    }

    /// Skips any comment and the line's end.
    #[inline]
    pub fn next_line(&mut self) {
        let rest = self.rest();
        // Most lines have been read to their end, and need no search.
        if matches!(rest.first(), Some(b'\n' | b'\r')) {
            self.at += 1;
            return;
        }
        match memchr::memchr2(b'\n', b'\r', rest) {
            Some(end) => self.at += end + 1,
            None => self.at += rest.len(),
        }
    }

    /// Steps over `byte` if it comes next, and says whether it did.
    #[inline]
    pub fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        self.at += usize::from(found);
        found
    }

    /// A whole word that is a number, or NaN in any spelling.
    #[inline(always)]
    pub fn float(&mut self) -> Result<f32, Fault> {
        match short_decimal(self.rest()) {
            Some((value, length)) => {
                self.at += length;
                Ok(value)
            }
            None => self.any_float(),
        }
    }

    /// The three numbers that were read from `at` on, at their full precision.
    pub fn doubles_at(&self, at: usize) -> DVec3 {
        let mut again = Self::new(self.text, at);
        let mut point = DVec3::ZERO;
        for axis in 0..3 {
            again.find_word();
            point[axis] = again.any_float().unwrap_or(f64::NAN);
        }
        point
    }

    /// The slow way to read a number, which takes every spelling.
    fn any_float<T: fast_float2::FastFloat + From<f32>>(&mut self) -> Result<T, Fault> {
        let start = self.at;
        let before_hash = self.word();
        // MSVC prints NaN as `1.#QNAN`, which must not pass for `1.` and a comment.
        if matches!(before_hash, [.., b'1', b'.' | b',']) && self.eat(b'#') {
            self.word();
        }
        let word = &self.text[start..self.at];
        self.has_met_comma |= word.contains(&b',');
        text::number(word).ok_or_else(|| self.fault_in_word(start, "is not a number such as -1.25"))
    }

    /// A signed whole number, or `None` if none starts here. One too long for an index saturates.
    #[inline(always)]
    pub fn integer(&mut self) -> Option<i64> {
        match short_digits(self.rest()) {
            Some((value, length)) => {
                self.at += length;
                Some(value.into())
            }
            None => self.any_integer(),
        }
    }

    /// The slow way to read an integer, which takes a sign and any number of digits.
    fn any_integer(&mut self) -> Option<i64> {
        let is_negative = self.peek() == b'-';
        let sign_length = usize::from(matches!(self.peek(), b'-' | b'+'));
        let mut value = 0;
        let mut digit_count = 0;
        for &byte in &self.rest()[sign_length..] {
            if !byte.is_ascii_digit() {
                break;
            }
            value = i64::min(value * 10 + i64::from(byte - b'0'), LARGEST_INTEGER);
            digit_count += 1;
        }
        if digit_count == 0 {
            return None;
        }
        self.at += sign_length + digit_count;
        Some(if is_negative { -value } else { value })
    }

    /// A fault that quotes the word at `start`.
    #[cold]
    pub fn fault_in_word(&self, start: usize, problem: &str) -> Fault {
        let word = self.text[start..].split(u8::is_ascii_whitespace).next().unwrap_or_default();
        Fault { at: start, message: text::complaint(word, problem) }
    }
}

/// A quick test that passes digits, letters and signs, and no byte that can begin a blank or a comment.
#[inline(always)]
fn is_surely_in_word(byte: u8) -> bool {
    matches!(byte, b'$'..=b'[' | b'a'..=b'z')
}

/// The length of the blank at the start of `text`, or 0.
fn blank_length(text: &[u8]) -> usize {
    match text {
        [b' ' | b'\t', ..] => 1,
        // Vertical tab and form feed.
        [0x0b | 0x0c, ..] => 1,
        [DOS_END_OF_FILE, ..] => 1,
        // UTF-8's no-break space, and its byte-order mark, which joined files have in the middle.
        [0xc2, 0xa0, ..] => 2,
        [0xef, 0xbb, 0xbf, ..] => 3,
        // A backslash carries the statement on to the next line.
        [b'\\', ..] => continuation_length(text),
        _ => 0,
    }
}

/// The length of the backslash that starts `text`, any blanks and the line's end. It is 0 if anything
/// else follows the backslash.
fn continuation_length(text: &[u8]) -> usize {
    let blanks = text[1..].iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    let line_end = 1 + blanks;
    match text[line_end..] {
        [b'\r', b'\n', ..] => line_end + 2,
        [b'\r' | b'\n', ..] => line_end + 1,
        _ => 0,
    }
}
