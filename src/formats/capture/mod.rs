//! Reads an [apitrace](https://apitrace.github.io/) capture as a stream, and keeps its indexed draws.
//!
//! `unpack` turns the file into bytes, `calls` turns those into GL calls, `replay` follows the state
//! that they change, and each distinct indexed draw becomes a [`Draw`].

mod attribute;
mod buffer;
mod buffer_calls;
mod calls;
mod context;
mod distinct;
mod draw;
mod draw_calls;
mod programs;
mod replay;
mod unpack;
mod value;

use std::io::Read;

pub(crate) use attribute::Attribute;
pub(crate) use buffer::BufferData;
pub(crate) use draw::{Draw, IndexRange};

use super::source::Input;
use super::{Cause, Error, Loaded, Source};
use crate::phrases::counted;
use calls::CallReader;
use replay::Replay;
use unpack::{Stop, Unpacker};

/// The distinct indexed draws of a program, in the order in which it first made them.
pub struct Capture {
    pub(crate) draws: Vec<Draw>,
    /// The call that was started last and never ended, with its number.
    pub(crate) unfinished: Option<(u64, String)>,
}

impl Capture {
    /// How many distinct indexed draws it has. There is at least one.
    pub fn draw_count(&self) -> usize {
        self.draws.len()
    }

    /// Whether `source` begins as a capture does, however it is packed. False if it cannot be read.
    pub fn is_capture(source: Source) -> bool {
        let is_capture = source.read(|input| Ok(is_snappy(input) || other_packing(input).is_some()));
        is_capture.is_ok_and(|loaded| loaded.value)
    }
}

/// Reads a capture. One that is cut short gives the draws before the cut, and a note.
///
/// It is an error if the capture is damaged, has no indexed draw, or is past a limit.
pub fn read_capture(source: Source) -> Result<Loaded<Capture>, Error> {
    source.read(read)
}

/// `at`, and then the length of a chunk, whose top byte is 0. No text begins so.
fn is_snappy(input: &Input) -> bool {
    input.head.starts_with(b"at") && input.head.get(5).is_none_or(|&byte| byte == 0)
}

fn other_packing(input: &Input) -> Option<&'static str> {
    if input.head.starts_with(b"\x1f\x8b") {
        Some("gzip")
    } else if input.head.starts_with(b"\x28\xb5\x2f\xfd") {
        Some("Zstandard")
    } else if input.extension == "trace" && !input.head.starts_with(b"at") && input.head_as_text().is_none() {
        // Brotli has no signature.
        Some("Brotli, or is no capture")
    } else {
        None
    }
}

fn read(input: &mut Input) -> Result<Capture, Cause> {
    if let Some(packing) = other_packing(input) {
        return Err(format!(
            "this is packed with {packing}; for a capture, `apitrace repack THIS new.trace` unpacks it"
        )
        .into());
    }
    if !is_snappy(input) {
        return Err("this is not an apitrace capture; record one with `apitrace trace ./program`".into());
    }
    input.stream.read_exact(&mut [0; 2])?;
    let mut reader = CallReader::new(Unpacker::new(&mut input.stream));
    let mut replay = Replay::default();
    let is_cut = match replay_all(&mut reader, &mut replay) {
        Ok(()) => false,
        Err(Stop::Cut) => true,
        Err(Stop::Damaged(what)) => {
            return Err(format!(
                "it is damaged near call {}: {what}; record it again",
                reader.calls_started()
            )
            .into());
        }
        Err(Stop::Refused(why)) => return Err(why.into()),
    };

    // A call that never ended has its arguments, and a draw among those is the one that matters most.
    let mut unfinished = None;
    for call in reader.take_unfinished() {
        if draw_calls::is_indexed_draw(call.name()) {
            replay.apply(&call).map_err(|stop| stop.to_string())?;
        }
        if !is_cut {
            unfinished = Some((call.number, call.function().to_owned()));
        }
    }

    let cut = format!("it is cut short at call {}", reader.calls_started());
    let array_draws = replay.array_draws;
    let draws = replay.into_draws();
    if draws.is_empty() {
        let mut message = String::from("it has no indexed draw");
        if array_draws > 0 {
            message += &format!(", only {} of glDrawArrays", counted(array_draws, "call"));
        }
        if is_cut {
            message += &format!("; {cut}");
        } else if let Some((number, function)) = unfinished {
            message += &format!("; it ends inside call {number}, {function}");
        } else if reader.calls_started() == 0 {
            message += ", and no call at all; for a program that uses EGL, record with `--api egl`";
        }
        return Err(message.into());
    }
    if is_cut {
        input.notes.push(format!("{cut}; only the draws before that are read"));
    }
    Ok(Capture { draws, unfinished })
}

fn replay_all(reader: &mut CallReader, replay: &mut Replay) -> Result<(), Stop> {
    reader.read_header()?;
    while let Some(call) = reader.next_call()? {
        replay.apply(&call)?;
    }
    Ok(())
}
