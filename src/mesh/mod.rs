//! Buffers plus a draw call.
//!
//! The constants are the attribute locations that this crate's shaders and inspector agree on.

#[allow(clippy::module_inception, reason = "learners copy the file under this name")]
mod mesh;

pub use mesh::{COLOR, Mesh, NORMAL, POSITION, TEXCOORD};

pub use crate::indices::{Assembled, assemble};

/// What the inspector calls the attribute at `location`.
pub(crate) fn attribute_name(location: u32) -> String {
    match location {
        POSITION => "position".to_owned(),
        TEXCOORD => "texcoord".to_owned(),
        NORMAL => "normal".to_owned(),
        COLOR => "colour".to_owned(),
        other => format!("attribute {other}"),
    }
}
