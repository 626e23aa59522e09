//! The least that opens a window and draws frames in it.

use std::time::Instant;

use glow::HasContext;
use glutin::config::ConfigTemplateBuilder;
use glutin::context::{ContextApi, ContextAttributesBuilder, Version};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::SwapInterval;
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

/// Draws one frame, and returns whether more are wanted.
type Frame = Box<dyn FnMut() -> bool>;

struct App<'a>(&'a str, usize, &'a str, Option<Frame>);

/// Prints the median time of `frames` frames as JSON, and saves the first.
pub fn run(scene: &str, frames: usize, screenshot: &str) -> Result<()> {
    Ok(EventLoop::new()?.run_app(&mut App(scene, frames, screenshot, None))?)
}

impl ApplicationHandler for App<'_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.3 = Some(open(event_loop, self.0, self.1, self.2).unwrap());
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        if event == WindowEvent::RedrawRequested && self.3.take_if(|frame| !frame()).is_some() {
            event_loop.exit();
        }
    }
}

fn open(event_loop: &ActiveEventLoop, scene: &str, frames: usize, screenshot: &str) -> Result<Frame> {
    let [width, height] = if scene == "torus" { [1280, 720] } else { [800, 600] };
    let attributes = Window::default_attributes().with_inner_size(PhysicalSize::new(width, height));
    let template = ConfigTemplateBuilder::new().with_alpha_size(0).with_stencil_size(0);
    let (window, config) = DisplayBuilder::new().with_window_attributes(Some(attributes)).build(
        event_loop,
        template,
        |configs| {
            configs
                .min_by_key(|config| {
                    (config.num_samples(), config.supports_transparency(), config.depth_size())
                })
                .unwrap()
        },
    )?;
    let (window, display) = (window.ok_or("no window")?, config.display());
    let version =
        ContextAttributesBuilder::new().with_context_api(ContextApi::OpenGl(Some(Version::new(3, 3))));
    // SAFETY: the window outlives the surface and the context, which stays current. The pixels fit.
    let (gl, native, draw) = unsafe {
        let surface =
            display.create_window_surface(&config, &window.build_surface_attributes(<_>::default())?)?;
        let context =
            display.create_context(&config, &version.build(Some(window.window_handle()?.as_raw())))?;
        let context = context.make_current(&surface)?;
        surface.set_swap_interval(&context, SwapInterval::DontWait)?;
        let gl = glow::Context::from_loader_function_cstr(|name| display.get_proc_address(name));
        let restart_index: scenes::RestartIndex =
            std::mem::transmute(display.get_proc_address(c"glPrimitiveRestartIndex"));
        let draw = if scene == "torus" { scenes::torus } else { scenes::restart_grid }(&gl, restart_index)?;

        draw(&gl, 0.0);
        let mut rgba = vec![0; 4 * (width * height) as usize];
        let pixels = glow::PixelPackData::Slice(Some(&mut rgba));
        gl.read_pixels(0, 0, width as i32, height as i32, glow::RGBA, glow::UNSIGNED_BYTE, pixels);
        Picture { width, height, rgba: rgba.rchunks(4 * width as usize).flatten().copied().collect() }
            .save(screenshot)?;
        (gl, (context, surface, window), draw)
    };
    native.2.request_redraw();

    let mut starts = Vec::<Instant>::new();
    Ok(Box::new(move || {
        let (context, surface, window) = &{ &native };
        starts.push(Instant::now());
        draw(&gl, starts[0].elapsed().as_secs_f32());
        surface.swap_buffers(context).unwrap();
        window.request_redraw();
        let wants_more = starts.len() < WARM_UP_FRAMES + frames;
        if !wants_more {
            let times =
                starts[WARM_UP_FRAMES - 1..].windows(2).map(|two| 1000.0 * (two[1] - two[0]).as_secs_f64());
            println!("{{\"frame_ms\": {}}}", median(times.collect()));
        }
        wants_more
    }))
}
