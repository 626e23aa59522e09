//! Opens a window with an OpenGL context, and chooses its pixel format.

use std::num::NonZeroU32;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

use glutin::config::{ColorBufferType, Config, ConfigTemplateBuilder};
use glutin::context::PossiblyCurrentContext;
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, SurfaceAttributesBuilder, SwapInterval, WindowSurface};
use glutin_winit::DisplayBuilder;
use raw_window_handle::HasWindowHandle;
use winit::window::{Window, WindowAttributes};

use super::{Claim, config_template, create_context, with_advice, wrap};
use crate::app::Result;
use crate::gl::Context;

/// Chooses one of the pixel formats that the driver offers.
type Picker<'a> = &'a dyn Fn(Box<dyn Iterator<Item = Config> + '_>) -> Config;

/// A window with a current context.
///
/// Each field needs the ones after it, and they drop in this order. The [`Context`] holds the whole
/// struct, so every GL object goes before any of it. Any other order can crash at exit.
pub(in crate::app) struct GlWindow {
    context: PossiblyCurrentContext,
    surface: Surface<WindowSurface>,
    pub window: Window,
    /// Whether its own buffers are just what the scene needs, so that a frame need not be copied.
    pub suits_scene: bool,
    _claim: Claim,
}

impl GlWindow {
    /// `build` calls [`DisplayBuilder::build`], whose event-loop trait cannot be named from here.
    /// `samples` is what the scene asks for.
    pub fn open(
        attributes: WindowAttributes,
        samples: u32,
        build: impl FnOnce(DisplayBuilder, ConfigTemplateBuilder, Picker) -> Result<(Option<Window>, Config)>,
    ) -> Result<(Rc<Self>, Context)> {
        let claim = Claim::take()?;
        let builder = DisplayBuilder::new().with_window_attributes(Some(attributes));
        // Colour alone will do, if it must: the scene then has a framebuffer of its own.
        let template = config_template().with_alpha_size(0).with_depth_size(0).with_stencil_size(0);
        // `best_config` unwinds if there is nothing to choose from.
        let built = match catch_unwind(AssertUnwindSafe(|| build(builder, template, &best_config))) {
            Ok(built) => built,
            Err(_) => Err("the driver has no pixel format to offer".into()),
        };
        let (window, config) = built.map_err(|error| {
            with_advice(format!("found no OpenGL driver for this display ({error})").into())
        })?;
        let window = window.ok_or("the window was not created")?;

        let handle = window.window_handle()?.as_raw();
        let context = create_context(&config, Some(handle)).map_err(with_advice)?;
        // glutin-winit's helper for this panics on a window of size zero.
        let [width, height] = non_zero(window.inner_size().into());
        let attributes = SurfaceAttributesBuilder::<WindowSurface>::new().build(handle, width, height);
        // SAFETY: the window outlives the surface, by the order of the fields.
        let surface = unsafe { config.display().create_window_surface(&config, &attributes) }?;
        let context = context.make_current(&surface)?;

        // A multisampled window may place its samples otherwise than a screenshot does, and has to average
        // them into a copy all the same.
        let suits_scene = samples == 1 && suits(&config);
        let gl_window = Rc::new(Self { context, surface, window, suits_scene, _claim: claim });
        // SAFETY: the context has just been made current, and `gl_window` holds it and the claim.
        let gl = unsafe { wrap(gl_window.clone(), |name| config.display().get_proc_address(name)) }
            .map_err(with_advice)?;
        Ok((gl_window, gl))
    }

    /// Wayland does not resize the surface along with the window. On macOS this is also what ties
    /// the context to a window that was hidden when it was made.
    pub fn resize(&self, size: [u32; 2]) {
        let [width, height] = non_zero(size);
        self.surface.resize(&self.context, width, height);
    }

    pub fn set_vsync(&self, on: bool) -> Result<()> {
        let interval = if on { SwapInterval::Wait(NonZeroU32::MIN) } else { SwapInterval::DontWait };
        Ok(self.surface.set_swap_interval(&self.context, interval)?)
    }

    pub fn swap_buffers(&self) -> Result<()> {
        Ok(self.surface.swap_buffers(&self.context)?)
    }
}

impl Drop for GlWindow {
    fn drop(&mut self) {
        // A current context and its surface would linger in the driver after the window is gone.
        let _ = self.context.make_not_current_in_place();
    }
}

/// Whether drawing to it gives what drawing to a `Framebuffer` of one sample does.
fn suits(config: &Config) -> bool {
    config.color_buffer_type() == Some(ColorBufferType::Rgb { r_size: 8, g_size: 8, b_size: 8 })
        && !config.float_pixels()
        && config.depth_size() == 24
        && config.num_samples() <= 1
}

/// What counts against a config. The derived order compares the fields from first to last, and in
/// each the smaller value is better: `false` comes before `true`, and `None` before any `Some`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Drawbacks {
    is_software: bool,
    /// `None` if it suits the scene. Of those that do not, a multisampled one cannot be blitted to.
    samples_if_unsuited: Option<u8>,
    is_see_through: bool,
    alpha_bits: u8,
    depth_bits: u8,
    stencil_bits: u8,
}

fn drawbacks(config: &Config) -> Drawbacks {
    Drawbacks {
        is_software: !config.hardware_accelerated(),
        samples_if_unsuited: if suits(config) { None } else { Some(config.num_samples()) },
        is_see_through: config.supports_transparency() == Some(true) && config.alpha_size() > 0,
        alpha_bits: config.alpha_size(),
        depth_bits: config.depth_size(),
        stencil_bits: config.stencil_size(),
    }
}

fn best_config(configs: Box<dyn Iterator<Item = Config> + '_>) -> Config {
    match configs.min_by_key(drawbacks) {
        Some(config) => config,
        // The picker has no way to fail but to unwind. This does so without printing a panic.
        None => resume_unwind(Box::new(())),
    }
}

/// Raises a side of 0 to 1.
fn non_zero(size: [u32; 2]) -> [NonZeroU32; 2] {
    size.map(|side| NonZeroU32::new(side).unwrap_or(NonZeroU32::MIN))
}
