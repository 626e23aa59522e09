//! Write your own indices and see what OpenGL makes of them, have an answer checked, open the mesh of
//! your own program, or look at the classic mistakes.

mod capture;
mod diagnosis;
mod editor;
mod exercises;
mod facts;
mod mistakes;
mod opened;
mod options;
mod outcome;
mod picture;
mod saved_line;
mod saved_mesh;
mod sheet;
mod source;
mod watched_file;

use std::ffi::OsString;
use std::process::ExitCode;

use indexed_gl::app::Result;
use indexed_gl::for_playground::{Tool, ToolRun, exit_code, object, print, report_while};
use serde_json::json;

use options::Options;
use outcome::Outcome;

/// Gives the outcome that the flags ask for without a window, if they ask for one.
type Check = fn(&Options) -> Result<Option<Outcome>>;

/// The flags choose one of three windows.
fn main() -> ExitCode {
    let given: Vec<OsString> = std::env::args_os().skip(1).collect();
    let has_flag =
        |name: &str| given.iter().any(|flag| flag.to_string_lossy().split('=').next() == Some(name));
    if has_flag("--mistake") {
        return run::<mistakes::Gallery>(given, |_| Ok(None));
    }
    if has_flag("--open") && !has_flag("--task") && !has_flag("--target") {
        return run::<opened::Viewer>(given, opened::check);
    }
    let mut flags: Vec<OsString> = vec!["--labels".into(), "--wireframe".into()];
    flags.extend(given.iter().cloned());
    run::<editor::Editor>(flags, exercises::check)
}

fn run<T: Tool<Options = Options>>(flags: Vec<OsString>, check: Check) -> ExitCode {
    match ToolRun::<T>::parse(flags) {
        Ok(run) => exit_code(check_or_show(&run, check)),
        Err(code) => code,
    }
}

fn check_or_show<T: Tool<Options = Options>>(run: &ToolRun<T>, check: Check) -> Result<ExitCode> {
    let outcome = match report_while("checking", || check(&run.options)) {
        Ok(Some(outcome)) => outcome,
        Ok(None) => return run.start(),
        Err(error) => {
            // A script that marks many answers gets an object for each.
            if run.wants_json() && run.options.check {
                print(json!({ "solved": false, "reasons": [error.to_string()] }));
            }
            return Err(error);
        }
    };

    let mut code = if run.is_offscreen() { run.start()? } else { ExitCode::SUCCESS };
    if !outcome.has_passed {
        code = ExitCode::FAILURE;
    }
    if !run.wants_json() {
        print(outcome.text());
    } else if !run.wants_figures() {
        print(object(outcome.entries()));
    }
    Ok(code)
}
