//! Write your own indices and see what OpenGL makes of them, have an answer checked, open the mesh of
//! your own program, or look at the classic mistakes.

mod editor;
mod exercises;
mod mistakes;
mod opened;
mod options;
mod picture;
mod saved_line;
mod sheet;
mod source;
mod watched_file;

use std::ffi::OsString;
use std::process::ExitCode;

use indexed_gl::app;

/// The flags choose one of three examples.
fn main() -> ExitCode {
    let given: Vec<OsString> = std::env::args_os().skip(1).collect();
    let has_flag =
        |name: &str| given.iter().any(|flag| flag.to_string_lossy().split('=').next() == Some(name));
    if has_flag("--mistake") {
        return app::run_with::<mistakes::Gallery>(given);
    }
    if has_flag("--open") && !has_flag("--task") && !has_flag("--target") {
        return app::run_with::<opened::Viewer>(given);
    }
    let mut flags: Vec<OsString> = vec!["--labels".into(), "--wireframe".into()];
    flags.extend(given.iter().cloned());
    app::run_with::<editor::Editor>(flags)
}
