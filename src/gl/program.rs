//! Shaders linked into a program.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::rc::Rc;

use glow::HasContext;

use super::shader::readable_log;
use super::{Context, Error, Glsl, Result, Shader, Stage};

/// Linked shaders. Draws and uniforms call `glUseProgram` themselves, so none meets the wrong one.
#[doc(alias = "glUseProgram")]
pub struct Program {
    pub(crate) linked: Rc<Linked>,
}

/// Shared with the program's uniforms, whose locations mean nothing without it.
pub(crate) struct Linked {
    pub gl: Context,
    pub name: glow::Program,
    /// The shaders' file names, for error messages.
    pub files: String,
    /// The shaders' source code, which declares even the uniforms that the driver has removed.
    pub texts: Vec<String>,
    pub has_geometry_stage: bool,
    pub(super) uniforms: UniformUse,
}

/// What it takes to notice a `Uniform` that has outlived its program.
#[derive(Default)]
pub(super) struct UniformUse {
    /// Whether the `Program` is gone, so that only its uniforms are left.
    pub are_stale: Cell<bool>,
    /// The names that were given to `Program::uniform`.
    pub found: RefCell<BTreeSet<String>>,
    /// How many of the context's stale uniforms are known to do this program no harm.
    pub harmless: Cell<usize>,
}

impl Program {
    /// Compiles a vertex and a fragment shader, and links them.
    pub fn new(gl: &Context, vertex: Glsl, fragment: Glsl) -> Result<Self> {
        let vertex = Shader::compile(gl, Stage::Vertex, vertex)?;
        let fragment = Shader::compile(gl, Stage::Fragment, fragment)?;
        Self::link(gl, &[&vertex, &fragment])
    }

    /// `glCreateProgram`, `glAttachShader` and `glLinkProgram`. An error carries the files and the
    /// driver's log.
    #[doc(alias = "glCreateProgram", alias = "glAttachShader", alias = "glLinkProgram")]
    pub fn link(gl: &Context, shaders: &[&Shader]) -> Result<Self> {
        let glow = gl.raw();
        let files: Vec<_> = shaders.iter().map(|shader| shader.file.as_str()).collect();
        // SAFETY: takes no arguments.
        let name = unsafe { glow.create_program() }.map_err(Error::driver)?;
        let has_geometry_stage = shaders.iter().any(|shader| shader.stage == Stage::Geometry);
        let uniforms = UniformUse::default();
        let texts = shaders.iter().map(|shader| shader.text.clone()).collect();
        let linked =
            Linked { gl: gl.clone(), name, files: files.join(" + "), texts, has_geometry_stage, uniforms };
        // SAFETY: all the names are live.
        unsafe {
            for shader in shaders {
                glow.attach_shader(name, shader.name);
            }
            glow.link_program(name);
            // A shader that stays attached cannot be deleted.
            for shader in shaders {
                glow.detach_shader(name, shader.name);
            }
            if !glow.get_program_link_status(name) {
                let log = readable_log(glow.get_program_info_log(name));
                return Err(Error::Link { files: linked.files.clone(), log });
            }
        }
        Ok(Self { linked: Rc::new(linked) })
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        self.linked.uniforms.are_stale.set(true);
    }
}

impl Drop for Linked {
    fn drop(&mut self) {
        self.gl.forget_program();
        // SAFETY: the name is live, and is not used again.
        unsafe {
            // OpenGL puts off deleting the program in use.
            let in_use = self.gl.bound(glow::CURRENT_PROGRAM).map(glow::NativeProgram);
            if in_use == Some(self.name) {
                self.gl.raw().use_program(None);
            }
            self.gl.raw().delete_program(self.name);
        }
    }
}
