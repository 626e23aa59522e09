//! Linux and the BSDs: EGL devices, X11 and Wayland.

use std::cell::OnceCell;
use std::env;
use std::mem::ManuallyDrop;

use glutin::api::egl::{device::Device, display::Display};
use glutin::config::{Config, ConfigSurfaceTypes, ConfigTemplateBuilder};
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

use super::{Claim, GlWindow, NoWindow, create_context, with_advice, wrap};
use crate::app::Result;
use crate::gl::Context;

pub(super) const DRIVER_ADVICE: &str = "Install your GPU's driver or Mesa (Debian, Ubuntu: apt install \
    libegl1 libgl1 libgl1-mesa-dri). With Mesa, LIBGL_ALWAYS_SOFTWARE=1 gives OpenGL 3.3 on any machine.";

/// What winit loads at run time, with the Debian package of each. It panics without some of them.
const X11_LIBRARIES: &[(&str, &str)] = &[
    ("libX11.so.6", "libx11-6"),
    ("libX11-xcb.so.1", "libx11-xcb1"),
    ("libXcursor.so.1", "libxcursor1"),
    ("libXi.so.6", "libxi6"),
    ("libxkbcommon.so.0", "libxkbcommon0"),
    ("libxkbcommon-x11.so.0", "libxkbcommon-x11-0"),
];
const WAYLAND_LIBRARIES: &[(&str, &str)] = &[
    ("libwayland-client.so.0", "libwayland-client0"),
    ("libwayland-egl.so.1", "libwayland-egl1"),
    ("libxkbcommon.so.0", "libxkbcommon0"),
];

pub(in crate::app) fn event_loop() -> std::result::Result<EventLoop<()>, NoWindow> {
    let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    // winit makes the same choice.
    let (variable, libraries) =
        match (is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET"), is_set("DISPLAY")) {
            (true, _) => ("WAYLAND_DISPLAY", WAYLAND_LIBRARIES),
            (false, true) => ("DISPLAY", X11_LIBRARIES),
            (false, false) => {
                return Err(NoWindow::NoDisplay("neither DISPLAY nor WAYLAND_DISPLAY is set".into()));
            }
        };
    let (files, packages): (Vec<_>, Vec<_>) =
        libraries.iter().copied().filter(|(file, _)| !can_load(file)).unzip();
    if !files.is_empty() {
        let (files, packages) = (files.join(", "), packages.join(" "));
        return Err(NoWindow::Broken(format!(
            "a window needs {files}, which could not be loaded (Debian, Ubuntu: apt install {packages})"
        )));
    }
    let unanswered = |error| match error {
        EventLoopError::RecreationAttempt => {
            NoWindow::Broken("only one run or thread of a process can have windows".into())
        }
        _ => NoWindow::NoDisplay(format!(
            "nothing answers at {variable}={}",
            env::var(variable).unwrap_or_default()
        )),
    };
    EventLoop::builder().with_any_thread(true).build().map_err(unanswered)
}

fn can_load(file: &str) -> bool {
    // Some systems number their libraries differently, and winit tries the bare name too.
    let bare = file.rsplit_once('.').map_or(file, |(bare, _)| bare);
    // SAFETY: winit is about to load these same libraries. They are never unloaded.
    [file, bare].iter().any(|name| unsafe { libloading::Library::new(name) }.map(std::mem::forget).is_ok())
}

pub(super) fn offscreen_context(claim: Claim) -> Result<Context> {
    // A process can make only one, so it is kept for the next hidden window.
    thread_local!(static EVENT_LOOP: OnceCell<ManuallyDrop<EventLoop<()>>> = const { OnceCell::new() });
    let hidden_window = |no_device| {
        EVENT_LOOP.with(|kept| {
            let event_loop = match kept.get().ok_or_else(event_loop) {
                Ok(event_loop) => event_loop,
                Err(Ok(event_loop)) => kept.get_or_init(|| ManuallyDrop::new(event_loop)),
                Err(Err(NoWindow::NoDisplay(why))) => {
                    return Err(with_advice(format!("{no_device}, and there is no display ({why})").into()));
                }
                Err(Err(NoWindow::Broken(why))) => return Err(format!("{no_device}; {why}").into()),
            };
            let hidden = Window::default_attributes().with_visible(false);
            Ok(GlWindow::open(hidden, 1, |builder, template, pick| {
                builder.build(&**event_loop, template, pick)
            })?
            .1)
        })
    };
    device_context(claim).or_else(hidden_window)
}

/// A context on the first EGL device that gives OpenGL 3.3.
fn device_context(claim: Claim) -> Result<Context> {
    let claim = std::rc::Rc::new(claim);
    let devices = Device::query_devices().map_err(|error| format!("found no EGL driver ({error})"))?;
    // Mesa heeds this variable when it chooses the device, but not when it is handed one.
    let is_on = |value: String| !["", "0", "n", "no", "f", "false"].contains(&&*value.to_lowercase());
    let wants_software = env::var("LIBGL_ALWAYS_SOFTWARE").is_ok_and(is_on);
    let mut devices = Vec::from_iter(devices);
    devices.sort_by_key(|device| device.extensions().contains("EGL_MESA_device_software") != wants_software);
    let mut outcome = Err("EGL lists no devices".into());
    for device in devices {
        outcome = open(&device).and_then(|(context, config)| {
            // SAFETY: the context has just been made current, and the tuple holds it and the claim.
            unsafe { wrap((context, claim.clone()), |name| config.display().get_proc_address(name)) }
        });
        if outcome.is_ok() {
            break;
        }
    }
    outcome
}

/// Releases its context on drop: EGL keeps one alive for as long as it is current.
struct Current(glutin::api::egl::context::PossiblyCurrentContext);

impl Drop for Current {
    fn drop(&mut self) {
        let _ = self.0.make_not_current_in_place();
    }
}

fn open(device: &Device) -> Result<(Current, Config)> {
    let failed = |error| format!("the EGL driver does not start ({error})");
    // SAFETY: no native display is passed.
    let display = unsafe { Display::with_device(device, None) }.map_err(failed)?;
    let template = ConfigTemplateBuilder::new().with_surface_type(ConfigSurfaceTypes::empty());
    // SAFETY: the template names no native window.
    let config = unsafe { display.find_configs(template.build()) }.map_err(failed)?.next();
    let config = Config::Egl(config.ok_or("the EGL driver has no pixel format to offer")?);
    let NotCurrentContext::Egl(context) = create_context(&config, None)? else {
        return Err("the EGL driver made a context of another kind".into());
    };
    Ok((Current(context.make_current_surfaceless().map_err(failed)?), config))
}

/// X11 hides a minimised window, or one on another workspace, by unmapping it. winit has no event
/// for that, so this gives a function that asks the server whether it is unmapped.
pub(in crate::app) fn watch_mapping(window: &Window) -> Option<Box<dyn Fn() -> bool>> {
    let RawWindowHandle::Xlib(xlib) = window.window_handle().ok()?.as_raw() else { return None };
    let (connection, _) = RustConnection::connect(None).ok()?;
    Some(Box::new(move || {
        let attributes =
            connection.get_window_attributes(xlib.window as u32).ok().and_then(|cookie| cookie.reply().ok());
        attributes.is_some_and(|attributes| attributes.map_state != MapState::VIEWABLE)
    }))
}
