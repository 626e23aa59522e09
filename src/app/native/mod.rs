//! Makes OpenGL contexts, with glutin. Outside `gl`, this folder has the crate's only `unsafe`.

mod gl_window;
#[cfg_attr(all(unix, not(target_vendor = "apple")), path = "linux.rs")]
#[cfg_attr(not(all(unix, not(target_vendor = "apple"))), path = "mac_windows.rs")]
mod platform;

use std::any::Any;
use std::cell::Cell;
use std::rc::Rc;

use glutin::config::Config;
use glutin::context::{ContextApi, ContextAttributesBuilder, GlProfile, NotCurrentContext, Version};
use glutin::display::{GetGlDisplay, GlDisplay};
use raw_window_handle::RawWindowHandle;
use winit::window::Window;

pub(super) use gl_window::GlWindow;
pub(super) use platform::{MapWatcher, event_loop};

use super::Result;
use crate::gl::Context;

/// Why there is no event loop.
pub(super) enum NoWindow {
    NoDisplay(String),
    /// There is a display, but something that a window needs is missing.
    #[cfg_attr(any(windows, target_vendor = "apple"), allow(dead_code))]
    Broken(String),
}

/// Makes a context that draws to [`Framebuffer`](crate::gl::Framebuffer)s only.
///
/// On Linux it comes from an EGL device, and needs no display. macOS and Windows have no EGL
/// devices, so there it belongs to a hidden window, and a process can make only one.
///
/// It is an error while another context, or any object of one, is alive on this thread.
///
/// # Panics
/// On macOS and Windows, off the main thread, where winit refuses to start.
pub fn offscreen_context() -> Result<Context> {
    let no_device = match platform::device_context(Claim::take()?) {
        Ok(gl) => return Ok(gl),
        Err(error) => error,
    };
    let event_loop = match event_loop() {
        Ok(event_loop) => Rc::new(event_loop),
        Err(NoWindow::NoDisplay(why)) => {
            return Err(with_advice(format!("{no_device}, and there is no display ({why})").into()));
        }
        Err(NoWindow::Broken(why)) => return Err(format!("{no_device}; {why}").into()),
    };
    let hidden = Window::default_attributes().with_visible(false);
    let (_, gl) = GlWindow::open(hidden, event_loop.clone(), |builder, template, pick| {
        builder.build(&*event_loop, template, pick)
    })?;
    Ok(gl)
}

fn with_advice(error: Box<dyn std::error::Error>) -> Box<dyn std::error::Error> {
    format!("{error}\n{}", platform::DRIVER_ADVICE).into()
}

/// A thread has one current context. A second would silently take over the first one's calls.
struct Claim;

thread_local!(static CLAIMED: Cell<bool> = const { Cell::new(false) });

impl Claim {
    fn take() -> Result<Self> {
        if CLAIMED.replace(true) {
            return Err("this thread already has an OpenGL context: drop it and its objects first".into());
        }
        Ok(Self)
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        CLAIMED.set(false);
    }
}

/// Asks for 3.3 core. Failing that it takes anything, so that the error can say what there is.
fn create_context(config: &Config, window: Option<RawWindowHandle>) -> Result<NotCurrentContext> {
    let create = |major, minor, profile| {
        let api = ContextApi::OpenGl(Some(Version::new(major, minor)));
        let attributes = ContextAttributesBuilder::new().with_context_api(api).with_profile(profile);
        // SAFETY: the caller keeps the window for as long as the context.
        unsafe { config.display().create_context(config, &attributes.build(window)) }
    };
    let context = create(3, 3, GlProfile::Core).or_else(|_| create(1, 1, GlProfile::Compatibility));
    Ok(context.map_err(|error| format!("the driver offers no OpenGL context ({error})"))?)
}

/// # Safety
/// `native` must hold a context of `config` that is current on this thread, and the [`Claim`].
unsafe fn wrap(native: impl Any, config: &Config) -> Result<Context> {
    let display = config.display();
    // SAFETY: the claim keeps any other context from becoming current while `native` lives.
    Ok(unsafe { Context::from_loader(native, |name| display.get_proc_address(name)) }?)
}
