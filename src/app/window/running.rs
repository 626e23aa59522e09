//! An open window and the example in it: when a frame is drawn, and how it gets to the screen.

use std::rc::Rc;
use std::time::{Duration, Instant};

use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, ControlFlow};

use super::attributes::{window_attributes, within_screen};
use super::pacing::Pacing;
use super::pointer::Pointer;
use crate::app::Result;
use crate::app::any_example::Launcher;
use crate::app::console::{note, print};
use crate::app::flags::Flags;
use crate::app::guide::first_hint;
use crate::app::native::{GlWindow, watch_mapping};
use crate::app::session::Session;
use crate::inspect::{Figures, Notes};
use crate::phrases::{KEY_LIST_HINT, joined};
use crate::progress::report_while;

/// How often X11 is asked whether the window can be seen.
const MAP_CHECK: Duration = Duration::from_millis(250);

pub(super) struct Running {
    pub session: Session,
    pub gl_window: Rc<GlWindow>,
    pub pacing: Pacing,
    pub pointer: Pointer,
    pub height_before_shift: f32,
    /// The time of each frame, while `--bench` wants them.
    pub frame_times: Option<Vec<Duration>>,
    /// In physical pixels: the logical size would fill only a corner of a high-DPI window.
    size: [u32; 2],
    /// What the window has without `--size`, in logical pixels.
    usual_size: [u32; 2],
    is_surface_stale: bool,
    has_noted_lost_frame: bool,
    occluded: bool,
    unmapped: bool,
    is_unmapped: Option<Box<dyn Fn() -> bool>>,
    next_map_check: Instant,
}

impl Running {
    pub fn open(event_loop: &ActiveEventLoop, flags: &Flags, launcher: &Launcher) -> Result<Self> {
        let setup = launcher.setup;
        let usual_size = within_screen(event_loop, setup.size);
        let size = flags.size.unwrap_or(usual_size);
        let attributes =
            window_attributes(&format!("{} - {KEY_LIST_HINT}", setup.name), size, flags.fullscreen)?;
        let (gl_window, gl) = GlWindow::open(attributes, setup.samples, |builder, template, pick| {
            builder.build(event_loop, template, pick)
        })?;
        let size: [u32; 2] = gl_window.window.inner_size().into();
        let (mut session, figures) = report_while("building the first frame", || -> Result<_> {
            let mut session = Session::new(gl, flags, launcher, size.map(|side| side.max(1)))?;
            session.inspector.judge_readback();
            session.survey()?;
            session.draw_scene()?;
            // A program may draw nothing at first.
            let figures = session.inspector.figures().ok();
            Ok((session, figures))
        })?;
        session.inspector.judge_readback();
        if !flags.in_window {
            let hint = first_hint(session.viewpoint.camera.controls, &session.setup);
            print_greeting(&session, figures, &hint, gl_window.suits_scene);
            // Notes beside the scene say the same, and the hint would cover the first vertex's label.
            if session.setup.notes != Some(Notes::Beside) {
                session.guide.show_hint(hint);
            }
        }

        let mut running = Self {
            session,
            pacing: Pacing::new(!flags.no_vsync && !flags.in_window),
            pointer: Pointer::default(),
            height_before_shift: 0.0,
            frame_times: if flags.in_window { Some(Vec::new()) } else { None },
            size,
            usual_size,
            is_surface_stale: true,
            has_noted_lost_frame: false,
            occluded: false,
            unmapped: false,
            is_unmapped: watch_mapping(&gl_window.window),
            next_map_check: Instant::now() + MAP_CHECK,
            gl_window,
        };
        running.apply_vsync();
        running.gl_window.window.set_visible(true);
        // Wayland shows a window only once it has a frame, so the first is not left to an event.
        running.gl_window.window.request_redraw();
        Ok(running)
    }

    /// Events of the window itself, as against the keyboard's and the mouse's.
    pub fn handle(&mut self, event_loop: &ActiveEventLoop, event: &WindowEvent) -> Result<()> {
        match *event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => event_loop.exit(),
            WindowEvent::RedrawRequested if !self.is_hidden() => self.redraw()?,
            // On macOS the context finds its window only when the surface is resized, so that is done
            // whenever the window appears, is uncovered or changes size.
            WindowEvent::Occluded(occluded) => {
                self.occluded = occluded;
                self.is_surface_stale = true;
            }
            WindowEvent::Resized(_) | WindowEvent::ScaleFactorChanged { .. } => {
                self.size = self.gl_window.window.inner_size().into();
                self.is_surface_stale = true;
            }
            _ => {}
        }
        Ok(())
    }

    /// Asks for a frame if one is due, and says how long the event loop may sleep.
    pub fn schedule(&mut self) -> ControlFlow {
        let now = Instant::now();
        if now >= self.next_map_check {
            let size: [u32; 2] = self.gl_window.window.inner_size().into();
            if size != self.size {
                self.size = size;
                self.is_surface_stale = true;
            }
            self.unmapped = self.is_unmapped.as_ref().is_some_and(|ask| ask());
            self.next_map_check = now + MAP_CHECK;
        }
        if self.is_hidden() {
            self.pacing.skip_to_now();
            ControlFlow::WaitUntil(self.next_map_check)
        } else if now < self.pacing.next_frame() {
            ControlFlow::WaitUntil(self.pacing.next_frame())
        } else {
            self.gl_window.window.request_redraw();
            ControlFlow::Wait
        }
    }

    /// The flag that opens a window like this one, and its value. An empty value is the default.
    pub fn size_flag(&self) -> (&'static str, String) {
        let window = &self.gl_window.window;
        if window.fullscreen().is_some() {
            return ("fullscreen", true.to_string());
        }
        let logical: [u32; 2] = window.inner_size().to_logical::<u32>(window.scale_factor()).into();
        ("size", if logical == self.usual_size { String::new() } else { joined(&logical, "x") })
    }

    /// On Windows a minimised window has size zero, and no framebuffer can have that.
    fn is_hidden(&self) -> bool {
        self.occluded || self.unmapped || self.size.contains(&0)
    }

    fn redraw(&mut self) -> Result<()> {
        if self.is_surface_stale {
            self.is_surface_stale = false;
            self.gl_window.resize(self.size);
            self.session.aim_at_window(self.size, self.gl_window.suits_scene)?;
        }
        let seconds = self.pacing.begin_frame();
        if let Some(times) = &mut self.frame_times {
            times.push(Duration::from_secs_f64(seconds));
        }
        self.session.advance(seconds);
        self.draw_to_window()?;

        // On Wayland this holds the next frame back until the compositor wants one, which for a
        // hidden window is never. It also limits the rate, so it is left out to run uncapped.
        if self.pacing.vsync || (!self.pointer.focused && self.frame_times.is_none()) {
            self.gl_window.window.pre_present_notify();
        }
        self.gl_window.swap_buffers()?;
        if self.frame_times.is_none() && !self.is_surface_stale {
            self.session.after_frame();
        }
        if let Some(milliseconds) = self.pacing.take_frame_time() {
            self.show_frame_time(milliseconds);
        }
        Ok(())
    }

    /// On macOS a window has no framebuffer until it is on the screen. That costs only a frame.
    fn draw_to_window(&mut self) -> Result<()> {
        if self.gl_window.suits_scene
            && let Err(error) = self.session.gl.check_framebuffer()
        {
            self.lose_frame(&error);
            return Ok(());
        }
        self.session.draw()?;
        if let Err(error) = self.session.target.show(&self.session.gl) {
            self.lose_frame(error.as_ref());
        }
        Ok(())
    }

    fn lose_frame(&mut self, error: &dyn std::error::Error) {
        self.is_surface_stale = true;
        if !self.has_noted_lost_frame {
            self.has_noted_lost_frame = true;
            note(format!("a frame did not reach the window ({error})"));
        }
    }

    fn show_frame_time(&mut self, milliseconds: f64) {
        let window = &self.gl_window.window;
        let name = self.session.setup.name;
        let rate = 1000.0 / milliseconds;
        let vsync = if self.pacing.vsync { "on" } else { "off" };
        window.set_title(&format!(
            "{name} - {rate:.0} FPS, {milliseconds:.1} ms/frame, vsync {vsync} - {KEY_LIST_HINT}"
        ));
        self.pacing.follow_monitor(window);
        if self.session.setup.prints_frame_time && self.frame_times.is_none() {
            print(format!("{milliseconds:.3} ms/frame"));
        }
    }

    pub fn apply_vsync(&mut self) {
        self.pacing.follow_monitor(&self.gl_window.window);
        if let Err(error) = self.gl_window.set_vsync(self.pacing.vsync) {
            note(format_args!(
                "the driver cannot switch vsync ({error}), so F3 switches only the limit on the frame rate"
            ));
        }
    }
}

/// The driver, the mesh and the first keys, for the terminal.
fn print_greeting(session: &Session, figures: Option<Figures>, hint: &str, draws_to_window: bool) {
    let path = if draws_to_window { "" } else { ", by way of a framebuffer object" };
    print(format!("{} on {}{path}", session.setup.name, session.gl.renderer()));
    if let Some(figures) = figures {
        print(format!("  {}", figures.mesh_sentence()));
    }
    print(format!("  {hint} Esc quits."));
}
