//! Write your own indices and see what OpenGL makes of them, have an answer checked, or look at the
//! classic mistakes.

mod editor;
mod exercises;
mod mistakes;
mod options;
mod picture;
mod sheet;
mod watched_file;

use std::process::ExitCode;

use indexed_gl::app;

fn main() -> ExitCode {
    let flags = Vec::from_iter(std::env::args_os().skip(1));
    if flags.iter().any(|flag| flag.to_string_lossy().split('=').next() == Some("--mistake")) {
        return app::run_with::<mistakes::Gallery>(flags);
    }
    app::run_with::<editor::Editor>(
        ["--panel", "--labels", "--wireframe"].map(Into::into).into_iter().chain(flags),
    )
}
