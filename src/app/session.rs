//! A running example: everything that the window and the offscreen runner have in common.

use glam::{Vec2, vec2};

use super::any_example::{AnyExample, Launcher};
use super::command_line::CommandLine;
use super::flags::{BadUsage, Flags};
use super::guide::Guide;
use super::held::Held;
use super::key_list::key_list;
use super::target::Target;
use super::viewpoint::Viewpoint;
use super::{Controls, Frame, Input, Pose, Result, Setup, Tick, note};
use crate::formats::Picture;
use crate::gl::Context;
use crate::inspect::{
    Canvas, Command, Figures, Inspector, KeyGroup, Notices, Purpose, Screen, ScreenLayout, Settings,
    call_log, largest_scale,
};

/// What keys do to it is in `actions.rs`, and how its camera keeps up with the steps is in `watching.rs`.
pub(super) struct Session {
    pub gl: Context,
    pub setup: Setup,
    pub example: Box<dyn AnyExample>,
    pub inspector: Inspector,
    pub viewpoint: Viewpoint,
    /// The animation's clock, in seconds.
    pub time: f64,
    pub is_paused: bool,
    key_list: Vec<KeyGroup>,
    pub shows_keys: bool,
    pub text_scale: f32,
    pub guide: Guide,
    pub held: Held,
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
    settings: Settings,
    commands: Vec<Command>,
    time: f64,
    is_paused: bool,
    shows_keys: bool,
    text_scale: f32,
    viewpoint: Viewpoint,
    is_following: bool,
    has_camera: bool,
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

impl Session {
    /// As the flags ask, but the camera has not looked for the newest triangle yet.
    pub fn from_flags(gl: Context, flags: &Flags, launcher: &Launcher, size: [u32; 2]) -> Result<Self> {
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
        if flags.turn != [0.0; 3] && camera.controls != Controls::Turn {
            return Err(BadUsage(format!(
                "{} has no --turn, because dragging turns its camera. Use --camera",
                setup.name
            ))
            .into());
        }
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
            held: Held::default(),
            watching: Watching::default(),
            target,
            last_frame: None,
            command_line: flags.command_line.clone(),
            start: Start {
                settings: flags.inspector.settings(),
                commands: flags.commands(),
                time: flags.time,
                is_paused: flags.pause,
                shows_keys: flags.keys,
                text_scale: flags.text_scale,
                viewpoint: Viewpoint::new(camera),
                is_following: false,
                has_camera: flags.camera.is_some(),
            },
        };
        session.update_example(0.0);
        session.carry_out_flags()?;
        Ok(session)
    }

    /// Calls the example's `update`, and moves the camera as that asks, unless the user has placed the camera.
    pub fn update_example(&mut self, seconds: f32) {
        let mut pose = self.viewpoint.camera.pose;
        self.example.update(&Tick { seconds, held: &self.held }, &mut pose);
        if let Some(message) = self.example.take_message() {
            self.guide.show_message(message);
        }
        let is_at_flag = self.start.has_camera && self.viewpoint.camera.pose == self.viewpoint.start_pose;
        let is_placed = is_at_flag && !self.held.is_playing();
        if !is_placed && !self.inspector.is_stepping() && !self.inspector.is_following() {
            self.viewpoint.camera.pose = pose;
        }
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
        // A flag may no longer fit what was typed, as with a count past the end. The others still apply.
        let outcome = self.carry_out_flags();
        if start.is_following {
            self.command(Command::ToggleFollowing)?;
        }
        outcome
    }

    fn carry_out_flags(&mut self) -> Result<()> {
        let settings = self.start.settings;
        if settings != Settings::PLAIN {
            self.survey()?;
            if let Some(number) = settings.mesh {
                self.inspector.choose_mesh(number)?;
                self.survey()?;
            }
            call_log::section("the encoding that was asked for", || self.inspector.apply(settings))?;
        }
        for command in self.start.commands.clone() {
            self.command(command)?;
        }
        Ok(())
    }

    /// Has the inspector carry out `command`, and returns its message.
    pub fn command(&mut self, command: Command) -> Result<Option<String>> {
        self.survey()?;
        Ok(self.inspector.carry_out(command)?)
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
        self.inspector.layout(screen)
    }

    /// Offers `input` to the example, and returns whether it took it.
    pub fn offer(&mut self, input: Input) -> bool {
        match self.example.input(&self.gl, input) {
            Ok(false) => false,
            Ok(true) => {
                self.inspector.expect_change();
                true
            }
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
        self.draw_scene()?;
        let notices = Notices {
            keys: if self.shows_keys { &self.key_list } else { &[] },
            message: if has_guide { self.guide.line() } else { None },
        };
        let screen = screen_of(&self.target, &self.setup, self.scale());
        let is_tool = self.setup.notes.is_some();
        let mut annotate = |canvas: &mut Canvas| self.example.annotate(canvas);
        self.inspector.draw_overlays(if is_tool { Some(&mut annotate) } else { None }, screen, notices)?;
        self.print_notes();
        Ok(())
    }

    fn print_notes(&mut self) {
        for line in self.inspector.take_notes() {
            note(format_args!("note: {line}"));
        }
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

    /// Draws the scene, and describes its mesh. `purpose` says whether OpenGL's counters are read.
    pub fn figures(&mut self, purpose: Purpose) -> Result<Figures> {
        self.survey()?;
        self.run_example(Some(purpose))?;
        Ok(self.inspector.figures()?)
    }

    /// A frame that the inspector has nothing to do with is not observed, so it costs what the example costs. Only
    /// the first is, for the checks of the example's set-up.
    pub fn draw_scene(&mut self) -> Result<()> {
        self.pass_tool_notes();
        let is_idle = self.inspector.is_idle();
        if !is_idle {
            self.survey()?;
        }
        let is_observed = !is_idle || self.last_frame.is_none();
        self.run_example(if is_observed { Some(Purpose::Draw) } else { None })
    }

    /// Brings the inspector up to date, if it may not know what the example draws. This spoils the picture.
    pub fn survey(&mut self) -> Result<()> {
        self.pass_tool_notes();
        // A mesh without indices is found only in the second round.
        for _ in 0..2 {
            if self.inspector.is_stale() {
                self.run_example(Some(Purpose::Survey))?;
                // So that a trace of the next frame has all its calls.
                self.gl.forget_program();
            }
        }
        Ok(())
    }

    fn pass_tool_notes(&mut self) {
        if let Some(notes) = self.example.mesh_notes() {
            self.inspector.take_tool_notes(notes);
        }
    }

    /// Calls the example's `draw`. With a `purpose`, the inspector observes it.
    fn run_example(&mut self, purpose: Option<Purpose>) -> Result<()> {
        if purpose == Some(Purpose::Draw) {
            // The panel's size depends on the mesh. If that cannot be read back, it is no error of the example's.
            self.gl.check()?;
            self.layout();
            self.inspector.judge_readback();
        }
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
        let scale = self.scale();
        let grid = self.example.grid();
        let mut draw = || match purpose {
            Some(purpose) => {
                self.inspector.observe(purpose, grid, scale, &mut || self.example.draw(&self.gl, &frame))
            }
            None => {
                self.inspector.expect_change();
                self.example.draw(&self.gl, &frame)
            }
        };
        let is_survey = purpose == Some(Purpose::Survey);
        let drawn = if is_survey { draw() } else { call_log::section("one frame", draw) };
        self.print_notes();
        drawn?;
        if self.gl.bound_framebuffer() != framebuffer {
            self.target.begin_frame(&self.gl);
        }
        if !is_survey {
            self.gl.check_every_call(false);
        }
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
