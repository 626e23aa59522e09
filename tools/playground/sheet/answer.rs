//! Reads indices in any form that is handed in: bare, as an array, or as the playground prints them.

use std::path::Path;

use clap::ValueEnum;
use indexed_gl::formats::Source;
use indexed_gl::gl::{IndexType, Primitive};

use crate::source;
use crate::source::index_text::{self, Entry, MOST_BYTES, MOST_INDICES};

/// What the line begins with that is printed on leaving.
pub const PRINTED: &str = "your indices: ";

#[derive(Default)]
pub struct Answer {
    pub entries: Vec<Entry>,
    // A printed line has these too.
    pub primitive: Option<Primitive>,
    pub index_type: Option<IndexType>,
    pub restart: Option<u32>,
    /// What the reader had to add.
    pub notes: Vec<String>,
}

impl Answer {
    /// `exercise_flag` is such as `--task fan`. Of several printed lines, the last with it is taken.
    pub fn read(path: &Path, exercise_flag: &str) -> Result<Self, String> {
        let text = Source::File(path).read_text(MOST_BYTES as u64).map_err(|error| error.to_string())?;
        Self::parse(&text, exercise_flag).map_err(|error| format!("{}: {error}", path.display()))
    }

    pub fn parse(text: &str, exercise_flag: &str) -> Result<Self, String> {
        let is_printed = |line: &&str| {
            line.starts_with(PRINTED) || (line.starts_with("--") && line.contains("--indices \""))
        };
        let printed: Vec<&str> = text.split(['\n', '\r']).map(str::trim).filter(is_printed).collect();
        let for_this_exercise = printed.iter().rfind(|line| line.contains(&format!("{exercise_flag} ")));
        match for_this_exercise.or(printed.last()) {
            Some(line) => from_printed_line(line),
            None => from_array(text),
        }
    }
}

fn from_printed_line(line: &str) -> Result<Answer, String> {
    let (flags, indices) = line
        .rsplit_once("--indices ")
        .ok_or("this is a line that the playground printed, but its --indices is missing")?;
    let value_of = |flag: &str| flags.split_once(flag)?.1.split_whitespace().next();
    let mut answer = Answer { entries: index_text::indices(indices.trim_matches('"'))?, ..Answer::default() };
    if let Some(name) = value_of("--primitive ") {
        answer.primitive = Some(
            Primitive::from_str(name, true)
                .map_err(|_| "the --primitive in this line is not a known primitive")?,
        );
    }
    if let Some(name) = value_of("--index-type ") {
        answer.index_type = Some(
            IndexType::from_str(name, true)
                .map_err(|_| "the --index-type in this line is not u8, u16 or u32")?,
        );
    }
    if let Some(number) = value_of("--restart ") {
        answer.restart = Some(number.parse().map_err(|_| "the --restart in this line is not a number")?);
    }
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
