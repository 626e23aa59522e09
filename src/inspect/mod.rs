//! The inspector, which shows what each index does and costs.
//!
//! It watches the draws of the wrapper, so every program on [the runner](crate::app) has it with no code of its own.
//! The functions here read a mesh back from the driver, as the inspector does.

mod error;

// Each of the following uses only the ones above it.

// Notes GL calls for `--trace`.
pub(crate) mod call_log;

// Reads buffers, matrices and state back from the driver.
pub(crate) mod readback;

// Walks through a draw's indices as OpenGL does.
mod drawn;

// Uploads the example's triangles in another way.
mod encoding;

// Works out the figures of an encoded mesh, and what belongs to a selected vertex.
mod measure;

// Gives a mesh as the JSON of `--save-mesh`.
mod saving;

// What the playground says about its mesh.
pub(crate) mod mesh_notes;

// What the user has chosen.
mod settings;

// Finds the meshes in a frame's draws, and keeps the inspected one.
mod watching;

// Draws the panels, labels and marks on top of the scene.
pub(crate) mod overlay;

// Owns the settings and the mesh, observes each frame, and carries out commands.
pub(crate) mod steering;

pub(crate) use encoding::Encoding;
pub(crate) use error::Error;
pub(crate) use measure::Figures;
pub(crate) use mesh_notes::MeshNotes;
pub(crate) use overlay::{Canvas, KeyGroup, KeyHelp, Notes, Notices, Screen, ScreenLayout, largest_scale};
pub(crate) use readback::SavedState;
pub use readback::uploaded::{for_each_triangle, read_attribute, read_indices};
pub(crate) use settings::Settings;
pub(crate) use steering::{Choice, Command, Inspector, InspectorFlags, Overlay, Purpose, Solid};
