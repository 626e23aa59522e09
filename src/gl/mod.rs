//! The wrapper: OpenGL 3.3 core objects that free themselves and check how they are used.
//!
//! A method is one or a few GL calls. Search these docs for a call's C name, such as
//! `glDrawElements`, to find it. The folder depends on nothing else in the crate: copy it into a
//! project that has `glow`, `glam`, `bytemuck` and `thiserror`, and write `mod gl;`. The example
//! `bare_window` is such a project.
//!
//! # What it promises
//! No call reads or writes outside a buffer, and none uses a deleted object. A call returns only its
//! own error. One that has no `Result`, such as [`Texture::bind`], keeps its error under its own name
//! for [`Context::check`], so call that once a frame.
//!
//! # Where the promise ends
//! - **Shaders are not checked.** An array index out of range in GLSL, or an endless loop, is
//!   undefined and can crash the driver.
//! - **A draw does not compare the shader's inputs with the [`Vao`].** [`Vao::check_inputs`] does that.
//! - **Calls through [`Context::glow`]** are not checked.
//!
//! It has no uniform buffers, stencils, textures other than 2D, drawing to a texture, or shared contexts.
//!
//! # Threads
//! Every object holds its [`Context`], which keeps the context alive and current, and keeps the
//! object on its thread. The `SAFETY` comments in this folder take that as given.
//!
//! ```compile_fail
//! fn send(_: impl Send) {}
//! fn cannot_cross_threads(vao: indexed_gl::gl::Vao) {
//!     send(vao);
//! }
//! ```

#![allow(dead_code, unused_imports, reason = "a program that copies this folder uses a part of it")]

mod array;
mod bind;
mod bindings;
mod buffer;
mod context;
mod declarations;
mod draw;
mod ebo;
mod ebo_range;
mod error;
mod framebuffer;
mod index;
mod inputs;
mod primitive;
mod program;
mod query;
mod shader;
mod stage;
mod state;
mod submit;
mod texture;
mod uniform;
mod value;
mod vao;
mod vbo;
mod version;

pub use array::AttributeArray;
pub(crate) use bindings::BoundTextures;
pub(crate) use buffer::{Buffer, check_buffer_size};
pub use context::Context;
pub use ebo::Ebo;
pub use ebo_range::EboRange;
pub use error::{Error, Result};
pub use framebuffer::Framebuffer;
pub(crate) use framebuffer::read_bound;
pub use index::{IndexNumber, IndexType};
pub use primitive::Primitive;
pub(crate) use program::Linked;
pub use program::Program;
pub use query::Counter;
pub use shader::{Glsl, Shader};
pub use stage::Stage;
pub use state::{Cull, DepthFunction, FrontFace, PolygonMode};
pub(crate) use submit::Draw;
pub use texture::{Filter, Format, Texture, Wrap};
pub use uniform::{TextureUnit, Uniform, UniformValue};
pub use value::AttributeValue;
pub(crate) use value::{NumberType, ValueFormat};
pub use vao::Vao;
pub use vbo::Vbo;
pub use version::explain_no_context;
