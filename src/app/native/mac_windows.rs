//! macOS and Windows. Their window system is always there, and neither has EGL devices.

use winit::event_loop::EventLoop;
use winit::window::Window;

use super::{Claim, NoWindow};
use crate::app::Result;
use crate::gl::Context;

pub(super) const DRIVER_ADVICE: &str = "Install your GPU maker's driver. In a virtual machine or over \
    Remote Desktop, switch 3D acceleration on, or use Mesa's software driver.";

pub(in crate::app) fn event_loop() -> std::result::Result<EventLoop<()>, NoWindow> {
    EventLoop::new().map_err(|error| NoWindow::NoDisplay(error.to_string()))
}

pub(super) fn device_context(_: Claim) -> Result<Context> {
    Err("drawing offscreen needs a hidden window here".into())
}

/// winit itself reports a hidden window here: as occluded on macOS, and as size zero on Windows.
pub(in crate::app) struct MapWatcher;

impl MapWatcher {
    pub fn new(_: &Window) -> Self {
        Self
    }

    pub fn is_unmapped(&self) -> bool {
        false
    }
}
