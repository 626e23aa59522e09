//! The table of keys: what each is bound to, and its line under F1.
//!
//! To add a key, add a line to [`COMMON_KEYS`], and its name to docs/reference.md, which a test
//! checks. W, A, S and D steer, and U is the playground's. Keys go by position, and are named as on a US keyboard.

use winit::keyboard::KeyCode::{self, *};

use super::Step::{Back, Forward};
use super::{Controls, Setup};
use crate::inspect::{Choice, Command, KeyHelp, Overlay};

/// What a key does. `Session::act` carries it out, or the window does.
#[derive(Clone, Copy)]
pub(super) enum Action {
    Inspect(Command),
    /// To the next value, or with Shift to the previous one.
    Cycle(Choice),
    /// The example's exercise of this number, from 0.
    Exercise(usize),
    ResetView,
    StartAgain,
    TogglePause,
    GoToFocus,
    EnlargeText,
    ShrinkText,
    ToggleKeyList,
    SaveScreenshot,
    Window(WindowAction),
}

#[derive(Clone, Copy)]
pub(super) enum WindowAction {
    ToggleVsync,
    ToggleFullscreen,
}

struct Binding {
    name: &'static str,
    /// Every physical key that has this name, such as both Enter keys.
    codes: &'static [KeyCode],
    action: Action,
}

/// One line under F1.
enum Line {
    /// Some keys, and what they do.
    Keys(&'static [Binding], &'static str),
    /// Input that src/app/window/input.rs handles by itself, and what it does.
    Other(&'static str, &'static str),
}

const fn key(name: &'static str, codes: &'static [KeyCode], action: Action) -> Binding {
    Binding { name, codes, action }
}

const fn command(name: &'static str, codes: &'static [KeyCode], command: Command) -> Binding {
    key(name, codes, Action::Inspect(command))
}

#[rustfmt::skip]
const COMMON_KEYS: &[Line] = &[
    Line::Other("click", "select"),
    Line::Other("wheel", "zoom"),
    Line::Keys(&[key("R", &[KeyR], Action::ResetView)], "reset the view"),
    Line::Keys(&[key("F5", &[F5], Action::StartAgain)], "reset everything"),
    Line::Keys(&[key("P", &[KeyP], Action::TogglePause)], "pause"),
    Line::Keys(&[key("E", &[KeyE], Action::Cycle(Choice::Encoding))], "encoding"),
    Line::Keys(&[key("I", &[KeyI], Action::Cycle(Choice::IndexType))], "index type"),
    Line::Keys(&[key("O", &[KeyO], Action::Cycle(Choice::Mode))], "primitive"),
    Line::Keys(&[key("T", &[KeyT], Action::Cycle(Choice::TriangleOrder))], "triangle order"),
    Line::Keys(&[key("V", &[KeyV], Action::Cycle(Choice::CacheSize))], "post-transform cache"),
    Line::Keys(&[key("C", &[KeyC], Action::Cycle(Choice::Cull))], "cull mode"),
    Line::Keys(&[key("F", &[KeyF], Action::Cycle(Choice::FrontFace))], "front face"),
    Line::Keys(&[command("M", &[KeyM], Command::Toggle(Overlay::Wireframe))], "wireframe"),
    Line::Keys(&[command("L", &[KeyL], Command::Toggle(Overlay::Labels))], "vertex numbers"),
    Line::Keys(&[command("N", &[KeyN], Command::Toggle(Overlay::Normals))], "normals"),
    Line::Keys(&[command("B", &[KeyB], Command::Toggle(Overlay::BackFaces))], "tint back faces"),
    Line::Keys(&[command("F2", &[F2], Command::Toggle(Overlay::Panel))], "panel"),
    Line::Keys(&[command(".", &[Period], Command::StepCount(Forward)),
                 command(",", &[Comma], Command::StepCount(Back))], "one index on, back"),
    Line::Keys(&[command("PgDn", &[PageDown], Command::JumpCount(Forward)),
                 command("PgUp", &[PageUp], Command::JumpCount(Back))], "a long step"),
    Line::Keys(&[command("Home", &[Home], Command::DrawNone),
                 command("End", &[End], Command::DrawAll)], "no indices, all"),
    Line::Keys(&[command("]", &[BracketRight], Command::StepFirst(Forward)),
                 command("[", &[BracketLeft], Command::StepFirst(Back))], "first index on, back"),
    Line::Keys(&[command("Enter", &[Enter, NumpadEnter], Command::TogglePlaying)], "play the indices"),
    Line::Keys(&[command("X", &[KeyX], Command::ChangePlaySpeed(Forward)),
                 command("Z", &[KeyZ], Command::ChangePlaySpeed(Back))], "play faster, slower"),
    Line::Keys(&[key("G", &[KeyG], Action::GoToFocus),
                 command("H", &[KeyH], Command::ToggleFollowing)], "go to, follow newest"),
    Line::Keys(&[key("=", &[Equal, NumpadAdd], Action::EnlargeText),
                 key("-", &[Minus, NumpadSubtract], Action::ShrinkText)], "text size"),
    Line::Other("Shift+key", "the previous value"),
    Line::Keys(&[key("F3", &[F3], Action::Window(WindowAction::ToggleVsync)),
                 key("F11", &[F11], Action::Window(WindowAction::ToggleFullscreen))], "vsync, fullscreen"),
    Line::Keys(&[key("F12", &[F12], Action::SaveScreenshot)], "screenshot"),
    Line::Keys(&[key("F1", &[F1], Action::ToggleKeyList)], "this list"),
    Line::Other("Esc", "quit"),
];

/// They step too, wherever they do not steer. F1 lists them when an example has taken the comma.
const ARROWS: &[Binding] = &[
    command("Right", &[ArrowRight], Command::StepCount(Forward)),
    command("Left", &[ArrowLeft], Command::StepCount(Back)),
    command("Up", &[ArrowUp], Command::StepCount(Forward)),
    command("Down", &[ArrowDown], Command::StepCount(Back)),
];

const EXERCISE_KEYS: [KeyCode; 9] = [Digit1, Digit2, Digit3, Digit4, Digit5, Digit6, Digit7, Digit8, Digit9];

/// What `code` does in an example with these `controls`.
pub(super) fn action_of(code: KeyCode, controls: Controls) -> Option<Action> {
    if let Some(number) = EXERCISE_KEYS.iter().position(|&digit| digit == code) {
        return Some(Action::Exercise(number));
    }
    let mut bindings = common_bindings();
    if controls == Controls::Turn {
        bindings.extend(ARROWS);
    }
    let binding = bindings.into_iter().find(|binding| binding.codes.contains(&code))?;
    Some(binding.action)
}

fn common_bindings() -> Vec<&'static Binding> {
    let mut all = Vec::new();
    for line in COMMON_KEYS {
        if let Line::Keys(bindings, _) = line {
            all.extend(*bindings);
        }
    }
    all
}

/// The example's own keys or, if it has none, how it is steered.
pub(super) fn first_keys(setup: &Setup, controls: Controls) -> Vec<(&'static str, &'static str)> {
    if let Some(own) = setup.own_keys {
        return own.to_vec();
    }
    let mut keys = match controls {
        Controls::Turn => return vec![("drag", "turn the model")],
        Controls::Walk(_) => vec![("W A S D", "move"), ("Space Shift", "up, down")],
        Controls::Fly(_) => vec![("W A S D", "fly")],
        Controls::FlyWithArrows(_) => vec![("arrows", "fly")],
    };
    keys.extend([("mouse, drag", "look"), ("Tab", "free or hold pointer")]);
    keys
}

/// Everything that F1 lists. A common key that the example has taken for itself is left out.
pub(super) fn key_list(setup: &Setup, exercises: &[&'static str], controls: Controls) -> Vec<KeyHelp> {
    let mut list = Vec::new();
    let mut taken = Vec::new();
    for (keys, meaning) in first_keys(setup, controls) {
        list.push(KeyHelp { keys: keys.to_owned(), meaning });
        taken.extend(keys.split(' '));
    }
    for (digit, &meaning) in (1..=EXERCISE_KEYS.len()).zip(exercises) {
        list.push(KeyHelp { keys: digit.to_string(), meaning });
    }
    for line in COMMON_KEYS {
        let (mut names, meaning) = match *line {
            Line::Keys(bindings, meaning) => (names_of(bindings), meaning),
            Line::Other(name, meaning) => (vec![name], meaning),
        };
        if names.contains(&",") && taken.contains(&",") {
            names = names_of(ARROWS);
        }
        names.retain(|name| !taken.contains(name));
        if !names.is_empty() {
            list.push(KeyHelp { keys: names.join(" "), meaning });
        }
    }
    list
}

fn names_of(bindings: &[Binding]) -> Vec<&'static str> {
    bindings.iter().map(|binding| binding.name).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The names in the column "key" of the reference's first table.
    fn names_in_reference() -> Vec<&'static str> {
        let reference = include_str!("../../docs/reference.md");
        let table = reference.lines().skip_while(|line| !line.starts_with("| flag | key |")).skip(2);
        let mut names = Vec::new();
        for row in table.take_while(|line| line.starts_with('|')) {
            let cell = row.split('|').nth(2).unwrap();
            names.extend(cell.split_whitespace().map(|name| name.trim_matches('`')));
        }
        names
    }

    #[test]
    fn the_reference_lists_exactly_these_keys() {
        let mut names = vec!["click", "wheel", "Esc"];
        names.extend(common_bindings().iter().map(|binding| binding.name));
        names.sort_unstable();
        let mut in_reference = names_in_reference();
        in_reference.sort_unstable();
        assert_eq!(names, in_reference, "the first table of docs/reference.md needs a row for each key");
    }

    #[test]
    fn no_key_is_bound_twice_or_is_one_that_steers() {
        let mut codes = vec![KeyW, KeyA, KeyS, KeyD, Space, Tab, KeyU];
        codes.extend(EXERCISE_KEYS);
        for binding in common_bindings().into_iter().chain(ARROWS) {
            for code in binding.codes {
                assert!(!codes.contains(code), "{code:?} is already in use");
                codes.push(*code);
            }
        }
    }
}
