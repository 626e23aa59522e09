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
    #[error(
        "OpenGL 3.3 is not available while the variable LIBGL_ALWAYS_INDIRECT is set. Run `unset LIBGL_ALWAYS_INDIRECT`, \
         and start the program again"
    )]
    Indirect,
    #[error("the OpenGL driver does not support {0}")]
    Unsupported(&'static str),
    /// `code` is what `glGetError` gave. It is `None` for another failure of the driver.
    #[error("OpenGL failed: {message}")]
    Driver { code: Option<u32>, message: String },
    #[error("{call}: {error}")]
    Earlier { call: &'static str, error: Box<Error> },
    #[error("there is nowhere to draw: bind a Framebuffer and keep it alive, or use a window")]
    NoFramebuffer,

    #[error("a buffer of {bytes} bytes is past the limit of 2 GiB")]
    BufferTooLarge { bytes: usize },
    #[error("vertex attribute {location}: {problem}")]
    Attribute { location: u32, problem: &'static str },
    #[error("index {index} is beyond the {vertices} vertices of the Vao{}", as_sentence(advice))]
    IndexOutOfRange { index: usize, vertices: usize, advice: Option<String> },
    #[error("index {index} does not fit {index_type}, which ends at {}", index_type.max())]
    IndexTooWide { index: u32, index_type: IndexType },
    #[error("restart index {restart} does not fit {index_type}, which ends at {}", index_type.max())]
    RestartTooWide { restart: u32, index_type: IndexType },
    #[error("restart index {restart} is also the number of one of the {vertices} vertices")]
    RestartCollides { restart: u32, vertices: usize },
    #[error(
        "cannot draw the range {range:?}, because it does not lie within 0..{available}{}",
        as_sentence(advice)
    )]
    DrawRange { range: Range<usize>, available: usize, advice: Option<String> },
    #[error("cannot write the range {range:?}, because it does not lie within 0..{available}")]
    UpdateRange { range: Range<usize>, available: usize },
    #[error("glDrawElements needs indices: call Ebo::new_in or Vao::set_indices first")]
    NoIndices,
    #[error("this EboRange is a part of another Ebo than the one that the Vao has")]
    OtherEbo,
    #[error("cannot draw {instances} instances: the Vao has values for only {available}")]
    TooManyInstances { instances: usize, available: usize },
    #[error(
        "the shader input `{name}` at location {location} has no array, so every vertex reads (0, 0, 0, 1). Give it one with Vao::set_array"
    )]
    InputWithoutArray { name: String, location: u32 },
    #[error("the shader input `{name}` at location {location} {problem}")]
    InputKind { name: String, location: u32, problem: &'static str },

    #[error("the {stage} shader {file} does not compile:\n{log}")]
    Compile { stage: Stage, file: String, log: String },
    #[error("the shaders {files} do not link:\n{log}")]
    Link { files: String, log: String },
    #[error("{files}: no shader declares the uniform `{name}`. Check its spelling")]
    NoUniform { files: String, name: String },
    #[error(
        "{files}: `{name}` is set through a Uniform of a program that is gone, so this program never gets the \
         value. After you replace a Program, call Program::uniform again"
    )]
    StaleUniform { files: String, name: String },
    #[error("{files}: uniform `{name}` is declared as {declared}, not as {wanted}")]
    UniformType { files: String, name: String, declared: String, wanted: &'static str },

    #[error("a {what} of {width}x{height} is outside this driver's range: each side must be from 1 to {max}")]
    Size { what: &'static str, width: u32, height: u32, max: u32 },
    #[error("texture level {level} needs {needed} bytes, but has {given}")]
    TextureData { level: usize, needed: usize, given: usize },
    #[error("TextureUnit({unit}) is past this driver's {units} units")]
    NoTextureUnit { unit: u8, units: u32 },
}

/// What `glGetError` can return, and each code's name in C.
const CODES: [(u32, &str); 8] = [
    (glow::INVALID_ENUM, "GL_INVALID_ENUM"),
    (glow::INVALID_VALUE, "GL_INVALID_VALUE"),
    (glow::INVALID_OPERATION, "GL_INVALID_OPERATION"),
    (glow::STACK_OVERFLOW, "GL_STACK_OVERFLOW"),
    (glow::STACK_UNDERFLOW, "GL_STACK_UNDERFLOW"),
    (glow::OUT_OF_MEMORY, "GL_OUT_OF_MEMORY"),
    (glow::INVALID_FRAMEBUFFER_OPERATION, "GL_INVALID_FRAMEBUFFER_OPERATION"),
    (glow::CONTEXT_LOST, "GL_CONTEXT_LOST"),
];

impl Error {
    pub(super) fn from_code(code: u32, call: Option<&str>) -> Self {
        let mut message = match CODES.iter().find(|(known, _)| *known == code) {
            Some((_, name)) => (*name).to_owned(),
            None => format!("error {code:#x}"),
        };
        if let Some(call) = call {
            message += &format!(" in {call}");
        }
        if code == glow::OUT_OF_MEMORY {
            message += ": a mesh or an image is too large for the driver's memory";
        }
        Self::Driver { code: Some(code), message }
    }

    /// A failure that `glGetError` does not report.
    pub(super) fn driver(message: String) -> Self {
        Self::Driver { code: None, message }
    }

    pub(crate) fn index_out_of_range(index: usize, vertices: usize) -> Self {
        let mut advice = None;
        if [0xFF, 0xFFFF, 0xFFFF_FFFF].contains(&index) && index > vertices {
            advice = Some(format!("If {index:#X} is your restart index, give it to Ebo::with_restart_in"));
        }
        Self::IndexOutOfRange { index, vertices, advice }
    }

    /// Adds `text` to the message of an error about too few vertices. Any other error stays as it is.
    pub(super) fn with_advice(mut self, text: String) -> Self {
        if let Self::IndexOutOfRange { advice, .. } | Self::DrawRange { advice, .. } = &mut self {
            *advice = Some(text);
        }
        self
    }

    /// What `glGetError` returned, such as `glow::INVALID_OPERATION`. It is `None` for an error that the
    /// wrapper found by itself.
    pub fn code(&self) -> Option<u32> {
        match self {
            Self::Driver { code, .. } => *code,
            Self::Earlier { error, .. } => error.code(),
            _ => None,
        }
    }
}

/// `advice` as it follows a message.
fn as_sentence(advice: &Option<String>) -> String {
    match advice {
        Some(advice) => format!(". {advice}"),
        None => String::new(),
    }
}
