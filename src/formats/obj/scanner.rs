//! Reads the words and numbers of OBJ text in one pass, without splitting it into lines first.

use glam::DVec3;

use super::digits::{short_decimal, short_digits};
use super::fault::Fault;
use crate::formats::text;

pub(super) struct Scanner<'a> {
    text: &'a [u8],
    pub at: usize,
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
    pub fn has_word(&mut self) -> bool {
        self.eat(b' ');
        while !is_surely_in_word(self.peek()) {
            if matches!(self.peek(), b'\n' | b'\r' | b'#') {
                return false;
            }
            match blank_length(self.rest()) {
                0 => break,
                length => self.at += length,
            }
        }
        true
    }

    #[inline(always)]
    pub fn at_word_end(&self) -> bool {
        let next = self.peek();
        matches!(next, b' ' | b'\n' | b'\r' | b'#')
            || !is_surely_in_word(next) && blank_length(self.rest()) > 0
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
        while self.has_word() {
            while !matches!(self.peek(), b' ' | b'\t' | b'\n' | b'\r') {
                self.at += 1;
            }
        }
    }

    /// The rest of the line, which may hold spaces and `#`.
    pub fn name(&mut self) -> &'a [u8] {
        self.has_word();
        let rest = self.rest();
        self.skip_words();
        rest[..memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())].trim_ascii()
    }

    /// Skips any comment and the line's end.
    #[inline]
    pub fn next_line(&mut self) {
        let rest = self.rest();
        let end = if let [b'\n' | b'\r', ..] = rest { Some(0) } else { memchr::memchr2(b'\n', b'\r', rest) };
        self.at += end.map_or(rest.len(), |end| end + 1);
    }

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
        DVec3::from([(); 3].map(|()| {
            again.has_word();
            again.any_float().unwrap_or(f64::NAN)
        }))
    }

    fn any_float<T: fast_float2::FastFloat + From<f32>>(&mut self) -> Result<T, Fault> {
        let start = self.at;
        // MSVC prints NaN as `1.#QNAN`, which must not pass for `1.` and a comment.
        if matches!(self.word(), [.., b'1', b'.' | b',']) && self.eat(b'#') {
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

    fn any_integer(&mut self) -> Option<i64> {
        let sign = usize::from(matches!(self.peek(), b'-' | b'+'));
        let digits = self.rest()[sign..].iter().take_while(|byte| byte.is_ascii_digit());
        let add =
            |(value, count), digit: &u8| (i64::min(value * 10 + i64::from(digit - b'0'), 1 << 40), count + 1);
        let (value, count @ 1..) = digits.fold((0, 0_usize), add) else { return None };
        let value = if self.peek() == b'-' { -value } else { value };
        self.at += sign + count;
        Some(value)
    }

    /// A fault that quotes the word at `start`.
    #[cold]
    pub fn fault_in_word(&self, start: usize, problem: &str) -> Fault {
        let word = self.text[start..].split(u8::is_ascii_whitespace).next().unwrap_or_default();
        let word = word[..word.len().min(40)].escape_ascii();
        Fault { at: start, message: format!("`{word}` {problem}") }
    }
}

#[inline(always)]
fn is_surely_in_word(byte: u8) -> bool {
    matches!(byte, b'$'..=b'[' | b'a'..=b'z')
}

/// The length of the blank at the start of `text`, or 0.
fn blank_length(text: &[u8]) -> usize {
    match text {
        [b' ' | b'\t', ..] => 1,
        // Vertical tab, form feed, the end-of-file mark of DOS, and Latin-1's no-break space.
        [0x0b | 0x0c | 0x1a | 0xa0, ..] => 1,
        // UTF-8's no-break space, and its byte-order mark, which joined files have in the middle.
        [0xc2, 0xa0, ..] => 2,
        [0xef, 0xbb, 0xbf, ..] => 3,
        // A backslash carries the statement on to the next line.
        [b'\\', rest @ ..] => {
            let blanks = rest.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
            match rest[blanks..] {
                [b'\r', b'\n', ..] => blanks + 3,
                [b'\r' | b'\n', ..] => blanks + 2,
                _ => 0,
            }
        }
        _ => 0,
    }
}
