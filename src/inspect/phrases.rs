//! Numbers and names as people read them.

use clap::ValueEnum;

/// `66049` as `66,049`.
pub(crate) fn grouped(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// `1 draw call`, `2 draw calls`.
pub(super) fn counted(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// A value's name on the command line.
pub(crate) fn name_of(value: &impl ValueEnum) -> String {
    value.to_possible_value().map_or_else(String::new, |value| value.get_name().to_owned())
}

/// `(0.5, -1, 0)`, to three decimals.
pub(super) fn vector(floats: &[f32]) -> String {
    let short = |float: &f32| (format!("{float:.3}").parse().unwrap_or(*float) + 0.0).to_string();
    format!("({})", floats.iter().map(short).collect::<Vec<_>>().join(", "))
}

/// What a shape with so many corners is called.
pub(super) fn shape_noun(corners: usize) -> &'static str {
    ["point", "line", "triangle"][corners - 1]
}
