use std::rc::Rc;
use std::time::{Duration, Instant};

use glam::{Vec2, vec2};
use winit::dpi::LogicalSize;
use winit::event::{KeyEvent, MouseButton, WindowEvent};
use winit::event_loop::{ActiveEventLoop, ControlFlow};
use winit::keyboard::{Key, KeyCode, NamedKey, PhysicalKey};
use winit::window::{Fullscreen, Window};

use super::held_keys::HeldKeys;
use super::pacing::Pacing;
use super::pointer::{Pointer, RawMotion};
use crate::app::console::{note, print};
use crate::app::flags::Flags;
use crate::app::native::{GlWindow, MapWatcher};
use crate::app::session::Session;
use crate::app::{Controls, Example, Result, Step, keys};
use crate::progress::report_while;

/// How often X11 is asked whether the window can be seen.
const MAP_CHECK: Duration = Duration::from_millis(250);
/// A key that takes longer than this, by rebuilding a large mesh, does not move the clock on.
const LONG_PAUSE: Duration = Duration::from_millis(250);
/// X11 has 16 bits for a side. The driver's own limit is not known until there is a window.
const LONGEST_WINDOW_SIDE: u32 = 8192;

/// An open window and the example in it.
pub(super) struct Running<E: Example> {
    session: Session<E>,
    gl_window: Rc<GlWindow>,
    pacing: Pacing,
    pointer: Pointer,
    held_keys: HeldKeys,
    height_before_shift: f32,
    has_noted_copy_failure: bool,
    occluded: bool,
    unmapped: bool,
    map_watcher: MapWatcher,
    next_map_check: Instant,
}

impl<E: Example> Running<E> {
    pub fn open(event_loop: &ActiveEventLoop, flags: &Flags, options: E::Options) -> Result<Self> {
        let [width, height] = flags.size.unwrap_or(E::SETUP.size);
        if width.max(height) > LONGEST_WINDOW_SIDE {
            return Err(format!(
                "--size {width}x{height} is past the limit of {LONGEST_WINDOW_SIDE} a side for a window"
            )
            .into());
        }
        // Hidden until the files have loaded, so that an error in one does not flash a window.
        let attributes = Window::default_attributes()
            .with_title(E::SETUP.name)
            .with_inner_size(LogicalSize::new(width, height))
            .with_fullscreen(flags.fullscreen.then_some(Fullscreen::Borderless(None)))
            .with_visible(false);
        let (gl_window, gl) = GlWindow::open(attributes, (), |builder, template, pick| {
            builder.build(event_loop, template, pick)
        })?;
        let size = <[u32; 2]>::from(gl_window.window.inner_size()).map(|side| side.max(1));
        let (session, figures) = report_while("building the first frame", || -> Result<_> {
            let mut session = Session::<E>::new(gl, flags, options, size)?;
            session.figures().map(|figures| (session, figures))
        })?;

        let steering = keys::steering(session.camera.controls);
        let steering: Vec<_> = steering.iter().map(|(key, what)| format!("{key}: {what}")).collect();
        print(format_args!("{} on {}", E::SETUP.name, session.gl.renderer()));
        figures.summary().iter().for_each(|line| print(format_args!("  {}", line.join(", "))));
        print(format_args!("  {}", steering.join("; ")));
        print("  F1: all keys; F2: index panel; F3: vsync; F11: fullscreen; Esc: quit");

        let mut pointer = Pointer::default();
        pointer.wants_hold = session.camera.controls.motion().is_some();
        let mut running = Self {
            session,
            pacing: Pacing::new(!flags.no_vsync),
            pointer,
            held_keys: HeldKeys::default(),
            height_before_shift: 0.0,
            has_noted_copy_failure: false,
            occluded: false,
            unmapped: false,
            map_watcher: MapWatcher::new(&gl_window.window),
            next_map_check: Instant::now() + MAP_CHECK,
            gl_window,
        };
        running.apply_vsync();
        running.gl_window.window.set_visible(true);
        // Wayland shows a window only once it has a frame, so the first is not left to an event.
        running.gl_window.window.request_redraw();
        Ok(running)
    }

    pub fn handle(&mut self, event_loop: &ActiveEventLoop, event: WindowEvent) -> Result<()> {
        let window = &self.gl_window.window;
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => event_loop.exit(),
            WindowEvent::RedrawRequested if !self.is_hidden() => self.redraw()?,
            WindowEvent::Occluded(occluded) => self.occluded = occluded,
            WindowEvent::Focused(focused) => {
                (self.pointer.focused, self.pointer.dragging) = (focused, false);
                self.pointer.update(window);
                self.held_keys.release_all();
            }
            WindowEvent::MouseInput { button: MouseButton::Left, state, .. } => {
                self.pointer.dragging = state.is_pressed();
                self.pointer.update(window);
            }
            WindowEvent::CursorMoved { position, .. } => {
                let position = position.to_logical::<f32>(window.scale_factor());
                if let Some(movement) = self.pointer.move_to(vec2(position.x, position.y)) {
                    self.session.steer(movement);
                }
            }
            // Synthetic presses replay what was held when focus came, such as the Tab of Alt+Tab.
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. } => self.key(event_loop, &event),
            _ => {}
        }
        Ok(())
    }

    pub fn raw_motion(&mut self, report: Vec2) {
        match self.pointer.raw_motion(report) {
            RawMotion::Movement(movement) => self.session.steer(movement),
            RawMotion::Ignored => {}
            RawMotion::Absolute => {
                self.pointer.wants_hold = false;
                self.pointer.update(&self.gl_window.window);
                let message = "this mouse reports positions, as in a virtual machine: drag to look";
                note(message);
                self.session.show_message(message.to_owned());
            }
        }
    }

    /// Asks for a frame if one is due, and says how long the event loop may sleep.
    pub fn schedule(&mut self) -> ControlFlow {
        let now = Instant::now();
        if now >= self.next_map_check {
            (self.unmapped, self.next_map_check) = (self.map_watcher.is_unmapped(), now + MAP_CHECK);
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

    /// On Windows a minimised window has size zero, and no framebuffer can have that.
    fn is_hidden(&self) -> bool {
        let size = self.gl_window.window.inner_size();
        self.occluded || self.unmapped || size.width == 0 || size.height == 0
    }

    fn redraw(&mut self) -> Result<()> {
        let window = &self.gl_window.window;
        // Physical pixels: the logical size would fill only a corner of a high-DPI window.
        let size = <[u32; 2]>::from(window.inner_size()).map(|side| side.max(1));
        if size != self.session.size() {
            self.gl_window.resize(size);
            self.session.resize(size)?;
        }
        let direction = self.held_keys.take_direction(self.session.camera.controls);
        self.session.advance(self.pacing.begin_frame(), direction);
        self.session.dpi_scale = Some(window.scale_factor() as f32);
        self.session.draw()?.copy_to_window();
        // On macOS a window has no framebuffer until it is on the screen. That costs only a frame.
        if let Err(error) = self.session.gl.check()
            && !std::mem::replace(&mut self.has_noted_copy_failure, true)
        {
            note(format_args!("a frame could not be copied to the window ({error})"));
        }
        // On Wayland this holds the next frame back until the compositor wants one, which for a
        // hidden window is never. It also limits the rate, so it is left out to run uncapped.
        if self.pacing.vsync || !self.pointer.focused {
            window.pre_present_notify();
        }
        self.gl_window.swap_buffers()?;

        if let Some(milliseconds) = self.pacing.take_frame_time() {
            let (name, rate) = (E::SETUP.name, 1000.0 / milliseconds);
            let vsync = if self.pacing.vsync { "on" } else { "off" };
            window.set_title(&format!("{name} - {rate:.0} FPS, {milliseconds:.1} ms/frame, vsync {vsync}"));
            self.pacing.follow_monitor(window);
            if E::SETUP.prints_frame_time {
                print(format_args!("{milliseconds:.3} ms/frame"));
            }
        }
        Ok(())
    }

    fn key(&mut self, event_loop: &ActiveEventLoop, event: &KeyEvent) {
        // Escape goes by meaning, since people move it. All other keys go by position, so that
        // W A S D keep their shape on AZERTY.
        if event.logical_key == Key::Named(NamedKey::Escape) && event.state.is_pressed() {
            return event_loop.exit();
        }
        let PhysicalKey::Code(key) = event.physical_key else { return };
        if event.repeat {
            return self.session.step_cursor(key);
        }
        self.held_keys.set(key, event.state.is_pressed());
        let window = &self.gl_window.window;
        match key {
            _ if !event.state.is_pressed() || self.held_keys.is_shortcut() => {}
            KeyCode::F3 => {
                let state = Step::Forward.toggle(&mut self.pacing.vsync);
                self.session.show_message(format!("vsync {state}"));
                self.apply_vsync();
            }
            KeyCode::F11 => {
                window.set_fullscreen(window.fullscreen().is_none().then_some(Fullscreen::Borderless(None)))
            }
            KeyCode::Tab if self.session.camera.controls.motion().is_some() => {
                self.pointer.wants_hold ^= true;
                let held = self.pointer.update(window);
                self.session
                    .show_message((if held { "pointer held" } else { "pointer free: drag to look" }).into());
            }
            KeyCode::ShiftLeft | KeyCode::ShiftRight => {
                self.height_before_shift = self.session.camera.pose.position.y
            }
            _ => self.press(key),
        }
    }

    fn press(&mut self, key: KeyCode) {
        let start = Instant::now();
        let step = if self.held_keys.is_shift_down() { Step::Back } else { Step::Forward };
        // When walking, Shift also goes down. That was not meant if it turns out to be a modifier.
        let is_walking = matches!(self.session.camera.controls, Controls::Walk(_));
        if self.session.press(key, step) && step == Step::Back && is_walking {
            self.session.camera.pose.position.y = self.height_before_shift;
            self.held_keys.is_shift_a_modifier = true;
        }
        if start.elapsed() > LONG_PAUSE {
            self.pacing.skip_to_now();
        }
    }

    fn apply_vsync(&mut self) {
        self.pacing.follow_monitor(&self.gl_window.window);
        if let Err(error) = self.gl_window.set_vsync(self.pacing.vsync) {
            note(format_args!(
                "the driver cannot switch vsync ({error}), so only the frame-rate cap follows F3"
            ));
        }
    }
}
