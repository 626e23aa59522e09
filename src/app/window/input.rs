//! The keyboard and the mouse.

use std::time::{Duration, Instant};

use glam::{Vec2, vec2};
use winit::event::{KeyEvent, MouseButton, MouseScrollDelta, WindowEvent};
use winit::event_loop::ActiveEventLoop;
use winit::keyboard::{Key, KeyCode, NamedKey, PhysicalKey};
use winit::window::Fullscreen;

use super::pointer::{Press, RawMotion};
use super::running::Running;
use crate::app::console::note;
use crate::app::{Controls, Example, Input, Step};

/// A key that takes longer than this, by rebuilding a large mesh, does not move the clock on.
const LONG_PAUSE: Duration = Duration::from_millis(250);
/// A touchpad reports pixels where a wheel reports notches.
const PIXELS_A_NOTCH: f32 = 40.0;

impl<E: Example> Running<E> {
    pub fn input(&mut self, event_loop: &ActiveEventLoop, event: WindowEvent) {
        match event {
            WindowEvent::Focused(focused) => {
                (self.pointer.focused, self.pointer.press) = (focused, None);
                self.pointer.update(&self.gl_window.window);
                self.held_keys.release_all();
            }
            WindowEvent::MouseInput { button: MouseButton::Left, state, .. } => {
                if state.is_pressed() {
                    self.button_down()
                } else {
                    self.button_up()
                }
                self.pointer.update(&self.gl_window.window);
            }
            WindowEvent::CursorMoved { position, .. } => {
                self.pointer_moved(vec2(position.x as f32, position.y as f32))
            }
            WindowEvent::MouseWheel { delta, .. } => {
                let notches = match delta {
                    MouseScrollDelta::LineDelta(_, lines) => lines,
                    MouseScrollDelta::PixelDelta(pixels) => pixels.y as f32 / PIXELS_A_NOTCH,
                };
                self.session.zoom(self.pointer.position.filter(|_| !self.pointer.is_held), notches);
            }
            // Synthetic presses replay what was held when focus came, such as the Tab of Alt+Tab.
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. } => self.key(event_loop, &event),
            _ => {}
        }
    }

    pub fn raw_motion(&mut self, report: Vec2) {
        match self.pointer.raw_motion(report) {
            RawMotion::Movement(movement) => self.session.viewpoint.steer(movement),
            RawMotion::Ignored => {}
            RawMotion::Absolute => {
                self.pointer.wants_hold = false;
                self.pointer.update(&self.gl_window.window);
                let message = "this mouse reports positions, as in a virtual machine: drag to look";
                note(message);
                self.session.show_message(message.to_owned());
            }
        }
    }

    fn button_down(&mut self) {
        let at = self.pointer.position;
        let is_examples = at.is_some_and(|at| self.session.offer(Input::Press(at)));
        self.pointer.press = Some(Press { click_at: at, is_examples });
    }

    fn pointer_moved(&mut self, position: Vec2) {
        let scale = self.gl_window.window.scale_factor() as f32;
        match self.pointer.move_to(position, scale) {
            Some((Press { is_examples: true, .. }, _)) => drop(self.session.offer(Input::Drag(position))),
            Some((_, movement)) => self.session.viewpoint.steer(movement / scale),
            None => {}
        }
    }

    fn button_up(&mut self) {
        let Some(Press { click_at: Some(at), is_examples }) = self.pointer.press.take() else { return };
        let settings = &self.session.inspector.settings;
        if is_examples {
            self.session.offer(Input::Click);
        // While the mouse looks round a plain scene, a click does nothing, as in the tutorials.
        } else if !self.pointer.wants_hold || settings.panel || settings.labels || settings.wireframe {
            self.session.click(at);
            if std::mem::take(&mut self.pointer.wants_hold) {
                self.session.show_message("pointer free: click to select, drag to look; Tab holds it".into());
            }
        }
    }

    fn key(&mut self, event_loop: &ActiveEventLoop, event: &KeyEvent) {
        // Escape and an example's own keys go by meaning. All others go by position, so that
        // W A S D keep their shape on AZERTY.
        let is_pressed = event.state.is_pressed();
        if event.logical_key == Key::Named(NamedKey::Escape) && is_pressed {
            return event_loop.exit();
        }
        let step = if self.held_keys.is_shift_down() { Step::Back } else { Step::Forward };
        let name = match &event.logical_key {
            Key::Named(name) => format!("{name:?}"),
            other => other.to_text().unwrap_or_default().to_owned(),
        };
        if is_pressed && !self.held_keys.is_shortcut() && self.session.offer(Input::Key(&name, step)) {
            return;
        }
        let PhysicalKey::Code(key) = event.physical_key else { return };
        if event.repeat {
            return self.session.step_through(key);
        }
        self.held_keys.set(key, is_pressed);
        let (window, camera) = (&self.gl_window.window, self.session.viewpoint.camera);
        match key {
            _ if !is_pressed || self.held_keys.is_shortcut() => {}
            KeyCode::F3 => {
                let state = Step::Forward.toggle(&mut self.pacing.vsync);
                self.session.show_message(format!("vsync {state}"));
                self.apply_vsync();
            }
            KeyCode::F11 => {
                window.set_fullscreen(window.fullscreen().is_none().then_some(Fullscreen::Borderless(None)))
            }
            KeyCode::Tab if camera.controls.motion().is_some() => {
                self.pointer.wants_hold ^= true;
                let held = self.pointer.update(window);
                self.session
                    .show_message((if held { "pointer held" } else { "pointer free: drag to look" }).into());
            }
            KeyCode::ShiftLeft | KeyCode::ShiftRight => self.height_before_shift = camera.pose.position.y,
            _ => self.press(key, step),
        }
    }

    fn press(&mut self, key: KeyCode, step: Step) {
        let start = Instant::now();
        // When walking, Shift also goes down. That was not meant if it turns out to be a modifier.
        let is_walking = matches!(self.session.viewpoint.camera.controls, Controls::Walk(_));
        if self.session.press(key, step) && step == Step::Back && is_walking {
            self.session.viewpoint.camera.pose.position.y = self.height_before_shift;
            self.held_keys.is_shift_a_modifier = true;
        }
        if start.elapsed() > LONG_PAUSE {
            self.pacing.skip_to_now();
        }
    }
}
