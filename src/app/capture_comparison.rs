//! `--compare` with a capture: compares the example's mesh with what another program drew.

use std::path::Path;

use serde_json::json;

use super::Result;
use super::console::{note, print};
use super::report::Entries;
use super::session::Session;
use crate::diagnosis::compare_with_capture;
use crate::formats::{Source, read_capture};

/// Returns whether the capture has our triangles. With `json`, the outcome goes into `entries`, and is
/// not printed.
pub(super) fn compare(session: &mut Session, path: &Path, json: bool, entries: &mut Entries) -> Result<bool> {
    let capture = read_capture(Source::File(path))?;
    for line in &capture.notes {
        note(line);
    }
    // The example sets its culling by the time that it has drawn a frame.
    session.draw()?;
    let ours = session.inspector.mesh_as_data(session.example.mesh()).ok_or("the example has no mesh")?;
    let comparison =
        compare_with_capture(&ours, &capture.value).map_err(|why| format!("{}: {why}", path.display()))?;
    if json {
        entries.push(("same_triangles", json!(comparison.same_triangles)));
        entries.push(("same_indices", json!(comparison.same_indices)));
        entries.push(("call", json!(comparison.call)));
        entries.push(("reasons", json!(comparison.lines)));
    } else {
        print(if comparison.same_triangles { "match" } else { "no match" });
        for line in &comparison.lines {
            print(format!("  {line}"));
        }
    }
    Ok(comparison.same_triangles)
}
