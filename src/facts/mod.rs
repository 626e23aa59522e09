//! What is known about a program's draws, as plain data.
//!
//! The reader of captures and the scanner of source files state these facts, and judge nothing. The rules
//! in `diagnosis` judge them.

mod attribute;
mod buffer;
mod bytes;
mod c_names;
mod cut_out;
mod draw;
mod draws;
mod place;
mod program;
mod spelling;

pub(crate) use attribute::{Attribute, AttributeLayout, Meaning, Switch, end_blocks};
pub(crate) use buffer::{BufferFacts, UnreadBuffer};
pub(crate) use bytes::{Bytes, bytes_held};
pub(crate) use c_names::{buffer_bit_names, constant_name, mode_name};
pub(crate) use cut_out::keep_range;
pub(crate) use draw::{Draw, Form, IndexRange, NoElements, Restart};
pub(crate) use draws::Draws;
pub(crate) use place::{Place, Refusal};
pub(crate) use program::{ProgramFacts, ShaderInput, Status, Uniforms};
