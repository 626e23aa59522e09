//! The context that every object holds: the loaded GL functions, and the handling of GL errors.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::ffi::{CStr, c_void};
use std::mem::transmute;
use std::num::NonZeroU32;
use std::rc::Rc;

use glow::HasContext;

use super::bindings::Bindings;
use super::version::check_version;
use super::{Error, Result};

type PrimitiveRestartIndex = unsafe extern "system" fn(index: u32);
type PointSize = unsafe extern "system" fn(pixels: f32);

/// OpenGL has a flag for each kind of error, and `glGetError` clears one at a time. A lost context
/// may never clear its flag, so the number of calls needs a limit.
const MAX_ERROR_FLAGS: usize = 8;

/// The longest side of an image on most drivers. It stands in if a driver does not tell its own.
pub(super) const USUAL_MAX_SIDE: u32 = 16_384;

/// A current OpenGL 3.3 core context. Clones share it, and the last one to drop releases it.
#[derive(Clone)]
pub struct Context {
    shared: Rc<Shared>,
}

struct Shared {
    glow: Rc<glow::Context>,
    primitive_restart_index: PrimitiveRestartIndex,
    point_size: PointSize,
    /// The first error since the last `check` that no call could return.
    kept_error: Cell<Option<Error>>,
    bindings: Bindings,
    /// Whether calls that are too frequent to be checked are checked all the same.
    checks_every_call: Cell<bool>,
    buffers_made: Cell<usize>,
    /// The numbers of deleted buffers, which new ones take again.
    free_buffer_numbers: RefCell<BTreeSet<usize>>,
    /// Keeps the context alive. Fields are dropped from first to last, so this one must be last.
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
        let glow = unsafe {
            check_version(load(c"glGetString"))?;
            glow::Context::from_loader_function_cstr(&mut load)
        };

        // glow lacks these calls. It has the fixed restart index instead, but that is OpenGL 4.3.
        let restart_address = load(c"glPrimitiveRestartIndex");
        let point_size_address = load(c"glPointSize");
        if restart_address.is_null() || point_size_address.is_null() {
            return Err(Error::Unsupported("glPrimitiveRestartIndex or glPointSize"));
        }
        // SAFETY: the address is not null, and the type is the call's C signature.
        let primitive_restart_index =
            unsafe { transmute::<*const c_void, PrimitiveRestartIndex>(restart_address) };
        // SAFETY: as above.
        let point_size = unsafe { transmute::<*const c_void, PointSize>(point_size_address) };

        let shared = Shared {
            glow: Rc::new(glow),
            primitive_restart_index,
            point_size,
            kept_error: Cell::new(None),
            bindings: Bindings::default(),
            checks_every_call: Cell::new(false),
            buffers_made: Cell::new(0),
            free_buffer_numbers: RefCell::default(),
            _native: Box::new(native),
        };
        let gl = Self { shared: Rc::new(shared) };
        // glow has asked some questions of its own, which the driver may have refused.
        let _ = gl.check();
        Ok(gl)
    }

    /// The bare bindings, for calls that the wrapper does not cover.
    pub fn glow(&self) -> &glow::Context {
        self.shared.bindings.is_lent.set(true);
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
        match self.shared.kept_error.take() {
            Some(error) => Err(error),
            None => Ok(()),
        }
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
        unsafe { (self.shared.point_size)(pixels.max(1.0)) }
    }

    /// The bare bindings for the wrapper's own calls, which keep track of the program in use.
    pub(crate) fn raw(&self) -> &Rc<glow::Context> {
        &self.shared.glow
    }

    /// Makes `call`, and returns the error that it causes, with its `name`. An older error is not taken for it.
    pub(crate) fn checked<T>(&self, name: &str, call: impl FnOnce() -> T) -> Result<T> {
        self.keep_driver_errors();
        let result = call();
        match self.driver_error() {
            Some(code) => Err(Error::from_code(code, Some(name))),
            None => Ok(result),
        }
    }

    /// For a call that is made in every frame, where `glGetError` would cost too much. Its error waits for
    /// `check`, and has the call's `name` only after `check_every_call`.
    pub(super) fn unchecked(&self, name: &str, call: impl FnOnce()) {
        if !self.shared.checks_every_call.get() {
            call();
        } else if let Err(error) = self.checked(name, call) {
            self.keep_first(error);
        }
    }

    pub(crate) fn check_every_call(&self, on: bool) {
        self.shared.checks_every_call.set(on);
    }

    pub(super) fn free_buffer_number(&self, number: usize) {
        self.shared.free_buffer_numbers.borrow_mut().insert(number);
    }

    pub(super) fn next_buffer_number(&self) -> usize {
        if let Some(number) = self.shared.free_buffer_numbers.borrow_mut().pop_first() {
            return number;
        }
        let number = self.shared.buffers_made.get() + 1;
        self.shared.buffers_made.set(number);
        number
    }

    /// Keeps the error of `call`, which has no `Result`, for `check`.
    pub(super) fn keep(&self, call: &'static str, error: Error) {
        self.keep_first(Error::Earlier { call, error: Box::new(error) });
    }

    /// Keeps `error`, unless an older one is kept already.
    fn keep_first(&self, error: Error) {
        let first = self.shared.kept_error.take().unwrap_or(error);
        self.shared.kept_error.set(Some(first));
    }

    fn keep_driver_errors(&self) {
        for _ in 0..MAX_ERROR_FLAGS {
            match self.driver_error() {
                Some(code) => self.keep_first(Error::from_code(code, None)),
                None => break,
            }
        }
    }

    fn driver_error(&self) -> Option<u32> {
        // SAFETY: takes no arguments.
        match unsafe { self.raw().get_error() } {
            glow::NO_ERROR => None,
            code => Some(code),
        }
    }

    pub(crate) fn bindings(&self) -> &Bindings {
        &self.shared.bindings
    }

    pub(crate) fn primitive_restart_index(&self, index: u32) {
        // SAFETY: loaded from this context, and any index is valid.
        self.unchecked("glPrimitiveRestartIndex", || unsafe { (self.shared.primitive_restart_index)(index) });
    }

    pub(super) fn has_extension(&self, name: &str) -> bool {
        self.raw().supported_extensions().contains(name)
    }

    /// `glGetIntegerv`, for a name that holds one value. Some drivers refuse a name that they should know,
    /// and the answer is then `default`.
    pub(crate) fn integer(&self, name: u32, default: u32) -> u32 {
        // SAFETY: callers pass only single-valued names.
        let answer = self.checked("glGetIntegerv", || unsafe { self.raw().get_parameter_i32(name) as u32 });
        answer.unwrap_or(default)
    }

    /// `glGetIntegerv`, for a name that holds a binding. It is `None` if nothing is bound.
    pub(crate) fn bound(&self, name: u32) -> Option<NonZeroU32> {
        NonZeroU32::new(self.integer(name, 0))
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
