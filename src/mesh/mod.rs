//! A [`Mesh`] is buffers plus a draw call.
//!
//! The constants are the attribute locations that this crate's shaders and inspector agree on.

pub(crate) mod assembly;
mod culling;
pub(crate) mod findings;
pub(crate) mod indexed_mesh;
#[allow(clippy::module_inception, reason = "learners copy the file under this name")]
mod mesh;
mod model_winding;
pub(crate) mod names;

pub(crate) use assembly::{Assembled, assemble, corners_of, list_mode_of};
pub(crate) use culling::Culling;
pub(crate) use indexed_mesh::Triangle;
pub use mesh::{COLOR, Mesh, NORMAL, POSITION, TEXCOORD};
pub use model_winding::WindingFault;
pub(crate) use names::attribute_name;
