//! Reads a large text on several threads. The result is the same as on one.

use std::ops::Range;
use std::thread::{self, ScopedJoinHandle};

use super::arrays::Lengths;
use super::fault::Fault;
use super::parser::{Manner, Statements};
use crate::progress::ProgressStep;

/// A smaller piece is not worth a thread.
const LEAST_PIECE: usize = 1 << 20;
const MOST_PIECES: usize = 8;

/// How many pieces `text` is best read in.
pub(super) fn count_for(text: &[u8]) -> usize {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let worthwhile = text.len() / LEAST_PIECE;
    cores.min(worthwhile).clamp(1, MOST_PIECES)
}

/// A piece after the first, and the thread that reads it.
struct Job<'scope, 'text> {
    piece: Range<usize>,
    /// `None` if the system refused a thread.
    thread: Option<ScopedJoinHandle<'scope, Result<Statements<'text>, Fault>>>,
}

/// Reads the first piece on this thread and each other on its own, and joins them in order.
pub(super) fn parse<'a>(
    text: &'a [u8],
    piece_count: usize,
    manner: Manner,
    progress: &ProgressStep,
) -> Result<Statements<'a>, Fault> {
    let pieces = split(text, piece_count);
    thread::scope(|scope| {
        let mut jobs = Vec::new();
        for piece in &pieces[1..] {
            let work = move || Statements::parse(text, piece.clone(), manner, None);
            let thread = thread::Builder::new().spawn_scoped(scope, work).ok();
            jobs.push(Job { piece: piece.clone(), thread });
        }
        let mut all = Statements::parse(text, pieces[0].clone(), manner, Some(progress))?;
        all.resolve(Lengths::default());
        for job in jobs {
            all.append(finish(job, text, manner)?);
        }
        Ok(all)
    })
}

/// Waits for the job's thread. If it has none, or that thread panicked, the piece is read here.
fn finish<'a>(job: Job<'_, 'a>, text: &'a [u8], manner: Manner) -> Result<Statements<'a>, Fault> {
    if let Some(thread) = job.thread
        && let Ok(result) = thread.join()
    {
        return result;
    }
    Statements::parse(text, job.piece, manner, None)
}

/// Cuts `text` between statements into `count` pieces of about the same length.
fn split(text: &[u8], count: usize) -> Vec<Range<usize>> {
    let mut pieces = Vec::new();
    let mut start = 0;
    for number in 1..count {
        let end = statement_after(text, text.len() / count * number);
        pieces.push(start..end);
        start = end;
    }
    pieces.push(start..text.len());
    pieces
}

/// The start of the first line after `from` that no backslash joins to the one before.
fn statement_after(text: &[u8], from: usize) -> usize {
    for distance in memchr::memchr2_iter(b'\n', b'\r', &text[from..]) {
        let end = from + distance;
        let is_first_of_pair = text[end..].starts_with(b"\r\n");
        if !is_first_of_pair && !ends_in_backslash(&text[..end]) {
            return end + 1;
        }
    }
    text.len()
}

/// Blanks after the backslash do not count, and nor does the CR of a CR LF.
fn ends_in_backslash(text: &[u8]) -> bool {
    let text = text.strip_suffix(b"\r").unwrap_or(text);
    let last = text.iter().rfind(|&&byte| byte != b' ' && byte != b'\t');
    last == Some(&b'\\')
}
