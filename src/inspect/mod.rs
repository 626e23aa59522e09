//! Shows what each index does and costs: other encodings of a mesh, figures, and overlays.
//!
//! An example takes part by drawing its indexed mesh through an [`InspectedMesh`]. Everything else
//! is worked out from that mesh's real buffers, and is driven by flags and keys.

mod error;

// Each of the following uses only the ones above it.

// Notes GL calls for `--trace`.
pub(crate) mod call_log;

// Reads buffers and state back from the driver.
pub(crate) mod readback;

// Walks through a draw's indices as OpenGL does.
mod drawn;

// Uploads the example's triangles in another way.
mod encoding;

// Works out the figures of an encoded mesh, and what belongs to a selected vertex.
mod measure;

// The names and the layout of the attributes, which may be another program's.
pub(crate) mod foreign_draw;

// Gives a mesh as the JSON of `--save-mesh`.
mod saving;

// What the inspector wants of the present frame.
mod frame;

// What the example draws through. It keeps the encoded mesh and the measurements.
mod inspected_mesh;

// Draws the panels, labels and marks on top of the scene.
pub(crate) mod overlay;

// Owns what is shown, and changes it when it is given a command.
pub(crate) mod steering;

pub use encoding::Encoding;
pub use error::Error;
pub use inspected_mesh::InspectedMesh;
pub(crate) use measure::Figures;
pub(crate) use overlay::{Annotated, KeyGroup, KeyHelp, Notices, Screen, ScreenLayout, largest_scale};
pub(crate) use overlay::{Canvas, Notes};
pub(crate) use readback::SavedState;
pub(crate) use steering::{Choice, Command, Inspector, InspectorFlags, Overlay, Solid};
