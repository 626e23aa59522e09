//! The wrapper: OpenGL 3.3 core objects that free themselves and check how they are used.
//!
//! A method is one or a few GL calls. Search these docs for a call's C name, such as
//! `glDrawElements`, to find it. The folder depends on nothing else in the crate, so it can be
//! copied into a project that has `glow`, `glam`, `bytemuck` and `thiserror`.
//!
//! Every object holds its [`Context`], which keeps the context alive and current, and keeps the
//! object on its thread. The `SAFETY` comments in this folder take that as given.
//!
//! ```compile_fail
//! fn send(_: impl Send) {}
//! fn cannot_cross_threads(vao: indexed_gl::gl::Vao) {
//!     send(vao);
//! }
//! ```

mod buffer;
mod context;
mod draw;
mod ebo;
mod error;
mod framebuffer;
mod program;
mod query;
mod readback;
mod shader;
mod state;
mod texture;
mod uniform;
mod vao;
mod vbo;

pub(crate) use buffer::check_buffer_size;
pub use context::Context;
pub use draw::Primitive;
pub use ebo::{Ebo, Index, IndexType};
pub use error::{Error, Result};
pub use framebuffer::Framebuffer;
pub use program::Program;
pub use query::Counter;
pub use shader::{Glsl, Shader, Stage};
pub use state::{Cull, FrontFace};
pub use texture::{Filter, Format, Texture};
pub use uniform::{TextureUnit, Uniform, UniformValue};
pub use vao::{Layout, Vao};
pub use vbo::Vbo;
