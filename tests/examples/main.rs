//! The examples from outside: their flags, figures, pictures and errors. Also the manual, and the runner round other examples.

mod buffers;
mod cache;
mod command_line;
#[path = "../common/mod.rs"]
mod common;
#[cfg(unix)] // Under Wine, a test cannot start the compiler.
mod edits;
mod encodings;
mod exercises;
mod inspector;
mod lessons;
mod manual;
mod models;
mod observer;
mod own_example;
mod panel;
mod runner;
#[path = "../common/seeded.rs"]
mod seeded;
mod steady_frame;
mod textures;
mod trace;
mod user_files;

use serde_json::Value;

use common::assert_refused;

/// Checks each key of `expected`, and no others.
fn assert_figures(actual: &Value, expected: Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(actual.get(key), Some(value), "{key} in {actual}");
    }
}
