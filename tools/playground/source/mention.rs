//! Says what one mention of a name does with it. Whatever is not known to be a plain read may be a change.

use super::declaration::Declaration;
use super::names::{is_reading_method, only_reads, passes_on};
use super::tokens::{Code, TokenKind};

/// Only so many brackets and fields are followed, which keeps the scan linear.
const MOST_LEVELS: usize = 6;

pub enum Mention<'a> {
    Read,
    /// It is given a whole new value, or its first one.
    Assigned,
    /// It is a parameter, or the variable of a loop.
    Bound,
    Changed,
    /// It gets this second name, through which it may be changed.
    Shared(&'a str),
    /// It is an argument of the call that has its `(` at `opener`.
    Handed {
        opener: usize,
        argument: usize,
        /// As against one of its entries.
        is_whole: bool,
        /// Whether `&` or `ref` stands before it.
        is_reference: bool,
    },
}

/// A bracket that is open at a mention.
#[derive(Clone, Copy)]
pub struct Open {
    pub opener: usize,
    /// How many commas it has had so far.
    pub commas: usize,
}

/// Of the name at `position`. `open` has the brackets round it, with the innermost last.
pub fn mention_at<'a>(code: &Code<'a>, position: usize, open: &[Open]) -> Mention<'a> {
    let mut start = position;
    while matches!(code.text_before(start), "." | "->") && start >= 2 && position - start < 2 * MOST_LEVELS {
        start -= 2;
    }
    let mut end = position + 1;
    let mut is_whole = true;
    for _ in 0..MOST_LEVELS {
        match code.text(end) {
            "[" if code.at(end).line == code.at(end - 1).line => {
                is_whole = false;
                end = code.skip(end);
            }
            "." | "->" if code.text(end + 2) != "(" || passes_on(code.text(end + 1)) => {
                is_whole &= passes_on(code.text(end + 1));
                end = if code.text(end + 2) == "(" { code.skip(end + 2) } else { end + 2 };
            }
            "." | "->" if is_reading_method(code.text(end + 1)) => return Mention::Read,
            "." | "->" => return Mention::Changed,
            _ => break,
        }
    }
    let (before, next) = (code.text_before(start), code.text(end));
    let inner = open.last().map(|open| open.opener);
    let is_parameter = inner.is_some_and(|opener| starts_parameters(code, opener));
    if (is_parameter && matches!(next, "," | ")" | ":" | "=")) || before == "for" {
        return Mention::Bound;
    }
    if matches!(next, "=" | ":=") {
        let is_declared = follows_a_type(code, start) || (before == "," && code.text(end + 1) == "{");
        return if end == position + 1 || is_declared { Mention::Assigned } else { Mention::Changed };
    }
    if is_updated(code, start, end) || inner.is_some_and(|opener| is_pattern(code, opener)) {
        return Mention::Changed;
    }
    // In `for (auto& index : name)`, `index` is a second name for each entry.
    if before == ":" && next == ")" && code.text(start.wrapping_sub(3)) == "&" {
        return Mention::Shared(code.text(start - 2));
    }

    let is_after_value = code.at(start.wrapping_sub(2)).kind == TokenKind::Number;
    let is_reference = (before == "&" && !is_after_value) || matches!(before, "ref" | "out");
    let is_operand = matches!(before, "+" | "-" | "/" | "%") || matches!(next, "*" | "-" | "/" | "%" | "(");
    if is_operand && !is_reference {
        return Mention::Read;
    }
    for &Open { opener, commas } in open.iter().rev().take(MOST_LEVELS) {
        let callee = callee_of(code, opener);
        if code.text(opener) != "(" || (only_reads(code, opener) && !passes_on(callee)) {
            break;
        }
        if !callee.is_empty() && !passes_on(callee) {
            return Mention::Handed { opener, argument: commas, is_whole, is_reference };
        }
    }
    let equals = start.wrapping_sub(if is_reference { 2 } else { 1 });
    if matches!(code.text(equals), "=" | ":=") {
        let other = Declaration::before(code, equals);
        let is_cpp_reference = code.text(equals.wrapping_sub(2)) == "&";
        if is_whole || is_reference || is_cpp_reference {
            return Mention::Shared(other.name);
        }
    }
    Mention::Read
}

/// The name of the function that has its `(` at `opener`. It is empty for a cast, or for brackets round a sum.
pub fn callee_of<'a>(code: &Code<'a>, opener: usize) -> &'a str {
    let before = code.at(opener.wrapping_sub(1));
    if before.kind == TokenKind::Name { before.text } else { "" }
}

/// Whether the `(` at `opener` starts the parameters of a function that the file defines.
pub fn starts_parameters(code: &Code, opener: usize) -> bool {
    let has_keyword = matches!(code.text(opener.wrapping_sub(2)), "def" | "fn" | "func" | "fun" | "function");
    let has_body = matches!(code.text(code.partner(opener) + 1), "{" | "=>" | "->" | "const");
    let is_statement = matches!(code.text_before(opener), "if" | "while" | "for" | "foreach" | "switch");
    code.text(opener) == "(" && !is_statement && (has_keyword || has_body)
}

/// As in `int name[6] = …`, where the brackets hold a size.
pub fn follows_a_type(code: &Code, position: usize) -> bool {
    let before = code.at(position.wrapping_sub(1));
    let is_type = before.text == ">" || (before.kind == TokenKind::Name && before.text != "else");
    is_type && before.line == code.at(position).line
}

/// Whether an operator writes to the tokens from `start` up to `end`.
fn is_updated(code: &Code, start: usize, end: usize) -> bool {
    let before = [code.text(start.wrapping_sub(2)), code.text_before(start)];
    let after = [code.text(end), code.text(end + 1)];
    matches!(after, ["+=" | "-=" | "*=" | "/=" | "++" | "--", _] | ["%" | "|" | "^" | "&", "="] | ["<", "<="])
        || matches!(before, [_, "++" | "--" | "del"] | ["&", "mut"])
        // `std::cin >> name`, but not `vector<vector<int>> name{…}`.
        || (before == [">", ">"] && matches!(after[0], ";" | ">" | ")"))
}

/// As in JavaScript's `[a[0], a[1]] = …`.
fn is_pattern(code: &Code, opener: usize) -> bool {
    let before = code.at(opener.wrapping_sub(1));
    let starts_statement = matches!(before.text, ";" | "{" | "}") || before.line != code.at(opener).line;
    code.text(opener) != "{" && starts_statement && code.text(code.partner(opener) + 1) == "="
}
