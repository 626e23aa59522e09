//! What F1 lists in one window: the keys that work there, with what they do there.

use super::keys::{Binding, COMMON_KEYS, EXERCISE_KEYS, KeyLine};
use super::{Controls, Setup};
use crate::inspect::{KeyGroup, KeyHelp};

/// So many of an example's own keys stand under the first heading.
const MOST_FIRST_KEYS: usize = 5;

pub(super) fn key_list(setup: &Setup, exercises: &[&'static str], controls: Controls) -> Vec<KeyGroup> {
    let mut groups = Vec::new();
    for &(heading, lines) in COMMON_KEYS {
        let keys = lines.iter().filter_map(|line| help_for(line, setup)).collect();
        groups.push(KeyGroup { heading, keys });
    }

    // The playground has its own words for the mouse.
    let steering = if setup.notes.is_some() { &[] } else { steering_keys(controls) };
    let own_keys = [steering, setup.own_keys.unwrap_or_default()].concat();
    let mut first_keys: Vec<KeyHelp> = own_keys.iter().map(|&(keys, meaning)| help(keys, meaning)).collect();
    let mut further_keys = first_keys.split_off(own_keys.len().min(MOST_FIRST_KEYS));
    if controls.motion().is_some() {
        further_keys.push(help("Tab", "look without dragging, or stop"));
    }
    for (digit, name) in (1..=EXERCISE_KEYS.len()).zip(exercises) {
        further_keys.push(help(&digit.to_string(), &format!("change the {name}")));
    }
    groups[0].keys.splice(0..0, first_keys);
    groups.insert(1, KeyGroup { heading: "In this example", keys: further_keys });
    groups.retain(|group| !group.keys.is_empty());
    groups
}

fn help(keys: &str, meaning: &str) -> KeyHelp {
    KeyHelp { keys: keys.to_owned(), meaning: meaning.to_owned() }
}

fn steering_keys(controls: Controls) -> &'static [(&'static str, &'static str)] {
    match controls {
        Controls::Turn => &[("drag", "turn the model")],
        Controls::Walk(_) => {
            &[("drag", "look around"), ("W A S D", "move"), ("Space Shift", "go up, or down")]
        }
        Controls::Fly(_) => &[("drag", "look around"), ("W A S D", "move")],
        Controls::FlyWithArrows(_) => &[("drag", "look around"), ("arrows or W A S D", "move")],
    }
}

/// Whether the key that every example has under `name` does its usual job in this one.
pub(super) fn works(name: &str, setup: &Setup) -> bool {
    let is_taken =
        setup.own_keys.unwrap_or_default().iter().any(|(keys, _)| keys.split(' ').any(|key| key == name));
    let has_nothing_to_pause = name == "P" && !setup.is_animated;
    !is_taken && !has_nothing_to_pause && !setup.dropped_keys.contains(&name)
}

/// `None` if none of the line's keys works in this example.
fn help_for(line: &KeyLine, setup: &Setup) -> Option<KeyHelp> {
    let working = |bindings: &[Binding]| -> Vec<&str> {
        bindings.iter().map(|binding| binding.name).filter(|name| works(name, setup)).collect()
    };
    let (names, meaning) = match *line {
        // In an example that takes the comma, the arrows step.
        KeyLine::Keys([_, back], meaning) if back.name == "," && !works(",", setup) => {
            (vec!["Up", "Down"], meaning)
        }
        KeyLine::Keys(bindings, meaning) => (working(bindings), meaning),
        KeyLine::Other(name, meaning) if works(name, setup) => (vec![name], meaning),
        KeyLine::Other(..) => return None,
    };
    if names.is_empty() { None } else { Some(help(&names.join(" "), meaning)) }
}
