//! `--compare` with a capture: compares the example's mesh with what another program drew.

use std::path::Path;

use serde_json::json;

use super::Result;
use super::console::{note, print};
use super::flags::Flags;
use super::report::Entries;
use super::session::Session;
use crate::diagnosis::{OwnAttribute, compare_with_capture};
use crate::facts::Meaning;
use crate::formats::{Source, read_capture};
use crate::mesh::{COLOR, IndexedMesh, NORMAL, TEXCOORD};
use crate::progress::report_while;

/// Returns whether the capture has our triangles. With `--json`, the outcome goes into `entries`, and is
/// not printed.
pub(super) fn compare(
    session: &mut Session,
    path: &Path,
    flags: &Flags,
    entries: &mut Entries,
) -> Result<bool> {
    let capture = report_while("reading the capture", || read_capture(Source::File(path)))?;
    for line in &capture.notes {
        note(line);
    }
    // The example sets its culling by the time that it has drawn a frame.
    session.draw()?;
    let (ours, attributes) = mesh_as_data(session).ok_or("the example has no mesh")?;
    let mut comparison =
        report_while("comparing", || compare_with_capture(&ours, &attributes, &capture.value))
            .map_err(|why| format!("{}: {why}", path.display()))?;
    if let Some(flag) = flags.missing_input.filter(|_| !comparison.same_triangles) {
        comparison.lines.push(format!(
            "This port drew its built-in data. If your program reads a file, give the port the same file with --{flag}."
        ));
    }
    if flags.json {
        entries.push(("same_triangles", json!(comparison.same_triangles)));
        entries.push(("same_indices", json!(comparison.same_indices)));
        entries.push(("same_attributes", json!(comparison.same_attributes)));
        entries.push(("call", json!(comparison.call)));
        entries.push(("reasons", json!(comparison.lines)));
    } else {
        print(match (comparison.same_triangles, comparison.same_attributes) {
            (true, true) => "match",
            (true, false) => "the triangles are the same, but their attributes differ",
            (false, _) => "no match",
        });
        for line in &comparison.lines {
            print(format!("  {line}"));
        }
    }
    Ok(comparison.same_triangles)
}

/// The whole mesh in its present encoding, with the culling that it is drawn with, and its other attributes.
fn mesh_as_data(session: &mut Session) -> Option<(IndexedMesh, Vec<OwnAttribute>)> {
    let culling = session.inspector.culling();
    let encoded = session.example.mesh().encoded()?;
    let mut mesh = encoded.to_indexed_mesh();
    mesh.cull = Some(culling.faces);
    mesh.front_face = culling.front_face;

    let all = [(TEXCOORD, Meaning::TextureCoordinates), (NORMAL, Meaning::Normal), (COLOR, Meaning::Colour)];
    let read =
        |(location, meaning)| Some(OwnAttribute { meaning, values: encoded.vao().read_attribute(location)? });
    Some((mesh, all.into_iter().filter_map(read).collect()))
}
