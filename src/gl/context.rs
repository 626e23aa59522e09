use std::any::Any;
use std::ffi::{CStr, c_void};
use std::rc::Rc;

use glow::HasContext;

use super::{Error, Result};

type PrimitiveRestartIndex = unsafe extern "system" fn(index: u32);

/// A current OpenGL 3.3 core context. Clones share it, and the last one to drop releases it.
#[derive(Clone)]
pub struct Context(Rc<Shared>);

struct Shared {
    glow: glow::Context,
    primitive_restart_index: PrimitiveRestartIndex,
    /// Last, so that it is dropped last.
    _native: Box<dyn Any>,
}

impl Context {
    /// Wraps a context that you made yourself. `native` is whatever keeps that context alive: it
    /// is dropped after the last object. `load` is the platform's `get_proc_address`.
    ///
    /// # Safety
    /// The context must be current on this thread until `native` is dropped, and `load` must
    /// return that context's functions.
    pub unsafe fn from_loader(
        native: impl Any,
        mut load: impl FnMut(&CStr) -> *const c_void,
    ) -> Result<Self> {
        // SAFETY: the caller promises a current context and its loader.
        let glow = unsafe { glow::Context::from_loader_function_cstr(&mut load) };
        let version = glow.version();
        if version.is_embedded || (version.major, version.minor) < (3, 3) {
            // SAFETY: every version of OpenGL has these strings.
            let [version, renderer] =
                [glow::VERSION, glow::RENDERER].map(|name| unsafe { glow.get_parameter_string(name) });
            return Err(Error::Version { found: format!("{version} on {renderer}") });
        }

        // glow lacks this call. It has the fixed restart index instead, but that is OpenGL 4.3.
        let address = load(c"glPrimitiveRestartIndex");
        // SAFETY: the type is the call's C signature, and a null address becomes `None`.
        let function: Option<PrimitiveRestartIndex> = unsafe { std::mem::transmute(address) };
        let primitive_restart_index = function.ok_or(Error::Unsupported("glPrimitiveRestartIndex"))?;

        Ok(Self(Rc::new(Shared { glow, primitive_restart_index, _native: Box::new(native) })))
    }

    /// The bare bindings, for calls that the wrapper does not cover.
    pub fn glow(&self) -> &glow::Context {
        &self.0.glow
    }

    /// `glGetString(GL_RENDERER)`: the name of the GPU or software driver.
    #[doc(alias = "glGetString")]
    pub fn renderer(&self) -> String {
        // SAFETY: a valid name.
        unsafe { self.glow().get_parameter_string(glow::RENDERER) }
    }

    /// `glGetError`: the oldest error that OpenGL has recorded, if any.
    #[doc(alias = "glGetError")]
    pub fn check(&self) -> Result<()> {
        // SAFETY: takes no arguments.
        let name = match unsafe { self.glow().get_error() } {
            glow::NO_ERROR => return Ok(()),
            glow::INVALID_ENUM => "GL_INVALID_ENUM",
            glow::INVALID_VALUE => "GL_INVALID_VALUE",
            glow::INVALID_OPERATION => "GL_INVALID_OPERATION",
            glow::INVALID_FRAMEBUFFER_OPERATION => "GL_INVALID_FRAMEBUFFER_OPERATION",
            glow::OUT_OF_MEMORY => "GL_OUT_OF_MEMORY",
            other => return Err(Error::Driver(format!("error {other:#x}"))),
        };
        Err(Error::Driver(name.to_owned()))
    }

    /// `glFinish`: waits until everything submitted has been drawn.
    #[doc(alias = "glFinish")]
    pub fn finish(&self) {
        // SAFETY: takes no arguments.
        unsafe { self.glow().finish() }
    }

    pub(super) fn primitive_restart_index(&self, index: u32) {
        // SAFETY: loaded from this context, and any index is valid.
        unsafe { (self.0.primitive_restart_index)(index) }
    }

    pub(super) fn has_extension(&self, name: &str) -> bool {
        self.glow().supported_extensions().contains(name)
    }

    /// `glGetIntegerv`, for a name that holds one value.
    pub(super) fn integer(&self, name: u32) -> u32 {
        // SAFETY: callers in this folder pass only single-valued names.
        unsafe { self.glow().get_parameter_i32(name) as u32 }
    }
}

/// Checks an image's sides against the driver's largest.
pub(super) fn check_size(what: &'static str, width: u32, height: u32, max: u32) -> Result<()> {
    if (1..=max).contains(&width) && (1..=max).contains(&height) {
        Ok(())
    } else {
        Err(Error::Size { what, width, height, max })
    }
}
