//! Reads an [apitrace](https://apitrace.github.io/) capture as a stream, and keeps the facts of its draws.
//!
//! `unpack` turns the file into bytes, `calls` turns those into GL calls, `replay` follows the state
//! that they change, and `draw_calls` states the facts of each distinct draw.

mod buffer_calls;
mod calls;
mod context;
mod distinct;
mod draw_calls;
mod effect;
mod programs;
mod replay;
mod shader_text;
mod state_calls;
mod unpack;
mod value;

use std::io::Read;

use indexed_gl::app::Result;
use indexed_gl::for_playground::{OpenSource, ProgressStep, read_with};
use indexed_gl::formats::{Loaded, Source};

use crate::facts::Draws;
use calls::CallReader;
use effect::Effect;
use replay::Replay;
use unpack::{Stop, Unpacker};

const LOST_CALLS: &str = "apitrace loses its last calls if the program is killed, so end the program by closing \
    its window. It also loses them if the program crashes in a call such as glBufferData, whose pointer must be \
    to the data itself, and whose size must not be larger than that data";
const RECIPES: &str = "docs/my_mesh.md has a recipe for each system";

/// Whether the name of `source` ends in `.trace`, or it begins as a capture does.
pub fn is_capture(source: Source) -> bool {
    let is_capture = read_with(source, |input| Ok(is_snappy(input) || other_packing(input).is_some()));
    source.to_string().to_lowercase().ends_with(".trace") || is_capture.is_ok_and(|loaded| loaded.value)
}

/// The distinct draws of a capture, in the order in which the program first made them. There is at least one: a
/// program that stopped before its first draw, because a shader failed, has an empty one. A capture that is cut
/// short gives the draws before the cut, and a note.
///
/// It is an error if the capture is damaged, has no draw, or is past a limit.
pub fn read_capture(source: Source) -> Result<Loaded<Draws>> {
    let is_empty = match source {
        Source::File(path) => path.metadata().is_ok_and(|file| file.is_file() && file.len() == 0),
        Source::Memory(_, bytes) => bytes.is_empty(),
    };
    if is_empty {
        return Err(format!("{source}: the capture is empty (0 bytes). {LOST_CALLS}; {RECIPES}").into());
    }
    Ok(read_with(source, read)?)
}

/// `at`, and then the length of a chunk, whose top byte is 0. No text begins so.
fn is_snappy(input: &OpenSource) -> bool {
    input.head.starts_with(b"at") && input.head.get(5).is_none_or(|&byte| byte == 0)
}

fn other_packing(input: &OpenSource) -> Option<&'static str> {
    if input.head.starts_with(b"\x1f\x8b") {
        Some("gzip")
    } else if input.head.starts_with(b"\x28\xb5\x2f\xfd") {
        Some("Zstandard")
    } else if input.extension == "trace" && !input.head.starts_with(b"at") {
        // Brotli has no signature.
        Some("Brotli, or is not a capture")
    } else {
        None
    }
}

fn read(input: &mut OpenSource) -> Result<Draws> {
    if let Some(packing) = other_packing(input) {
        return Err(format!(
            "this file is packed with {packing}. If it is a capture, unpack it with `apitrace repack FILE new.trace`"
        )
        .into());
    }
    if !is_snappy(input) {
        return Err("this is not an apitrace capture; record one with `apitrace trace ./program`".into());
    }
    input.stream.read_exact(&mut [0; 2])?;
    let _step = ProgressStep::begin("reading the capture");
    let mut reader = CallReader::new(Unpacker::new(&mut input.stream));
    let mut replay = Replay::default();
    let is_cut = match replay_all(&mut reader, &mut replay) {
        Ok(()) => false,
        Err(Stop::Cut) => true,
        Err(Stop::Damaged(what)) => {
            return Err(format!(
                "the capture is damaged near call {}: {what}. Record the program again",
                reader.calls_started()
            )
            .into());
        }
        Err(Stop::Refused(why)) => return Err(why.into()),
    };

    // A call that never ended has its arguments, and a draw among those is the one that matters most.
    let mut unfinished = None;
    for call in reader.take_unfinished() {
        if call.effect() == Effect::Draw {
            replay.apply(&call).map_err(|stop| stop.to_string())?;
        }
        if !is_cut {
            unfinished = Some((call.number, call.function().to_owned()));
        }
    }

    let cut = format!("the capture is cut short at call {}", reader.calls_started());
    let (mut list, dropped) = replay.draws.take();
    if list.is_empty() {
        list.extend(replay.draw_never_made());
    }
    if list.is_empty() {
        let why = if reader.calls_started() == 0 {
            format!(
                "the capture holds no call at all. {LOST_CALLS}. If the program uses EGL, as on Wayland, record with `--api egl`"
            )
        } else if let Some((number, function)) = unfinished {
            format!(
                "the capture has no call of glDrawElements or glDrawArrays. The program crashed or was stopped inside \
                 call {number}, {function}"
            )
        } else if is_cut {
            format!("no draw was recorded, and {cut}. {LOST_CALLS}")
        } else if !replay.has_context() {
            "the capture has no draw and no OpenGL context. If the program uses EGL, as on Wayland, record with \
             `--api egl`"
                .to_owned()
        } else {
            "the capture has no call of glDrawElements or glDrawArrays. The playground does not read glBegin and \
             glEnd. If the program does call glDrawElements, its OpenGL loader hid that call from apitrace, as \
             PyOpenGL 4 does"
                .to_owned()
        };
        return Err(format!("{why}; {RECIPES}").into());
    }
    if is_cut {
        input.notes.push(format!("{cut}. Only the draws before that call are read"));
    }
    if !replay.has_context() {
        input.notes.push(
            "the capture does not show how the OpenGL context was made, so the rules of a core context are not \
             checked. If \
             the program uses EGL, as on Wayland, record with `--api egl`"
                .to_owned(),
        );
    }
    let mut draws = Draws::new(list, unfinished, dropped);
    draws.unread_buffers = replay.unread_buffers();
    Ok(draws)
}

fn replay_all(reader: &mut CallReader, replay: &mut Replay) -> std::result::Result<(), Stop> {
    reader.read_header()?;
    while let Some(call) = reader.next_call()? {
        replay.apply(&call)?;
    }
    Ok(())
}
