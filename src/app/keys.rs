//! The table of keys: what each is bound to, and its line under F1.
//!
//! To add a key, add a line to [`COMMON_KEYS`], and its name to docs/reference.md, which a test
//! checks. W, A, S and D steer, and K and U are the playground's. Keys go by position, and are named as on a US
//! keyboard.

use winit::keyboard::KeyCode::{self, *};

use super::Step::{Back, Forward};
use super::{Controls, Setup};
use crate::inspect::{Choice, Command, Overlay};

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
    Window(WindowAction),
}

#[derive(Clone, Copy)]
pub(super) enum WindowAction {
    ToggleVsync,
    ToggleFullscreen,
    SaveScreenshot,
}

pub(super) struct Binding {
    pub name: &'static str,
    /// Every physical key that has this name, such as both Enter keys.
    codes: &'static [KeyCode],
    action: Action,
}

/// One line under F1.
pub(super) enum KeyLine {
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

/// Each heading of the key list, with its lines. What a beginner needs comes first.
#[rustfmt::skip]
pub(super) const COMMON_KEYS: &[(&str, &[KeyLine])] = &[
    ("Start here", &[
        KeyLine::Keys(&[command(".", &[Period], Command::StepCount(Forward)),
                     command(",", &[Comma], Command::StepCount(Back))], "draw one index more, or less"),
        KeyLine::Keys(&[command("F4", &[F4], Command::Toggle(Overlay::Buffers)),
                     command("Y", &[KeyY], Command::Toggle(Overlay::Buffers))], "show the buffers"),
        KeyLine::Keys(&[key("R", &[KeyR], Action::ResetView)], "put the camera back"),
        KeyLine::Keys(&[key("F1", &[F1], Action::ToggleKeyList),
                     key("?", &[Slash], Action::ToggleKeyList)], "show or hide this list"),
        KeyLine::Other("Esc", "quit"),
    ]),
    ("Step through the indices", &[
        KeyLine::Keys(&[command("Enter", &[Enter, NumpadEnter], Command::TogglePlaying)], "play the steps, or stop"),
        KeyLine::Keys(&[command("X", &[KeyX], Command::ChangePlaySpeed(Forward)),
                     command("Z", &[KeyZ], Command::ChangePlaySpeed(Back))], "play faster, or slower"),
        KeyLine::Keys(&[command("PgDn", &[PageDown], Command::JumpCount(Forward)),
                     command("PgUp", &[PageUp], Command::JumpCount(Back))], "draw many more, or fewer"),
        KeyLine::Keys(&[command("Home", &[Home], Command::DrawNone),
                     command("End", &[End], Command::DrawAll)], "draw nothing, or everything"),
        KeyLine::Keys(&[command("]", &[BracketRight], Command::StepFirst(Forward)),
                     command("[", &[BracketLeft], Command::StepFirst(Back))], "start the draw later, or earlier"),
        KeyLine::Keys(&[key("G", &[KeyG], Action::GoToFocus)], "go to the newest triangle"),
        KeyLine::Keys(&[command("H", &[KeyH], Command::ToggleFollowing)], "follow the newest triangle"),
    ]),
    ("Show more", &[
        KeyLine::Other("click", "select a vertex or a triangle"),
        KeyLine::Keys(&[command("F2", &[F2], Command::Toggle(Overlay::Panel)),
                     command("J", &[KeyJ], Command::Toggle(Overlay::Panel))], "show the call and its costs"),
        KeyLine::Keys(&[command("L", &[KeyL], Command::Toggle(Overlay::Labels))], "number the vertices"),
        KeyLine::Keys(&[command("M", &[KeyM], Command::Toggle(Overlay::Wireframe))], "show the triangles' edges"),
        KeyLine::Keys(&[command("N", &[KeyN], Command::Toggle(Overlay::Normals))], "show the normals"),
        KeyLine::Keys(&[command("B", &[KeyB], Command::Toggle(Overlay::BackFaces))], "colour the back faces"),
        KeyLine::Keys(&[key("Q", &[KeyQ], Action::Cycle(Choice::Mesh))], "inspect the next mesh"),
        KeyLine::Keys(&[key("V", &[KeyV], Action::Cycle(Choice::CacheSize))], "model a vertex cache"),
    ]),
    ("Change the draw (Shift goes back)", &[
        KeyLine::Keys(&[key("O", &[KeyO], Action::Cycle(Choice::Mode))], "change the primitive"),
        KeyLine::Keys(&[key("E", &[KeyE], Action::Cycle(Choice::Encoding))], "change the encoding"),
        KeyLine::Keys(&[key("I", &[KeyI], Action::Cycle(Choice::IndexType))], "change the index type"),
        KeyLine::Keys(&[key("T", &[KeyT], Action::Cycle(Choice::TriangleOrder))], "reorder the triangles"),
        KeyLine::Keys(&[key("C", &[KeyC], Action::Cycle(Choice::Cull))], "change which faces are culled"),
        KeyLine::Keys(&[key("F", &[KeyF], Action::Cycle(Choice::FrontFace))], "swap front and back faces"),
    ]),
    ("The window", &[
        KeyLine::Other("wheel", "zoom in or out"),
        KeyLine::Keys(&[key("P", &[KeyP], Action::TogglePause)], "pause the animation"),
        KeyLine::Keys(&[key("=", &[Equal, NumpadAdd], Action::EnlargeText),
                     key("-", &[Minus, NumpadSubtract], Action::ShrinkText)], "enlarge or shrink the text"),
        KeyLine::Keys(&[key("F3", &[F3], Action::Window(WindowAction::ToggleVsync))], "switch vsync on or off"),
        KeyLine::Keys(&[key("F5", &[F5], Action::StartAgain)], "reset the view and settings"),
        KeyLine::Keys(&[key("F11", &[F11], Action::Window(WindowAction::ToggleFullscreen))], "fill the screen"),
        KeyLine::Keys(&[key("F12", &[F12], Action::Window(WindowAction::SaveScreenshot))], "save a screenshot and its command"),
    ]),
];

/// They step too, wherever they do not steer.
const ARROWS: &[Binding] = &[
    command("Right", &[ArrowRight], Command::StepCount(Forward)),
    command("Left", &[ArrowLeft], Command::StepCount(Back)),
    command("Up", &[ArrowUp], Command::StepCount(Forward)),
    command("Down", &[ArrowDown], Command::StepCount(Back)),
];

pub(super) const EXERCISE_KEYS: [KeyCode; 9] =
    [Digit1, Digit2, Digit3, Digit4, Digit5, Digit6, Digit7, Digit8, Digit9];

/// What `code` does in an example with these `controls`.
pub(super) fn action_of(code: KeyCode, setup: &Setup, controls: Controls) -> Option<Action> {
    if let Some(number) = EXERCISE_KEYS.iter().position(|&digit| digit == code) {
        return Some(Action::Exercise(number));
    }
    let mut bindings = common_bindings();
    if controls == Controls::Turn {
        bindings.extend(ARROWS);
    }
    let binding = bindings.into_iter().find(|binding| binding.codes.contains(&code))?;
    if setup.dropped_keys.contains(&binding.name) { None } else { Some(binding.action) }
}

fn common_bindings() -> Vec<&'static Binding> {
    let mut all = Vec::new();
    for (_, lines) in COMMON_KEYS {
        for line in *lines {
            if let KeyLine::Keys(bindings, _) = line {
                all.extend(*bindings);
            }
        }
    }
    all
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
