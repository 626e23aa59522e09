//! Steers what is drawn and shown.
//!
//! The way in is the [`Inspector`], which owns all the state. Flags, keys and clicks become
//! [`Command`]s, and `Inspector::carry_out` is the only way to change a setting.
//!
//! To add a key for the inspector, add a variant to `Command`, give it an arm in `carry_out`, and
//! bind it in src/app/keys.rs.

mod carry_out;
mod command;
mod flags;
mod inspector;
mod playback;
mod settings;
mod step;

pub(crate) use command::{Choice, Command, Overlay};
pub(crate) use flags::InspectorFlags;
pub(crate) use inspector::{Inspector, Solid};
pub use step::Step;
