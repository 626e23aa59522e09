//! Two ways to look round: raw motion while the pointer is held, and dragging, which always works.

use glam::Vec2;
use winit::dpi::PhysicalPosition;
use winit::window::{CursorGrabMode, Window};

/// A press that strays further than this many logical pixels is a drag, and no click.
const CLICK_SLACK: f32 = 3.0;

#[derive(Default)]
pub(super) struct Pointer {
    /// Whether the user wants it held. It is let go anyway during a drag and without focus.
    pub wants_hold: bool,
    pub focused: bool,
    pub press: Option<Press>,
    pub is_held: bool,
    /// In physical pixels.
    pub position: Option<Vec2>,
    absolute_reports: u32,
}

/// The button, while it is down.
#[derive(Clone, Copy)]
pub(super) struct Press {
    /// Where it went down, for as long as it may still be a click.
    pub click_at: Option<Vec2>,
    /// Whether the example has taken it.
    pub is_examples: bool,
}

/// What a report of raw motion turned out to be.
#[derive(Debug, PartialEq)]
pub(super) enum RawMotion {
    Movement(Vec2),
    Ignored,
    /// The device reports positions, not movements, and cannot be used to look.
    Absolute,
}

impl Pointer {
    /// Holds or frees the pointer, as the fields now call for. Returns whether it is held.
    pub fn update(&mut self, window: &Window) -> bool {
        let hold = self.wants_hold && self.focused && self.press.is_none();
        if hold != self.is_held {
            self.is_held = hold && self.grab(window);
            if !self.is_held {
                let _ = window.set_cursor_grab(CursorGrabMode::None);
            }
            window.set_cursor_visible(!self.is_held);
        }
        self.is_held
    }

    /// X11 cannot lock the pointer, and macOS cannot confine it. Returns false if neither works.
    fn grab(&mut self, window: &Window) -> bool {
        if window.set_cursor_grab(CursorGrabMode::Confined).is_ok() {
            return true;
        }
        // A lock pins the pointer where it is, which may be over another window, so it is centred first.
        let size = window.inner_size();
        self.position = None;
        let _ = window.set_cursor_position(PhysicalPosition::new(size.width / 2, size.height / 2));
        window.set_cursor_grab(CursorGrabMode::Locked).is_ok()
    }

    /// Notes the pointer's position and, during a drag, returns how far it has gone since last time.
    pub fn move_to(&mut self, position: Vec2, scale_factor: f32) -> Option<(Press, Vec2)> {
        let previous = self.position.replace(position);
        let press = self.press.as_mut()?;
        if press.click_at.is_some_and(|at| at.distance(position) <= CLICK_SLACK * scale_factor) {
            return None;
        }
        let from = press.click_at.take().or(previous)?;
        Some((*press, position - from))
    }

    /// Virtual machines and WSL pass on the pointer's position as if it were a movement, which
    /// spins the camera. Such reports are large and never negative, again and again, as no hand's
    /// are.
    pub fn raw_motion(&mut self, report: Vec2) -> RawMotion {
        if !self.is_held {
            return RawMotion::Ignored;
        }
        if report.min_element() < 0.0 || report.element_sum() < 500.0 {
            self.absolute_reports = 0;
            return RawMotion::Movement(report);
        }
        self.absolute_reports += 1;
        if self.absolute_reports < 4 { RawMotion::Ignored } else { RawMotion::Absolute }
    }
}
