//! The runner with a window.

mod held_keys;
mod input;
mod pacing;
mod pointer;
mod running;

use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};
use winit::application::ApplicationHandler;
use winit::event::{DeviceEvent, DeviceId, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::window::WindowId;

use super::console::print;
use super::flags::Flags;
use super::{Example, Input, Result, report};
use running::Running;

pub(super) fn run<E: Example>(
    event_loop: EventLoop<()>,
    flags: &Flags,
    options: E::Options,
) -> Result<ExitCode> {
    let is_interrupted = Arc::default();
    // An example that takes input gets to print the user's work. A second Ctrl+C does not wait for that.
    for signal in [SIGINT, SIGTERM].into_iter().filter(|_| E::SETUP.own_keys.is_some()) {
        signal_hook::flag::register_conditional_default(signal, Arc::clone(&is_interrupted))?;
        signal_hook::flag::register(signal, Arc::clone(&is_interrupted))?;
    }
    let mut app = App::<E> { flags, options: Some(options), running: None, is_interrupted, outcome: Ok(()) };
    let ended = event_loop.run_app(&mut app);
    app.outcome?;
    ended.map_err(|error| format!("lost the display ({error})"))?;
    Ok(ExitCode::SUCCESS)
}

struct App<'a, E: Example> {
    flags: &'a Flags,
    /// Until the window opens, which can only be done inside the event loop.
    options: Option<E::Options>,
    running: Option<Running<E>>,
    is_interrupted: Arc<AtomicBool>,
    outcome: Result<()>,
}

impl<E: Example> App<'_, E> {
    fn stop_on_error(&mut self, event_loop: &ActiveEventLoop, result: Result<()>) {
        if result.is_err() && self.outcome.is_ok() {
            self.outcome = result;
            event_loop.exit();
        }
    }
}

impl<E: Example> ApplicationHandler for App<'_, E> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if let Some(options) = self.options.take() {
            let opened =
                Running::open(event_loop, self.flags, options).map(|running| self.running = Some(running));
            self.stop_on_error(event_loop, opened);
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        if let Some(running) = self.running.as_mut().filter(|_| !event_loop.exiting()) {
            let handled =
                running.handle(event_loop, &event).and_then(|()| end_bench(running, self.flags, event_loop));
            running.input(event_loop, event);
            self.stop_on_error(event_loop, handled);
        }
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        if let (Some(running), DeviceEvent::MouseMotion { delta: (x, y) }) = (&mut self.running, event) {
            running.raw_motion(glam::vec2(x as f32, y as f32));
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        if self.is_interrupted.load(Ordering::Relaxed) {
            event_loop.exit();
        } else if let Some(running) = &mut self.running {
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
fn end_bench<E: Example>(
    running: &mut Running<E>,
    flags: &Flags,
    event_loop: &ActiveEventLoop,
) -> Result<()> {
    let wanted = report::WARM_UP_FRAMES + flags.bench.unwrap_or(0);
    if let Some(mut times) = running.frame_times.take_if(|times| times.len() >= wanted) {
        let median = report::median(times.split_off(report::WARM_UP_FRAMES));
        print(report::figures(&mut running.session, flags, vec![median])?);
        event_loop.exit();
    }
    Ok(())
}
