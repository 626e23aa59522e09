//! Runs an [`Example`]: in a window, or offscreen for a screenshot, a comparison or figures.
//!
//! Both runners call the same example code.

mod actions;
mod any_example;
mod camera;
mod capture_comparison;
mod check_outcome;
mod command_line;
mod console;
mod example;
mod exercise;
mod flags;
mod frame_comparison;
mod guide;
mod kept_view;
mod key_list;
mod keys;
mod memory;
mod native;
mod offscreen;
mod original;
mod originals;
mod report;
mod result;
mod session;
mod target;
mod texture;
pub mod value;
mod viewpoint;
mod watching;
mod window;

use std::ffi::OsString;
use std::process::ExitCode;

pub use camera::{Camera, Controls, Motion, Pose};
pub use console::note;
pub use example::{Example, Frame, Input, NoOptions, Report, Setup, Verdict};
pub use exercise::Exercise;
pub use memory::check_memory;
pub use native::offscreen_context;
pub use result::Result;
pub use texture::{CutOut, Mipmaps, load_cut_out, load_mask, load_texture};

pub use crate::inspect::Step;
#[doc(hidden)] // For the playground.
pub use crate::phrases::{BUFFERS_HINT, KEY_LIST_HINT};

use any_example::Launcher;
use check_outcome::CheckOutcome;
use flags::Flags;
use native::NoWindow;
use originals::Original;

use crate::inspect::Error;

/// An example's `main`: reads the command line, and does what it asks.
///
/// The exit code is 0 when done, 1 after a failure or a frame that does not match, and 2 for bad
/// usage.
pub fn run<E: Example>() -> ExitCode {
    run_with::<E>(std::env::args_os().skip(1))
}

/// As [`run`], with `flags` in place of the process's own.
pub fn run_with<E: Example>(flags: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
    let arguments: Vec<OsString> = flags.into_iter().map(Into::into).collect();
    let (flags, options) = match flags::parse::<E>(arguments.clone()) {
        Ok(parsed) => parsed,
        Err(error) => return flags::explain(&error),
    };
    let outcome = match Original::of(E::SETUP.name) {
        Some(original) if flags.original => original::run(original, &flags, &|frame_flags| {
            let (flags, options) = flags::parse_for_frame::<E>(&arguments, frame_flags)?;
            Ok((flags, Launcher::new::<E>(options)))
        }),
        _ => start(&flags, &Launcher::new::<E>(options.clone()), CheckOutcome::of::<E>(&options)),
    };
    match outcome.and_then(console::confirm_printed) {
        Ok(code) => code,
        Err(error) => explain(error.as_ref()),
    }
}

/// Chooses the runner.
fn start(flags: &Flags, launcher: &Launcher, checked: Result<Option<CheckOutcome>>) -> Result<ExitCode> {
    if let Err(error) = &checked
        && flags.json
    {
        // A script that marks many answers gets an object for each.
        let unread = Verdict { solved: false, reasons: vec![error.to_string()] };
        console::print(report::object(report::entries_of(&Report { verdict: unread, problems: None })));
    }
    let checked = checked?;
    if flags.is_offscreen() || checked.is_some() {
        return offscreen::run(flags, launcher, checked);
    }
    match native::event_loop() {
        Ok(event_loop) => window::run(event_loop, flags, launcher),
        Err(NoWindow::NoDisplay(why)) if flags.in_window => {
            Err(format!("--in-window needs a display: {why}").into())
        }
        Err(NoWindow::NoDisplay(why)) => offscreen::instead_of_window(flags, launcher, &why),
        Err(NoWindow::Broken(why)) => Err(why.into()),
    }
}

/// Prints the error that ended the run, and chooses the exit code.
fn explain(error: &(dyn std::error::Error + 'static)) -> ExitCode {
    note(format_args!("error: {error}"));
    let is_bad_encoding =
        matches!(error.downcast_ref(), Some(Error::NotOffered { .. } | Error::NotAList { .. }));
    let is_bad_usage = is_bad_encoding || error.is::<flags::WouldReplaceInput>();
    ExitCode::from(if is_bad_usage { 2 } else { 1 })
}
