//! Runs the real examples, as a user would.
#![allow(dead_code, reason = "each test and benchmark uses a part of it")]

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use indexed_gl::formats::{Picture, Source};
use serde_json::Value;

pub const EXAMPLES: [&str; 6] =
    ["restart_grid", "terrain", "torus", "two_sided", "vbo_indexing", "shared_vertices"];

/// Built here, because `cargo test --test NAME` would leave the examples missing or out of date.
static EXECUTABLES: LazyLock<HashMap<String, PathBuf>> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(env!("CARGO_MANIFEST_DIR")).args([
        "build",
        "--quiet",
        "--examples",
        "--message-format=json",
    ]);
    cargo.args((!cfg!(debug_assertions)).then_some("--release"));
    cargo.args(cfg!(feature = "peers").then_some("--features=peers"));
    let output = cargo.stderr(Stdio::inherit()).output().unwrap();
    assert!(output.status.success(), "the examples do not build");
    let messages =
        serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>().map(Result::unwrap);
    let executable = |message: Value| {
        Some((message["target"]["name"].as_str()?.to_owned(), message["executable"].as_str()?.into()))
    };
    messages.filter_map(executable).collect()
});

pub fn probe_folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/probe")
}

/// `line` is an example's name and its flags. It runs in the probe folder, with no display.
pub fn command(line: &str) -> Command {
    let mut words = line.split_whitespace();
    let mut command = Command::new(&EXECUTABLES[words.next().unwrap()]);
    command.args(words).current_dir(probe_folder()).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
    command
}

#[derive(Debug)]
pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

pub fn run(command: &mut Command) -> Outcome {
    let output = command.output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { code: output.status.code(), stdout, stderr }
}

pub fn succeed(command: &mut Command) -> Outcome {
    let outcome = run(command);
    assert_eq!(outcome.code, Some(0), "{command:?}: {outcome:?}");
    outcome
}

pub fn json_of(command: &mut Command) -> Value {
    serde_json::from_str(&succeed(command.arg("--json")).stdout).unwrap()
}

pub fn stats(line: &str) -> Value {
    json_of(command(line).args(["--stats", "--size", "160x120"]))
}

pub fn read_picture(path: &Path) -> Picture {
    Picture::read(Source::File(path), 16384).unwrap()
}

pub fn screenshot_of(command: &mut Command) -> Picture {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("frame.png");
    succeed(command.arg("--screenshot").arg(&path));
    read_picture(&path)
}

pub fn screenshot(line: &str) -> Picture {
    screenshot_of(&mut command(line))
}

pub fn pixels(picture: &Picture) -> impl Iterator<Item = [u8; 3]> {
    picture.rgba.chunks_exact(4).map(|pixel| [pixel[0], pixel[1], pixel[2]])
}

/// The percentage of pixels in which a channel differs by more than 8.
pub fn percent_different(a: &Picture, b: &Picture) -> f64 {
    assert_eq!((a.width, a.height), (b.width, b.height));
    let differs = |(a, b): &([u8; 3], [u8; 3])| (0..3).any(|channel| a[channel].abs_diff(b[channel]) > 8);
    100.0 * pixels(a).zip(pixels(b)).filter(differs).count() as f64 / f64::from(a.width * a.height)
}

/// The same cases on every run and every machine.
pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(441);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}
