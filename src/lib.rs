//! Index buffers on OpenGL 3.3 core: a small, safe wrapper, and everything else that five classic
//! tutorials need. This draws a square from four vertices and six indices:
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
//! For a window, with a camera and the inspector, implement [`app::Example`]. Each module uses only
//! those below it in this list:
//!
//! | module | job |
//! | --- | --- |
//! | [`app`] | the window and offscreen runners, flags, keys and cameras |
//! | [`inspect`] | encodings, figures and overlays |
//! | [`diagnosis`] | what is wrong with an indexed draw, and why, with no OpenGL |
//! | [`formats`] | height maps, images, OBJ, MTL and apitrace captures, with no OpenGL |
//! | [`mesh`] | buffers plus a draw call |
//! | [`geometry`] | grids, the indexer and the facing tests, with no OpenGL |
//! | [`gl`] | the wrapper |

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

pub use {glam, glow};
