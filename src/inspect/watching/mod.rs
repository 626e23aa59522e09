//! Finds the meshes in the draws that the wrapper's observer is given, and keeps what is known of the inspected one.

mod frame_draws;
mod watched_mesh;

pub(super) use frame_draws::{FrameDraws, MeshId, PlaceInFrame};
pub(super) use watched_mesh::{DrawnCopies, WatchedMesh};
