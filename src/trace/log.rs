//! The calls so far, and their text with repeats folded.

use std::fmt::Write;

use super::objects::Objects;

/// Fewer repeats than this are printed in full, such as a VAO's three attributes.
const FEWEST_FOLDED: usize = 4;
const LONGEST_FOLDED: usize = 12;

#[derive(Default)]
pub(super) struct Log {
    pub objects: Objects,
    pub is_recording: bool,
    sections: Vec<(&'static str, Vec<Call>)>,
}

pub(super) struct Call {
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
    /// The first bytes of the element buffer with this name, and whether it has more.
    Indices(String, Vec<u8>, bool),
}

impl Log {
    pub fn begin(&mut self, title: &'static str) {
        self.is_recording = self.sections.iter().all(|(known, _)| *known != title);
        if self.is_recording {
            self.sections.push((title, Vec::new()));
        }
    }

    pub fn push(&mut self, call: Call) {
        if let Some((_, calls)) = self.sections.last_mut().filter(|_| self.is_recording) {
            calls.push(call);
        }
    }

    pub fn into_text(self) -> String {
        let mut text = String::new();
        for (title, calls) in self.sections.iter().filter(|(_, calls)| !calls.is_empty()) {
            let _ = writeln!(text, "// {title}: {} calls", calls.len());
            let mut rest = &calls[..];
            while !rest.is_empty() {
                let (length, times) = repeat_at_start(rest);
                rest[..length].iter().for_each(|call| text += &self.spell(call));
                if times > 1 {
                    let calls = if length == 1 { "call".into() } else { format!("{length} calls") };
                    let _ = writeln!(
                        text,
                        "// the last {calls} {} more times, with values that may differ",
                        times - 1
                    );
                }
                rest = &rest[length * times..];
            }
        }
        text.trim_end().to_owned()
    }

    fn spell(&self, call: &Call) -> String {
        let spell = |word: &Word| match word {
            Word::Name(text) | Word::Value(text) => text.clone(),
            Word::Indices(buffer, bytes, has_more) => {
                let size = self.objects.index_sizes.get(buffer).copied();
                let index = |bytes: &[u8]| match *bytes {
                    [a, b, c, d] => u32::from_ne_bytes([a, b, c, d]).to_string(),
                    [a, b] => u16::from_ne_bytes([a, b]).to_string(),
                    _ if size.is_some() => bytes[0].to_string(),
                    _ => format!("{:#04x}", bytes[0]),
                };
                braced(bytes.chunks_exact(size.unwrap_or(1)).map(index), 10, *has_more)
            }
        };
        let arguments = call.arguments.iter().map(spell).collect::<Vec<_>>().join(", ");
        let result = call.result.as_ref().map_or(String::new(), |name| format!("// returns {name}\n"));
        format!("{}({arguments})\n{result}", call.function)
    }
}

/// `{1, 2, 3, ...}`, with up to `most` values.
pub(super) fn braced(values: impl ExactSizeIterator<Item = String>, most: usize, has_more: bool) -> String {
    let more = (has_more || values.len() > most).then(|| "...".to_owned());
    format!("{{{}}}", values.take(most).chain(more).collect::<Vec<_>>().join(", "))
}

/// The length of the block that `calls` begins with, and how often it comes.
fn repeat_at_start(calls: &[Call]) -> (usize, usize) {
    let is_alike = |(a, b): (&Call, &Call)| {
        let agree = |words| matches!(words, (&Word::Value(_), &Word::Value(_))) || words.0 == words.1;
        (a.function, &a.result) == (b.function, &b.result) && a.arguments.iter().zip(&b.arguments).all(agree)
    };
    let times =
        |length| calls.chunks_exact(length).take_while(|block| block.iter().zip(calls).all(is_alike)).count();
    let mut repeats = (1..=LONGEST_FOLDED).map(|length| (length, times(length)));
    repeats.find(|&(_, times)| times >= FEWEST_FOLDED).unwrap_or((1, 1))
}
