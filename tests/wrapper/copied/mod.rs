//! What a learner writes after the lessons, over a copy of the wrapper: `src/gl` is compiled into this test
//! as its own module, as it is after `cp -r`. So are `Mesh` and two tutorials' classes. The only `unsafe` outside it makes the context.
#![deny(unsafe_code)]

mod classes;
mod programs;

use std::ffi::{CStr, c_char, c_void};

use crate::gl;

/// The copy's own `Context`, over a native context that the library makes.
#[allow(unsafe_code, reason = "a context cannot be made without it")]
fn context() -> gl::Context {
    let (library_name, look_up_name) = match std::env::consts::OS {
        "windows" => ("opengl32.dll", c"wglGetProcAddress"),
        "macos" => ("/System/Library/Frameworks/OpenGL.framework/OpenGL", c"none"),
        _ => ("libEGL.so.1", c"eglGetProcAddress"),
    };
    let native = indexed_gl::app::offscreen_context().unwrap();
    // SAFETY: `native` stays current and the library stays loaded, since the copy keeps both. The function
    // that looks names up has this signature on every system that has one.
    unsafe {
        let library = std::rc::Rc::new(libloading::Library::new(library_name).unwrap());
        let look_up = library
            .get::<unsafe extern "system" fn(*const c_char) -> *const c_void>(look_up_name.to_bytes())
            .ok();
        let load = |name: &CStr| {
            let found =
                look_up.as_ref().map(|look_up| look_up(name.as_ptr())).filter(|address| !address.is_null());
            found.unwrap_or_else(|| library.get(name.to_bytes()).map_or(std::ptr::null(), |address| *address))
        };
        gl::Context::from_loader((native, library.clone()), load).unwrap()
    }
}
