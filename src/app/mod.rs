//! Runs an [`Example`]: in a window, or offscreen for a screenshot, a comparison or figures.
//!
//! Both runners call the same example code.

mod actions;
mod camera;
mod console;
mod example;
mod exercise;
mod flags;
mod key_list;
mod memory;
mod native;
mod offscreen;
mod report;
mod session;
mod target;
mod texture;
pub mod value;
mod viewpoint;
mod window;

use std::ffi::OsString;
use std::process::ExitCode;

pub use camera::{Camera, Controls, Motion, Pose};
pub use console::note;
pub use example::{Example, Frame, Input, NoOptions, Setup, Verdict};
pub use exercise::{Exercise, Step};
pub use memory::check_memory;
pub use native::offscreen_context;
pub use texture::{Mipmaps, load_texture};

use crate::inspect::Error;

/// Any error, to be shown to the user as it prints.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// An example's `main`: reads the command line, and does what it asks.
///
/// The exit code is 0 when done, 1 after a failure or a frame that does not match, and 2 for bad
/// usage.
pub fn run<E: Example>() -> ExitCode {
    run_with::<E>(std::env::args_os().skip(1))
}

/// As [`run`], with `flags` in place of the process's own.
pub fn run_with<E: Example>(flags: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
    let (flags, options) = match flags::parse::<E>(flags.into_iter().map(Into::into)) {
        Ok(parsed) => parsed,
        Err(error) => return flags::explain(&error),
    };
    start::<E>(&flags, options).unwrap_or_else(|error| {
        let is_memory = error.to_string().contains("GL_OUT_OF_MEMORY");
        let advice =
            if is_memory { ": the mesh or an image is too large for the driver's memory" } else { "" };
        note(format_args!("error: {error}{advice}"));
        let is_usage =
            matches!(error.downcast_ref(), Some(Error::NotOffered { .. } | Error::NotAList { .. }));
        ExitCode::from(if is_usage || error.is::<flags::WouldReplaceInput>() { 2 } else { 1 })
    })
}

fn start<E: Example>(flags: &flags::Flags, options: E::Options) -> Result<ExitCode> {
    let verdict = E::check(&options).inspect_err(|error| {
        // A script that marks many answers gets an object for each.
        let unread = Verdict { solved: false, reasons: vec![error.to_string()] };
        flags.json.then(|| console::print(report::object(report::verdict(&unread))));
    })?;
    if flags.is_offscreen() || verdict.is_some() {
        return offscreen::run::<E>(flags, options, verdict);
    }
    match native::event_loop() {
        Ok(event_loop) => window::run::<E>(event_loop, flags, options),
        Err(native::NoWindow::NoDisplay(why)) if flags.in_window => {
            Err(format!("--in-window needs a display: {why}").into())
        }
        Err(native::NoWindow::NoDisplay(why)) => offscreen::instead_of_window::<E>(flags, options, &why),
        Err(native::NoWindow::Broken(why)) => Err(why.into()),
    }
}
