use std::any::Any;
use std::cell::Cell;
use std::ffi::{CStr, c_void};
use std::mem::transmute;
use std::num::NonZeroU32;
use std::rc::Rc;

use glow::HasContext;

use super::{Error, Result};

type PrimitiveRestartIndex = unsafe extern "system" fn(index: u32);
type PointSize = unsafe extern "system" fn(pixels: f32);

/// A current OpenGL 3.3 core context. Clones share it, and the last one to drop releases it.
#[derive(Clone)]
pub struct Context(Rc<Shared>);

struct Shared {
    glow: glow::Context,
    primitive_restart_index: PrimitiveRestartIndex,
    point_size: PointSize,
    /// The first error since the last `check` that no call could return.
    kept_error: Cell<Option<Error>>,
    /// The program in use, if that is known.
    program: Cell<Option<glow::Program>>,
    /// Whether the bare bindings were handed out, after which the program is never known.
    is_lent: Cell<bool>,
    /// Whether the bound framebuffer was found complete.
    can_draw: Cell<bool>,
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

        // glow lacks these calls. It has the fixed restart index instead, but that is OpenGL 4.3.
        let addresses = (load(c"glPrimitiveRestartIndex"), load(c"glPointSize"));
        #[allow(clippy::missing_transmute_annotations, reason = "the pattern has them")]
        // SAFETY: the types are the calls' C signatures, and a null address becomes `None`.
        let (restart, point_size): (Option<PrimitiveRestartIndex>, Option<PointSize>) =
            unsafe { (transmute(addresses.0), transmute(addresses.1)) };
        let primitive_restart_index = restart.ok_or(Error::Unsupported("glPrimitiveRestartIndex"))?;
        let point_size = point_size.ok_or(Error::Unsupported("glPointSize"))?;

        let (kept_error, program, is_lent, can_draw) = Default::default();
        let _native = Box::new(native);
        Ok(Self(Rc::new(Shared {
            glow,
            primitive_restart_index,
            point_size,
            kept_error,
            program,
            is_lent,
            can_draw,
            _native,
        })))
    }

    /// The bare bindings, for calls that the wrapper does not cover.
    pub fn glow(&self) -> &glow::Context {
        self.0.is_lent.set(true);
        self.raw()
    }

    /// `glGetString(GL_RENDERER)`: the name of the GPU or software driver.
    #[doc(alias = "glGetString")]
    pub fn renderer(&self) -> String {
        // SAFETY: a valid name.
        unsafe { self.raw().get_parameter_string(glow::RENDERER) }
    }

    /// `glGetError`: the first error since the last check that no call could return. It comes from
    /// a bare call, or from a method that has no `Result`.
    #[doc(alias = "glGetError")]
    pub fn check(&self) -> Result<()> {
        self.keep_driver_errors();
        self.0.kept_error.take().map_or(Ok(()), Err)
    }

    /// `glFinish`: waits until everything submitted has been drawn.
    #[doc(alias = "glFinish")]
    pub fn finish(&self) {
        // SAFETY: takes no arguments.
        unsafe { self.raw().finish() }
    }

    /// `glPointSize`: the width of each of [`Primitive::Points`](super::Primitive::Points), from 1 up.
    #[doc(alias = "glPointSize")]
    pub fn set_point_size(&self, pixels: f32) {
        // SAFETY: loaded from this context, and the size is positive.
        unsafe { (self.0.point_size)(pixels.max(1.0)) }
    }

    pub(crate) fn raw(&self) -> &glow::Context {
        &self.0.glow
    }

    /// Makes `calls`, and returns the error that they cause. An older one is not taken for theirs.
    pub(crate) fn checked<T>(&self, calls: impl FnOnce() -> T) -> Result<T> {
        self.keep_driver_errors();
        let result = calls();
        self.driver_error().map_or(Ok(result), Err)
    }

    /// Keeps the error of `call`, which has no `Result`, for `check`.
    pub(super) fn keep(&self, call: &'static str, outcome: Result<()>) {
        if let Err(error) = outcome {
            self.keep_first(Error::Earlier { call, error: Box::new(error) });
        }
    }

    fn keep_first(&self, error: Error) {
        self.0.kept_error.set(self.0.kept_error.take().or(Some(error)));
    }

    fn keep_driver_errors(&self) {
        // OpenGL has a flag for each kind of error. A lost context may never clear its own.
        std::iter::from_fn(|| self.driver_error()).take(8).for_each(|error| self.keep_first(error));
    }

    fn driver_error(&self) -> Option<Error> {
        // SAFETY: takes no arguments.
        let name = match unsafe { self.raw().get_error() } {
            glow::NO_ERROR => return None,
            glow::INVALID_ENUM => "GL_INVALID_ENUM",
            glow::INVALID_VALUE => "GL_INVALID_VALUE",
            glow::INVALID_OPERATION => "GL_INVALID_OPERATION",
            glow::INVALID_FRAMEBUFFER_OPERATION => "GL_INVALID_FRAMEBUFFER_OPERATION",
            glow::OUT_OF_MEMORY => "GL_OUT_OF_MEMORY",
            other => return Some(Error::Driver(format!("error {other:#x}"))),
        };
        Some(Error::Driver(name.to_owned()))
    }

    /// `glUseProgram`, unless `name` is known to be in use.
    pub(super) fn use_program(&self, name: glow::Program) {
        if self.0.program.replace(Some(name)) != Some(name) || self.0.is_lent.get() {
            // SAFETY: callers in this folder pass a live, linked program.
            unsafe { self.raw().use_program(Some(name)) }
        }
    }

    pub(crate) fn forget_program(&self) {
        self.0.program.set(None);
    }

    /// Asks the driver only when the framebuffer may have changed to none.
    pub(crate) fn check_framebuffer(&self) -> Result<()> {
        if !self.0.can_draw.get() {
            // SAFETY: a valid target.
            let status = unsafe { self.raw().check_framebuffer_status(glow::DRAW_FRAMEBUFFER) };
            self.0.can_draw.set(status == glow::FRAMEBUFFER_COMPLETE);
        }
        if self.0.can_draw.get() { Ok(()) } else { Err(Error::NoFramebuffer) }
    }

    pub(super) fn forget_framebuffer(&self) {
        self.0.can_draw.set(false);
    }

    pub(crate) fn primitive_restart_index(&self, index: u32) {
        // SAFETY: loaded from this context, and any index is valid.
        unsafe { (self.0.primitive_restart_index)(index) }
    }

    pub(super) fn has_extension(&self, name: &str) -> bool {
        self.raw().supported_extensions().contains(name)
    }

    /// `glGetIntegerv`, for a name that holds one value.
    pub(crate) fn integer(&self, name: u32) -> u32 {
        // SAFETY: callers pass only single-valued names.
        unsafe { self.raw().get_parameter_i32(name) as u32 }
    }

    /// `glGetIntegerv`, for a name that holds a binding.
    pub(crate) fn bound(&self, name: u32) -> Option<NonZeroU32> {
        NonZeroU32::new(self.integer(name))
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
