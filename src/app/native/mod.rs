//! Makes OpenGL contexts.

mod gl_window;
#[cfg_attr(all(unix, not(target_vendor = "apple")), path = "linux.rs")]
#[cfg_attr(target_vendor = "apple", path = "macos.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod platform;

use std::any::Any;
use std::cell::Cell;
use std::ffi::{CStr, c_void};

use glutin::config::{Api, Config, ConfigTemplateBuilder};
use glutin::context::{ContextApi, ContextAttributesBuilder, GlProfile, NotCurrentContext, Version};
use glutin::display::{GetGlDisplay, GlDisplay};
use raw_window_handle::RawWindowHandle;

pub(super) use gl_window::GlWindow;
pub(super) use platform::{event_loop, watch_mapping};

use winit::application::ApplicationHandler;
use winit::event_loop::EventLoop;

use super::Result;
use crate::gl::{Context, explain_no_context};
use crate::inspect::call_log;

/// Why there is no event loop.
pub(super) enum NoWindow {
    NoDisplay(String),
    /// There is a display, but something that a window needs is missing.
    #[cfg_attr(windows, allow(dead_code))]
    Broken(String),
}

/// Makes a context that draws to [`Framebuffer`](crate::gl::Framebuffer)s only.
///
/// It can be called again and again, from any thread. On Linux the context comes from an EGL device
/// and needs no display; without such a device it belongs to a hidden window, which only one thread
/// of a process can make.
///
/// It is an error while another context, or any object of one, is alive on this thread.
pub fn offscreen_context() -> Result<Context> {
    platform::offscreen_context(Claim::take()?)
}

/// Adds a line that says how to get a driver on this platform.
fn with_advice(error: Box<dyn std::error::Error>) -> Box<dyn std::error::Error> {
    explain_no_context(format!("{error}\n{}", platform::DRIVER_ADVICE).into())
}

/// The right to this thread's one current context, until it is dropped. A second context would
/// silently take over the first one's calls.
struct Claim;

thread_local!(static CLAIMED: Cell<bool> = const { Cell::new(false) });

impl Claim {
    fn take() -> Result<Self> {
        if CLAIMED.get() {
            return Err("this thread already has an OpenGL context: drop it and its objects first".into());
        }
        CLAIMED.set(true);
        Ok(Self)
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        CLAIMED.set(false);
    }
}

/// Where every search for a pixel format starts. Otherwise glutin asks EGL for OpenGL ES, which some
/// builds of Mesa lack.
fn config_template() -> ConfigTemplateBuilder {
    ConfigTemplateBuilder::new().with_api(Api::OPENGL)
}

/// Asks for 3.3 core. Failing that it takes anything, so that the error can say what there is.
fn create_context(config: &Config, window: Option<RawWindowHandle>) -> Result<NotCurrentContext> {
    let create = |version, profile| {
        let api = ContextApi::OpenGl(Some(version));
        let attributes = ContextAttributesBuilder::new().with_context_api(api).with_profile(profile);
        // SAFETY: the caller keeps the window for as long as the context.
        unsafe { config.display().create_context(config, &attributes.build(window)) }
    };
    if let Ok(context) = create(Version::new(3, 3), GlProfile::Core) {
        return Ok(context);
    }
    match create(Version::new(1, 1), GlProfile::Compatibility) {
        Ok(context) => Ok(context),
        Err(error) => Err(format!("the driver offers no OpenGL context ({error})").into()),
    }
}

/// Hands a native context to the wrapper, with the stand-ins of `--trace` if that is on.
///
/// # Safety
/// `native` must hold the [`Claim`] and a context that is current on this thread, whose functions
/// `load` must give.
unsafe fn wrap(native: impl Any, load: impl Fn(&CStr) -> *const c_void) -> Result<Context> {
    // SAFETY: the claim keeps any other context from becoming current while `native` lives.
    let gl = unsafe { Context::from_loader(native, |name| call_log::intercept(name, load(name))) }?;
    Ok(gl)
}

/// It is not generic, so that winit's large event loop is compiled only once.
pub(super) fn run_until_closed(
    event_loop: EventLoop<()>,
    mut app: &mut dyn ApplicationHandler,
) -> Result<()> {
    Ok(event_loop.run_app(&mut app).map_err(|error| format!("lost the display ({error})"))?)
}
