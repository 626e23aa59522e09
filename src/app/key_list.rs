//! The keys' names and uses, as F1 lists them. They are named as on a US keyboard.

use super::{Controls, Example};

const COMMON_KEYS: [(&str, &str); 29] = [
    ("click", "select"),
    ("wheel", "zoom"),
    ("R F5", "reset the view"),
    ("P", "pause"),
    ("E", "encoding"),
    ("I", "index type"),
    ("O", "primitive"),
    ("T", "triangle order"),
    ("V", "vertex cache"),
    ("C", "cull mode"),
    ("F", "front face"),
    ("M", "wireframe"),
    ("L", "vertex numbers"),
    ("N", "normals"),
    ("B", "tint back faces"),
    ("F2", "panel"),
    (". ,", "one index on, back"),
    ("PgDn PgUp", "a long step"),
    ("Home End", "no indices, all"),
    ("] [", "first index on, back"),
    ("Enter", "play the indices"),
    ("X Z", "play faster, slower"),
    ("G H", "go to, follow newest"),
    ("= -", "text size"),
    ("Shift+key", "the previous value"),
    ("F3 F11", "vsync, fullscreen"),
    ("F12", "screenshot"),
    ("F1", "this list"),
    ("Esc", "quit"),
];

/// The example's own keys or, if it has none, how it is steered.
pub(super) fn first_keys<E: Example>(controls: Controls) -> Vec<(&'static str, &'static str)> {
    let mut keys = match (E::SETUP.own_keys, controls) {
        (Some(own), _) => return own.to_vec(),
        (_, Controls::Turn) => return vec![("drag", "turn the model")],
        (_, Controls::Walk(_)) => vec![("W A S D", "move"), ("Space Shift", "up, down")],
        (_, Controls::Fly(_)) => vec![("W A S D", "fly")],
        (_, Controls::FlyWithArrows(_)) => vec![("arrows", "fly")],
    };
    keys.extend([("mouse, drag", "look"), ("Tab", "free or hold pointer")]);
    keys
}

pub(super) fn all<E: Example>(controls: Controls) -> Vec<(String, String)> {
    let first = first_keys::<E>(controls);
    let exercises = (1..=9).zip(E::EXERCISES).map(|(digit, exercise)| (digit.to_string(), exercise.name));
    let is_free = |key: &&str| !first.iter().any(|(own, _)| own.split(' ').any(|own| own == *key));
    let common = COMMON_KEYS.iter().filter_map(|&(keys, what)| {
        // The arrows step too wherever they do not steer, which counts when the comma is taken.
        let keys = if keys == ". ," && !is_free(&",") { "Right Left" } else { keys };
        Some((Vec::from_iter(keys.split(' ').filter(is_free)).join(" "), what))
            .filter(|(keys, _)| !keys.is_empty())
    });
    let first = first.iter().map(|&(key, what)| (key.to_owned(), what));
    first.chain(exercises).chain(common).map(|(key, what)| (key, what.to_owned())).collect()
}
