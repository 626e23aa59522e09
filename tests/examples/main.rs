//! The examples from outside: their flags, figures, pictures and errors.

mod command_line;
#[path = "../common/mod.rs"]
mod common;
mod drivers;
mod encodings;
mod exercises;
mod inspector;
mod textures;
mod user_files;

use std::process::Command;

use serde_json::Value;

/// Checks each key of `expected`, and no others.
fn assert_figures(actual: &Value, expected: Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(actual.get(key), Some(value), "{key} in {actual}");
    }
}

/// The error must be one or two lines on standard error that hold each of `words`.
fn assert_refused(command: &mut Command, code: i32, words: &[&str]) {
    let outcome = common::run(command);
    assert_eq!(outcome.code, Some(code), "{command:?}: {outcome:?}");
    assert!(outcome.stdout.is_empty() && (1..=2).contains(&outcome.stderr.lines().count()), "{outcome:?}");
    assert!(words.iter().all(|word| outcome.stderr.contains(word)), "{words:?}: {outcome:?}");
}
