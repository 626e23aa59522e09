//! Gathers the mentions of each name. A value is known only where every other mention of it is a plain read.

use std::collections::{HashMap, HashSet};

use super::mention::{Mention, Open, callee_of, follows_a_type, mention_at, starts_parameters};
use super::names::sounds_like_an_upload;
use super::tokens::{Code, TokenKind, quoted};

/// Only so much of a statement is read, which keeps the scan linear.
const MOST_STATEMENT_TOKENS: usize = 48;
/// A change is followed back through so many second names.
const MOST_NAMES: usize = 4;

/// Where a name may be changed.
#[derive(Clone, Copy)]
pub struct Change<'a> {
    pub line: u32,
    /// The function or the second name through which that happens. It is empty for a direct change.
    pub through: &'a str,
}

/// What a file does with one name.
#[derive(Default)]
pub struct Use<'a> {
    /// The first place that may change it, if it is an array.
    pub change: Option<Change<'a>>,
    /// Whether a place may change it, if it is one number. Most calls get only a copy of a number.
    pub may_change_as_number: bool,
    /// A call that gets all of it, and whose name says that it only uploads or draws it.
    pub trusted_call: Option<Change<'a>>,
    /// How often it gets a whole value, also as a parameter.
    pub values_given: usize,
    /// The line of each assignment that declares nothing and does not use the old value, and where its value starts.
    pub replacements: Vec<(u32, usize)>,
    /// Whether it is given a copy of itself, perhaps in another type.
    pub is_converted: bool,
    is_used_whole: bool,
    is_used_by_entry: bool,
}

#[derive(Default)]
pub struct Uses<'a> {
    pub by_name: HashMap<&'a str, Use<'a>>,
    /// Each name, with a second name that it gets, the place, and whether that holds for a number too.
    second_names: Vec<(&'a str, &'a str, Change<'a>, bool)>,
    /// Where the parameters of each function of the file start.
    functions: HashMap<&'a str, usize>,
    /// Only in C++ can a call change a number that is given with no `&`.
    is_cpp: bool,
}

impl Change<'_> {
    pub fn describe(self, name: &str) -> String {
        if self.through.is_empty() {
            format!("line {}: {name} is changed here, or may be, after it is written out", self.line)
        } else {
            format!("line {}: {name} is given to {}, which may change it", self.line, quoted(self.through))
        }
    }
}

impl Use<'_> {
    /// Whether the code reads single entries of the array, and never hands all of it to anything.
    pub fn is_only_looked_up(&self) -> bool {
        self.is_used_by_entry && !self.is_used_whole
    }
}

impl<'a> Uses<'a> {
    pub fn of(code: &Code<'a>) -> Self {
        let words: HashSet<&str> = code.tokens().iter().map(|token| token.text).collect();
        let is_cpp = (words.contains("::") || words.contains("namespace")) && !words.contains("let");
        let mut uses = Self { is_cpp, ..Self::default() };
        for opener in (0..code.len()).filter(|&opener| starts_parameters(code, opener)) {
            uses.functions.insert(callee_of(code, opener), opener);
        }

        let mut open: Vec<Open> = Vec::new();
        for (position, token) in code.tokens().iter().enumerate() {
            if token.kind == TokenKind::Name {
                uses.add(code, position, mention_at(code, position, &open));
            } else if token.is_opener() {
                open.push(Open { opener: position, commas: 0 });
            } else if token.is_closer() {
                open.pop();
            } else if let (",", Some(inner)) = (token.text, open.last_mut()) {
                inner.commas += 1;
            }
        }

        for _ in 0..MOST_NAMES {
            for &(name, second_name, place, is_reference) in &uses.second_names {
                let Some(second) = uses.by_name.get(second_name) else { continue };
                if second.change.is_some() || (is_reference && second.values_given > 1) {
                    let own = uses.by_name.entry(name).or_default();
                    own.change.get_or_insert(place);
                    own.may_change_as_number |= is_reference;
                }
            }
        }
        uses
    }

    fn add(&mut self, code: &Code<'a>, position: usize, mention: Mention<'a>) {
        let token = code.at(position);
        let place = |through| Change { line: token.line, through };
        let own = self.by_name.entry(token.text).or_default();
        if !matches!(mention, Mention::Assigned) && code.text(position + 1) != ":" {
            let is_entry = code.text(position + 1) == "[" && code.text_before(position) != "&";
            own.is_used_by_entry |= is_entry;
            own.is_used_whole |= !is_entry;
        }
        own.is_converted |= code.text(position + 2) == "astype";
        match mention {
            Mention::Read => {}
            Mention::Bound => own.values_given += 2,
            Mention::Assigned => own.add_assignment(code, position),
            Mention::Changed => {
                own.change.get_or_insert(place(""));
                own.may_change_as_number = true;
            }
            Mention::Shared(other) => {
                let is_reference = (1..=3).any(|back| code.text(position.wrapping_sub(back)) == "&");
                // Through a pointer, `*other = 1` looks like a first value.
                own.may_change_as_number |= is_reference;
                self.second_names.push((token.text, other, place(other), false));
            }
            Mention::Handed { opener, argument, is_whole, is_reference } => {
                let callee = callee_of(code, opener);
                let is_new_object = follows_a_type(code, opener - 1) && code.text(opener - 2) != "return";
                own.may_change_as_number |= is_reference;
                if let Some(&parameters) = self.functions.get(callee) {
                    let (parameter, takes_reference) = parameter_of(code, parameters, argument);
                    if is_whole || is_reference || takes_reference {
                        own.may_change_as_number |= takes_reference;
                        self.second_names.push((token.text, parameter, place(callee), !is_whole));
                    }
                } else if is_new_object || sounds_like_an_upload(callee) {
                    if is_whole || is_reference {
                        own.trusted_call.get_or_insert(place(callee));
                    }
                } else if is_whole || is_reference || self.is_cpp || callee == "swap" {
                    own.change.get_or_insert(place(callee));
                    own.may_change_as_number |= self.is_cpp;
                }
            }
        }
    }
}

impl<'a> Use<'a> {
    fn add_assignment(&mut self, code: &Code<'a>, position: usize) {
        self.values_given += 1;
        if code.text(position + 1) != "=" {
            return;
        }
        let name = code.at(position);
        let after = (position + 2..position + MOST_STATEMENT_TOKENS).map(|at| code.at(at));
        let words: Vec<&str> =
            after.take_while(|it| it.line == name.line && it.text != ";").map(|it| it.text).collect();
        if words.contains(&name.text) && computes(&words) {
            self.change.get_or_insert(Change { line: name.line, through: "" });
        } else if words.contains(&name.text) {
            self.is_converted = true;
        } else if matches!(code.text_before(position), ";" | "{" | "}" | ")")
            || code.at(position.wrapping_sub(1)).line != name.line
        {
            let is_empty = matches!(words[..], ["null" | "None" | "nil" | "NULL" | "nullptr"]);
            self.replacements.extend((!is_empty).then_some((name.line, position + 2)));
        }
    }
}

/// The name of a function's parameter, and whether it is a C++ reference that is not `const`.
fn parameter_of<'a>(code: &Code<'a>, opener: usize, argument: usize) -> (&'a str, bool) {
    let mut start = opener + 1;
    let has_self = matches!(code.text(start), "self" | "&");
    for _ in 0..argument.min(MOST_STATEMENT_TOKENS) + usize::from(has_self) {
        start = code.end_of_item(start) + 1;
    }
    let words = code.tokens().iter().skip(start).take(MOST_STATEMENT_TOKENS);
    let words: Vec<&str> = words
        .map(|token| token.text)
        .take_while(|word| !matches!(*word, "," | ")" | ":" | "[" | "="))
        .collect();
    if words.contains(&"const") { ("", false) } else { (words.last().unwrap_or(&""), words.contains(&"&")) }
}

/// As in `indices - 1` or `[i - 1 for i in indices]`, but not in `indices.reshape(-1)`.
fn computes(words: &[&str]) -> bool {
    words.windows(2).any(|pair| match pair[1] {
        "-" => !matches!(pair[0], "(" | ","),
        "+" | "*" | "/" | "%" | "for" | "map" | "[" => pair[0] != "(",
        _ => false,
    })
}
