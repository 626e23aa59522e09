//! Finds the lines that the playground has printed in a text, even if a mail program has wrapped them.

/// What such a line begins with.
pub const PRINTED: &str = "your indices: ";

pub struct PrintedLine {
    /// All of it, on one line.
    pub text: String,
    /// The flags before the indices, each with its value.
    pub flags: Vec<(String, String)>,
    /// An error says why they cannot be known.
    pub indices: Result<String, String>,
}

impl PrintedLine {
    pub fn all_in(text: &str) -> Vec<Self> {
        let text = text.replace("\r\n", "\n").replace('\u{a0}', " ");
        let lines: Vec<&str> = text.split(['\n', '\r']).map(str::trim).collect();
        let has_prefix = |line: &str| line.starts_with(PRINTED.trim_end());
        let mut found = Vec::new();
        let mut next = 0;
        while let Some(&first) = lines.get(next) {
            next += 1;
            let line_number = next;
            let starts_with_flag =
                first.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic));
            if !has_prefix(first) && !starts_with_flag {
                continue;
            }
            let mut whole = first.to_owned();
            let mut is_complete = split(&whole).1.is_ok();
            while !is_complete && let Some(&line) = lines.get(next).filter(|line| !has_prefix(line)) {
                // A line is wrapped at a blank, or after a hyphen.
                let blank = if whole.ends_with('-') { "" } else { " " };
                whole = whole + blank + line;
                next += 1;
                is_complete = (line.contains('"') || line.contains("indices")) && split(&whole).1.is_ok();
            }
            if !has_prefix(first) && !whole.contains("--indices \"") {
                continue;
            }
            let (flags, indices) = split(&whole);
            let indices =
                indices.map(str::to_owned).map_err(|problem| format!("line {line_number}: {problem}"));
            found.push(Self { flags: flags_in(flags), indices, text: whole });
        }
        found
    }

    pub fn value(&self, flag: &str) -> Option<&str> {
        self.flags.iter().rfind(|(name, _)| name == flag).map(|(_, value)| value.as_str())
    }
}

/// The text before `--indices`, and the indices.
fn split(line: &str) -> (&str, Result<&str, &'static str>) {
    let Some((flags, value)) = line.rsplit_once("--indices ") else {
        return (line, Err("the playground printed this line, but its --indices is missing"));
    };
    let Some(quoted) = value.trim_start().strip_prefix('"') else { return (flags, Ok(value)) };
    let closed = quoted.split_once('"').map(|(indices, _)| indices);
    (flags, closed.ok_or("the quote after --indices never closes, so a part of the answer may be missing"))
}

/// Each flag with its value, which may be quoted as F12 quotes it.
pub fn flags_in(mut text: &str) -> Vec<(String, String)> {
    let mut words = Vec::new();
    loop {
        text = text.trim_start();
        let (word, rest) = match text.chars().next() {
            None => break,
            Some('"') => in_double_quotes(&text[1..]),
            Some('\'') => in_single_quotes(&text[1..]),
            Some(_) => text
                .split_once(char::is_whitespace)
                .map_or((text.to_owned(), ""), |(word, rest)| (word.to_owned(), rest)),
        };
        match word.split_once('=').filter(|(name, _)| name.starts_with("--")) {
            Some((name, value)) => words.extend([name.to_owned(), value.to_owned()]),
            None => words.push(word),
        }
        text = rest;
    }
    words
        .windows(2)
        .filter(|pair| pair[0].starts_with("--"))
        .map(|pair| (pair[0].clone(), pair[1].clone()))
        .collect()
}

/// A stored line may have a `"` inside a file's name, so only a quote before the next flag ends the word.
fn in_double_quotes(text: &str) -> (String, &str) {
    let is_end = |&at: &usize| {
        let rest = text[at + 1..].trim_start();
        rest.is_empty() || rest.trim_start_matches(['"', '\'']).starts_with("--")
    };
    match text.match_indices('"').map(|(at, _)| at).find(is_end) {
        Some(end) => (text[..end].to_owned(), &text[end + 1..]),
        None => (text.to_owned(), ""),
    }
}

fn in_single_quotes(mut text: &str) -> (String, &str) {
    let mut word = String::new();
    while let Some((part, rest)) = text.split_once('\'') {
        word += part;
        // bash writes an apostrophe in the first way, and PowerShell in the second.
        match rest.strip_prefix("\\''").or(rest.strip_prefix('\'')) {
            Some(after) => text = after,
            None => return (word, rest),
        }
        word.push('\'');
    }
    (word + text, "")
}
