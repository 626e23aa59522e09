//! What is known about a program's draws, as plain data.
//!
//! The reader of captures and the scanner of source files state these facts, and judge nothing. The rules
//! in `diagnosis` judge them.

mod attribute;
mod buffer;
mod bytes;
mod cut_out;
mod draw;
mod draws;
mod place;
mod program;
mod spelling;

pub use attribute::{Attribute, AttributeLayout, Meaning, Switch, end_blocks};
pub use buffer::{BufferFacts, UnreadBuffer};
pub use bytes::{Bytes, bytes_held};
pub use cut_out::keep_range;
pub use draw::{Draw, Form, IndexRange, NoElements, Restart};
pub use draws::Draws;
pub use place::{Place, Refusal};
pub use program::{ProgramFacts, ShaderInput, Status, Uniforms};
