//! The examples from outside: their flags, figures, pictures and errors.

mod buffers;
mod cache;
mod command_line;
#[path = "../common/mod.rs"]
mod common;
mod encodings;
mod exercises;
mod inspector;
mod lessons;
mod models;
mod panel;
#[path = "../common/seeded.rs"]
mod seeded;
mod textures;
mod trace;
mod user_files;

use common::assert_refused;
use serde_json::Value;

/// Checks each key of `expected`, and no others.
fn assert_figures(actual: &Value, expected: Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(actual.get(key), Some(value), "{key} in {actual}");
    }
}
