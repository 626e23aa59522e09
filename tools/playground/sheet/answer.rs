//! Reads indices in any form that is handed in: bare, as an array, or as the playground prints them.

use std::path::Path;

use clap::ValueEnum;
use indexed_gl::for_playground::read_text;
use indexed_gl::formats::Source;
use indexed_gl::gl::{IndexType, Primitive};

use super::printed_line::PrintedLine;
use crate::source;
use crate::source::index_text::{self, Entry, MOST_BYTES, MOST_INDICES};

#[derive(Default)]
pub struct Answer {
    pub entries: Vec<Entry>,
    /// The flags that stand before the indices in a printed line, each with its value.
    flags: Vec<(String, String)>,
    // These are read from those flags.
    pub primitive: Option<Primitive>,
    pub index_type: Option<IndexType>,
    pub restart: Option<u32>,
    /// What the reader had to add.
    pub notes: Vec<String>,
    /// Why there are no indices, if the text has answers to other tasks only.
    pub why_missing: Option<String>,
}

impl Answer {
    pub fn of(entries: Vec<Entry>, primitive: Option<Primitive>) -> Self {
        Self { entries, primitive, ..Self::default() }
    }

    /// `exercise_flag` is such as `--task fan`. Of several printed lines, the last with it is taken.
    pub fn read(path: &Path, exercise_flag: &str) -> Result<Self, String> {
        Self::parse(&text_of_file(path)?, exercise_flag)
            .map_err(|error| format!("{}: {error}", path.display()))
    }

    pub fn parse(text: &str, exercise_flag: &str) -> Result<Self, String> {
        let printed = PrintedLine::all_in(text);
        if printed.is_empty() {
            return from_array(text);
        }
        let is_for_it = |line: &&PrintedLine| line.text.contains(&format!("{exercise_flag} "));
        // An answer to one task is no answer to another.
        let may_do =
            |line: &&PrintedLine| !exercise_flag.starts_with("--task") || line.value("--task").is_none();
        if let Some(line) = printed.iter().rfind(is_for_it).or(printed.iter().rfind(may_do)) {
            return from_printed_line(line);
        }
        let mut tasks: Vec<&str> = printed.iter().filter_map(|line| line.value("--task")).collect();
        tasks.sort_unstable();
        tasks.dedup();
        let why = format!(
            "there is no answer for {exercise_flag}. There are answers only for {}",
            tasks.join(", ")
        );
        Ok(Self { why_missing: Some(why), ..Self::default() })
    }

    /// The value that the printed line has for `flag`, as `parse` reads it.
    pub fn saved<T, E>(&self, flag: &str, parse: impl Fn(&str) -> Result<T, E>) -> Result<Option<T>, String> {
        let Some((_, value)) = self.flags.iter().rfind(|(name, _)| name == flag) else { return Ok(None) };
        parse(value).map(Some).map_err(|_| format!("the saved line has a {flag} that cannot be read"))
    }

    pub fn saved_name<T: ValueEnum>(&self, flag: &str) -> Result<Option<T>, String> {
        self.saved(flag, |name| T::from_str(name, true))
    }
}

pub fn text_of_file(path: &Path) -> Result<String, String> {
    read_text(Source::File(path), MOST_BYTES as u64).map_err(|error| error.to_string())
}

fn from_printed_line(line: &PrintedLine) -> Result<Answer, String> {
    let mut answer = Answer::of(index_text::indices(&line.indices.clone()?)?, None);
    answer.flags = line.flags.clone();
    answer.primitive = answer.saved_name("--primitive")?;
    answer.index_type = answer.saved_name("--index-type")?;
    answer.restart = answer.saved("--restart", str::parse)?;
    Ok(answer)
}

/// The index parser reads loose numbers and fragments. The source scanner knows what the code round an
/// array does to it, so it has the last word on any array that it finds.
fn from_array(text: &str) -> Result<Answer, String> {
    let loose = index_text::indices(text);
    if text.len() > MOST_BYTES {
        return Ok(Answer { entries: loose?, ..Answer::default() });
    }
    let list = match source::read_index_list(text) {
        Some(Ok(list)) if list.values.len() <= MOST_INDICES => list,
        Some(Ok(_)) => return Err(format!("the file is past the limit of {MOST_INDICES} indices")),
        Some(Err(error)) if loose.is_ok() => return Err(error),
        _ => {
            check_no_branches(text)?;
            return Ok(Answer { entries: loose?, ..Answer::default() });
        }
    };
    let entries = list.values.iter().map(|value| value.map_or(Entry::Restart, Entry::Index)).collect();
    Ok(Answer { entries, notes: list.notes, ..Answer::default() })
}

/// The index parser takes `#if` for a comment, and would join its branches.
fn check_no_branches(text: &str) -> Result<(), String> {
    let lines = || text.lines().map(str::trim_start);
    match lines().position(|line| line.starts_with("#if")) {
        Some(number) if lines().any(|line| line.starts_with("#endif")) => Err(format!(
            "line {}: an `#if` chooses between two sets of indices. Keep only the set that you want",
            number + 1
        )),
        _ => Ok(()),
    }
}
