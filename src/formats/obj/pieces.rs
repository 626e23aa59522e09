//! Reads a large text on several threads. The result is the same as on one.

use std::thread;

use super::fault::Fault;
use super::parser::{Manner, Statements};
use crate::progress::Step;

/// A smaller piece is not worth a thread.
const LEAST_PIECE: usize = 1 << 20;
const MOST_PIECES: usize = 8;

pub(super) fn count_for(text: &[u8]) -> usize {
    thread::available_parallelism()
        .map_or(1, usize::from)
        .min(MOST_PIECES)
        .min(text.len() / LEAST_PIECE)
        .max(1)
}

pub(super) fn parse<'a>(
    text: &'a [u8],
    pieces: usize,
    manner: Manner,
    progress: &Step,
) -> Result<Statements<'a>, Fault> {
    let starts = Vec::from_iter(
        (1..pieces).map(|piece| statement_after(text, text.len() / pieces * piece)).chain([text.len()]),
    );
    thread::scope(|scope| {
        let later = Vec::from_iter(starts.windows(2).map(|ends| {
            let work = move || Statements::parse(text, ends[0]..ends[1], manner, None);
            (thread::Builder::new().spawn_scoped(scope, work), work)
        }));
        let mut all = Statements::parse(text, 0..starts[0], manner, Some(progress))?;
        all.resolve([0; 3]);
        for (thread, work) in later {
            // A thread that the system refused has its work done here.
            all.append(thread.ok().and_then(|thread| thread.join().ok()).unwrap_or_else(work)?);
        }
        Ok(all)
    })
}

/// The start of the first line after `from` that no backslash joins to the one before.
fn statement_after(text: &[u8], from: usize) -> usize {
    let ends = memchr::memchr2_iter(b'\n', b'\r', &text[from..]).map(|end| from + end);
    let is_clean = |&end: &usize| {
        let line = text[..end].strip_suffix(b"\r").unwrap_or(&text[..end]);
        !text[end..].starts_with(b"\r\n")
            && line.iter().rfind(|byte| !matches!(byte, b' ' | b'\t')) != Some(&b'\\')
    };
    ends.into_iter().find(is_clean).map_or(text.len(), |end| end + 1)
}
