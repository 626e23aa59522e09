//! The wrapper alone, in a window made with winit and glutin: a square from four vertices and six
//! indices, with one corner that moves.
//!
//! To start a project of your own, make this its `src/main.rs`, and copy `src/gl/` beside it. The section
//! "Copy it" of docs/wrapper.md has the commands, and the crates to add.

// This path is right both here and in your project, where you can also delete it.
#[path = "../src/gl/mod.rs"]
mod gl;

use std::error::Error;
use std::num::NonZeroU32;
use std::process::ExitCode;
use std::rc::Rc;
use std::time::Instant;

use gl::{Context, Ebo, Glsl, Primitive, Program, Vao, Vbo};
use glutin::config::{Api, Config, ConfigTemplateBuilder};
use glutin::context::{ContextApi, ContextAttributesBuilder, PossiblyCurrentContext, Version};
use glutin::display::GetGlDisplay;
use glutin::prelude::*;
use glutin::surface::{Surface, SurfaceAttributesBuilder, SwapInterval, WindowSurface};
use glutin_winit::{DisplayBuilder, GlWindow};
use winit::application::ApplicationHandler;
use winit::error::EventLoopError;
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

/// The window and its OpenGL context. Each field needs the ones after it, and Rust drops fields from
/// first to last.
struct Native {
    context: PossiblyCurrentContext,
    surface: Surface<WindowSurface>,
    window: Window,
}

/// Opens a window, and makes an OpenGL 3.3 context current in it.
fn open_window(event_loop: &ActiveEventLoop) -> Result<(Context, Rc<Native>), Box<dyn Error>> {
    let window_attributes = Window::default_attributes().with_title("bare_window");
    let builder = DisplayBuilder::new().with_window_attributes(Some(window_attributes));
    // Otherwise glutin asks EGL for OpenGL ES, which a driver may lack.
    let template = ConfigTemplateBuilder::new().with_api(Api::OPENGL);
    let (window, config) = builder.build(event_loop, template, fewest_samples)?;
    let window = window.ok_or("no window was made")?;
    let display = config.display();
    let surface_attributes = window.build_surface_attributes(SurfaceAttributesBuilder::new())?;
    let context_attributes = ContextAttributesBuilder::new()
        .with_context_api(ContextApi::OpenGl(Some(Version::new(3, 3))))
        .build(Some(window.window_handle()?.as_raw()));

    // SAFETY: `Native` keeps the window for as long as its surface and context, and the wrapper keeps
    // `Native`. The context stays current, as this program makes no other.
    unsafe {
        let surface = display.create_window_surface(&config, &surface_attributes)?;
        let context = display.create_context(&config, &context_attributes)?.make_current(&surface)?;
        let native = Rc::new(Native { context, surface, window });
        let gl = Context::from_loader(native.clone(), |name| display.get_proc_address(name))?;
        Ok((gl, native))
    }
}

/// Chooses one of the pixel formats that the driver offers.
fn fewest_samples(configs: Box<dyn Iterator<Item = Config> + '_>) -> Config {
    configs.min_by_key(|config| config.num_samples()).expect("glutin offers at least one")
}

struct Square {
    gl: Context,
    vao: Vao,
    vbo: Vbo<[f32; 2]>,
    program: Program,
    start: Instant,
    /// The wrapper shares it, so it lasts until the last GL object is gone.
    native: Rc<Native>,
}

impl Square {
    fn open(event_loop: &ActiveEventLoop) -> Result<Self, Box<dyn Error>> {
        let (gl, native) = open_window(event_loop).map_err(gl::explain_no_context)?;
        // The result is ignored, because a driver without vsync still draws.
        let _ = native.surface.set_swap_interval(&native.context, SwapInterval::Wait(NonZeroU32::MIN));

        let mut vao = Vao::new(&gl)?;
        let vbo = Vbo::new(&gl, &[[-0.5, 0.5], [0.5, 0.5], [-0.5, -0.5], [0.5, -0.5]])?;
        vao.set_array(0, vbo.whole())?;
        Ebo::<u16>::new_in(&mut vao, &[0, 2, 1, 1, 2, 3])?;
        let program = Program::new(
            &gl,
            Glsl { file: "vertex", text: VERTEX },
            Glsl { file: "fragment", text: FRAGMENT },
        )?;
        // OpenGL is silent about an input that has no array. This call names it.
        vao.check_inputs(&program)?;
        Ok(Self { gl, vao, vbo, program, start: Instant::now(), native })
    }

    fn draw(&self) -> Result<(), Box<dyn Error>> {
        let Native { context, surface, window } = self.native.as_ref();
        window.resize_surface(surface, context);
        self.gl.bind_window(window.inner_size().into());
        window.request_redraw();
        // A window that is not on the screen may have nowhere to draw. That costs only a frame.
        if self.gl.check_framebuffer().is_err() {
            return Ok(());
        }
        self.gl.clear([0.1, 0.1, 0.2]);
        // Both triangles name vertex 1, so one write moves a corner of each.
        let seconds = self.start.elapsed().as_secs_f32();
        let corner = [0.5 + 0.2 * seconds.sin(), 0.5];
        self.vbo.update(1, &[corner])?;
        self.vao.draw_elements(&self.program, Primitive::Triangles, 0..6)?;
        self.gl.check()?;
        surface.swap_buffers(context)?;
        Ok(())
    }
}

struct App {
    /// It is `None` before the window opens and after it closes.
    square: Option<Square>,
    /// winit's callbacks cannot return an error, so it is kept here for `main`.
    outcome: Result<(), Box<dyn Error>>,
}

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        match Square::open(event_loop) {
            Ok(square) => {
                // The window may not be ready yet, so the first frame waits for its event too.
                square.native.window.request_redraw();
                self.square = Some(square);
            }
            Err(error) => self.outcome = Err(error),
        }
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        match event {
            WindowEvent::RedrawRequested => {
                if let Some(square) = &self.square
                    && self.outcome.is_ok()
                {
                    self.outcome = square.draw();
                }
            }
            // The square is dropped here, while the connection to the display is still open.
            WindowEvent::CloseRequested => self.square = None,
            WindowEvent::KeyboardInput { event, .. } if event.logical_key == NamedKey::Escape => {
                self.square = None;
            }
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

/// winit takes Wayland whenever `WAYLAND_DISPLAY` is set, even if no compositor answers there.
#[cfg(target_os = "linux")]
fn new_event_loop() -> Result<EventLoop<()>, EventLoopError> {
    use winit::platform::x11::EventLoopBuilderExtX11;

    let mut socket = std::path::PathBuf::from(std::env::var_os("XDG_RUNTIME_DIR").unwrap_or_default());
    socket.push(std::env::var_os("WAYLAND_DISPLAY").unwrap_or_default());
    if std::os::unix::net::UnixStream::connect(socket).is_err() {
        return EventLoop::builder().with_x11().build();
    }
    EventLoop::new()
}

#[cfg(not(target_os = "linux"))]
fn new_event_loop() -> Result<EventLoop<()>, EventLoopError> {
    EventLoop::new()
}

fn run() -> Result<(), Box<dyn Error>> {
    let Ok(event_loop) = new_event_loop() else {
        return Err(
            "no window can be opened, because there is no display or one of its libraries is missing".into(),
        );
    };
    let mut app = App { square: None, outcome: Ok(()) };
    event_loop.run_app(&mut app)?;
    app.outcome
}

fn main() -> ExitCode {
    // If `main` returned the error, Rust would print its fields, and not its message.
    if let Err(error) = run() {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
