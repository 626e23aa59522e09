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
use crate::app::held::Button;
use crate::app::keys::{Action, WindowAction, action_of};
use crate::app::{Controls, Input, Step};
use crate::inspect::Command;

/// A key that takes longer than this, by rebuilding a large mesh, does not move the clock on.
const LONG_PAUSE: Duration = Duration::from_millis(250);
/// A touchpad reports pixels where a wheel reports notches.
const PIXELS_A_NOTCH: f32 = 40.0;

impl Running {
    pub fn input(&mut self, event_loop: &ActiveEventLoop, event: WindowEvent) {
        match event {
            WindowEvent::Focused(focused) => {
                self.pointer.focused = focused;
                self.pointer.press = None;
                self.pointer.update(&self.gl_window.window);
                self.session.held.release_all();
            }
            WindowEvent::MouseInput { button, state, .. } => {
                self.session.held.set(Button::Mouse(button), state.is_pressed());
                if button != MouseButton::Left {
                    return;
                }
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
                let about = if self.pointer.is_held { None } else { self.pointer.position };
                self.session.zoom(about, notches);
            }
            // Synthetic presses replay what was held when focus came, such as the Tab of Alt+Tab.
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. } => self.key(event_loop, &event),
            _ => {}
        }
    }

    pub fn raw_motion(&mut self, report: Vec2) {
        match self.pointer.raw_motion(report) {
            RawMotion::Movement(movement) => self.session.viewpoint.camera.look(movement),
            RawMotion::Ignored => {}
            RawMotion::Absolute => {
                self.pointer.wants_hold = false;
                self.pointer.update(&self.gl_window.window);
                let message = "This mouse reports positions and not movements, as in a virtual machine. So the \
                    pointer cannot be held. Drag to look around.";
                note(message);
                self.session.guide.show_message(message.to_owned());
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
        let Some((press, movement)) = self.pointer.move_to(position, scale) else { return };
        if press.is_examples {
            self.session.offer(Input::Drag(position));
        } else {
            let height = self.session.size()[1] as f32;
            self.session.drag(movement / scale, height / scale);
        }
    }

    fn button_up(&mut self) {
        let Some(press) = self.pointer.press.take() else { return };
        let Some(pixel) = press.click_at else { return };
        if press.is_examples {
            self.session.offer(Input::Click);
            return;
        }
        // While the pointer is held it cannot be seen, so a click does nothing, as in the tutorials.
        if !self.pointer.wants_hold && !self.session.held.is_examples(Button::Mouse(MouseButton::Left)) {
            self.session.guide.dismiss_hint();
            self.session.act(Action::Inspect(Command::Click(pixel)), Step::Forward);
        }
    }

    /// Escape, `?` and an example's own keys go by meaning. All others go by position, so that W A S D keep
    /// their shape on AZERTY.
    fn key(&mut self, event_loop: &ActiveEventLoop, event: &KeyEvent) {
        let is_pressed = event.state.is_pressed();
        if event.logical_key == Key::Named(NamedKey::Escape) && is_pressed {
            event_loop.exit();
            return;
        }
        if is_pressed {
            self.session.guide.dismiss_hint();
        }
        let step = if self.session.held.is_shift_down() { Step::Back } else { Step::Forward };
        let name = name_of(&event.logical_key);
        let is_taken =
            is_pressed && !self.session.held.is_shortcut() && self.session.offer(Input::Key(&name, step));
        let PhysicalKey::Code(code) = event.physical_key else { return };
        if self.session.held.is_examples(Button::Key(code)) {
            self.session.held.set(Button::Key(code), is_pressed);
            return;
        }
        if is_taken {
            return;
        }
        if name == "?" && is_pressed && !event.repeat {
            self.press(KeyCode::Slash, step);
            return;
        }
        if event.repeat {
            self.repeat(code);
            return;
        }
        self.session.held.set(Button::Key(code), is_pressed);
        if is_pressed && !self.session.held.is_shortcut() {
            self.press(code, step);
        }
    }

    fn repeat(&mut self, code: KeyCode) {
        if let Some(Action::Inspect(command)) =
            action_of(code, &self.session.setup, self.session.viewpoint.camera.controls)
            && command.repeats()
        {
            self.session.act(Action::Inspect(command), Step::Forward);
        }
    }

    fn press(&mut self, code: KeyCode, step: Step) {
        let camera = self.session.viewpoint.camera;
        match code {
            KeyCode::Tab if camera.controls.motion().is_some() => self.toggle_pointer_hold(),
            KeyCode::ShiftLeft | KeyCode::ShiftRight => self.height_before_shift = camera.pose.position.y,
            _ => match action_of(code, &self.session.setup, camera.controls) {
                Some(Action::Window(action)) => self.act_on_window(action),
                Some(action) => self.act_on_session(action, step),
                None => {}
            },
        }
    }

    fn toggle_pointer_hold(&mut self) {
        self.pointer.wants_hold = !self.pointer.wants_hold;
        let is_held = self.pointer.update(&self.gl_window.window);
        let message = if is_held {
            "The pointer is held. Move the mouse to look. Tab frees the pointer."
        } else {
            "The pointer is free. Drag to look."
        };
        self.session.guide.show_message(message.to_owned());
    }

    fn act_on_window(&mut self, action: WindowAction) {
        match action {
            WindowAction::ToggleVsync => {
                let state = Step::Forward.toggle(&mut self.pacing.vsync);
                self.session.guide.show_message(format!("vsync {state}"));
                self.apply_vsync();
            }
            WindowAction::SaveScreenshot => {
                let message =
                    self.session.keep_view(self.size_flag()).unwrap_or_else(|error| error.to_string());
                self.session.guide.show_message(message);
            }
            WindowAction::ToggleFullscreen => {
                let window = &self.gl_window.window;
                let is_fullscreen = window.fullscreen().is_some();
                window.set_fullscreen(if is_fullscreen { None } else { Some(Fullscreen::Borderless(None)) });
            }
        }
    }

    fn act_on_session(&mut self, action: Action, step: Step) {
        let start = Instant::now();
        let has_changed_a_setting = self.session.act(action, step);
        self.session.inspector.judge_readback();
        // When walking, Shift also goes down. That was not meant if it turns out to be a modifier.
        let is_walking = matches!(self.session.viewpoint.camera.controls, Controls::Walk(_));
        if has_changed_a_setting && step == Step::Back && is_walking {
            self.session.viewpoint.camera.pose.position.y = self.height_before_shift;
            self.session.held.is_shift_a_modifier = true;
        }
        if start.elapsed() > LONG_PAUSE {
            self.pacing.skip_to_now();
        }
    }
}

/// The text that a key types, or else its name.
fn name_of(key: &Key) -> String {
    match key {
        Key::Named(name) => format!("{name:?}"),
        other => other.to_text().unwrap_or_default().to_owned(),
    }
}
