//! F12: saves the frame, and prints the command that gives the same view again.

use super::Result;
use super::camera::Pose;
use super::console::{note, print};
use super::session::Session;
use crate::phrases::{joined, printable};

impl Session {
    /// `size_flag` gives the window's size. It returns a message for the window.
    pub fn keep_view(&mut self, size_flag: (&'static str, String)) -> Result<String> {
        self.round_view();
        let path = self.screenshot()?.save_under_free_name(self.setup.name)?;
        print(format!("This command shows the view of {} again:", path.display()));
        print(printable(&self.command_for_view(size_flag)));
        for exercise in self.example.exercises_without_flag() {
            note(format_args!("note: the {exercise} has no flag, so that command leaves it out"));
        }
        Ok(format!("The frame was saved as {}. The terminal has the command for this view.", path.display()))
    }

    /// The picture is drawn from the rounded numbers too, so that the short command gives exactly its pixels.
    fn round_view(&mut self) {
        let view = &mut self.viewpoint;
        if view.camera.pose != self.example.camera().pose {
            let [x, y, z, yaw, pitch] = numbers_of(view.camera.pose).map(rounded);
            view.camera.pose = Pose::new(x, y, z, yaw, pitch);
        }
        view.set_turn(view.turn().map(rounded));
        view.set_zoom(view.zoom().map(rounded));
        self.time = (self.time * 1000.0).round() / 1000.0;
    }

    fn command_for_view(&mut self, size_flag: (&'static str, String)) -> String {
        let mut values = self.inspector.as_flags();
        let pose = self.viewpoint.camera.pose;
        if pose != self.example.camera().pose || self.starts_at_triangle() {
            values.push(("camera", joined(&numbers_of(pose), ",")));
        }
        values.push(size_flag);
        if self.setup.is_animated {
            values.push(("time", self.time.to_string()));
            values.push(("pause", self.is_paused.to_string()));
        }
        values.push(("turn", joined(&self.viewpoint.turn().map(rounded), ",")));
        values.push(("zoom", joined(&self.viewpoint.zoom(), ",")));
        values.push(("text-scale", self.text_scale.to_string()));
        values.push(("keys", self.shows_keys.to_string()));

        let mut line = self.command_line.clone();
        for (name, value) in values {
            if !line.is_own(name) {
                line.set(name, value);
            } else if !value.is_empty() {
                note(format_args!(
                    "note: a key has set --{name} {value} for the picture only, so the command leaves that out"
                ));
            }
        }
        for (name, value) in self.example.changed_flags() {
            line.set(name, value);
        }
        line.spelled()
    }
}

/// In the order of `--camera`.
fn numbers_of(pose: Pose) -> [f32; 5] {
    [pose.position.x, pose.position.y, pose.position.z, pose.yaw, pose.pitch]
}

/// To three decimals. Adding 0 turns -0 into 0.
fn rounded(number: f32) -> f32 {
    ((f64::from(number) * 1000.0).round() / 1000.0) as f32 + 0.0
}
