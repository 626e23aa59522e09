//! Shows what each index does and costs: other encodings of a mesh, figures, and overlays.
//!
//! An example takes part by drawing its indexed mesh through an [`InspectedMesh`]. Everything else
//! is worked out from that mesh's real buffers, and is driven by flags and keys.

mod compare;
mod error;
mod figures;
mod form;
mod hit;
mod inspected_mesh;
mod inspector;
mod original;
mod overlay;
mod phrases;
mod selection;
mod settings;
mod stream;
mod submission;
mod tally;
mod view;

pub(crate) use compare::{Difference, Rule, side_by_side};
pub use error::Error;
pub(crate) use figures::Figures;
pub use form::Encoding;
pub(crate) use form::{Form, Order};
pub use inspected_mesh::InspectedMesh;
pub(crate) use inspector::{Inspector, Screen, Subject};
pub use overlay::Canvas;
pub(crate) use overlay::Notices;
pub(crate) use phrases::{grouped, name_of};
pub(crate) use settings::Settings;

pub use crate::readback::with_restart_on;
