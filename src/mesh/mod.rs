//! Buffers plus a draw call, and the primitives that its indices make.
//!
//! The constants are the attribute locations that this crate's shaders and inspector agree on.

mod assembly;
mod culling;
pub(crate) mod indexed_mesh;
#[allow(clippy::module_inception, reason = "learners copy the file under this name")]
mod mesh;

pub use assembly::{Assembled, assemble};
pub(crate) use assembly::{corners_of, list_mode_of};
pub(crate) use culling::Culling;
pub(crate) use indexed_mesh::{Eye, IndexedMesh, Triangle, from_lowest};
pub use mesh::{COLOR, Mesh, NORMAL, POSITION, TEXCOORD};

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
