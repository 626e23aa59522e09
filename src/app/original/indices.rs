//! Compares a port's element buffer and its draw call with the original's.

use serde_json::{Value, json};

use crate::app::Result;
use crate::app::session::Session;
use crate::inspect::Purpose;

/// One thing that is compared.
pub(super) struct ComparedFact {
    pub name: &'static str,
    pub original: Value,
    pub port: Value,
}

impl ComparedFact {
    pub fn is_same(&self) -> bool {
        self.original == self.port
    }
}

/// `original` is an entry of meshes.json. The port draws a frame, and its indices are read from the driver.
pub(super) fn compare(original: &Value, session: &mut Session) -> Result<Vec<ComparedFact>> {
    let figures = session.figures(Purpose::Draw)?;
    let (indices, drawn) = session.inspector.uploaded_indices().unwrap_or_default();
    let first_count = original["first_indices"].as_array().map_or(0, Vec::len).min(indices.len());

    let fact = |name: &'static str, key: &str, port: Value| ComparedFact {
        name,
        original: original[key].clone(),
        port,
    };
    Ok(vec![
        fact("primitive", "primitive", json!(figures.mode.to_string())),
        fact("index type", "index_type", json!(figures.index_type.map(|it| it.to_string()))),
        fact("restart index", "restart_index", json!(figures.restart_index)),
        fact("vertices", "vertices", json!(figures.vertices)),
        fact("indices uploaded", "indices", json!(indices.len())),
        fact("indices drawn", "drawn", json!(drawn.len())),
        // Every original draws its mesh with one call, from the start of the buffer.
        ComparedFact { name: "first element drawn", original: json!(0), port: json!(drawn.start) },
        ComparedFact { name: "draw calls", original: json!(1), port: json!(figures.draw_calls) },
        fact("first indices", "first_indices", json!(indices[..first_count])),
        fact("CRC-32 of the indices", "crc32", json!(format!("{:08x}", checksum(&indices)))),
    ])
}

/// Each index counts as a little-endian u32, whatever its type is in the buffer.
fn checksum(indices: &[u32]) -> u32 {
    let mut bytes = Vec::with_capacity(4 * indices.len());
    for index in indices {
        bytes.extend(index.to_le_bytes());
    }
    crc32fast::hash(&bytes)
}
