//! The output of `--stats`, `--bench` and `--compare-encodings`.

use std::time::{Duration, Instant};

use serde_json::{Map, Value, json};

use super::flags::Flags;
use super::session::Session;
use super::{Example, Result, Verdict, note};
use crate::inspect::grouped;
use crate::progress::report_while;

/// The driver compiles its shaders and fills its caches in these, so they are not timed.
pub(super) const WARM_UP_FRAMES: usize = 3;
const FRAMES_FOR_EACH_ENCODING: usize = 30;
/// Encodings take turns of this many frames, so that a busy spell falls on all of them alike.
const FRAMES_A_TURN: usize = 6;

pub(super) type Entries = Vec<(&'static str, Value)>;

/// `extra` is what the runner knows besides.
pub(super) fn figures<E: Example>(session: &mut Session<E>, flags: &Flags, extra: Entries) -> Result<String> {
    let renderer = session.gl.renderer();
    if !flags.compare_encodings {
        let mut entries = vec![("renderer", json!(renderer))];
        entries.extend(count(session)?);
        // The words on a frame are for a program to read: a person has the picture.
        if flags.json {
            session.draw()?;
        }
        entries.extend(
            session
                .inspector
                .entries(session.example.mesh())
                .into_iter()
                .filter(|(key, _)| flags.json || *key != "overlay"),
        );
        if let Some(frames) = flags.bench.filter(|_| !flags.in_window) {
            entries.push(median(time(session, WARM_UP_FRAMES, frames)?));
        }
        entries.extend(extra);
        return Ok(if flags.json { object(entries).to_string() } else { table(&[entries]) });
    }

    let columns = each_encoding(session, flags.bench.unwrap_or(FRAMES_FOR_EACH_ENCODING))?;
    if flags.json {
        let encodings: Vec<_> = columns.into_iter().map(object).collect();
        return Ok(json!({ "renderer": renderer, "encodings": encodings }).to_string());
    }
    let [width, height] = session.size();
    Ok(format!("{} at {width}x{height} on {renderer}\n{}", E::SETUP.name, table(&columns)))
}

fn each_encoding<E: Example>(session: &mut Session<E>, frames: usize) -> Result<Vec<Entries>> {
    let (form, mut columns) = (session.inspector.settings.form(), Vec::new());
    for encoding in session.example.mesh().offered() {
        match session.example.mesh().encode(form.in_encoding(encoding)) {
            Ok(()) => columns.push((encoding, count(session)?, Vec::new())),
            Err(error) => note(format_args!("{encoding} is left out: {error}")),
        }
    }
    for done in (0..frames).step_by(FRAMES_A_TURN) {
        for (encoding, _, times) in &mut columns {
            session.example.mesh().encode(form.in_encoding(*encoding))?;
            times.extend(time(session, 1, FRAMES_A_TURN.min(frames - done))?);
        }
    }
    Ok(columns.into_iter().map(|(_, entries, times)| [entries, vec![median(times)]].concat()).collect())
}

fn count<E: Example>(session: &mut Session<E>) -> Result<Entries> {
    Ok(report_while("counting", || session.figures())?.entries())
}

fn time<E: Example>(session: &mut Session<E>, warm_up: usize, frames: usize) -> Result<Vec<Duration>> {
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
    times.sort();
    let median = (times[(times.len() - 1) / 2] + times[times.len() / 2]) / 2;
    ("frame_ms", json!(median.as_micros() as f64 / 1000.0))
}

pub(super) fn verdict(verdict: &Verdict) -> Entries {
    vec![("solved", json!(verdict.solved)), ("reasons", json!(verdict.reasons))]
}

pub(super) fn object(entries: Entries) -> Value {
    entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect::<Map<_, _>>().into()
}

/// A row for each key, and a column for each set of entries.
fn table(columns: &[Entries]) -> String {
    let cell = |value: &Value| match (value, value.as_u64()) {
        (_, Some(whole)) => grouped(whole as usize),
        (Value::String(text), _) => text.clone(),
        (Value::Null, _) => "-".to_owned(),
        (Value::Object(parts), _) => {
            Vec::from_iter(parts.iter().map(|(key, part)| format!("{key} {part}"))).join(", ")
        }
        (other, _) => other.to_string(),
    };
    let width = |column: &Entries| column.iter().map(|(_, value)| cell(value).len()).max().unwrap_or(0);
    let row = |(row, (key, _)): (usize, &(&str, Value))| {
        let cells = columns.iter().map(|column| match columns {
            [_] => format!("  {}", cell(&column[row].1)),
            _ => format!("  {:>1$}", cell(&column[row].1), width(column)),
        });
        format!("{:20}{}", key.replace('_', " "), cells.collect::<String>())
    };
    columns.first().into_iter().flatten().enumerate().map(row).collect::<Vec<_>>().join("\n")
}
