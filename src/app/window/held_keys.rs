use glam::{Vec3, vec3};
use winit::keyboard::KeyCode::{self, *};

use crate::app::Controls;

/// The keys that move the camera for as long as they are down.
#[derive(Default)]
pub(super) struct HeldKeys {
    down: Vec<KeyCode>,
    /// Pressed since the last frame, so that a tap shorter than a frame still counts.
    tapped: Vec<KeyCode>,
}

impl HeldKeys {
    pub fn set(&mut self, key: KeyCode, down: bool) {
        self.down.retain(|&other| other != key);
        if down {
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

    /// This frame's push: right, up and back.
    pub fn take_direction(&mut self, controls: Controls) -> Vec3 {
        let any =
            |keys: &[KeyCode]| f32::from(self.down.iter().chain(&self.tapped).any(|key| keys.contains(key)));
        let axis = |more, less| any(&[more]) - any(&[less]);
        let wasd = vec3(axis(KeyD, KeyA), 0.0, axis(KeyS, KeyW));
        let direction = match controls {
            Controls::Turn => Vec3::ZERO,
            Controls::Walk(_) => wasd.with_y(any(&[Space]) - any(&[ShiftLeft, ShiftRight])),
            Controls::Fly(_) => wasd,
            Controls::FlyWithArrows(_) => vec3(axis(ArrowRight, ArrowLeft), 0.0, axis(ArrowDown, ArrowUp)),
        };
        self.tapped.clear();
        direction
    }
}
