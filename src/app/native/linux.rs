//! Linux and the BSDs: EGL devices, X11 and Wayland.

use std::env;

use glutin::api::egl::{device::Device, display::Display};
use glutin::config::{Config, ConfigSurfaceTypes, ConfigTemplateBuilder};
use glutin::context::NotCurrentContext;
use glutin::prelude::*;
use raw_window_handle::{HasWindowHandle, RawWindowHandle};
use winit::event_loop::EventLoop;
use winit::platform::x11::EventLoopBuilderExtX11;
use winit::window::Window;
use x11rb::protocol::xproto::{ConnectionExt, MapState};
use x11rb::rust_connection::RustConnection;

use super::{Claim, NoWindow, create_context, wrap};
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
    let unanswered = |_| {
        NoWindow::NoDisplay(format!(
            "nothing answers at {variable}={}",
            env::var(variable).unwrap_or_default()
        ))
    };
    EventLoop::builder().with_any_thread(true).build().map_err(unanswered)
}

fn can_load(file: &str) -> bool {
    // Some systems number their libraries differently, and winit tries the bare name too.
    let bare = file.rsplit_once('.').map_or(file, |(bare, _)| bare);
    // SAFETY: winit is about to load these same libraries. They are never unloaded.
    [file, bare].iter().any(|name| unsafe { libloading::Library::new(name) }.map(std::mem::forget).is_ok())
}

/// A context on the first EGL device that gives OpenGL 3.3.
pub(super) fn device_context(claim: Claim) -> Result<Context> {
    let claim = std::rc::Rc::new(claim);
    let devices = Device::query_devices().map_err(|error| format!("found no EGL driver ({error})"))?;
    let mut outcome = Err("EGL lists no devices".into());
    for device in devices {
        outcome = open(&device).and_then(|(context, config)| {
            // SAFETY: the context has just been made current, and the tuple holds it and the claim.
            unsafe { wrap((context, claim.clone()), &config) }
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
/// for that, so this asks the server.
pub(in crate::app) struct MapWatcher(Option<(RustConnection, u32)>);

impl MapWatcher {
    pub fn new(window: &Window) -> Self {
        Self(match window.window_handle().map(|handle| handle.as_raw()) {
            Ok(RawWindowHandle::Xlib(xlib)) => {
                RustConnection::connect(None).ok().map(|(connection, _)| (connection, xlib.window as u32))
            }
            _ => None,
        })
    }

    pub fn is_unmapped(&self) -> bool {
        let Some((connection, window)) = &self.0 else { return false };
        let attributes =
            connection.get_window_attributes(*window).ok().and_then(|cookie| cookie.reply().ok());
        attributes.is_some_and(|attributes| attributes.map_state != MapState::VIEWABLE)
    }
}
