//! Which way a key changes a value.

use std::fmt::Display;
use std::ops::{Add, RangeInclusive, Sub};

use clap::ValueEnum;

use crate::phrases::name_of;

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
        if *value { "on".to_owned() } else { "off".to_owned() }
    }

    /// Moves `value` on through its variants, and round again.
    pub fn cycle<T: ValueEnum + PartialEq>(self, value: &mut T) -> String {
        if let Some(next) = self.others(T::value_variants(), value).first() {
            *value = next.clone();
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

    /// All of `values` but `current`, in the order in which repeated steps would come to them.
    pub(super) fn others<T: Clone + PartialEq>(self, values: &[T], current: &T) -> Vec<T> {
        let mut values = values.to_vec();
        if self == Self::Back {
            values.reverse();
        }
        if let Some(position) = values.iter().position(|value| value == current) {
            values.rotate_left(position + 1);
            values.pop();
        }
        values
    }
}
