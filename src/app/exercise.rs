use std::fmt::Display;
use std::ops::{Add, RangeInclusive, Sub};

use clap::ValueEnum;

use crate::inspect::name_of;

/// A change to an example's options, made with a key while it runs.
pub struct Exercise<Options> {
    pub(super) name: &'static str,
    pub(super) change: fn(&mut Options, Step) -> String,
}

impl<Options> Exercise<Options> {
    /// `name` goes in the key list. `change` returns the new value, for the message on screen, as
    /// the methods of [`Step`] do.
    pub const fn new(name: &'static str, change: fn(&mut Options, Step) -> String) -> Self {
        Self { name, change }
    }
}

/// Which way a key goes: forward alone, and back with Shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// To the next value, or a larger one.
    Forward,
    /// To the previous value, or a smaller one.
    Back,
}

impl Step {
    /// Switches `value` over.
    pub fn toggle(self, value: &mut bool) -> String {
        *value = !*value;
        (if *value { "on" } else { "off" }).to_owned()
    }

    /// Moves `value` on through its variants, and round again.
    pub fn cycle<T: ValueEnum + PartialEq>(self, value: &mut T) -> String {
        if let Some(next) = self.onward(T::value_variants(), value).next() {
            *value = next;
        }
        name_of(value)
    }

    /// Adds or takes away `amount`, unless that would leave `limits`.
    pub fn adjust<T>(self, value: &mut T, amount: T, limits: RangeInclusive<T>) -> String
    where
        T: Copy + PartialOrd + Display + Add<Output = T> + Sub<Output = T>,
    {
        match self {
            Self::Forward if *value + amount <= *limits.end() => *value = *value + amount,
            Self::Back if *value >= *limits.start() + amount => *value = *value - amount,
            _ => {}
        }
        value.to_string()
    }

    /// Each of `values` in turn, beginning with the one after `current` and ending with it.
    pub(super) fn onward<T: Clone + PartialEq>(self, values: &[T], current: &T) -> std::vec::IntoIter<T> {
        let mut values = values.to_vec();
        if self == Self::Back {
            values.reverse();
        }
        let next = values.iter().position(|value| value == current).map_or(0, |place| place + 1);
        values.rotate_left(next);
        values.into_iter()
    }
}
