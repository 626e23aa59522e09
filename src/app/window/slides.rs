//! A window that shows some finished pictures, one at a time.

use std::rc::Rc;

use glam::{UVec2, uvec2};
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::keyboard::{Key, NamedKey};
use winit::window::WindowId;

use super::attributes::{window_attributes, within_screen};
use crate::app::Result;
use crate::app::native::GlWindow;
use crate::app::native::run_until_closed;
use crate::formats::Picture;
use crate::gl::{Context, Cull, Filter, PolygonMode, Primitive, Program, Texture, TextureUnit, Vao, Vbo};
use crate::include_glsl;

pub(in crate::app) struct Slides {
    /// There is at least one.
    pub pictures: Vec<Picture>,
    /// The number of the one in the window.
    pub shown: usize,
    pub background: [f32; 3],
}

type MakeSlides<'a> = &'a mut dyn FnMut(&Context) -> Result<Slides>;

/// Returns when the window has closed. `make` is called once there is a context.
pub(in crate::app) fn show(
    event_loop: EventLoop<()>,
    title: &str,
    size: [u32; 2],
    fullscreen: bool,
    make: MakeSlides,
) -> Result<()> {
    let mut app = SlideApp { title, size, fullscreen, make: Some(make), open: None, outcome: Ok(()) };
    let ended = run_until_closed(event_loop, &mut app);
    app.outcome?;
    ended
}

/// What winit calls back.
struct SlideApp<'a, 'make> {
    title: &'a str,
    size: [u32; 2],
    fullscreen: bool,
    make: Option<MakeSlides<'make>>,
    open: Option<SlideWindow>,
    outcome: Result<()>,
}

struct SlideWindow {
    gl: Context,
    gl_window: Rc<GlWindow>,
    slides: Slides,
    quad: Vao,
    program: Program,
}

impl SlideApp<'_, '_> {
    fn open(&self, event_loop: &ActiveEventLoop, make: MakeSlides) -> Result<SlideWindow> {
        let attributes =
            window_attributes(self.title, within_screen(event_loop, self.size), self.fullscreen)?;
        let (gl_window, gl) = GlWindow::open(attributes, 1, |builder, template, pick| {
            builder.build(event_loop, template, pick)
        })?;
        let slides = make(&gl)?;

        // `make` may have drawn with any state.
        gl.set_depth_test(false);
        gl.set_culling(Cull::None);
        gl.set_polygon_mode(PolygonMode::Fill);
        let mut quad = Vao::new(&gl)?;
        quad.set_array(0, Vbo::new(&gl, &[[0.0_f32, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]])?.whole())?;
        let program = Program::new(
            &gl,
            include_glsl!("../../../shaders/slide.vert"),
            include_glsl!("../../../shaders/slide.frag"),
        )?;
        gl_window.window.set_visible(true);
        gl_window.window.request_redraw();
        Ok(SlideWindow { gl, gl_window, slides, quad, program })
    }
}

impl SlideWindow {
    /// The picture is as large as fits, and keeps its shape.
    fn draw(&self) -> Result<()> {
        let size: [u32; 2] = self.gl_window.window.inner_size().into();
        self.gl_window.resize(size);
        self.gl.bind_window(size);
        // A window that is not on the screen yet may have nowhere to draw. It gets another event later.
        if self.gl.check_framebuffer().is_err() {
            return Ok(());
        }
        self.gl.clear(self.slides.background);

        let picture = &self.slides.pictures[self.slides.shown];
        let room = UVec2::from(size).as_vec2();
        let own_size = uvec2(picture.width, picture.height).as_vec2();
        let fitted = (own_size * (room / own_size).min_element()).round();
        self.gl.set_viewport(((room - fitted) / 2.0).as_ivec2().into(), fitted.as_uvec2().into());
        let texture = Texture::new(&self.gl, picture.width, picture.height, &picture.rgba, Filter::Linear)?;
        texture.bind(TextureUnit(0));
        self.quad.draw_arrays(&self.program, Primitive::TriangleStrip, 0..4)?;
        self.gl.check()?;
        self.gl_window.swap_buffers()
    }

    fn go_forward(&mut self, steps: usize) {
        self.slides.shown = (self.slides.shown + steps) % self.slides.pictures.len();
        self.gl_window.window.request_redraw();
    }
}

impl ApplicationHandler for SlideApp<'_, '_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        let Some(make) = self.make.take() else { return };
        match self.open(event_loop, make) {
            Ok(open) => self.open = Some(open),
            Err(error) => {
                self.outcome = Err(error);
                event_loop.exit();
            }
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(open) = &mut self.open else { return };
        match event {
            WindowEvent::CloseRequested | WindowEvent::Destroyed => event_loop.exit(),
            WindowEvent::Occluded(false) | WindowEvent::Resized(_) => open.gl_window.window.request_redraw(),
            WindowEvent::RedrawRequested if !event_loop.exiting() => {
                self.outcome = open.draw();
                if self.outcome.is_err() {
                    event_loop.exit();
                }
            }
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. } if event.state.is_pressed() => {
                match event.logical_key {
                    Key::Named(NamedKey::Escape) => event_loop.exit(),
                    Key::Named(NamedKey::Space | NamedKey::ArrowRight) => open.go_forward(1),
                    Key::Named(NamedKey::ArrowLeft) => open.go_forward(open.slides.pictures.len() - 1),
                    _ => {}
                }
            }
            _ => {}
        }
    }

    /// Everything is freed now, while the connection to the display is still open.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.open = None;
    }
}
