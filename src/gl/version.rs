//! Checks the driver's version. That comes before glow is loaded, because glow panics on a version that it cannot read.

use std::ffi::{CStr, c_char, c_void};
use std::mem::transmute;

use super::{Error, Result};

type GetString = unsafe extern "system" fn(name: u32) -> *const c_char;

/// Refuses OpenGL ES, and any version before 3.3.
///
/// # Safety
/// `address` must be null, or that of the current context's `glGetString`.
pub(super) unsafe fn check_version(address: *const c_void) -> Result<()> {
    if address.is_null() {
        return Err(Error::Unsupported("glGetString"));
    }
    // SAFETY: the type is the call's C signature, and the call gives null or a C string.
    let string = |name: u32| unsafe {
        let text = transmute::<*const c_void, GetString>(address)(name);
        if text.is_null() { String::new() } else { CStr::from_ptr(text).to_string_lossy().into_owned() }
    };
    // It is like "4.6.0 NVIDIA 550", or like "OpenGL ES 3.2".
    let version = string(glow::VERSION);
    let mut numbers = version.split(['.', ' ']).map(|word| word.parse::<u32>().unwrap_or(0));
    if (numbers.next(), numbers.next()) >= (Some(3), Some(3)) {
        return Ok(());
    }
    if is_indirect() {
        return Err(Error::Indirect);
    }
    let found = if version.is_empty() {
        "no version".to_owned()
    } else {
        format!("{version} on {}", string(glow::RENDERER))
    };
    Err(Error::Version { found })
}

/// For when no context can be made. It returns `error`, or else [`Error::Indirect`] if that is the cause.
pub fn explain_no_context(error: Box<dyn std::error::Error>) -> Box<dyn std::error::Error> {
    if is_indirect() { Error::Indirect.into() } else { error }
}

/// Whether Mesa is told to send each call to the X server. That protocol ends at OpenGL 1.4.
fn is_indirect() -> bool {
    std::env::var("LIBGL_ALWAYS_INDIRECT").is_ok_and(|value| !["", "0", "false"].contains(&value.as_str()))
}
