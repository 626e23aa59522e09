//! What only the playground needs of this crate. A lesson or a program of your own needs none of it, and any of
//! it may change.

pub use crate::app::console::print;
pub use crate::app::report::object;
pub use crate::app::run::{ToolRun, exit_code};
pub use crate::app::tool::{Entries, Tool};
pub use crate::formats::saved_mesh::{JsonObject, MOST_SAVED_NUMBERS, SAVED_MESH_VERSION, is_saved_mesh};
pub use crate::formats::source::OpenSource;
pub use crate::formats::text::read_text;
pub use crate::formats::whole_file::{write_replacing, write_under_free_name};
use crate::formats::{Error, Failure, Loaded, Source};
pub use crate::geometry::bounds::Bounds;
pub use crate::geometry::degenerate::is_degenerate;
pub use crate::geometry::facing::unit_normal;
pub use crate::geometry::strips::Join;
pub use crate::inspect::call_log::c_names::{constant_name, index_type_name, mode_name};
pub use crate::inspect::mesh_notes::{AttributeColumn, ForeignDraw, MeshNotes};
pub use crate::inspect::overlay::{Canvas, Notes};
pub use crate::inspect::readback::with_restart_on;
pub use crate::mesh::assembly::{Assembled, assemble, corners_of};
pub use crate::mesh::findings::{Findings, Welder};
pub use crate::mesh::indexed_mesh::{Eye, IndexedMesh, Triangle, from_lowest};
pub use crate::mesh::names::attribute_name;
pub use crate::phrases::{
    BUFFERS_HINT, KEY_LIST_HINT, counted, grouped, joined, listed, primitive_noun, printable, shortened,
    vector, vertices,
};
pub use crate::progress::{ProgressStep, report_while};
pub use crate::shell::flag_with_value;

/// Opens `source` for `reader`, and puts its name on any error and on every note.
pub fn read_with<T>(
    source: Source,
    reader: impl FnOnce(&mut OpenSource) -> Result<T, Failure>,
) -> Result<Loaded<T>, Error> {
    source.read(reader)
}
