//! Steers what is drawn and shown.
//!
//! The way in is the [`Inspector`], which owns all the state. The flags become its first settings.
//! Keys and clicks become [`Command`]s.
//!
//! To add a key for the inspector, add a variant to `Command`, give it an arm in `carry_out`, and
//! bind it in src/app/keys.rs.

mod carry_out;
mod command;
mod flags;
mod focus;
mod inspector;
mod observing;
mod playback;
mod step;

pub(crate) use command::{Choice, Command, Overlay};
pub(crate) use flags::InspectorFlags;
pub(crate) use focus::Solid;
pub(crate) use inspector::Inspector;
pub(crate) use observing::Purpose;
pub use step::Step;
