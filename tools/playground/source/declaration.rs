//! Reads what stands before an array's values: its name, its type and its size.

use super::tokens::{Code, TokenKind};

/// No declaration is longer. The limit keeps the scan linear.
pub const MOST_TOKENS: usize = 48;

pub struct Declaration<'a> {
    /// Empty if there is none.
    pub name: &'a str,
    /// Its other words, such as `const` and `GLushort`.
    pub type_words: Vec<&'a str>,
    /// Where each size starts, as in C's `name[2][3]` or in `std::array<T, 6>`, outermost first.
    pub sizes: Vec<usize>,
}

impl<'a> Declaration<'a> {
    /// Of the tokens before `end`, back to the start of their statement.
    pub fn before(code: &Code<'a>, end: usize) -> Self {
        let start = start_of_statement(code, end);
        let name_position = name_position(code, start, end);
        let mut declaration = Self { name: "", type_words: Vec::new(), sizes: Vec::new() };
        for position in start..end.min(start + MOST_TOKENS) {
            let token = code.at(position);
            if Some(position) == name_position {
                declaration.name = token.text;
            } else if token.kind == TokenKind::Name {
                declaration.type_words.push(token.text);
            } else if token.text == "," && code.text(position + 2) == ">" {
                declaration.sizes.insert(0, position + 1);
            }
        }
        if let Some(name_position) = name_position {
            let mut position = name_position + 1;
            while position < end && code.text(position) == "[" {
                declaration.sizes.push(position + 1);
                position = code.skip(position);
            }
        }
        declaration
    }

    pub fn is_const(&self) -> bool {
        self.type_words.iter().any(|word| matches!(*word, "const" | "constexpr" | "final" | "val"))
    }
}

/// Whether the token at `position` is a name that may get a value there: by `=`, as a parameter, or in the
/// initialiser list of a constructor.
pub fn may_be_declared_at(code: &Code, position: usize) -> bool {
    if code.at(position).kind != TokenKind::Name {
        return false;
    }
    let before = code.at(position.wrapping_sub(1));
    let follows_type = before.kind == TokenKind::Name
        && before.line == code.at(position).line
        && !matches!(before.text, "return" | "in");
    let is_parameter = || {
        code.enclosing(position).is_some_and(|opener| {
            let has_body = matches!(code.text(code.partner(opener) + 1), "{" | "=>");
            code.text(opener) == "(" && has_body && matches!(before.text, "(" | "," | "&")
        })
    };
    // As in JavaScript's `const {count, offset} = part`.
    let is_in_pattern = || {
        code.enclosing(position)
            .is_some_and(|opener| matches!(code.text_before(opener), "const" | "let" | "var" | "auto"))
    };
    match code.text(position + 1) {
        "=" | ":=" | "=>" => true,
        "(" | "{" if matches!(before.text, ":" | ",") => true,
        "," | ")" | ":" | "}" | "]" => follows_type || is_parameter() || is_in_pattern(),
        _ => follows_type,
    }
}

fn start_of_statement(code: &Code, end: usize) -> usize {
    let line = code.at(end.saturating_sub(1)).line;
    let mut start = end;
    let mut angle_depth = 0;
    while start > 0 && end - start < MOST_TOKENS {
        let token = code.at(start - 1);
        match token.text {
            _ if token.line != line || token.kind == TokenKind::Directive => break,
            ">" => angle_depth += 1,
            "<" if angle_depth > 0 => angle_depth -= 1,
            "," if angle_depth > 0 => {}
            // Rust's `[u16; 6]` has a semicolon inside.
            "]" => start = code.partner(start - 1) + 1,
            ";" | "#" | "," | "{" | "}" | "(" | ")" | "[" | "=" => break,
            _ => {}
        }
        start -= 1;
    }
    start
}

/// In `name: Type` and Go's `var name Type` the name comes before the type, and in C after it.
fn name_position(code: &Code, start: usize, end: usize) -> Option<usize> {
    let mut last_name = None;
    let mut position = start;
    while position < end {
        let token = code.at(position);
        let is_access_label = matches!(code.text_before(position), "public" | "private" | "protected");
        if token.text == ":" && !is_access_label {
            return last_name;
        }
        if token.kind == TokenKind::Name {
            if code.text_before(position) == "var" {
                return Some(position);
            }
            last_name = Some(position);
        }
        position = code.skip(position);
    }
    last_name
}
