//! The output of `--stats`, `--bench` and `--compare-encodings`.

use std::time::{Duration, Instant};

use serde_json::{Map, Value, json};

use super::flags::Flags;
use super::session::Session;
use super::tool::Entries;
use super::{Result, note};
use crate::inspect::{Encoding, Purpose};
use crate::phrases::grouped;
use crate::progress::report_while;

/// The driver compiles its shaders and fills its caches in these, so they are not timed.
pub(super) const WARM_UP_FRAMES: usize = 3;
const FRAMES_FOR_EACH_ENCODING: usize = 30;
/// Encodings take turns of this many frames, so that a busy spell falls on all of them alike.
const FRAMES_A_TURN: usize = 6;

/// `extra` is what the runner knows besides.
pub(super) fn figures(session: &mut Session, flags: &Flags, extra: Entries) -> Result<String> {
    if flags.compare_encodings {
        return of_each_encoding(session, flags);
    }
    let mut entries = vec![("renderer", json!(session.gl.renderer()))];
    entries.extend(count(session)?);
    if let Some(picked) = session.inspector.picked_as_json() {
        entries.push(("picked", picked));
    }
    if flags.json || flags.inspector.shows_buffers() {
        session.draw()?;
    }
    if let Some(buffers) = session.inspector.buffers_as_json() {
        entries.push(("buffers", buffers));
    }
    // The words on a frame are for a program to read: a person has the picture.
    if flags.json {
        if let Some(words) = session.inspector.overlay_as_json() {
            entries.push(("overlay", words));
        }
        entries.extend(session.example.more_json());
    }
    if let Some(frames) = flags.bench
        && !flags.in_window
    {
        entries.push(median(time_frames(session, WARM_UP_FRAMES, frames)?));
    }
    entries.extend(extra);
    Ok(if flags.json { object(entries).to_string() } else { table(&[entries]) })
}

/// One column of `--compare-encodings`.
struct EncodingColumn {
    encoding: Encoding,
    entries: Entries,
    frame_times: Vec<Duration>,
}

fn of_each_encoding(session: &mut Session, flags: &Flags) -> Result<String> {
    let columns = measure_each_encoding(session, flags)?;
    let renderer = session.gl.renderer();
    if flags.json {
        let encodings: Vec<Value> = columns.into_iter().map(object).collect();
        return Ok(json!({ "renderer": renderer, "encodings": encodings }).to_string());
    }
    let [width, height] = session.size();
    Ok(format!("{} at {width}x{height} on {renderer}\n{}", session.setup.name, table(&columns)))
}

fn measure_each_encoding(session: &mut Session, flags: &Flags) -> Result<Vec<Entries>> {
    session.survey()?;
    let mut columns = Vec::new();
    for encoding in session.inspector.offered_encodings() {
        match session.command(flags.inspector.encode_as(encoding)) {
            Ok(_) => {
                columns.push(EncodingColumn { encoding, entries: count(session)?, frame_times: Vec::new() })
            }
            Err(error) => note(format!("{encoding} is left out: {error}")),
        }
    }

    let frames = flags.bench.unwrap_or(FRAMES_FOR_EACH_ENCODING);
    for done in (0..frames).step_by(FRAMES_A_TURN) {
        for column in &mut columns {
            session.command(flags.inspector.encode_as(column.encoding))?;
            column.frame_times.extend(time_frames(session, 1, FRAMES_A_TURN.min(frames - done))?);
        }
    }

    let mut finished = Vec::new();
    for mut column in columns {
        column.entries.push(median(column.frame_times));
        finished.push(column.entries);
    }
    Ok(finished)
}

fn count(session: &mut Session) -> Result<Entries> {
    let figures = report_while("counting", || session.figures(Purpose::Count))?;
    // Figures from buffers that could not be read back would be wrong.
    session.gl.check()?;
    Ok(figures.entries())
}

fn time_frames(session: &mut Session, warm_up: usize, frames: usize) -> Result<Vec<Duration>> {
    let mut times = Vec::with_capacity(warm_up + frames);
    for _ in 0..warm_up + frames {
        let start = Instant::now();
        session.draw()?;
        session.gl.finish();
        times.push(start.elapsed());
    }
    Ok(times.split_off(warm_up))
}

pub(super) fn median(mut times: Vec<Duration>) -> (&'static str, Value) {
    times.sort_unstable();
    let median = (times[(times.len() - 1) / 2] + times[times.len() / 2]) / 2;
    ("frame_ms", json!(median.as_micros() as f64 / 1000.0))
}

/// As one JSON object.
pub fn object(entries: Entries) -> Value {
    let mut map = Map::new();
    for (key, value) in entries {
        map.insert(key.to_owned(), value);
    }
    Value::Object(map)
}

/// A row for each key, and a column for each set of entries. Several columns are aligned right.
fn table(columns: &[Entries]) -> String {
    let Some(first_column) = columns.first() else { return String::new() };
    let mut rows: Vec<String> =
        first_column.iter().map(|(key, _)| format!("{:20}", key.replace('_', " "))).collect();
    for column in columns {
        let cells: Vec<String> = column.iter().map(|(_, value)| cell(value)).collect();
        let width = if columns.len() > 1 { cells.iter().map(String::len).max().unwrap_or(0) } else { 0 };
        for (row, cell) in rows.iter_mut().zip(cells) {
            *row += &format!("  {cell:>width$}");
        }
    }
    rows.join("\n")
}

pub(super) fn cell(value: &Value) -> String {
    if let Some(whole) = value.as_u64() {
        return grouped(whole as usize);
    }
    match value {
        Value::String(text) => text.clone(),
        Value::Null => "-".to_owned(),
        Value::Object(parts) => {
            let parts: Vec<String> = parts.iter().map(|(key, part)| format!("{key} {part}")).collect();
            parts.join(", ")
        }
        other => other.to_string(),
    }
}
