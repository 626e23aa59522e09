//! Index buffers on OpenGL 3.3 core.
//!
//! # The wrapper
//! Start with the module [`gl`]. It has a type for each OpenGL object: [`Vbo`](gl::Vbo), [`Ebo`](gl::Ebo),
//! [`Vao`](gl::Vao), [`Program`](gl::Program) and [`Texture`](gl::Texture). The search box finds a method by the
//! name of its OpenGL call. This program draws a square from four vertices and six indices:
//!
//! ```
//! use indexed_gl::formats::Picture;
//! use indexed_gl::gl::{Ebo, Framebuffer, Glsl, Primitive, Program, Vao, Vbo};
//!
//! const VERTEX: &str = "#version 330 core
//!     layout(location = 0) in vec2 position;
//!     void main() { gl_Position = vec4(position, 0.0, 1.0); }";
//! const FRAGMENT: &str = "#version 330 core
//!     out vec4 color;
//!     void main() { color = vec4(1.0, 1.0, 0.0, 1.0); }";
//!
//! fn main() -> indexed_gl::app::Result<()> {
//!     let gl = indexed_gl::app::offscreen_context()?;
//!     let frame = Framebuffer::new(&gl, 256, 256, 1)?;
//!     let vertex = Glsl { file: "square.vert", text: VERTEX };
//!     let fragment = Glsl { file: "square.frag", text: FRAGMENT };
//!     let program = Program::new(&gl, vertex, fragment)?;
//!
//!     let corners = [[-0.5_f32, 0.5], [0.5, 0.5], [-0.5, -0.5], [0.5, -0.5]];
//!     let mut vao = Vao::new(&gl)?;
//!     vao.set_array(0, Vbo::new(&gl, &corners)?.whole())?;
//!     Ebo::<u8>::new_in(&mut vao, &[0, 2, 1, 1, 2, 3])?;
//!
//!     gl.clear([0.0, 0.0, 0.0]);
//!     vao.draw_elements(&program, Primitive::Triangles, 0..6)?;
//!
//!     let rgba = frame.read_pixels()?;
//!     let yellow = rgba.chunks(4).filter(|pixel| *pixel == [255, 255, 0, 255]).count();
//!     assert_eq!(yellow, 128 * 128);
//! #   let folder = tempfile::tempdir()?;
//! #   std::env::set_current_dir(&folder)?;
//!     Picture { width: 256, height: 256, rgba }.save("square.png")?;
//!     Ok(())
//! }
//! ```
//!
//! # A program of your own
//! Implement [`app::Example`], and call [`app::run`] from `main`. Your program then has a window, a camera and
//! the inspector.
//!
//! | module | what it gives you |
//! | --- | --- |
//! | [`app`] | the window, the camera, the keys and the flags |
//! | [`mesh`] | buffers plus a draw call, and the usual attribute locations |
//! | [`formats`] | readers for images, height maps and OBJ models |
//! | [`geometry`] | the indexer, the order for the vertex cache, and the facing tests |

pub mod app;
#[doc(hidden)]
pub mod for_playground;
pub mod formats;
pub mod geometry;
pub mod gl;
pub mod inspect;
pub mod mesh;
mod phrases;
mod progress;
mod shell;

pub use {glam, glow};
