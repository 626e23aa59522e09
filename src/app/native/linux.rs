//! Linux and the BSDs: EGL devices, X11 and Wayland.

use std::cell::OnceCell;
use std::env;
use std::error::Error;
use std::mem::ManuallyDrop;
use std::os::unix::net::UnixStream;
use std::path::PathBuf;
use std::rc::Rc;

use glutin::api::egl::{device::Device, display::Display};
use glutin::config::{Config, ConfigSurfaceTypes};
use glutin::context::NotCurrentContext;
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use raw_window_handle::{HasWindowHandle, RawWindowHandle};
use winit::error::EventLoopError;
use winit::event_loop::EventLoop;
use winit::platform::x11::EventLoopBuilderExtX11;
use winit::window::Window;
use x11rb::protocol::xproto::{ConnectionExt, MapState};
use x11rb::rust_connection::RustConnection;

use super::{Claim, GlWindow, NoWindow, config_template, create_context, with_advice, wrap};
use crate::app::Result;
use crate::gl::{self, Context};

pub(super) const DRIVER_ADVICE: &str = "Install your GPU's driver or Mesa (Debian, Ubuntu: apt install \
    libegl1 libgl1 libgl1-mesa-dri). With Mesa, LIBGL_ALWAYS_SOFTWARE=1 gives OpenGL 3.3 on any machine.";

/// A library that winit loads at run time. It panics without some of them.
struct Library {
    file: &'static str,
    debian_package: &'static str,
}

const X11_LIBRARIES: &[Library] = &[
    Library { file: "libX11.so.6", debian_package: "libx11-6" },
    Library { file: "libX11-xcb.so.1", debian_package: "libx11-xcb1" },
    Library { file: "libXcursor.so.1", debian_package: "libxcursor1" },
    Library { file: "libXi.so.6", debian_package: "libxi6" },
    Library { file: "libxkbcommon.so.0", debian_package: "libxkbcommon0" },
    Library { file: "libxkbcommon-x11.so.0", debian_package: "libxkbcommon-x11-0" },
];
const WAYLAND_LIBRARIES: &[Library] = &[
    Library { file: "libwayland-client.so.0", debian_package: "libwayland-client0" },
    Library { file: "libwayland-egl.so.1", debian_package: "libwayland-egl1" },
    Library { file: "libxkbcommon.so.0", debian_package: "libxkbcommon0" },
];

pub(in crate::app) fn event_loop() -> std::result::Result<EventLoop<()>, NoWindow> {
    let has_wayland = is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET");
    let has_x11 = is_set("DISPLAY");
    if !has_wayland && !has_x11 {
        return Err(NoWindow::NoDisplay("neither DISPLAY nor WAYLAND_DISPLAY is set".into()));
    }
    // winit would take Wayland whenever its variable is set, and a process gets no second try.
    let uses_wayland = has_wayland && (!has_x11 || can_use_wayland());
    check_libraries(if uses_wayland { WAYLAND_LIBRARIES } else { X11_LIBRARIES })?;

    let mut builder = EventLoop::builder();
    builder.with_any_thread(true);
    if !uses_wayland {
        builder.with_x11();
    }
    match builder.build() {
        Ok(event_loop) => Ok(event_loop),
        Err(EventLoopError::RecreationAttempt) => {
            Err(NoWindow::Broken("only one run or thread of a process can have windows".into()))
        }
        Err(_) => {
            let variable = if uses_wayland { "WAYLAND_DISPLAY" } else { "DISPLAY" };
            let value = env::var(variable).unwrap_or_default();
            Err(NoWindow::NoDisplay(format!("nothing answers at {variable}={value}")))
        }
    }
}

/// `WAYLAND_DISPLAY` can outlive its compositor, as in an old tmux session or under WSL.
fn can_use_wayland() -> bool {
    // A name that is a whole path replaces the folder.
    let mut socket = PathBuf::from(env::var_os("XDG_RUNTIME_DIR").unwrap_or_default());
    socket.push(env::var_os("WAYLAND_DISPLAY").unwrap_or_default());
    let answers = is_set("WAYLAND_SOCKET") || (socket.is_absolute() && UnixStream::connect(socket).is_ok());
    answers && check_libraries(WAYLAND_LIBRARIES).is_ok()
}

fn is_set(variable: &str) -> bool {
    env::var_os(variable).is_some_and(|value| !value.is_empty())
}

/// Names all the missing libraries in one message, with the packages to install.
fn check_libraries(libraries: &[Library]) -> std::result::Result<(), NoWindow> {
    let mut files = Vec::new();
    let mut packages = Vec::new();
    for library in libraries {
        if !can_load(library.file) {
            files.push(library.file);
            packages.push(library.debian_package);
        }
    }
    if files.is_empty() {
        return Ok(());
    }
    let files = files.join(", ");
    let packages = packages.join(" ");
    Err(NoWindow::Broken(format!(
        "a window needs {files}, which could not be loaded (Debian, Ubuntu: apt install {packages})"
    )))
}

fn can_load(file: &str) -> bool {
    // Some systems number their libraries differently, and winit tries the name without a number too.
    let unnumbered = match file.rfind('.') {
        Some(dot) => &file[..dot],
        None => file,
    };
    for name in [file, unnumbered] {
        // SAFETY: winit is about to load these same libraries. They are never unloaded.
        if let Ok(library) = unsafe { libloading::Library::new(name) } {
            // Dropping it would unload it.
            std::mem::forget(library);
            return true;
        }
    }
    false
}

pub(super) fn offscreen_context(claim: Claim) -> Result<Context> {
    match device_context(claim) {
        Ok(gl) => Ok(gl),
        Err(error) => match hidden_window_context(&error.to_string()) {
            Err(_) if is_too_old(error.as_ref()) => Err(with_advice(error)),
            with_window => with_window,
        },
    }
}

thread_local! {
    /// A process can make only one event loop, so it is kept for the next hidden window.
    static EVENT_LOOP: OnceCell<ManuallyDrop<EventLoop<()>>> = const { OnceCell::new() };
}

/// `no_device` says why no EGL device would do, for the message if this fails too.
fn hidden_window_context(no_device: &str) -> Result<Context> {
    EVENT_LOOP.with(|kept| {
        let event_loop: &EventLoop<()> = match kept.get() {
            Some(event_loop) => event_loop,
            None => {
                let new = event_loop().map_err(|no_window| explain_both(no_device, no_window))?;
                kept.get_or_init(|| ManuallyDrop::new(new))
            }
        };
        let hidden = Window::default_attributes().with_visible(false);
        // The context keeps its window alive.
        let (_window, gl) =
            GlWindow::open(hidden, 1, |builder, template, pick| builder.build(event_loop, template, pick))?;
        Ok(gl)
    })
}

/// The error for when there is neither an EGL device nor a window.
fn explain_both(no_device: &str, no_window: NoWindow) -> Box<dyn Error> {
    match no_window {
        NoWindow::NoDisplay(why) => {
            with_advice(format!("{no_device}, and there is no display ({why})").into())
        }
        NoWindow::Broken(why) => format!("{no_device}; {why}").into(),
    }
}

/// A context on the first EGL device that gives OpenGL 3.3. If software was asked for, no GPU is tried.
fn device_context(claim: Claim) -> Result<Context> {
    // It is shared, so that it outlives each attempt that fails.
    let claim = Rc::new(claim);
    let devices = Device::query_devices().map_err(|error| format!("found no EGL driver ({error})"))?;
    let mut devices: Vec<Device> = devices.collect();
    if wants_software() && devices.iter().any(is_software) {
        devices.retain(is_software);
    }
    // Hardware comes first, because `false` sorts before `true`.
    devices.sort_by_cached_key(|device| u64::from(is_software(device)));

    let mut errors = Vec::new();
    for device in devices {
        match context_on(&device, claim.clone()) {
            Ok(gl) => return Ok(gl),
            Err(error) => errors.push(error),
        }
    }
    // "Too old" tells the user more than "does not start". Of equals, `min_by_key` gives the first.
    let most_telling = errors.into_iter().min_by_key(|error| !is_too_old(error.as_ref()));
    Err(most_telling.unwrap_or("EGL lists no devices".into()))
}

fn is_too_old(error: &(dyn Error + 'static)) -> bool {
    matches!(error.downcast_ref(), Some(gl::Error::Version { .. }))
}

/// Mesa heeds this variable when it chooses the device, but not when it is handed one.
fn wants_software() -> bool {
    let value = env::var("LIBGL_ALWAYS_SOFTWARE").unwrap_or_default().to_lowercase();
    !matches!(value.as_str(), "" | "0" | "n" | "no" | "f" | "false")
}

fn is_software(device: &Device) -> bool {
    device.extensions().contains("EGL_MESA_device_software")
}

/// Releases its context on drop: EGL keeps one alive for as long as it is current.
struct Current {
    context: glutin::api::egl::context::PossiblyCurrentContext,
    _claim: Rc<Claim>,
}

impl Drop for Current {
    fn drop(&mut self) {
        let _ = self.context.make_not_current_in_place();
    }
}

fn context_on(device: &Device, claim: Rc<Claim>) -> Result<Context> {
    let failed = |error| format!("the EGL driver does not start ({error})");
    // SAFETY: no native display is passed.
    let display = unsafe { Display::with_device(device, None) }.map_err(failed)?;
    let template = config_template().with_surface_type(ConfigSurfaceTypes::empty());
    // SAFETY: the template names no native window.
    let config = unsafe { display.find_configs(template.build()) }.map_err(failed)?.next();
    let config = Config::Egl(config.ok_or("the EGL driver has no pixel format to offer")?);
    let NotCurrentContext::Egl(context) = create_context(&config, None)? else {
        return Err("the EGL driver made a context of another kind".into());
    };
    let context = context.make_current_surfaceless().map_err(failed)?;
    let current = Current { context, _claim: claim };
    // SAFETY: the context has just been made current, and `current` holds it and the claim.
    unsafe { wrap(current, |name| config.display().get_proc_address(name)) }
}

/// X11 hides a minimised window, or one on another workspace, by unmapping it. winit has no event
/// for that, so this gives a function that asks the server whether it is unmapped.
pub(in crate::app) fn watch_mapping(window: &Window) -> Option<Box<dyn Fn() -> bool>> {
    let handle = window.window_handle().ok()?;
    let RawWindowHandle::Xlib(xlib) = handle.as_raw() else { return None };
    let (connection, _screen) = RustConnection::connect(None).ok()?;
    Some(Box::new(move || is_unmapped(&connection, xlib.window as u32)))
}

/// If the server does not answer, the window is taken to be visible.
fn is_unmapped(connection: &RustConnection, window: u32) -> bool {
    let Ok(request) = connection.get_window_attributes(window) else { return false };
    let Ok(attributes) = request.reply() else { return false };
    attributes.map_state != MapState::VIEWABLE
}
