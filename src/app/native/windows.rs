//! Windows: a context always belongs to a window, so an offscreen one gets a hidden window. That is
//! made without winit, which allows a process only one event loop.

use std::num::{NonZeroIsize, NonZeroU32};
use std::sync::{Mutex, PoisonError};

use glutin::context::PossiblyCurrentContext;
use glutin::display::{Display, DisplayApiPreference};
use glutin::prelude::*;
use glutin::surface::{Surface, SurfaceAttributesBuilder, WindowSurface};
use raw_window_handle::{RawWindowHandle, Win32WindowHandle, WindowsDisplayHandle};
use windows_sys::Win32::System::LibraryLoader::GetModuleHandleW;
use windows_sys::Win32::UI::WindowsAndMessaging::{
    CS_OWNDC, CreateWindowExW, DefWindowProcW, DestroyWindow, RegisterClassW, WNDCLASSW, WS_POPUP,
};
use winit::event_loop::EventLoop;
use winit::platform::windows::EventLoopBuilderExtWindows;
use winit::window::Window;

use super::{Claim, NoWindow, config_template, create_context, with_advice, wrap};
use crate::app::Result;
use crate::gl::Context;

pub(super) const DRIVER_ADVICE: &str = "Install your GPU maker's driver. In a virtual machine or over \
    Remote Desktop, switch 3D acceleration on, or use Mesa's software driver.";

pub(in crate::app) fn event_loop() -> std::result::Result<EventLoop<()>, NoWindow> {
    EventLoop::builder().with_any_thread(true).build().map_err(|error| NoWindow::NoDisplay(error.to_string()))
}

/// winit itself reports a hidden window here, as one of size zero.
pub(in crate::app) fn watch_mapping(_: &Window) -> Option<Box<dyn Fn() -> bool>> {
    None
}

pub(super) fn offscreen_context(claim: Claim) -> Result<Context> {
    // Some drivers fail when two threads choose pixel formats at once.
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);
    open(claim).map_err(with_advice)
}

fn open(claim: Claim) -> Result<Context> {
    let window = HiddenWindow::new()?;
    let handle = RawWindowHandle::Win32(window.0);
    let template = config_template().compatible_with_native_window(handle).build();
    let attributes =
        SurfaceAttributesBuilder::<WindowSurface>::new().build(handle, NonZeroU32::MIN, NonZeroU32::MIN);
    // SAFETY: the window outlives the surface and the context, by the order of `Offscreen`'s fields.
    // The context is made current just before it is wrapped.
    unsafe {
        let display =
            Display::new(WindowsDisplayHandle::new().into(), DisplayApiPreference::Wgl(Some(handle)))?;
        // The GPU's formats come first, because `false` sorts before `true`. Then the fewest samples win.
        let config = display
            .find_configs(template)?
            .min_by_key(|config| (!config.hardware_accelerated(), config.num_samples()));
        let config = config.ok_or("the OpenGL driver has no pixel format to offer")?;
        let surface = display.create_window_surface(&config, &attributes)?;
        let context = create_context(&config, Some(handle))?.make_current(&surface)?;
        let offscreen = Offscreen { context, _surface: surface, _window: window, _claim: claim };
        wrap(offscreen, |name| display.get_proc_address(name))
    }
}

/// Each field needs the ones after it, and they drop in this order.
struct Offscreen {
    context: PossiblyCurrentContext,
    _surface: Surface<WindowSurface>,
    _window: HiddenWindow,
    _claim: Claim,
}

impl Drop for Offscreen {
    fn drop(&mut self) {
        let _ = self.context.make_not_current_in_place();
    }
}

struct HiddenWindow(Win32WindowHandle);

impl HiddenWindow {
    fn new() -> Result<Self> {
        let name = windows_sys::w!("indexed-gl offscreen");
        // SAFETY: a null name asks for the running program.
        let instance = unsafe { GetModuleHandleW(std::ptr::null()) };
        // SAFETY: the name is static and ends in zero, and a zeroed class is a valid one. Registering
        // it a second time fails, and does no harm.
        let window = unsafe {
            let class = WNDCLASSW {
                style: CS_OWNDC,
                lpfnWndProc: Some(DefWindowProcW),
                hInstance: instance,
                lpszClassName: name,
                ..std::mem::zeroed()
            };
            RegisterClassW(&class);
            CreateWindowExW(0, name, name, WS_POPUP, 0, 0, 1, 1, 0, 0, instance, std::ptr::null())
        };
        let failed = || format!("a hidden window cannot be made ({})", std::io::Error::last_os_error());
        let mut handle = Win32WindowHandle::new(NonZeroIsize::new(window).ok_or_else(failed)?);
        handle.hinstance = NonZeroIsize::new(instance);
        Ok(Self(handle))
    }
}

impl Drop for HiddenWindow {
    fn drop(&mut self) {
        // SAFETY: the window is live, and this thread made it, since a context cannot leave its thread.
        unsafe { DestroyWindow(self.0.hwnd.get()) };
    }
}
