//! The wrapper alone, in a window made with winit and glutin: a square from four vertices and six
//! indices, with one corner that moves.
//!
//! To start a project of your own, make this its `src/main.rs`, copy `src/gl/` beside it, and put
//! `mod gl;` in place of the line `use indexed_gl::gl;`. Then:
//!
//! `cargo add glow@0.18 glam@0.34 bytemuck@1 thiserror@2 winit@0.30 glutin@0.32 glutin-winit@0.5`

use std::error::Error;
use std::num::NonZeroU32;
use std::rc::Rc;
use std::time::Instant;

use gl::{Context, Ebo, Glsl, Layout, Primitive, Program, Vao, Vbo};
use glutin::config::ConfigTemplateBuilder;
use glutin::context::{ContextApi, ContextAttributesBuilder, PossiblyCurrentContext, Version};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, SwapInterval, WindowSurface};
use glutin_winit::{DisplayBuilder, GlWindow};
use indexed_gl::gl;
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::keyboard::NamedKey;
use winit::raw_window_handle::HasWindowHandle;
use winit::window::{Window, WindowId};

const VERTEX: &str = "#version 330 core
    layout(location = 0) in vec2 position;
    void main() { gl_Position = vec4(position, 0.0, 1.0); }";
const FRAGMENT: &str = "#version 330 core
    out vec4 color;
    void main() { color = vec4(1.0, 0.8, 0.1, 1.0); }";

struct Square {
    gl: Context,
    vao: Vao,
    vbo: Vbo<[f32; 2]>,
    program: Program,
    start: Instant,
    /// Each needs the ones after it, and they drop in this order, after the last GL object.
    native: Rc<(PossiblyCurrentContext, Surface<WindowSurface>, Window)>,
}

impl Square {
    fn open(event_loop: &ActiveEventLoop) -> Result<Self, Box<dyn Error>> {
        let builder = DisplayBuilder::new()
            .with_window_attributes(Some(Window::default_attributes().with_title("bare_window")));
        let (window, config) = builder.build(event_loop, ConfigTemplateBuilder::new(), |configs| {
            configs.min_by_key(|config| config.num_samples()).expect("glutin offers at least one")
        })?;
        let (window, display) = (window.ok_or("no window was made")?, config.display());
        let version =
            ContextAttributesBuilder::new().with_context_api(ContextApi::OpenGl(Some(Version::new(3, 3))));
        // SAFETY: `native` keeps the window for as long as its surface and context, and the wrapper
        // keeps `native`. The context is current from here on, as this program makes no other.
        let (gl, native) = unsafe {
            let surface =
                display.create_window_surface(&config, &window.build_surface_attributes(<_>::default())?)?;
            let context =
                display.create_context(&config, &version.build(Some(window.window_handle()?.as_raw())))?;
            let native = Rc::new((context.make_current(&surface)?, surface, window));
            (Context::from_loader(native.clone(), |name| display.get_proc_address(name))?, native)
        };
        // A driver without vsync still draws.
        let _ = native.1.set_swap_interval(&native.0, SwapInterval::Wait(NonZeroU32::MIN));

        let mut vao = Vao::new(&gl)?;
        let vbo = Vbo::new(&gl, &[[-0.5, -0.5], [0.5, -0.5], [-0.5, 0.5], [0.5, 0.5]])?;
        vao.set_attribute(0, &vbo, Layout::Whole)?;
        vao.set_indices(&Ebo::<u16>::new(&gl, &[0, 1, 2, 2, 1, 3])?)?;
        let program = Program::new(
            &gl,
            Glsl { file: "vertex", text: VERTEX },
            Glsl { file: "fragment", text: FRAGMENT },
        )?;
        Ok(Self { gl, vao, vbo, program, start: Instant::now(), native })
    }

    fn draw(&self) -> Result<(), Box<dyn Error>> {
        let (context, surface, window) = &*self.native;
        window.resize_surface(surface, context);
        self.gl.bind_window(window.inner_size().into());
        self.gl.clear([0.1, 0.1, 0.2]);
        // Both triangles name vertex 1, so one write moves a corner of each.
        self.vbo.update(1, &[[0.5 + 0.2 * self.start.elapsed().as_secs_f32().sin(), -0.5]])?;
        self.vao.draw_elements(&self.program, Primitive::Triangles, 0..6)?;
        self.gl.check()?;
        window.request_redraw();
        Ok(surface.swap_buffers(context)?)
    }
}

struct App {
    /// While the window is open.
    square: Option<Square>,
    outcome: Result<(), Box<dyn Error>>,
}

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        self.outcome = Square::open(event_loop).and_then(|square| self.square.insert(square).draw());
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        // The square is dropped here, while the connection to the display is still open.
        match (event, &self.square) {
            (WindowEvent::RedrawRequested, Some(square)) if self.outcome.is_ok() => {
                self.outcome = square.draw()
            }
            (WindowEvent::KeyboardInput { event, .. }, _) if event.logical_key == NamedKey::Escape => {
                self.square = None
            }
            (WindowEvent::CloseRequested, _) => self.square = None,
            _ => {}
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        if self.square.is_none() || self.outcome.is_err() {
            self.square = None;
            event_loop.exit();
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut app = App { square: None, outcome: Ok(()) };
    EventLoop::new()?.run_app(&mut app)?;
    app.outcome
}
