//! The context that every object holds: the loaded GL functions, and the handling of GL errors.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::ffi::{CStr, c_void};
use std::mem::transmute;
use std::num::NonZeroU32;
use std::rc::Rc;

use glow::HasContext;

use super::{Error, Result};

type PrimitiveRestartIndex = unsafe extern "system" fn(index: u32);
type PointSize = unsafe extern "system" fn(pixels: f32);

/// OpenGL has a flag for each kind of error, and `glGetError` clears one at a time. A lost context
/// may never clear its flag, so the number of calls needs a limit.
const MAX_ERROR_FLAGS: usize = 8;

/// A current OpenGL 3.3 core context. Clones share it, and the last one to drop releases it.
#[derive(Clone)]
pub struct Context {
    shared: Rc<Shared>,
}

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
        let glow = unsafe { glow::Context::from_loader_function_cstr(&mut load) };
        check_version(&glow)?;

        // glow lacks these calls. It has the fixed restart index instead, but that is OpenGL 4.3.
        let restart_address = load(c"glPrimitiveRestartIndex");
        let point_size_address = load(c"glPointSize");
        if restart_address.is_null() {
            return Err(Error::Unsupported("glPrimitiveRestartIndex"));
        }
        if point_size_address.is_null() {
            return Err(Error::Unsupported("glPointSize"));
        }
        // SAFETY: the address is not null, and the type is the call's C signature.
        let primitive_restart_index =
            unsafe { transmute::<*const c_void, PrimitiveRestartIndex>(restart_address) };
        // SAFETY: as above.
        let point_size = unsafe { transmute::<*const c_void, PointSize>(point_size_address) };

        let shared = Shared {
            glow,
            primitive_restart_index,
            point_size,
            kept_error: Cell::new(None),
            program: Cell::new(None),
            is_lent: Cell::new(false),
            can_draw: Cell::new(false),
            buffers_made: Cell::new(0),
            free_buffer_numbers: RefCell::default(),
            _native: Box::new(native),
        };
        Ok(Self { shared: Rc::new(shared) })
    }

    /// The bare bindings, for calls that the wrapper does not cover.
    pub fn glow(&self) -> &glow::Context {
        self.shared.is_lent.set(true);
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
    pub(crate) fn raw(&self) -> &glow::Context {
        &self.shared.glow
    }

    /// Makes `calls`, and returns the error that they cause. An older one is not taken for theirs.
    pub(crate) fn checked<T>(&self, calls: impl FnOnce() -> T) -> Result<T> {
        self.keep_driver_errors();
        let result = calls();
        match self.driver_error() {
            Some(error) => Err(error),
            None => Ok(result),
        }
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
                Some(error) => self.keep_first(error),
                None => break,
            }
        }
    }

    fn driver_error(&self) -> Option<Error> {
        // SAFETY: takes no arguments.
        match unsafe { self.raw().get_error() } {
            glow::NO_ERROR => None,
            code => Some(Error::from_code(code)),
        }
    }

    /// `glUseProgram`, unless `name` is known to be in use.
    pub(super) fn use_program(&self, name: glow::Program) {
        if self.shared.program.get() == Some(name) && !self.shared.is_lent.get() {
            return;
        }
        self.shared.program.set(Some(name));
        // SAFETY: callers in this folder pass a live, linked program.
        unsafe { self.raw().use_program(Some(name)) }
    }

    /// Makes the next `use_program` call the driver.
    pub(crate) fn forget_program(&self) {
        self.shared.program.set(None);
    }

    /// Checks that there is somewhere to draw, which a window that is not yet on the screen may lack.
    /// It asks the driver only if that may have changed.
    pub fn check_framebuffer(&self) -> Result<()> {
        if self.shared.can_draw.get() {
            return Ok(());
        }
        // SAFETY: a valid target.
        let status = unsafe { self.raw().check_framebuffer_status(glow::DRAW_FRAMEBUFFER) };
        if status != glow::FRAMEBUFFER_COMPLETE {
            return Err(Error::NoFramebuffer);
        }
        self.shared.can_draw.set(true);
        Ok(())
    }

    /// Makes the next `check_framebuffer` ask the driver.
    pub(super) fn forget_framebuffer(&self) {
        self.shared.can_draw.set(false);
    }

    pub(crate) fn primitive_restart_index(&self, index: u32) {
        // SAFETY: loaded from this context, and any index is valid.
        unsafe { (self.shared.primitive_restart_index)(index) }
    }

    pub(super) fn has_extension(&self, name: &str) -> bool {
        self.raw().supported_extensions().contains(name)
    }

    /// `glGetIntegerv`, for a name that holds one value.
    pub(crate) fn integer(&self, name: u32) -> u32 {
        // SAFETY: callers pass only single-valued names.
        unsafe { self.raw().get_parameter_i32(name) as u32 }
    }

    /// `glGetIntegerv`, for a name that holds a binding. It is `None` if nothing is bound.
    pub(crate) fn bound(&self, name: u32) -> Option<NonZeroU32> {
        NonZeroU32::new(self.integer(name))
    }
}

/// Refuses OpenGL ES, and any version before 3.3.
fn check_version(glow: &glow::Context) -> Result<()> {
    let version = glow.version();
    if !version.is_embedded && (version.major, version.minor) >= (3, 3) {
        return Ok(());
    }
    // SAFETY: every version of OpenGL has these strings.
    unsafe {
        let version = glow.get_parameter_string(glow::VERSION);
        let renderer = glow.get_parameter_string(glow::RENDERER);
        Err(Error::Version { found: format!("{version} on {renderer}") })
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
