//! Which functions matter to a draw, and in what way.

/// What a function does to the state that a draw depends on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effect {
    None,
    /// Makes, shares or chooses a context.
    Context,
    Buffer,
    Program,
    /// Sets a vertex array, restart or culling.
    State,
    Draw,
    /// Ends one frame, or starts the next.
    NewFrame,
    // We do not follow these, so what they change is not known afterwards.
    LosesNamedBuffer,
    LosesNamedVertexArray,
    LosesBoundVertexArray,
    LosesEverything,
}

/// `name` has no vendor's suffix.
pub(super) fn effect_of(name: &str) -> Effect {
    let starts_with_any = |starts: &[&str]| starts.iter().any(|start| name.starts_with(start));
    match name {
        "glXCreateContext"
        | "glXCreateNewContext"
        | "glXCreateContextAttribs"
        | "glXMakeCurrent"
        | "glXMakeContextCurrent"
        | "wglCreateContext"
        | "wglCreateContextAttribs"
        | "wglShareLists"
        | "wglMakeCurrent"
        | "wglMakeContextCurrent"
        | "eglBindAPI"
        | "eglCreateContext"
        | "eglMakeCurrent"
        | "CGLSetCurrentContext" => Effect::Context,

        "glGenBuffers"
        | "glCreateBuffers"
        | "glBindBuffer"
        | "glBindBufferBase"
        | "glBindBufferRange"
        | "glBufferData"
        | "glBufferStorage"
        | "glBufferSubData"
        | "glCopyBufferSubData"
        | "glMapBuffer"
        | "glMapBufferRange"
        | "glUnmapBuffer"
        | "memcpy"
        | "glDeleteBuffers"
        | "glClearBufferData"
        | "glClearBufferSubData" => Effect::Buffer,

        "glCreateProgram"
        | "glCreateShader"
        | "glShaderSource"
        | "glGetShaderiv"
        | "glGetShaderInfoLog"
        | "glDetachShader"
        | "glGetProgramiv"
        | "glGetProgramInfoLog"
        | "glProgramBinary"
        | "glCreateShaderProgramv"
        | "glDeleteProgram"
        | "glUseProgram"
        | "glUseProgramObject"
        | "glBindProgramPipeline"
        | "glGetUniformLocation"
        | "glAttachShader"
        | "glLinkProgram"
        | "glBindAttribLocation"
        | "glGetAttribLocation" => Effect::Program,

        "glEnable"
        | "glDisable"
        | "glPrimitiveRestartIndex"
        | "glCullFace"
        | "glFrontFace"
        | "glPolygonMode"
        | "glGenVertexArrays"
        | "glCreateVertexArrays"
        | "glBindVertexArray"
        | "glDeleteVertexArrays"
        | "glEnableClientState"
        | "glDisableClientState"
        | "glVertexPointer"
        | "glEnableVertexAttribArray"
        | "glDisableVertexAttribArray" => Effect::State,

        "glClear" | "glXSwapBuffers" | "wglSwapBuffers" | "eglSwapBuffers" | "CGLFlushDrawable" => {
            Effect::NewFrame
        }
        "glNamedBufferData"
        | "glNamedBufferStorage"
        | "glNamedBufferSubData"
        | "glMapNamedBuffer"
        | "glUnmapNamedBuffer"
        | "glMapNamedBufferRange"
        | "glClearNamedBufferData"
        | "glClearNamedBufferSubData"
        | "glCopyNamedBufferSubData"
        | "glNamedCopyBufferSubData" => Effect::LosesNamedBuffer,

        "glBindVertexBuffer"
        | "glBindVertexBuffers"
        | "glVertexAttribFormat"
        | "glVertexAttribIFormat"
        | "glVertexAttribLFormat"
        | "glVertexAttribBinding"
        | "glVertexBindingDivisor"
        | "glInterleavedArrays" => Effect::LosesBoundVertexArray,

        "glPopAttrib" | "glPopClientAttrib" | "glCallList" | "glCallLists" | "glClipControl" => {
            Effect::LosesEverything
        }

        _ if starts_with_any(&["glDrawElements", "glDrawRangeElements", "glMultiDrawElements"]) => {
            Effect::Draw
        }
        "glUniformBlockBinding" | "glUniformSubroutinesuiv" => Effect::None,
        _ if starts_with_any(&["glUniform", "glProgramUniform"]) => Effect::Program,
        _ if starts_with_any(&["glDrawArrays", "glMultiDrawArrays"]) => Effect::Draw,
        _ if starts_with_any(&["glVertexArray", "glEnableVertexArray", "glDisableVertexArray"]) => {
            Effect::LosesNamedVertexArray
        }
        // `glVertexAttrib4f` and its many relatives.
        _ if name.starts_with("glVertexAttrib") => Effect::State,
        _ => Effect::None,
    }
}
