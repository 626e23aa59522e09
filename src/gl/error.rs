//! The wrapper's errors, and their messages.

use std::ops::Range;

use super::{IndexType, Stage};

/// The result of a call into the wrapper.
pub type Result<T> = std::result::Result<T, Error>;

/// A wrong use of the wrapper, or a failure in the driver.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message explains it and its fields")]
pub enum Error {
    #[error("OpenGL 3.3 is needed, but the driver offers {found}")]
    Version { found: String },
    #[error("the OpenGL driver does not support {0}")]
    Unsupported(&'static str),
    #[error("OpenGL failed: {0}")]
    Driver(String),
    #[error("{call}: {error}")]
    Earlier { call: &'static str, error: Box<Error> },
    #[error("there is nowhere to draw: bind a Framebuffer and keep it alive, or use a window")]
    NoFramebuffer,

    #[error("a buffer of {bytes} bytes is past the limit of 2 GiB")]
    BufferTooLarge { bytes: usize },
    #[error("vertex attribute {location}: {problem}")]
    Attribute { location: u32, problem: &'static str },
    #[error("index {index} is beyond the {vertices} vertices")]
    IndexOutOfRange { index: usize, vertices: usize },
    #[error("index {index} does not fit {index_type}, which ends at {}", index_type.max())]
    IndexTooWide { index: u32, index_type: IndexType },
    #[error("restart index {restart} does not fit {index_type}, which ends at {}", index_type.max())]
    RestartTooWide { restart: u32, index_type: IndexType },
    #[error("restart index {restart} is also the number of one of the {vertices} vertices")]
    RestartCollides { restart: u32, vertices: usize },
    #[error("cannot draw elements {range:?} of {available}")]
    DrawRange { range: Range<usize>, available: usize },
    #[error("cannot write elements {range:?} of {available}")]
    UpdateRange { range: Range<usize>, available: usize },
    #[error("glDrawElements needs indices: call Ebo::new_in or Vao::set_indices first")]
    NoIndices,

    #[error("the {stage} shader {file} does not compile:\n{log}")]
    Compile { stage: Stage, file: String, log: String },
    #[error("the shaders {files} do not link:\n{log}")]
    Link { files: String, log: String },
    #[error("{files}: no uniform `{name}` (the driver removes one that is never used)")]
    NoUniform { files: String, name: String },
    #[error("{files}: uniform `{name}` is declared as {declared}, not as {wanted}")]
    UniformType { files: String, name: String, declared: &'static str, wanted: &'static str },

    #[error("a {what} of {width}x{height} is outside this driver's range of 1 to {max} a side")]
    Size { what: &'static str, width: u32, height: u32, max: u32 },
    #[error("texture level {level} needs {needed} bytes, but has {given}")]
    TextureData { level: usize, needed: usize, given: usize },
    #[error("TextureUnit({unit}) is past this driver's {units} units")]
    NoTextureUnit { unit: u8, units: u32 },
}
