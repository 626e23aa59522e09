use glam::{Vec3, vec3};
use winit::keyboard::KeyCode::{self, *};

use crate::app::Controls;

/// The keys that move the camera for as long as they are down.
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
            self.is_shift_a_modifier &= !matches!(key, ShiftLeft | ShiftRight);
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
        let any =
            |keys: &[KeyCode]| f32::from(self.down.iter().chain(&self.tapped).any(|key| keys.contains(key)));
        let axis = |more, less| any(&[more]) - any(&[less]);
        let wasd = vec3(axis(KeyD, KeyA), 0.0, axis(KeyS, KeyW));
        let down = if self.is_shift_a_modifier { 0.0 } else { any(&[ShiftLeft, ShiftRight]) };
        let direction = match controls {
            Controls::Turn => Vec3::ZERO,
            Controls::Walk(_) => wasd.with_y(any(&[Space]) - down),
            Controls::Fly(_) => wasd,
            Controls::FlyWithArrows(_) => vec3(axis(ArrowRight, ArrowLeft), 0.0, axis(ArrowDown, ArrowUp)),
        };
        self.tapped.clear();
        direction
    }
}
