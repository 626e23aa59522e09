//! Finds what the code does with each name, so that an array which it changes is not taken as written.

use std::collections::{HashMap, HashSet};

use super::tokens::{Code, Kind};

/// Only so much of a statement is read, which keeps the scan linear.
const MOST_STATEMENT_TOKENS: usize = 48;
const CHANGING_METHODS: [&str; 19] = [
    "push",
    "push_back",
    "emplace_back",
    "append",
    "extend",
    "extend_from_slice",
    "insert",
    "add",
    "addrange",
    "unshift",
    "splice",
    "pop",
    "resize",
    "reverse",
    "sort",
    "swap",
    "fill",
    "iter_mut",
    "chunks_mut",
];

#[derive(Default)]
pub struct Uses<'a> {
    /// The names that a statement changes, each with the line of the first that does.
    pub changed: HashMap<&'a str, u32>,
    /// The names that are given a copy of themselves, perhaps in another type.
    pub converted: HashSet<&'a str>,
    /// How often each name stands for all of its array, and how often for one entry.
    whole: HashMap<&'a str, usize>,
    by_entry: HashMap<&'a str, usize>,
}

impl<'a> Uses<'a> {
    pub fn of(code: &Code<'a>) -> Self {
        let mut uses = Self::default();
        for position in (0..code.len()).filter(|&position| code.at(position).kind == Kind::Name) {
            let token = code.at(position);
            let own_value = own_value_at(code, position);
            if is_changed_at(code, position) || own_value.as_deref().is_some_and(computes) {
                uses.changed.entry(token.text).or_insert(token.line);
            } else if own_value.is_some() || code.text(position + 2) == "astype" {
                uses.converted.insert(token.text);
            }
            let is_entry = code.text(position + 1) == "[" && code.text_before(position) != "&";
            let after_sizes =
                (0..4).fold(position + 1, |at, _| if code.text(at) == "[" { code.skip(at) } else { at });
            let is_declared = code.text(after_sizes) == "=" || code.text(position + 1) == ":";
            if !is_declared {
                *(if is_entry { &mut uses.by_entry } else { &mut uses.whole })
                    .entry(token.text)
                    .or_default() += 1;
            }
        }
        uses
    }

    /// Whether the code reads single entries of the array, and never hands all of it to anything.
    pub fn is_only_looked_up(&self, name: &str) -> bool {
        self.by_entry.contains_key(name) && !self.whole.contains_key(name)
    }
}

/// For `name = ... name ...`, the words after the `=`.
fn own_value_at<'a>(code: &Code<'a>, position: usize) -> Option<Vec<&'a str>> {
    if code.text(position + 1) != "=" {
        return None;
    }
    let name = code.at(position);
    let after = (position + 2..position + MOST_STATEMENT_TOKENS).map(|at| code.at(at));
    let words: Vec<&str> =
        after.take_while(|it| it.line == name.line && it.text != ";").map(|it| it.text).collect();
    words.contains(&name.text).then_some(words)
}

/// As in `indices - 1` or `[i - 1 for i in indices]`, but not in `indices.reshape(-1)`.
fn computes(words: &[&str]) -> bool {
    words.windows(2).any(|pair| match pair[1] {
        "-" => !matches!(pair[0], "(" | ","),
        "+" | "*" | "/" | "%" | "for" | "map" => true,
        "[" => pair[0] != "(",
        _ => false,
    })
}

/// Whether the name at `position` is assigned to by element, or has a method called that changes it.
fn is_changed_at(code: &Code, position: usize) -> bool {
    let is_update = |text| matches!(text, "+=" | "-=" | "*=" | "/=" | "++" | "--");
    let before = code.at(position.wrapping_sub(1));
    match code.text(position + 1) {
        "." if code.text(position + 2) == "begin" => {
            matches!(code.text(position.wrapping_sub(2)), "reverse" | "sort" | "transform" | "shuffle")
        }
        "." => CHANGING_METHODS.contains(&code.text(position + 2).to_lowercase().as_str()),
        "[" => {
            let mut after = position + 1;
            // A few levels are enough, and keep the scan linear.
            for _ in 0..4 {
                match code.text(after) {
                    "[" => after = code.skip(after),
                    "." => after += 2,
                    _ => break,
                }
            }
            // In `int name[6] = …` and `int a[] = {…}, name[] = …`, the brackets hold a size.
            let follows_type =
                matches!(before.text, ">" | ",") || (before.kind == Kind::Name && before.text != "else");
            let is_declaration =
                follows_type && (before.line == code.at(position).line || before.text == ",");
            is_update(code.text(after)) || (code.text(after) == "=" && !is_declaration)
        }
        // `for (auto& index : name)` in C++, and `for index in &mut name` in Rust.
        next if before.text == ":" && next == ")" => {
            code.text(position.wrapping_sub(3)) == "&" && code.text(position.wrapping_sub(5)) != "const"
        }
        "-" => true,
        next => is_update(next) || (before.text == "mut" && code.text(position.wrapping_sub(2)) == "&"),
    }
}
