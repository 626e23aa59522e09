//! Decides each `#if` that can be decided from the file alone, such as `#if 0`.

use std::collections::HashSet;

/// What the scanner is to make of a line that starts with `#`.
pub enum Directive<'a> {
    /// Nothing: it is a comment, or has been dealt with.
    Handled,
    /// It may change the text round it, in a way that cannot be known.
    Opaque,
    /// The name of a macro, whose value follows.
    Define(&'a str),
}

#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Taken,
    /// Not taken, but a later one may be.
    Waiting,
    /// Not taken, and no later one will be.
    Done,
    /// It depends on how the file is compiled, so every branch is read.
    Undecided,
}

#[derive(Default)]
pub struct Preprocessor<'a> {
    /// One for each `#if` that is open.
    branches: Vec<Branch>,
    /// How many of them are `Undecided`.
    undecided: usize,
    defined: HashSet<&'a str>,
}

impl<'a> Preprocessor<'a> {
    /// Inside a branch that is not taken, every inner one is `Done`, so the last alone decides.
    pub fn is_active(&self) -> bool {
        !matches!(self.branches.last(), Some(Branch::Waiting | Branch::Done))
    }

    pub fn is_undecided(&self) -> bool {
        self.undecided > 0
    }

    /// Reads the directive that `text` starts with. Returns it, and how many bytes it takes.
    pub fn read(&mut self, text: &'a str) -> (Directive<'a>, usize) {
        let line = first_line(text);
        if line.starts_with("#[") || line.starts_with("#![") {
            let length = line.find(']').map_or(line.len(), |end| end + 1);
            return (if self.is_active() { Directive::Opaque } else { Directive::Handled }, length);
        }
        let (keyword, rest) = split_word(line[1..].trim_start());
        let condition = rest.split("//").next().unwrap_or(rest).split("/*").next().unwrap_or(rest).trim();
        // In Python and in index files, `# if you like` is a comment.
        let is_prose =
            line[1..].starts_with(' ') && condition.contains(' ') && !condition.contains("defined");
        let was_undecided = self.branches.last() == Some(&Branch::Undecided);
        match keyword {
            "define" if self.is_active() => return self.define(line, rest),
            "include" if self.is_active() && !is_prose => return (Directive::Opaque, line.len()),
            "if" | "ifdef" | "ifndef" if !is_prose => {
                let branch = if self.is_active() {
                    self.decide(keyword, condition, &text[line.len()..])
                } else {
                    Branch::Done
                };
                self.enter(branch);
            }
            "elif" | "else" if !is_prose => self.next_branch(keyword, condition),
            "endif" => self.leave(),
            _ => return (Directive::Handled, line.len()),
        }
        let is_undecided = self.branches.last() == Some(&Branch::Undecided);
        let is_opaque = if keyword == "endif" { was_undecided } else { is_undecided };
        (if is_opaque { Directive::Opaque } else { Directive::Handled }, line.len())
    }

    fn define(&mut self, line: &'a str, rest: &'a str) -> (Directive<'a>, usize) {
        let (name, value) = split_word(rest.trim_start());
        if !self.is_undecided() {
            self.defined.insert(name);
        }
        let takes_arguments = value.starts_with('(');
        if name.is_empty() || takes_arguments || value.trim().is_empty() {
            return (Directive::Handled, line.len());
        }
        (Directive::Define(name), line.len() - value.len())
    }

    /// `following` is the text after the directive's line.
    fn decide(&self, keyword: &str, condition: &str, following: &str) -> Branch {
        let is_defined = self.defined.contains(condition);
        let defines_it_next =
            following.trim_start().strip_prefix("#define ").is_some_and(|rest| rest.starts_with(condition));
        match (keyword, condition) {
            ("if" | "elif", "1" | "true") => Branch::Taken,
            ("if" | "elif", "0" | "false") => Branch::Waiting,
            ("ifdef", _) if is_defined => Branch::Taken,
            ("ifndef", _) if is_defined => Branch::Waiting,
            // An include guard.
            ("ifndef", _) if defines_it_next => Branch::Taken,
            _ => Branch::Undecided,
        }
    }

    fn next_branch(&mut self, keyword: &str, condition: &str) {
        let next = match self.branches.last() {
            None | Some(Branch::Undecided) => return,
            Some(Branch::Taken | Branch::Done) => Branch::Done,
            Some(Branch::Waiting) if keyword == "else" => Branch::Taken,
            Some(Branch::Waiting) => self.decide(keyword, condition, ""),
        };
        self.leave();
        self.enter(next);
    }

    fn enter(&mut self, branch: Branch) {
        self.branches.push(branch);
        if branch == Branch::Undecided {
            self.undecided += 1;
        }
    }

    fn leave(&mut self) {
        if self.branches.pop() == Some(Branch::Undecided) {
            self.undecided -= 1;
        }
    }
}

pub fn first_line(text: &str) -> &str {
    &text[..text.find(['\n', '\r']).unwrap_or(text.len())]
}

/// The name that `text` starts with, and the rest.
fn split_word(text: &str) -> (&str, &str) {
    let is_in_name = |character: char| character.is_alphanumeric() || character == '_';
    text.split_at(text.find(|character| !is_in_name(character)).unwrap_or(text.len()))
}
