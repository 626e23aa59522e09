//! The one line at the top of a window's scene: how to begin, what a key has done, or how to find the
//! mesh again. It is never in a screenshot.

use super::key_list::works;
use super::viewpoint::Viewpoint;
use super::{Controls, Pose, Setup};
use crate::inspect::Notes;
use crate::phrases::KEY_LIST_HINT;

const HINT_SECONDS: f32 = 8.0;
const MESSAGE_SECONDS: f32 = 4.0;
/// The check draws the mesh once more, so it waits until the view has stood still for this long.
const SECONDS_BEFORE_CHECK: f32 = 0.15;

pub(super) struct Guide {
    hint: Option<Passing>,
    message: Option<Passing>,
    /// What to say when the mesh is out of view. `None` in a window that has more than one mesh.
    way_back: Option<String>,
    is_lost: bool,
    /// The example's own pose, without `--camera`.
    own_pose: Pose,
    /// The view in the last frame, and for how long it has been so.
    last_view: Viewpoint,
    seconds_still: f32,
    is_view_checked: bool,
}

/// A line that stays on the screen for a few seconds.
struct Passing {
    text: String,
    seconds_left: f32,
}

/// How to look, how to move and how to step.
pub(super) fn first_hint(controls: Controls, setup: &Setup) -> String {
    // Its notes already say how to begin, and a long line would hide the points under it.
    if setup.notes.is_some() {
        return format!("{KEY_LIST_HINT}.");
    }
    let steering = match controls {
        Controls::Turn => "Drag to turn the mesh. The wheel zooms.",
        Controls::Walk(_) | Controls::Fly(_) => "Drag to look around. W, A, S and D move the camera.",
        Controls::FlyWithArrows(_) => "Drag to look around. The arrows, or W, A, S and D, move the camera.",
    };
    let first = format!("{steering} {}", setup.hint);
    format!("{} The full stop key (.) steps through the indices. {KEY_LIST_HINT}.", first.trim_end())
}

/// The key that puts the camera back. The playground types with R.
pub(super) fn reset_key(setup: &Setup) -> &'static str {
    if works("R", setup) { "R" } else { "F5" }
}

impl Guide {
    pub fn new(setup: &Setup, own_pose: Pose, start: &Viewpoint) -> Self {
        let way_back =
            format!("The indexed mesh is out of view. Press {} to bring it back.", reset_key(setup));
        Self {
            hint: None,
            message: None,
            way_back: if setup.notes == Some(Notes::Above) { None } else { Some(way_back) },
            is_lost: false,
            own_pose,
            last_view: start.clone(),
            seconds_still: 0.0,
            is_view_checked: start.camera.pose == own_pose,
        }
    }

    pub fn line(&self) -> Option<&str> {
        if let Some(message) = &self.message {
            Some(&message.text)
        } else if self.is_lost {
            self.way_back.as_deref()
        } else {
            Some(&self.hint.as_ref()?.text)
        }
    }

    pub fn show_hint(&mut self, text: String) {
        self.hint = Some(Passing { text, seconds_left: HINT_SECONDS });
    }

    pub fn dismiss_hint(&mut self) {
        self.hint = None;
    }

    pub fn show_message(&mut self, text: String) {
        self.message = Some(Passing { text, seconds_left: MESSAGE_SECONDS });
    }

    pub fn clear_message(&mut self) {
        self.message = None;
    }

    pub fn advance(&mut self, seconds: f32) {
        self.seconds_still += seconds;
        for line in [&mut self.hint, &mut self.message] {
            if let Some(passing) = line {
                passing.seconds_left -= seconds;
                if passing.seconds_left < 0.0 {
                    *line = None;
                }
            }
        }
    }

    /// Whether it is time to ask if the mesh can be seen from `view`, which is the view of this frame.
    pub fn wants_view_checked(&mut self, view: &Viewpoint) -> bool {
        if *view != self.last_view {
            self.last_view = view.clone();
            self.seconds_still = 0.0;
            self.is_view_checked = false;
        }
        // While the mesh is lost, every new view is checked, so that the line goes as soon as it is back.
        let is_due = self.is_lost || self.seconds_still >= SECONDS_BEFORE_CHECK;
        is_due && !self.is_view_checked && self.way_back.is_some()
    }

    pub fn take_view_check(&mut self, is_in_view: bool, view: &mut Viewpoint) {
        self.is_view_checked = true;
        self.is_lost = false;
        if is_in_view {
            return;
        }
        // The key must not lead back to a `--camera` that sees nothing.
        if view.is_at_start() {
            view.start_pose = self.own_pose;
        }
        // If the example's own view shows nothing, the key would not help.
        self.is_lost = !view.is_at_start();
    }
}
