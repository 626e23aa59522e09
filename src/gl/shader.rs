//! GLSL source, and the compiling of one stage.

use glow::HasContext;

use super::{Context, Error, Result, Stage};

/// GLSL text, with the file name that errors should give. See [`include_glsl!`](crate::include_glsl).
#[derive(Clone, Copy, Debug)]
pub struct Glsl<'a> {
    /// The name for error messages.
    pub file: &'a str,
    /// The source code.
    pub text: &'a str,
}

/// Embeds a shader file as [`Glsl`](crate::gl::Glsl). The path works as in [`include_str!`].
#[macro_export]
macro_rules! include_glsl {
    ($file:literal) => {
        $crate::gl::Glsl { file: $file, text: include_str!($file) }
    };
}

/// One compiled stage, ready to be linked into a [`Program`](super::Program).
pub struct Shader {
    gl: Context,
    pub(super) name: glow::Shader,
    pub(super) stage: Stage,
    pub(super) file: String,
    pub(super) text: String,
}

impl Shader {
    /// `glCreateShader`, `glShaderSource` and `glCompileShader`. An error carries the stage, the
    /// file and the driver's log.
    #[doc(alias = "glCreateShader", alias = "glShaderSource", alias = "glCompileShader")]
    pub fn compile(gl: &Context, stage: Stage, source: Glsl) -> Result<Self> {
        let glow = gl.raw();
        // SAFETY: a valid stage.
        let name = unsafe { glow.create_shader(stage as u32) }.map_err(Error::driver)?;
        let shader =
            Self { gl: gl.clone(), name, stage, file: source.file.to_owned(), text: source.text.to_owned() };
        // SAFETY: the name is live, and the text is passed with its length.
        unsafe {
            glow.shader_source(name, source.text);
            glow.compile_shader(name);
            if !glow.get_shader_compile_status(name) {
                let log = readable_log(glow.get_shader_info_log(name));
                return Err(Error::Compile { stage, file: shader.file.clone(), log });
            }
        }
        Ok(shader)
    }
}

/// A driver's log need not be UTF-8, and glow makes a `String` of it without checking.
pub(super) fn readable_log(log: String) -> String {
    String::from_utf8_lossy(&log.into_bytes()).trim().to_owned()
}

impl Drop for Shader {
    fn drop(&mut self) {
        // SAFETY: the name is live, and is not used again.
        unsafe { self.gl.raw().delete_shader(self.name) }
    }
}
