//! The least that opens a window and draws frames in it.

use std::time::Instant;

use glow::HasContext;
use glutin::config::{Api, Config, ConfigTemplateBuilder};
use glutin::context::{ContextApi, ContextAttributesBuilder, PossiblyCurrentContext, Version};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, SurfaceAttributesBuilder, SwapInterval, WindowSurface};
use glutin_winit::{DisplayBuilder, GlWindow};
use indexed_gl::app::Result;
use indexed_gl::formats::Picture;
use winit::application::ApplicationHandler;
use winit::dpi::PhysicalSize;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::raw_window_handle::HasWindowHandle;
use winit::window::{Window, WindowId};

use crate::scenes;
use crate::support::median;

const WARM_UP_FRAMES: usize = 3;

struct App<'a> {
    scene: &'a str,
    frames: usize,
    screenshot: &'a str,
    /// It is `None` before the window opens and after the last frame.
    running: Option<Running>,
}

/// A scene in an open window. The context, the surface and the window must drop in this order.
struct Running {
    gl: glow::Context,
    draw: scenes::Draw,
    frame_starts: Vec<Instant>,
    context: PossiblyCurrentContext,
    surface: Surface<WindowSurface>,
    window: Window,
}

/// Prints the median time of `frames` frames as JSON, and saves the first.
pub fn run(scene: &str, frames: usize, screenshot: &str) -> Result<()> {
    let mut app = App { scene, frames, screenshot, running: None };
    EventLoop::new()?.run_app(&mut app)?;
    Ok(())
}

impl ApplicationHandler for App<'_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.running = Some(Running::open(event_loop, self.scene, self.screenshot).unwrap());
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        if event != WindowEvent::RedrawRequested {
            return;
        }
        let Some(running) = &mut self.running else { return };
        running.draw_frame();
        if running.frame_starts.len() >= WARM_UP_FRAMES + self.frames {
            println!("{{\"frame_ms\": {}}}", running.median_frame_ms());
            self.running = None;
            event_loop.exit();
        }
    }
}

impl Running {
    fn open(event_loop: &ActiveEventLoop, scene: &str, screenshot: &str) -> Result<Self> {
        let [width, height] = if scene == "torus" { [1280, 720] } else { [800, 600] };
        let attributes = Window::default_attributes().with_inner_size(PhysicalSize::new(width, height));
        let template =
            ConfigTemplateBuilder::new().with_api(Api::OPENGL).with_alpha_size(0).with_stencil_size(0);
        let builder = DisplayBuilder::new().with_window_attributes(Some(attributes));
        let (window, config) = builder.build(event_loop, template, plainest_config)?;
        let window = window.ok_or("no window")?;
        let display = config.display();
        let surface_attributes = window.build_surface_attributes(SurfaceAttributesBuilder::new())?;
        let context_attributes = ContextAttributesBuilder::new()
            .with_context_api(ContextApi::OpenGl(Some(Version::new(3, 3))))
            .build(Some(window.window_handle()?.as_raw()));

        // SAFETY: the window outlives the surface and the context, which stays current.
        unsafe {
            let surface = display.create_window_surface(&config, &surface_attributes)?;
            let context = display.create_context(&config, &context_attributes)?;
            let context = context.make_current(&surface)?;
            surface.set_swap_interval(&context, SwapInterval::DontWait)?;
            let gl = glow::Context::from_loader_function_cstr(|name| display.get_proc_address(name));
            let restart_index: scenes::RestartIndex =
                std::mem::transmute(display.get_proc_address(c"glPrimitiveRestartIndex"));
            let draw = if scene == "torus" {
                scenes::torus(&gl, restart_index)?
            } else {
                scenes::restart_grid(&gl, restart_index)?
            };

            draw(&gl, 0.0);
            read_picture(&gl, width, height).save(screenshot)?;
            window.request_redraw();
            Ok(Self { gl, draw, frame_starts: Vec::new(), context, surface, window })
        }
    }

    fn draw_frame(&mut self) {
        self.frame_starts.push(Instant::now());
        let seconds = self.frame_starts[0].elapsed().as_secs_f32();
        (self.draw)(&self.gl, seconds);
        self.surface.swap_buffers(&self.context).unwrap();
        self.window.request_redraw();
    }

    fn median_frame_ms(&self) -> f64 {
        let starts = &self.frame_starts[WARM_UP_FRAMES - 1..];
        median(starts.windows(2).map(|two| 1000.0 * (two[1] - two[0]).as_secs_f64()).collect())
    }
}

fn plainest_config(configs: Box<dyn Iterator<Item = Config> + '_>) -> Config {
    let extras =
        |config: &Config| (config.num_samples(), config.supports_transparency(), config.depth_size());
    configs.min_by_key(extras).unwrap()
}

/// # Safety
/// The context must be current.
unsafe fn read_picture(gl: &glow::Context, width: u32, height: u32) -> Picture {
    let mut bottom_up = vec![0; 4 * (width * height) as usize];
    let pixels = glow::PixelPackData::Slice(Some(&mut bottom_up));
    // SAFETY: the caller's promise, and the pixels fit.
    unsafe { gl.read_pixels(0, 0, width as i32, height as i32, glow::RGBA, glow::UNSIGNED_BYTE, pixels) };
    let rgba = bottom_up.rchunks(4 * width as usize).flatten().copied().collect();
    Picture { width, height, rgba }
}
