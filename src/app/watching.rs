//! Keeps the newest triangle in sight while the user steps: it stops the animation, and moves the camera
//! when the triangle is too small or out of the picture.

use glam::{Vec2, Vec3, Vec4Swizzles, vec2};

use super::Result;
use super::any_example::Launcher;
use super::flags::Flags;
use super::guide::reset_key;
use super::session::{Session, StepTaken};
use super::viewpoint::clip_to_world;
use crate::geometry::signed_area;
use crate::gl::Context;
use crate::inspect::Command;

/// A triangle with fewer square pixels than this, at a scale of 1, is too small to learn from.
const LEAST_AREA: f32 = 200.0;
/// A mesh with so few elements is seen best as a whole, even if one of its triangles is thin.
const FEW_ELEMENTS: usize = 200;
const GLIDE_SECONDS: f32 = 1.0;

/// How the last frame showed the newest triangle.
#[derive(PartialEq)]
enum Sight {
    Clear,
    TooSmall,
    Outside,
}

impl Session {
    /// It starts offscreen.
    pub fn new(gl: Context, flags: &Flags, launcher: &Launcher, size: [u32; 2]) -> Result<Self> {
        let mut session = Self::from_flags(gl, flags, launcher, size)?;
        session.find_first_view(flags)?;
        session.keep_as_first_view();
        Ok(session)
    }

    /// Starts at the newest triangle if that was asked for, or if the panel would otherwise explain a
    /// speck in an empty frame.
    fn find_first_view(&mut self, flags: &Flags) -> Result<()> {
        if flags.follow {
            self.command(Command::ToggleFollowing)?;
            self.draw_scene()?;
            self.follow(f32::INFINITY);
        } else if self.starts_at_triangle() && flags.camera.is_none() && !flags.play {
            self.draw_scene()?;
            if self.sight_of_focus() != Sight::Clear {
                self.go_to_focus();
            }
        }
        Ok(())
    }

    /// Whether a run that starts with these settings, and without `--camera`, may move its camera.
    pub fn starts_at_triangle(&mut self) -> bool {
        let element_count = self.inspector.element_count();
        let draws_little =
            self.inspector.settings().draw.count.is_some_and(|count| count > 0 && 20 * count < element_count);
        draws_little && self.inspector.is_stepping()
    }

    /// A drag in a window that is `height` high. While the user steps, it goes round the newest triangle.
    pub fn drag(&mut self, movement: Vec2, height: f32) {
        match self.take_pivot() {
            Some(pivot) => self.viewpoint.orbit(pivot, movement),
            None => self.viewpoint.drag(movement, height),
        }
    }

    /// The middle of the newest triangle, if a camera that can fly is to go round it. The user then steers, so
    /// the camera stops moving by itself.
    pub fn take_pivot(&mut self) -> Option<Vec3> {
        self.viewpoint.camera.controls.motion()?;
        if !self.inspector.is_stepping() {
            return None;
        }
        let corners = self.inspector.focus()?;
        let centre = (corners[0] + corners[1] + corners[2]) / 3.0;
        // A user who has turned away from the triangle is looking at something else.
        if centre.xy().abs().max_element() > centre.w {
            return None;
        }
        self.stop_following();
        Some(clip_to_world(centre, self.last_frame.as_ref()?))
    }

    /// For when the user steers the camera.
    pub fn stop_following(&mut self) {
        self.watching.glide_seconds = 0.0;
        self.inspector.stop_following();
    }

    /// Is told of each command that a key gives, before the inspector carries it out.
    pub fn notice_command(&mut self, command: Command) {
        match command {
            Command::StepCount(_) if !self.inspector.is_stepping() => {
                self.watching.step = Some(StepTaken::First)
            }
            Command::StepCount(_) | Command::JumpCount(_) => {
                self.watching.step.get_or_insert(StepTaken::Later);
            }
            Command::ResetView => self.watching.glide_seconds = 0.0,
            _ => {}
        }
    }

    /// After the frame that shows a step. A user who has moved far away since the first step is left there.
    pub fn look_for_newest_triangle(&mut self) {
        let Some(step) = self.watching.step.take() else { return };
        if self.inspector.is_following() {
            return;
        }
        let sight = self.sight_of_focus();
        if sight == Sight::Clear || (sight == Sight::TooSmall && step == StepTaken::Later) {
            return;
        }
        self.watching.glide_seconds = GLIDE_SECONDS;
        if step == StepTaken::First {
            let key = reset_key(&self.setup);
            self.guide
                .show_message(format!("The camera has moved to the triangle. Press {key} to put it back."));
        }
    }

    /// Lets `seconds` pass.
    pub fn keep_watching(&mut self, seconds: f32) {
        self.pause_while_stepping();
        if self.inspector.is_following() {
            self.follow(seconds);
        } else if self.watching.glide_seconds > 0.0 {
            self.watching.glide_seconds -= seconds;
            let is_over = self.watching.glide_seconds <= 0.0;
            self.approach_focus(if is_over { f32::INFINITY } else { seconds });
        }
    }

    fn pause_while_stepping(&mut self) {
        let is_stepping = self.inspector.is_stepping();
        if is_stepping && !self.watching.was_stepping {
            self.watching.has_paused = !self.is_paused;
            self.is_paused = true;
        } else if !is_stepping && self.watching.was_stepping && self.watching.has_paused {
            self.is_paused = false;
        }
        self.watching.was_stepping = is_stepping;
    }

    fn sight_of_focus(&mut self) -> Sight {
        let layout = self.layout();
        let Some(corners) = self.inspector.focus() else { return Sight::Clear };
        let pixels = corners.map(|clip| (clip.xy() / clip.w * vec2(0.5, -0.5) + 0.5) * layout.frame.size());
        let is_behind = corners.iter().any(|clip| clip.w <= 0.0);
        // A user who has come very close with the wheel means to crop the triangle.
        let is_close = signed_area(pixels).abs() > layout.scene.size().element_product() / 8.0;
        let is_whole = pixels.iter().all(|&pixel| layout.scene.contains(pixel));
        if is_behind
            || !layout.scene.contains((pixels[0] + pixels[1] + pixels[2]) / 3.0)
            || !(is_whole || is_close)
        {
            return Sight::Outside;
        }
        let is_small = signed_area(pixels).abs() < LEAST_AREA * self.scale() * self.scale();
        if is_small && self.inspector.element_count() > FEW_ELEMENTS { Sight::TooSmall } else { Sight::Clear }
    }

    /// Puts the camera in front of the newest or the picked triangle, and returns whether there is one.
    pub fn go_to_focus(&mut self) -> bool {
        self.approach_focus(f32::INFINITY)
    }

    /// Moves the camera towards that triangle for `seconds`, and returns whether there is one.
    fn approach_focus(&mut self, seconds: f32) -> bool {
        let Some(corners) = self.inspector.focus() else { return false };
        let Some(frame) = &self.last_frame else { return false };
        self.viewpoint.approach(corners, self.inspector.solid_to_watch(), frame, seconds);
        true
    }

    /// As `approach_focus`, but a small solid is watched as a whole, even with no triangle marked.
    fn follow(&mut self, seconds: f32) {
        self.inspector.stay_with_marked_copy();
        let corners = self.inspector.focus();
        let Some(frame) = &self.last_frame else { return };
        match (self.inspector.solid_to_watch(), corners) {
            (Some(solid), _) => self.viewpoint.approach_whole(solid, frame, seconds),
            (None, Some(corners)) => self.viewpoint.approach(corners, None, frame, seconds),
            (None, None) => {}
        }
    }
}
