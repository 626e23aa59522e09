//! A running example: everything that the window and the offscreen runner have in common.

use glam::{Vec2, vec2};

use super::any_example::{AnyExample, Launcher};
use super::command_line::CommandLine;
use super::flags::Flags;
use super::guide::Guide;
use super::key_list::key_list;
use super::target::Target;
use super::viewpoint::Viewpoint;
use super::{Frame, Input, Pose, Result, Setup, note};
use crate::formats::Picture;
use crate::gl::Context;
use crate::inspect::{
    Command, Figures, Inspector, KeyGroup, Notices, Screen, ScreenLayout, call_log, largest_scale,
};

const MISSED_FRAME: &str = "the example drew its mesh into a Framebuffer of its own, so the window and the \
    screenshot would be black. Framebuffer::new and Framebuffer::bind send all later draws there, so draw the scene first";

/// What keys do to it is in `actions.rs`, and how its camera keeps up with the steps is in `watching.rs`.
pub(super) struct Session<'a> {
    pub gl: Context,
    pub setup: Setup,
    pub example: Box<dyn AnyExample + 'a>,
    pub inspector: Inspector,
    pub viewpoint: Viewpoint,
    /// The animation's clock, in seconds.
    pub time: f64,
    pub is_paused: bool,
    key_list: Vec<KeyGroup>,
    pub shows_keys: bool,
    pub text_scale: f32,
    pub guide: Guide,
    pub watching: Watching,
    pub target: Target,
    pub last_frame: Option<Frame>,
    /// The flags that it was started with.
    pub command_line: CommandLine,
    start: Start,
}

/// What the flags asked for, which is kept in order to start again.
#[derive(Clone)]
struct Start {
    commands: Vec<Command>,
    time: f64,
    is_paused: bool,
    shows_keys: bool,
    text_scale: f32,
    viewpoint: Viewpoint,
    is_following: bool,
}

/// What `watching.rs` remembers from frame to frame.
#[derive(Default)]
pub(super) struct Watching {
    pub was_stepping: bool,
    /// Whether it was stepping, and not the user, that paused the animation.
    pub has_paused: bool,
    /// The step whose triangle is looked for in the next frame.
    pub step: Option<StepTaken>,
    /// How much longer the camera moves towards the triangle.
    pub glide_seconds: f32,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum StepTaken {
    First,
    Later,
}

/// Whether OpenGL's counters are read while the scene is drawn, which stalls the frame.
#[derive(PartialEq)]
pub(super) enum Queries {
    Run,
    Skip,
}

impl<'a> Session<'a> {
    /// As the flags ask, but the camera has not looked for the newest triangle yet.
    pub fn from_flags(gl: Context, flags: &Flags, launcher: &Launcher<'a>, size: [u32; 2]) -> Result<Self> {
        let setup = launcher.setup;
        let target = Target::offscreen(&gl, size, setup.samples)?;
        if target.scene.as_ref().is_some_and(|scene| scene.samples() < setup.samples) {
            note(format!(
                "{} has no {}x multisampling, so edges will be more jagged",
                gl.renderer(),
                setup.samples
            ));
        }
        // Until the first frame is drawn, so that an error can name its call.
        gl.check_every_call(true);
        let example = call_log::section("set-up", || (launcher.build)(&gl))?;
        let mut camera = example.camera();
        let own_pose = camera.pose;
        if let Some([x, y, z, yaw, pitch]) = flags.camera {
            camera.pose = Pose::new(x, y, z, yaw, pitch);
        }
        let mut viewpoint = Viewpoint::new(camera);
        viewpoint.set_turn(flags.turn);
        viewpoint.set_zoom(flags.zoom);
        let mut session = Self {
            inspector: Inspector::new(&gl),
            gl,
            setup,
            example,
            viewpoint,
            time: flags.time,
            is_paused: flags.pause,
            key_list: key_list(&setup, &launcher.exercises, camera.controls),
            shows_keys: flags.keys,
            text_scale: flags.text_scale,
            guide: Guide::new(&setup, own_pose, &Viewpoint::new(camera)),
            watching: Watching::default(),
            target,
            last_frame: None,
            command_line: flags.command_line.clone(),
            start: Start {
                commands: flags.commands(),
                time: flags.time,
                is_paused: flags.pause,
                shows_keys: flags.keys,
                text_scale: flags.text_scale,
                viewpoint: Viewpoint::new(camera),
                is_following: false,
            },
        };
        call_log::section("the encoding that was asked for", || session.carry_out_flags())?;
        Ok(session)
    }

    /// Makes the present view the one that `start_again` goes back to.
    pub fn keep_as_first_view(&mut self) {
        self.start.viewpoint = self.viewpoint.clone();
        self.start.is_following = self.inspector.is_following();
    }

    /// Puts everything back as the flags had it. What the user has typed into an example stays.
    pub fn start_again(&mut self) -> Result<()> {
        self.example.undo_exercises(&self.gl)?;
        self.inspector = Inspector::new(&self.gl);
        let start = self.start.clone();
        self.viewpoint = start.viewpoint;
        self.time = start.time;
        self.is_paused = start.is_paused;
        self.shows_keys = start.shows_keys;
        self.text_scale = start.text_scale;
        self.guide.clear_message();
        self.watching = Watching::default();
        if start.is_following {
            self.command(Command::ToggleFollowing)?;
        }
        // A flag may no longer fit what was typed, as with a count past the end. The others still apply.
        let mut outcome = Ok(());
        for command in start.commands {
            if let Err(error) = self.command(command) {
                outcome = Err(error);
            }
        }
        outcome
    }

    fn carry_out_flags(&mut self) -> Result<()> {
        for command in self.start.commands.clone() {
            self.command(command)?;
        }
        Ok(())
    }

    /// Has the inspector carry out `command` on the example's mesh, and returns its message.
    pub fn command(&mut self, command: Command) -> Result<Option<String>> {
        Ok(self.inspector.carry_out(command, self.example.mesh())?)
    }

    /// From now on frames are for a window of `size`, and go straight to it if it `suits_scene`.
    pub fn aim_at_window(&mut self, size: [u32; 2], suits_scene: bool) -> Result<()> {
        if suits_scene {
            self.target = Target::window(size);
            self.gl.bind_window(size);
        } else if size != self.size() {
            self.target = Target::offscreen(&self.gl, size, self.setup.samples)?;
        }
        Ok(())
    }

    pub fn size(&self) -> [u32; 2] {
        self.target.size
    }

    pub fn size_as_vector(&self) -> Vec2 {
        let [width, height] = self.size();
        vec2(width as f32, height as f32)
    }

    /// Of the overlays. It follows the frame, so that a projector's text can be read from the back.
    pub fn scale(&self) -> f32 {
        self.usual_scale() * self.text_scale.min(self.largest_text_scale())
    }

    fn usual_scale(&self) -> f32 {
        let size = self.size_as_vector();
        (size.x / 800.0).min(size.y / 600.0).clamp(0.8, 8.0)
    }

    pub fn largest_text_scale(&self) -> f32 {
        largest_scale(self.size_as_vector()) / self.usual_scale()
    }

    pub fn layout(&mut self) -> ScreenLayout {
        let screen = screen_of(&self.target, &self.setup, self.scale());
        self.inspector.layout(self.example.mesh(), screen)
    }

    /// Offers `input` to the example, and returns whether it took it.
    pub fn offer(&mut self, input: Input) -> bool {
        match self.example.input(&self.gl, input) {
            Ok(is_taken) => is_taken,
            Err(error) => {
                self.guide.show_message(error.to_string());
                true
            }
        }
    }

    /// The scene, and the overlays on top of it.
    pub fn draw(&mut self) -> Result<()> {
        self.draw_with(true)
    }

    fn draw_with(&mut self, has_guide: bool) -> Result<()> {
        self.draw_scene(Queries::Skip)?;
        let notices = Notices {
            keys: if self.shows_keys { &self.key_list } else { &[] },
            message: if has_guide { self.guide.line() } else { None },
        };
        let screen = screen_of(&self.target, &self.setup, self.scale());
        self.inspector.draw_overlays(self.example.as_mut(), screen, notices)?;
        for line in self.inspector.take_notes() {
            note(format_args!("note: {line}"));
        }
        Ok(())
    }

    /// A fresh frame, without the guide's line.
    pub fn screenshot(&mut self) -> Result<Picture> {
        let [width, height] = self.size();
        let is_in_window = self.target.scene.is_none();
        if is_in_window {
            self.target = Target::offscreen(&self.gl, [width, height], self.setup.samples)?;
        }
        let rgba = self.draw_and_read();
        if is_in_window {
            self.aim_at_window([width, height], true)?;
        }
        Ok(Picture { width, height, rgba: rgba? })
    }

    fn draw_and_read(&mut self) -> Result<Vec<u8>> {
        self.draw_with(false)?;
        let frame = self.target.scene.as_ref().ok_or("there is no frame")?;
        Ok(frame.read_pixels()?)
    }

    /// Draws the scene, and describes its mesh.
    pub fn figures(&mut self, queries: Queries) -> Result<Figures> {
        self.draw_scene(queries)?;
        self.example.mesh().check_indices()?;
        Ok(self.example.mesh().figures().ok_or("the example did not draw its inspected mesh")?)
    }

    pub fn draw_scene(&mut self, queries: Queries) -> Result<()> {
        let layout = self.layout();
        let scene_size = layout.scene.size().max(Vec2::ONE);
        let frame = Frame {
            view: self.viewpoint.camera.pose.view(),
            projection: layout.framing() * self.viewpoint.projection(self.size()),
            scene_aspect: scene_size.x / scene_size.y,
            dragged: self.viewpoint.dragged,
            time: self.time,
        };
        self.last_frame = Some(frame);
        self.target.begin_frame(&self.gl);
        let framebuffer = self.gl.bound_framebuffer();
        let screen = screen_of(&self.target, &self.setup, self.scale());
        let drawn = call_log::section("one frame", || {
            self.inspector.begin_scene(self.example.mesh(), queries == Queries::Run, screen)?;
            self.example.draw(&self.gl, &frame)
        });
        let ended = self.inspector.end_scene(self.example.mesh());
        if let Some(problem) = self.example.mesh().take_input_problem() {
            note(format_args!("note: {problem}."));
        }
        drawn?;
        ended?;
        if self.gl.bound_framebuffer() != framebuffer {
            if self.example.mesh().has_missed_frame() {
                return Err(MISSED_FRAME.into());
            }
            self.target.begin_frame(&self.gl);
        }
        self.gl.check_every_call(false);
        Ok(self.gl.check()?)
    }
}

fn screen_of<'a>(target: &'a Target, setup: &Setup, scale: f32) -> Screen<'a> {
    Screen {
        framebuffer: target.scene.as_ref(),
        size: target.size,
        scale,
        notes: setup.notes,
        least_aspect: setup.least_aspect,
    }
}
