//! macOS: windows need the main thread, and so do glutin's contexts. An offscreen context comes from
//! CGL itself, which needs neither.

use std::ffi::c_void;
use std::ptr::null_mut;

use winit::event_loop::EventLoop;
use winit::window::Window;

use super::{Claim, NoWindow, with_advice, wrap};
use crate::app::Result;
use crate::gl::Context;

pub(super) const DRIVER_ADVICE: &str =
    "macOS has OpenGL 3.3 built in. In a virtual machine, switch 3D acceleration on.";

const FRAMEWORK: &str = "/System/Library/Frameworks/OpenGL.framework/OpenGL";
/// `kCGLOGLPVersion_3_2_Core`, which gives the newest core profile that there is.
const CORE_PROFILE: cgl::CGLPixelFormatAttribute = 0x3200;

pub(in crate::app) fn event_loop() -> std::result::Result<EventLoop<()>, NoWindow> {
    // SAFETY: takes no arguments.
    if unsafe { libc::pthread_main_np() } == 0 {
        return Err(NoWindow::Broken("macOS opens windows only on the main thread".into()));
    }
    EventLoop::new().map_err(|error| NoWindow::NoDisplay(error.to_string()))
}

/// winit itself reports a hidden window here, as occluded.
pub(in crate::app) fn watch_mapping(_: &Window) -> Option<Box<dyn Fn() -> bool>> {
    None
}

pub(super) fn offscreen_context(claim: Claim) -> Result<Context> {
    let attributes = [cgl::kCGLPFAOpenGLProfile, CORE_PROFILE, cgl::kCGLPFAAllowOfflineRenderers, 0];
    let mut format = null_mut();
    let mut format_count = 0;
    let mut context = null_mut();
    // SAFETY: the attributes end in zero, and each object is used only if it was made. The context is
    // current when it is wrapped, and the framework, which `cgl` links, is never unloaded.
    unsafe {
        let framework = libloading::Library::new(FRAMEWORK)?;
        let mut error = cgl::CGLChoosePixelFormat(attributes.as_ptr(), &mut format, &mut format_count);
        if !format.is_null() {
            error = cgl::CGLCreateContext(format, null_mut(), &mut context);
            cgl::CGLDestroyPixelFormat(format);
        }
        let no_context = || with_advice(format!("CGL offers no OpenGL core context (error {error})").into());
        if context.is_null() {
            return Err(no_context());
        }
        let current = Current(context);
        if cgl::CGLSetCurrentContext(context) != 0 {
            return Err(no_context());
        }
        let load = |name: &std::ffi::CStr| {
            framework
                .get::<*const c_void>(name.to_bytes_with_nul())
                .map_or(std::ptr::null(), |symbol| *symbol)
        };
        wrap((current, claim), load).map_err(with_advice)
    }
}

/// Releases and destroys its context on drop.
struct Current(cgl::CGLContextObj);

impl Drop for Current {
    fn drop(&mut self) {
        // SAFETY: the context is live, and is not used again.
        unsafe {
            cgl::CGLSetCurrentContext(null_mut());
            cgl::CGLDestroyContext(self.0);
        }
    }
}
