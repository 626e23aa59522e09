//! What the playground's windows are beyond an [`Example`]: they have words and marks of their own.

use std::rc::Rc;

use serde_json::Value;

use super::{Example, Setup};
use crate::inspect::{Canvas, MeshNotes, Notes};

/// Values under their JSON keys, in the order of the rows of `--stats`.
pub type Entries = Vec<(&'static str, Value)>;

/// An example that draws on the inspector's canvas. A `ToolRun` runs it.
pub trait Tool: Example {
    /// Where the window keeps a rectangle for its text.
    const NOTES: Notes;

    /// Those of the common keys that are switched off. They are named as in the key list.
    const DROPPED_KEYS: &'static [&'static str] = &[];

    /// Whether the tool reads `--primitive`, `--index-type`, `--cull` and `--front-face` itself. The inspector then
    /// leaves them alone.
    const READS_DRAW_FLAGS: bool = false;

    /// Draws its marks and words on top of each frame.
    fn annotate(&mut self, canvas: &mut Canvas);

    /// The flags that its own keys have changed, each with its present value. An empty value takes a flag away.
    fn changed_flags(&self) -> Vec<(&'static str, String)>;

    /// What the inspector needs to know about the mesh that it draws.
    fn mesh_notes(&self) -> Rc<MeshNotes>;

    /// A line for the top of the window, if it has one that it has not given yet.
    fn take_message(&mut self) -> Option<String> {
        None
    }

    /// What it adds to `--stats --json`.
    fn more_json(&self) -> Entries {
        Vec::new()
    }
}

/// The example's `SETUP`, with what the tool adds to it.
pub(super) const fn setup_of<T: Tool>() -> Setup {
    Setup {
        is_turnable: true,
        notes: Some(T::NOTES),
        dropped_keys: T::DROPPED_KEYS,
        reads_draw_flags: T::READS_DRAW_FLAGS,
        ..T::SETUP
    }
}
