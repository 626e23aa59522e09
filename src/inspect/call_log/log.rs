//! The calls so far, and their text with repeats folded.

use std::cell::RefCell;

use super::objects::Objects;

/// Fewer repeats than this are printed in full, such as a VAO's three attributes.
const FEWEST_FOLDED: usize = 4;
/// The most calls that a repeated block can have.
const LONGEST_FOLDED: usize = 12;
/// How many of a buffer's indices are printed.
pub(super) const INDICES_SHOWN: usize = 10;

thread_local! {
    /// It is `None` unless this thread is inside `collect`.
    pub(super) static LOG: RefCell<Option<Log>> = const { RefCell::new(None) };
}

/// Calls `act` only if this thread is tracing.
pub(super) fn with_log(act: impl FnOnce(&mut Log)) {
    LOG.with_borrow_mut(|log| {
        if let Some(log) = log {
            act(log);
        }
    });
}

/// Notes one call. It is not generic, so that it is compiled once and not for each traced function.
pub(super) fn record(describe: &dyn Fn(&mut Objects) -> LoggedCall) {
    with_log(|log| {
        let call = describe(&mut log.objects);
        log.push(call);
    });
}

#[derive(Default)]
pub(super) struct Log {
    pub objects: Objects,
    pub is_recording: bool,
    sections: Vec<Section>,
}

struct Section {
    title: &'static str,
    calls: Vec<LoggedCall>,
}

pub(super) struct LoggedCall {
    pub function: &'static str,
    pub arguments: Vec<Word>,
    pub result: Option<String>,
}

#[derive(PartialEq)]
pub(super) enum Word {
    /// An object or a constant.
    Name(String),
    /// A number or data. Calls that differ only in these fold together.
    Value(String),
    /// The start of an element buffer. It stays as bytes until a draw tells the size of an index.
    Indices { buffer: String, first_bytes: Vec<u8>, has_more: bool },
    /// The start of a vertex buffer, spelled both ways. Only an attribute tells whether it holds floats.
    Vertices { buffer: String, as_floats: String, as_bytes: String },
}

/// A block of `length` calls that comes so many `times` in a row.
struct Repeat {
    length: usize,
    times: usize,
}

impl Log {
    /// Starts to record, unless there has been a section with this title.
    pub fn begin(&mut self, title: &'static str) {
        let is_known = self.sections.iter().any(|section| section.title == title);
        self.is_recording = !is_known;
        if self.is_recording {
            self.sections.push(Section { title, calls: Vec::new() });
        }
    }

    pub fn push(&mut self, call: LoggedCall) {
        if self.is_recording
            && let Some(section) = self.sections.last_mut()
        {
            section.calls.push(call);
        }
    }

    pub fn into_text(self) -> String {
        let mut text = String::new();
        for section in &self.sections {
            if !section.calls.is_empty() {
                text += &self.spell_section(section);
            }
        }
        text.trim_end().to_owned()
    }

    fn spell_section(&self, section: &Section) -> String {
        let mut text = format!("// {}: {} calls\n", section.title, section.calls.len());
        let mut rest = section.calls.as_slice();
        while !rest.is_empty() {
            let Repeat { length, times } = repeat_at_start(rest);
            for call in &rest[..length] {
                text += &self.spell_call(call);
            }
            if times > 1 {
                let calls = if length == 1 { "call".to_owned() } else { format!("{length} calls") };
                let more = times - 1;
                text += &format!("// the last {calls} {more} more times, with values that may differ\n");
            }
            rest = &rest[length * times..];
        }
        text
    }

    fn spell_call(&self, call: &LoggedCall) -> String {
        let arguments: Vec<String> = call.arguments.iter().map(|word| self.spell_word(word)).collect();
        let mut text = format!("{}({})\n", call.function, arguments.join(", "));
        if let Some(name) = &call.result {
            text += &format!("// returns {name}\n");
        }
        text
    }

    fn spell_word(&self, word: &Word) -> String {
        match word {
            Word::Name(text) | Word::Value(text) => text.clone(),
            Word::Vertices { buffer, as_bytes, .. } if self.objects.buffers_of_bytes.contains(buffer) => {
                as_bytes.clone()
            }
            Word::Vertices { as_floats, .. } => as_floats.clone(),
            Word::Indices { buffer, first_bytes, has_more } => {
                let indices = match self.objects.index_sizes.get(buffer) {
                    Some(&size) => first_bytes.chunks_exact(size).map(spell_index).collect(),
                    // Nothing was drawn from this buffer, so only its bytes are known.
                    None => first_bytes.iter().map(|byte| format!("{byte:#04x}")).collect(),
                };
                braced(indices, INDICES_SHOWN, *has_more)
            }
        }
    }
}

/// `bytes` is one index, of 1, 2 or 4 bytes.
fn spell_index(bytes: &[u8]) -> String {
    match *bytes {
        [a, b, c, d] => u32::from_ne_bytes([a, b, c, d]).to_string(),
        [a, b] => u16::from_ne_bytes([a, b]).to_string(),
        _ => bytes[0].to_string(),
    }
}

/// `{1, 2, 3, ...}`, with up to `most` values.
pub(super) fn braced(mut values: Vec<String>, most: usize, has_more: bool) -> String {
    if has_more || values.len() > most {
        values.truncate(most);
        values.push("...".to_owned());
    }
    // In a format string, `{{` and `}}` each stand for one brace.
    format!("{{{}}}", values.join(", "))
}

/// The shortest block at the start of `calls` that is worth folding, or else the first call alone.
fn repeat_at_start(calls: &[LoggedCall]) -> Repeat {
    for length in 1..=LONGEST_FOLDED {
        let blocks = calls.chunks_exact(length);
        let times = blocks.take_while(|block| blocks_are_alike(block, &calls[..length])).count();
        if times >= FEWEST_FOLDED {
            return Repeat { length, times };
        }
    }
    Repeat { length: 1, times: 1 }
}

fn blocks_are_alike(a: &[LoggedCall], b: &[LoggedCall]) -> bool {
    a.iter().zip(b).all(|(a, b)| calls_are_alike(a, b))
}

fn calls_are_alike(a: &LoggedCall, b: &LoggedCall) -> bool {
    if a.function != b.function || a.result != b.result {
        return false;
    }
    a.arguments.iter().zip(&b.arguments).all(|(a, b)| words_are_alike(a, b))
}

fn words_are_alike(a: &Word, b: &Word) -> bool {
    let is_value = |word: &Word| matches!(word, Word::Value(_) | Word::Vertices { .. });
    (is_value(a) && is_value(b)) || a == b
}
