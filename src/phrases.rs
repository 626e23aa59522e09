//! Numbers and names as people read them.

use clap::ValueEnum;

/// On a Mac, a function key needs the Fn key too. So a hint names the other key there.
const IS_MAC: bool = cfg!(target_os = "macos");
/// How to get the key list. It has no full stop, because it also ends the window's title.
pub const KEY_LIST_HINT: &str = if IS_MAC { "The ? key lists the keys" } else { "F1 lists the keys" };
/// How to get the buffers view.
pub const BUFFERS_HINT: &str = if IS_MAC { "Y shows the buffers." } else { "F4 shows the buffers." };

/// `66049` as `66,049`.
pub fn grouped(number: usize) -> String {
    if number < 1000 {
        return number.to_string();
    }
    format!("{},{:03}", grouped(number / 1000), number % 1000)
}

/// `1 draw call`, `2 draw calls`.
pub fn counted(number: usize, noun: &str) -> String {
    let ending = if number == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", grouped(number))
}

/// `1 vertex`, `2 vertices`.
pub fn vertices(number: usize) -> String {
    format!("{} {}", grouped(number), if number == 1 { "vertex" } else { "vertices" })
}

/// `1, 2 and 3`.
pub fn listed(items: &[impl ToString]) -> String {
    match items.split_last() {
        Some((last, others)) if !others.is_empty() => {
            format!("{} and {}", joined(others, ", "), last.to_string())
        }
        _ => joined(items, ""),
    }
}

/// A value's name on the command line.
pub fn name_of(value: &impl ValueEnum) -> String {
    match value.to_possible_value() {
        Some(value) => value.get_name().to_owned(),
        None => String::new(),
    }
}

/// `(0.5, -1, 0)`, to three decimals.
pub fn vector(floats: &[f32]) -> String {
    let mut components = Vec::new();
    for &float in floats {
        let rounded: f32 = format!("{float:.3}").parse().unwrap_or(float);
        // Adding 0 turns -0 into 0.
        components.push((rounded + 0.0).to_string());
    }
    format!("({})", components.join(", "))
}

/// `1 2 3`, with `separator` between the numbers.
pub fn joined(numbers: &[impl ToString], separator: &str) -> String {
    let words: Vec<String> = numbers.iter().map(ToString::to_string).collect();
    words.join(separator)
}

/// What a primitive with so many corners is called.
pub fn primitive_noun(corners: usize) -> &'static str {
    match corners {
        1 => "point",
        2 => "line",
        _ => "triangle",
    }
}

/// A name from a file, cut to a length that a message can quote.
pub fn shortened(name: &str) -> String {
    const MOST_CHARACTERS: usize = 120;
    match name.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{}...", &name[..end]),
        None => name.to_owned(),
    }
}

/// As [`printable`], for a message that may have several lines.
pub(crate) fn printable_lines(text: &str) -> String {
    let lines: Vec<String> = text.lines().map(printable).collect();
    lines.join("\n")
}

/// Text from a file, with its control characters written as escapes so that it cannot steer a terminal.
pub fn printable(text: &str) -> String {
    // These reverse the direction of what follows them.
    let is_bidi_control = |character| matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() || is_bidi_control(character) {
            safe.extend(character.escape_default());
        } else {
            safe.push(character);
        }
    }
    safe
}
