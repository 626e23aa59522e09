//! Carries out what a key is bound to. A change that cannot be made says why, on the screen.

use glam::{Vec2, Vec3, vec2};

use super::keys::Action;
use super::session::Session;
use super::{Result, Step};
use crate::inspect::{Command, SavedState, Settings};
use crate::progress::report_while;

const TEXT_STEP: f32 = 1.25;

impl Session {
    /// Lets `seconds` pass, with the keys that are held.
    pub fn advance(&mut self, seconds: f64) {
        let direction = self.held.direction(self.viewpoint.camera.controls);
        self.viewpoint.camera.travel(direction, seconds as f32);
        // Moving by hand ends any following.
        if direction != Vec3::ZERO {
            self.stop_following();
        }
        self.keep_watching(seconds as f32);
        self.guide.advance(seconds as f32);
        if !self.is_paused {
            self.time += seconds;
        }
        self.update_example(if self.is_paused { 0.0 } else { seconds as f32 });
        self.held.end_frame();
        self.inspector.advance(seconds);
    }

    /// What a window does once a frame is drawn: it looks at what the frame showed.
    pub fn after_frame(&mut self) {
        self.look_for_newest_triangle();
        self.inspector.judge_readback();
        if self.guide.wants_view_checked(&self.viewpoint) {
            // If the example cannot draw, its next frame gives the error.
            let is_in_view = self.survey().is_err() || self.inspector.is_in_view();
            self.guide.take_view_check(is_in_view, &mut self.viewpoint);
        }
    }

    /// About `pixel`. With none, or while the camera follows a triangle, about the middle. While the user steps,
    /// a camera that can fly moves towards the newest triangle instead.
    pub fn zoom(&mut self, pixel: Option<Vec2>, notches: f32) {
        if let Some(pivot) = self.take_pivot() {
            self.viewpoint.move_by_wheel(pivot, notches);
            return;
        }
        let mut point = Vec2::ZERO;
        if let Some(pixel) = pixel
            && !self.inspector.is_following()
        {
            let in_clip_space = (2.0 * pixel / self.size_as_vector() - 1.0) * vec2(1.0, -1.0);
            point = self.layout().framing().inverse().transform_point3(in_clip_space.extend(0.0)).truncate();
        }
        self.viewpoint.zoom_at(point, notches);
    }

    /// Carries out `action`, and returns whether that put a message on the screen.
    pub fn act(&mut self, action: Action, step: Step) -> bool {
        let message = match self.try_to_act(action, step) {
            Ok(None) => return false,
            Ok(Some(message)) => message,
            Err(error) => error.to_string(),
        };
        self.guide.show_message(message);
        true
    }

    fn try_to_act(&mut self, action: Action, step: Step) -> Result<Option<String>> {
        match action {
            Action::Inspect(command) => {
                self.notice_command(command);
                self.command(command)
            }
            Action::Cycle(choice) => self.command(Command::Cycle(choice, step)),
            Action::Exercise(number) => {
                report_while("building the mesh", || self.apply_exercise(number, step))
            }
            Action::ResetView => {
                self.viewpoint.reset();
                self.notice_command(Command::ResetView);
                self.command(Command::ResetView)
            }
            Action::StartAgain => {
                report_while("building the mesh", || self.start_again())?;
                Ok(None)
            }
            Action::TogglePause => Ok(Some(format!("The pause is {}.", step.toggle(&mut self.is_paused)))),
            Action::GoToFocus => {
                if !self.go_to_focus() {
                    return Err("No triangle is marked. Step to one with the . key, or click one.".into());
                }
                Ok(None)
            }
            Action::EnlargeText => Ok(Some(self.scale_text(TEXT_STEP))),
            Action::ShrinkText => Ok(Some(self.scale_text(TEXT_STEP.recip()))),
            Action::ToggleKeyList => {
                self.shows_keys = !self.shows_keys;
                Ok(None)
            }
            Action::Window(_) => Ok(None),
        }
    }

    fn scale_text(&mut self, factor: f32) -> String {
        let largest = self.largest_text_scale();
        let wanted = (self.text_scale.min(largest) * factor).clamp(0.25, largest);
        // Two decimals are enough for `--text-scale`.
        self.text_scale = (wanted * 100.0).round() / 100.0;
        let limit = if wanted == largest { ", which is the largest that fits" } else { "" };
        format!("The text scale is {:.2}{limit}.", self.text_scale)
    }

    /// If the new example fails, the old one stays. It also gets back the GL state and the inspector's settings.
    fn apply_exercise(&mut self, number: usize, step: Step) -> Result<Option<String>> {
        let state = SavedState::of(&self.gl);
        let settings = self.inspector.settings();
        let made =
            self.example.with_exercise(&self.gl, number, step).inspect_err(|_| state.restore(&self.gl))?;
        let Some((changed, message)) = made else { return Ok(None) };
        let old = std::mem::replace(&mut self.example, changed);
        self.inspector.start_with(Settings { pick: None, ..settings });
        if let Err(error) = self.survey() {
            self.example = old;
            self.inspector.start_with(settings);
            state.restore(&self.gl);
            return Err(error);
        }
        Ok(Some(message))
    }
}
