//! The trait that an example implements, and what passes between it and the runner.

use glam::{Mat4, Vec2};

use super::{Camera, Exercise, Pose, Result, Step, Tick};
use crate::geometry::Grid;
use crate::gl::Context;
use crate::inspect::Notes;

/// A scene. Implement it, and call [`run`](super::run) from `main`.
///
/// It needs three methods: [`new`](Self::new), [`camera`](Self::camera) and [`draw`](Self::draw). The inspector
/// watches whatever `draw` draws, so every flag and key works with no further code. For things that move, add
/// [`update`](Self::update). For keys that act once, add [`input`](Self::input).
pub trait Example: Sized + 'static {
    /// Its own flags, beside the ones that every example has.
    type Options: clap::Args + Clone + 'static;

    /// Its name and its window.
    const SETUP: Setup;

    /// Changes to the options, on the keys 1 to 9. Each makes the example anew.
    const EXERCISES: &'static [Exercise<Self::Options>] = &[];

    /// Uploads the buffers, builds the shaders and sets the GL state.
    fn new(gl: &Context, options: &Self::Options) -> Result<Self>;

    /// Where the view starts, and how it is steered.
    fn camera(&self) -> Camera;

    /// Clears the frame and draws the scene. The inspector may call it once more for the same frame, in order to
    /// learn what it draws.
    fn draw(&mut self, gl: &Context, frame: &Frame) -> Result<()>;

    /// Moves things, once before each frame. `pose` is the camera's, after the user's keys have moved it.
    ///
    /// A change to `pose` has no effect while the user steps through the indices. After `--camera`, it has none
    /// until the user moves the camera, or holds one of your keys.
    fn update(&mut self, _tick: &Tick, _pose: &mut Pose) {}

    /// Says that the vertices of a mesh lie in these rows and columns. The inspector then offers the encodings that
    /// go by rows, even if that mesh is a list.
    fn grid(&self) -> Option<Grid> {
        None
    }

    /// With [`Setup::interactive`]: acts on the user's `input` before the runner does, and returns
    /// whether it has taken it. An error is shown in the window.
    fn input(&mut self, _gl: &Context, _input: Input) -> Result<bool> {
        Ok(false)
    }
}

/// What the user did in the window. Positions are in pixels from the top left.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Input<'a> {
    /// A key, as the text that it types or else by its name, such as `Backspace`. If you do not take it, and
    /// [`Setup::interactive`] spells it otherwise, such as `K` for `k`, it comes again in that spelling. With
    /// Shift, the step is back.
    Key(&'a str, Step),
    /// The mouse button went down. Only an example that takes this gets the two that follow.
    Press(Vec2),
    /// The pointer moved, far enough not to be a click.
    Drag(Vec2),
    /// The button came up where it went down.
    Click,
    /// The window is closing.
    Leave,
}

/// The [`Example::Options`] of an example with no flags of its own.
#[derive(Clone, Debug, clap::Args)]
pub struct NoOptions {}

/// What the runner needs to know before there is a context.
#[derive(Clone, Copy, Debug)]
pub struct Setup {
    pub(super) name: &'static str,
    pub(super) about: &'static str,
    pub(super) size: [u32; 2],
    pub(super) samples: u32,
    pub(super) prints_frame_time: bool,
    pub(super) is_animated: bool,
    pub(super) is_turnable: bool,
    pub(super) own_keys: Option<&'static [(&'static str, &'static str)]>,
    pub(super) hint: &'static str,
    pub(super) least_aspect: f32,
    // Only a `Tool` has these three.
    pub(super) notes: Option<Notes>,
    pub(super) dropped_keys: &'static [&'static str],
    pub(super) reads_draw_flags: bool,
}

impl Setup {
    /// `about` is the first line of `--help`, and `size` is the window's in logical pixels.
    pub const fn new(name: &'static str, about: &'static str, size: [u32; 2]) -> Self {
        Self {
            name,
            about,
            size,
            samples: 1,
            prints_frame_time: false,
            is_animated: false,
            is_turnable: false,
            own_keys: None,
            hint: "",
            least_aspect: 1.1,
            notes: None,
            dropped_keys: &[],
            reads_draw_flags: false,
        }
    }

    /// Asks for multisampling. A driver without it draws without, after a note.
    pub const fn with_samples(self, samples: u32) -> Self {
        Self { samples, ..self }
    }

    /// Prints ms/frame once a second, as well as showing it in the title.
    pub const fn printing_frame_time(self) -> Self {
        Self { prints_frame_time: true, ..self }
    }

    /// Says that the scene moves with [`Frame::time`], so that `--help` and the key list offer the pause.
    pub const fn animated(self) -> Self {
        Self { is_animated: true, ..self }
    }

    /// Says that the camera has [`Controls::Turn`](super::Controls::Turn), so that `--help` offers `--turn`.
    pub const fn turnable(self) -> Self {
        Self { is_turnable: true, ..self }
    }

    /// Adds a sentence to the hint that the window opens with.
    pub const fn with_hint(self, hint: &'static str) -> Self {
        Self { hint, ..self }
    }

    /// Says that the scene is `aspect` times as wide as the window is high, and not 1.1 times. Beside the buffers
    /// view, it is drawn small enough for that width to show.
    pub const fn with_scene_width(self, aspect: f32) -> Self {
        Self { least_aspect: aspect, ..self }
    }

    /// Puts `keys` in the key list, each with what it does, and has [`Example::input`] called. Put those that a
    /// beginner needs first.
    pub const fn interactive(self, keys: &'static [(&'static str, &'static str)]) -> Self {
        Self { own_keys: Some(keys), ..self }
    }

    /// How its own list spells the key that arrives as `name`, if that is another spelling.
    pub(super) fn listed_name(&self, name: &str) -> Option<&'static str> {
        let short = match name {
            "PageUp" => "PgUp",
            "PageDown" => "PgDn",
            other => other.trim_start_matches("Arrow"),
        };
        let mut listed = self.own_keys?.iter().flat_map(|(keys, _)| keys.split(' '));
        listed.find(|&listed| listed != name && listed.eq_ignore_ascii_case(short))
    }

    pub(super) const fn is_interactive(&self) -> bool {
        self.own_keys.is_some()
    }
}

/// What changes from one frame to the next.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Frame {
    /// From world space to eye space.
    pub view: Mat4,
    /// From eye space to clip space, at the framebuffer's aspect ratio.
    pub projection: Mat4,
    /// The width over the height of the part of the frame that the panel and the notes leave to the scene.
    pub scene_aspect: f32,
    /// The rotation that dragging has added up to, under [`Controls::Turn`](super::Controls::Turn).
    pub dragged: Mat4,
    /// The animation's clock, in seconds. It stands still while paused.
    pub time: f64,
}

impl Frame {
    /// From world space to clip space.
    pub fn view_projection(&self) -> Mat4 {
        self.projection * self.view
    }

    /// A steady turn about +Y, which is 0 at time 0.
    pub fn spin(&self, degrees_a_second: f64) -> Mat4 {
        Mat4::from_rotation_y((degrees_a_second * self.time % 360.0).to_radians() as f32)
    }
}
