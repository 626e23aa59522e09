//! Readers for flag values, for `#[arg(value_parser = …)]`. Each refuses what is out of range, and
//! so NaN too.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

pub use crate::phrases::name_of;

/// One number within `limits`.
pub fn number<T>(limits: RangeInclusive<T>) -> impl Fn(&str) -> Result<T, String> + Clone
where
    T: FromStr + PartialOrd + Display + Clone,
{
    move |text| match text.trim().parse() {
        Ok(number) if limits.contains(&number) => Ok(number),
        _ => Err(format!("give a number from {} to {}", limits.start(), limits.end())),
    }
}

/// `N` numbers within `limits`, with commas between them.
pub fn numbers<T, const N: usize>(
    limits: RangeInclusive<T>,
) -> impl Fn(&str) -> Result<[T; N], String> + Clone
where
    T: FromStr + PartialOrd + Display + Clone,
{
    move |text| {
        let least = limits.start();
        let most = limits.end();
        separated(text, &[','], &limits)
            .ok_or_else(|| format!("give {N} numbers with commas between them, each from {least} to {most}"))
    }
}

/// A width and a height within `limits`, written as `800x600`.
pub fn size(limits: RangeInclusive<u32>) -> impl Fn(&str) -> Result<[u32; 2], String> + Clone {
    move |text| {
        separated(text, &['x', 'X', '×'], &limits)
            .ok_or_else(|| format!("give WIDTHxHEIGHT, each from {} to {}", limits.start(), limits.end()))
    }
}

/// Numbers as the `default_value` of a flag, with `separator` between them.
pub fn default_of(numbers: &[impl ToString], separator: &str) -> &'static str {
    // clap wants a text that lasts as long as the program.
    crate::phrases::joined(numbers, separator).leak()
}

/// `None` unless `text` is exactly `N` numbers, all within `limits`.
fn separated<T, const N: usize>(text: &str, separators: &[char], limits: &RangeInclusive<T>) -> Option<[T; N]>
where
    T: FromStr + PartialOrd + Display + Clone,
{
    let read_number = number(limits.clone());
    let mut numbers = Vec::new();
    for part in text.split(separators) {
        numbers.push(read_number(part).ok()?);
    }
    <[T; N]>::try_from(numbers).ok()
}
