//! The keys that move the camera for as long as they are down.

use glam::{Vec3, vec3};
use winit::keyboard::KeyCode::{self, *};

use crate::app::Controls;

#[derive(Default)]
pub(super) struct HeldKeys {
    down: Vec<KeyCode>,
    /// Pressed since the last frame, so that a tap shorter than a frame still counts.
    tapped: Vec<KeyCode>,
    /// Until it is next pressed, Shift does not mean "down".
    pub is_shift_a_modifier: bool,
}

impl HeldKeys {
    pub fn set(&mut self, key: KeyCode, down: bool) {
        self.down.retain(|&other| other != key);
        if down {
            if matches!(key, ShiftLeft | ShiftRight) {
                self.is_shift_a_modifier = false;
            }
            self.down.push(key);
            self.tapped.push(key);
        }
    }

    /// For when focus is lost: the release of a held key then goes to another window.
    pub fn release_all(&mut self) {
        self.down.clear();
        self.tapped.clear();
    }

    pub fn is_shift_down(&self) -> bool {
        self.down.contains(&ShiftLeft) || self.down.contains(&ShiftRight)
    }

    /// Whether a key pressed now is part of a shortcut that is meant for the desktop.
    pub fn is_shortcut(&self) -> bool {
        self.down
            .iter()
            .any(|key| matches!(key, ControlLeft | ControlRight | AltLeft | SuperLeft | SuperRight))
    }

    /// This frame's push: right, up and back.
    pub fn take_direction(&mut self, controls: Controls) -> Vec3 {
        let wasd = vec3(self.axis(KeyD, KeyA), 0.0, self.axis(KeyS, KeyW));
        let down =
            if self.is_shift_a_modifier { 0.0 } else { self.push(ShiftLeft).max(self.push(ShiftRight)) };
        let direction = match controls {
            Controls::Turn => Vec3::ZERO,
            Controls::Walk(_) => wasd.with_y(self.push(Space) - down),
            Controls::Fly(_) => wasd,
            Controls::FlyWithArrows(_) => {
                vec3(self.axis(ArrowRight, ArrowLeft), 0.0, self.axis(ArrowDown, ArrowUp))
            }
        };
        self.tapped.clear();
        direction
    }

    /// 1 for a key that is down or was tapped, and otherwise 0.
    fn push(&self, key: KeyCode) -> f32 {
        if self.down.contains(&key) || self.tapped.contains(&key) { 1.0 } else { 0.0 }
    }

    fn axis(&self, more: KeyCode, less: KeyCode) -> f32 {
        self.push(more) - self.push(less)
    }
}
