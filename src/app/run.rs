//! From the command line to a runner, and from its outcome to the exit code.

use std::ffi::OsString;
use std::process::ExitCode;

use super::any_example::Launcher;
use super::flags::{self, Flags};
use super::native::{self, NoWindow};
use super::originals::Original;
use super::tool::{Tool, setup_of};
use super::{Example, Result, console, note, offscreen, original, window};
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
    let (flags, options) = match flags::parse::<E>(&E::SETUP, arguments.clone()) {
        Ok(parsed) => parsed,
        Err(error) => return flags::explain(&error),
    };
    let outcome = match Original::of(E::SETUP.name) {
        Some(original) if flags.original => original::run(original, &flags, &|frame_flags| {
            let (flags, options) = flags::parse_for_frame::<E>(&arguments, frame_flags)?;
            Ok((flags, Launcher::new::<E>(options)))
        }),
        _ => start(&flags, &Launcher::new::<E>(options)),
    };
    exit_code(outcome)
}

/// The command line of a [`Tool`], once it is read. The tool may act on it before the runner does, or instead.
pub struct ToolRun<T: Tool> {
    /// The tool's own flags.
    pub options: T::Options,
    flags: Flags,
}

impl<T: Tool> ToolRun<T> {
    /// After `--help` or bad usage, which it prints, the error is the exit code.
    pub fn parse(arguments: Vec<OsString>) -> std::result::Result<Self, ExitCode> {
        match flags::parse::<T>(&setup_of::<T>(), arguments) {
            Ok((flags, options)) => Ok(Self { options, flags }),
            Err(error) => Err(flags::explain(&error)),
        }
    }

    /// Whether `--json` is given.
    pub fn wants_json(&self) -> bool {
        self.flags.json
    }

    /// Whether the runner prints figures. With `--json`, they include [`Tool::more_json`].
    pub fn wants_figures(&self) -> bool {
        self.flags.wants_figures() && self.flags.is_offscreen()
    }

    /// Whether the flags ask the runner for something that needs no window.
    pub fn is_offscreen(&self) -> bool {
        self.flags.is_offscreen()
    }

    /// Does what the common flags ask.
    pub fn start(&self) -> Result<ExitCode> {
        start(&self.flags, &Launcher::of_tool::<T>(self.options.clone()))
    }
}

/// Chooses the runner.
fn start(flags: &Flags, launcher: &Launcher) -> Result<ExitCode> {
    if flags.is_offscreen() {
        return offscreen::run(flags, launcher);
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

/// Prints the error that ended the run, if one did, and chooses the exit code.
pub fn exit_code(outcome: Result<ExitCode>) -> ExitCode {
    let error = match outcome.and_then(console::confirm_printed) {
        Ok(code) => return code,
        Err(error) => error,
    };
    note(format_args!("error: {error}"));
    let is_bad_encoding =
        matches!(error.downcast_ref(), Some(Error::NotOffered { .. } | Error::NotAList { .. }));
    let is_bad_usage = is_bad_encoding || error.is::<flags::BadUsage>();
    ExitCode::from(if is_bad_usage { 2 } else { 1 })
}
