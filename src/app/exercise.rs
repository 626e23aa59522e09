//! Keys that change an example's options while it runs.

use super::Step;

/// A change to an example's options, made with a key while it runs.
pub struct Exercise<Options> {
    pub(super) name: &'static str,
    pub(super) change: fn(&mut Options, Step) -> String,
    pub(super) flag: Option<ExerciseFlag<Options>>,
}

/// The name of a flag, and a function that gives its present value.
type ExerciseFlag<Options> = (&'static str, fn(&Options) -> String);

impl<Options> Exercise<Options> {
    /// The key list says "change the `name`". `change` returns the new value, for the message on screen, as
    /// the methods of [`Step`] do.
    pub const fn new(name: &'static str, change: fn(&mut Options, Step) -> String) -> Self {
        Self { name, change, flag: None }
    }

    /// Names the flag that makes the same change, for the command that F12 prints. `value` gives that flag's
    /// present value: `true` or `false` for a switch, and an empty string if the flag is not needed.
    pub const fn with_flag(self, name: &'static str, value: fn(&Options) -> String) -> Self {
        Self { flag: Some((name, value)), ..self }
    }
}
