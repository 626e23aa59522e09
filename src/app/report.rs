//! The output of `--stats`, `--bench` and `--compare-encodings`.

use std::time::Instant;

use serde_json::{Map, Value, json};

use super::flags::Flags;
use super::session::Session;
use super::{Example, Result, note};
use crate::inspect::grouped;
use crate::progress::report_while;

/// The driver compiles its shaders and fills its caches in these, so they are not timed.
const WARM_UP_FRAMES: usize = 3;
const FRAMES_FOR_EACH_ENCODING: usize = 30;

type Entries = Vec<(&'static str, Value)>;

pub(super) fn figures<E: Example>(session: &mut Session<E>, flags: &Flags) -> Result<String> {
    let renderer = session.gl.renderer();
    if !flags.compare_encodings {
        let mut entries = vec![("renderer", json!(renderer))];
        entries.extend(measure(session, flags.bench)?);
        return Ok(if flags.json { object(entries).to_string() } else { table(&[entries]) });
    }

    let mut columns = Vec::new();
    for encoding in session.example.mesh().offered() {
        match session.example.mesh().encode(Some(encoding), flags.inspector.index_type) {
            Ok(()) => columns.push(measure(session, flags.bench.or(Some(FRAMES_FOR_EACH_ENCODING)))?),
            Err(error) => note(format_args!("{encoding} is left out: {error}")),
        }
    }
    if flags.json {
        let encodings: Vec<_> = columns.into_iter().map(object).collect();
        return Ok(json!({ "renderer": renderer, "encodings": encodings }).to_string());
    }
    let [width, height] = session.size();
    Ok(format!("{} at {width}x{height} on {renderer}\n{}", E::SETUP.name, table(&columns)))
}

fn measure<E: Example>(session: &mut Session<E>, frames: Option<usize>) -> Result<Entries> {
    let mut entries = report_while("counting", || session.figures())?.entries();
    if let Some(frames) = frames {
        let mut times = Vec::with_capacity(WARM_UP_FRAMES + frames);
        for _ in 0..WARM_UP_FRAMES + frames {
            let start = Instant::now();
            session.draw()?;
            session.gl.finish();
            times.push(start.elapsed());
        }
        let times = &mut times[WARM_UP_FRAMES..];
        times.sort();
        let median = (times[(frames - 1) / 2] + times[frames / 2]) / 2;
        entries.push(("frame_ms", json!(median.as_micros() as f64 / 1000.0)));
    }
    Ok(entries)
}

fn object(entries: Entries) -> Value {
    entries.into_iter().map(|(key, value)| (key.to_owned(), value)).collect::<Map<_, _>>().into()
}

/// A row for each key, and a column for each set of entries.
fn table(columns: &[Entries]) -> String {
    let cell = |value: &Value| match (value, value.as_u64()) {
        (_, Some(whole)) => grouped(whole as usize),
        (Value::String(text), _) => text.clone(),
        (Value::Null, _) => "-".to_owned(),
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
