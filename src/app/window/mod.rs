//! The runner with a window.

mod attributes;
mod input;
mod pacing;
mod pointer;
mod running;
pub(super) mod slides;

use std::process::ExitCode;

use winit::application::ApplicationHandler;
use winit::event::{DeviceEvent, DeviceId, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::WindowId;

use super::any_example::Launcher;
use super::console::print;
use super::flags::Flags;
use super::native::run_until_closed;
use super::{Input, Result, report};
use running::Running;

pub(super) fn run(event_loop: EventLoop<()>, flags: &Flags, launcher: &Launcher) -> Result<ExitCode> {
    let mut app = App { flags, launcher: Some(launcher), running: None, outcome: Ok(()) };
    let ended = run_until_closed(event_loop, &mut app);
    app.outcome?;
    ended?;
    Ok(ExitCode::SUCCESS)
}

/// What winit calls back.
struct App<'run> {
    flags: &'run Flags,
    /// Until the window opens, which can only be done inside the event loop.
    launcher: Option<&'run Launcher>,
    running: Option<Running>,
    outcome: Result<()>,
}

impl App<'_> {
    fn stop_on_error(&mut self, event_loop: &ActiveEventLoop, result: Result<()>) {
        if result.is_err() && self.outcome.is_ok() {
            self.outcome = result;
            event_loop.exit();
        }
    }
}

impl ApplicationHandler for App<'_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        let Some(launcher) = self.launcher.take() else { return };
        match Running::open(event_loop, self.flags, launcher) {
            Ok(running) => self.running = Some(running),
            Err(error) => self.stop_on_error(event_loop, Err(error)),
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(running) = &mut self.running else { return };
        if event_loop.exiting() {
            return;
        }
        let mut outcome = running.handle(event_loop, &event);
        if outcome.is_ok() {
            outcome = end_bench(running, self.flags, event_loop);
        }
        running.input(event_loop, event);
        self.stop_on_error(event_loop, outcome);
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        if let Some(running) = &mut self.running
            && let DeviceEvent::MouseMotion { delta: (x, y) } = event
        {
            running.raw_motion(glam::vec2(x as f32, y as f32));
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        if let Some(running) = &mut self.running {
            event_loop.set_control_flow(running.schedule());
        }
    }

    /// The GL objects, context, surface and window all go now: after `run_app`, the connection to
    /// the display is closed, and freeing them would crash on Wayland.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        if let Some(mut running) = self.running.take() {
            running.session.offer(Input::Leave);
        }
    }
}

/// Prints the figures and exits, once `--bench` has its frames.
fn end_bench(running: &mut Running, flags: &Flags, event_loop: &ActiveEventLoop) -> Result<()> {
    let wanted = report::WARM_UP_FRAMES + flags.bench.unwrap_or(0);
    if let Some(times) = &running.frame_times
        && times.len() >= wanted
    {
        let median = report::median(times[report::WARM_UP_FRAMES..].to_vec());
        running.frame_times = None;
        print(report::figures(&mut running.session, flags, vec![median])?);
        event_loop.exit();
    }
    Ok(())
}
