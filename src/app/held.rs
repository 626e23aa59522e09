//! The keys and the mouse buttons that are down, for the camera and for an example's `update`.

use std::cell::RefCell;

use glam::{Vec3, vec3};
use winit::event::MouseButton;
use winit::keyboard::KeyCode::{self, *};

use super::Controls;

/// What [`Example::update`](super::Example::update) is told about one frame.
pub struct Tick<'a> {
    /// The seconds since the last frame. It is 0 while the animation is paused.
    pub seconds: f32,
    pub(super) held: &'a Held,
}

impl Tick<'_> {
    /// Whether `key` is down. Keys go by their place on a US keyboard.
    ///
    /// A key that you ask about is yours, so the inspector no longer acts on it. It still steers the camera.
    pub fn is_key_held(&self, key: KeyCode) -> bool {
        self.held.ask(Button::Key(key))
    }

    /// Whether `button` is down. Once you ask about the left button, a click no longer selects a vertex.
    pub fn is_button_held(&self, button: MouseButton) -> bool {
        self.held.ask(Button::Mouse(button))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Button {
    Key(KeyCode),
    Mouse(MouseButton),
}

#[derive(Default)]
pub(super) struct Held {
    down: Vec<Button>,
    /// Pressed since the last frame, so that a tap shorter than a frame still counts.
    tapped: Vec<Button>,
    /// Those that the example has ever asked about. A `RefCell` is like a `mutable` member.
    asked: RefCell<Vec<Button>>,
    /// Until it is next pressed, Shift does not mean "down".
    pub is_shift_a_modifier: bool,
}

impl Held {
    pub fn set(&mut self, button: Button, down: bool) {
        self.down.retain(|&other| other != button);
        if down {
            if matches!(button, Button::Key(ShiftLeft | ShiftRight)) {
                self.is_shift_a_modifier = false;
            }
            self.down.push(button);
            self.tapped.push(button);
        }
    }

    pub fn end_frame(&mut self) {
        self.tapped.clear();
    }

    /// For when focus is lost: the release of a held key then goes to another window.
    pub fn release_all(&mut self) {
        self.down.clear();
        self.tapped.clear();
    }

    pub fn is_shift_down(&self) -> bool {
        self.down.iter().any(|button| matches!(button, Button::Key(ShiftLeft | ShiftRight)))
    }

    /// Whether a key pressed now is part of a shortcut that is meant for the desktop.
    pub fn is_shortcut(&self) -> bool {
        let modifiers = [ControlLeft, ControlRight, AltLeft, SuperLeft, SuperRight].map(Button::Key);
        modifiers.iter().any(|key| self.down.contains(key))
    }

    pub fn is_examples(&self, button: Button) -> bool {
        self.asked.borrow().contains(&button)
    }

    /// Whether the user holds anything that the example asks about.
    pub fn is_playing(&self) -> bool {
        self.asked.borrow().iter().any(|&button| self.counts(button))
    }

    /// This frame's push: right, up and back.
    pub fn direction(&self, controls: Controls) -> Vec3 {
        let wasd = vec3(self.axis(KeyD, KeyA), 0.0, self.axis(KeyS, KeyW));
        let arrows = vec3(self.axis(ArrowRight, ArrowLeft), 0.0, self.axis(ArrowDown, ArrowUp));
        let down =
            if self.is_shift_a_modifier { 0.0 } else { self.push(ShiftLeft).max(self.push(ShiftRight)) };
        match controls {
            Controls::Turn => Vec3::ZERO,
            Controls::Walk(_) => wasd.with_y(self.push(Space) - down),
            Controls::Fly(_) => wasd,
            Controls::FlyWithArrows(_) => (wasd + arrows).clamp(Vec3::NEG_ONE, Vec3::ONE),
        }
    }

    fn ask(&self, button: Button) -> bool {
        if !self.is_examples(button) {
            self.asked.borrow_mut().push(button);
        }
        self.counts(button)
    }

    fn counts(&self, button: Button) -> bool {
        self.down.contains(&button) || self.tapped.contains(&button)
    }

    fn push(&self, key: KeyCode) -> f32 {
        if self.counts(Button::Key(key)) { 1.0 } else { 0.0 }
    }

    fn axis(&self, more: KeyCode, less: KeyCode) -> f32 {
        self.push(more) - self.push(less)
    }
}
