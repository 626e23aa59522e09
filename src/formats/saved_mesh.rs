//! The file of `--save-mesh`, which is one JSON object. docs/files.md lists its keys, and the playground reads it.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::value::RawValue;

use super::whole_file::{cannot_write, writable_folder, write_replacing};
use super::{Error, Failure, Source};

/// The `version` of the files that are written. Every later program must still open them.
pub const SAVED_MESH_VERSION: u64 = 1;
/// The most indices and components that one file holds. Their text stays under 2 GiB.
pub const MOST_SAVED_NUMBERS: usize = 100_000_000;

/// A JSON object whose values are kept as text. For a long list, that takes far less memory than a `Value`.
pub type JsonObject = BTreeMap<String, Box<RawValue>>;

/// Whether the name of `source` ends in `.json`, or it begins as a JSON object does. An array in C begins with
/// a brace too, but no quoted key follows that.
pub fn is_saved_mesh(source: Source) -> bool {
    let head = source.read(|input| Ok(input.head_as_text().unwrap_or_default()));
    let head = head.map_or(String::new(), |loaded| loaded.value);
    let after_brace = head.trim_start().strip_prefix('{').unwrap_or_default();
    source.extension() == "json" || after_brace.trim_start().starts_with('"')
}

pub(crate) fn write_saved_mesh(path: &Path, mesh: &JsonObject) -> Result<(), Error> {
    write(path, mesh).map_err(|cause| cannot_write(path, cause))
}

fn write(path: &Path, mesh: &JsonObject) -> Result<(), Failure> {
    writable_folder(path)?;
    // A user who gives the name of a model expects an export, and would lose that model.
    if path.metadata().is_ok_and(|old| old.len() > 0) && !is_saved_mesh(Source::File(path)) {
        return Err("a saved mesh is JSON, and would replace this file of another kind. Choose a name such as mesh.json".into());
    }
    let mut bytes = serde_json::to_vec(mesh)?;
    bytes.push(b'\n');
    write_replacing(path, &bytes)
}
