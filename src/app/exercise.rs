//! Keys that change an example's options while it runs.

use super::Step;

/// A change to an example's options, made with a key while it runs.
pub struct Exercise<Options> {
    pub(super) name: &'static str,
    pub(super) change: fn(&mut Options, Step) -> String,
}

impl<Options> Exercise<Options> {
    /// The key list says "change the `name`". `change` returns the new value, for the message on screen, as
    /// the methods of [`Step`] do.
    pub const fn new(name: &'static str, change: fn(&mut Options, Step) -> String) -> Self {
        Self { name, change }
    }
}
