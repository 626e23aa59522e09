//! Runs the real examples, as a user would.
#![allow(dead_code, reason = "each test and benchmark uses a part of it")]

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use indexed_gl::formats::{Picture, Source};
use serde_json::Value;

pub const EXAMPLES: [&str; 6] =
    ["restart_grid", "terrain", "torus", "two_sided", "vbo_indexing", "shared_vertices"];

/// What cargo says as it builds the examples. They are built here, because `cargo test --test NAME` would leave
/// them missing or out of date.
pub static BUILD_MESSAGES: LazyLock<Vec<Value>> = LazyLock::new(|| {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(root()).args(["build", "--quiet", "--examples", "--message-format=json"]);
    cargo.args((!cfg!(debug_assertions)).then_some("--release"));
    // The benchmark with peers is built with them, and other features would build the library again.
    cargo.args((env!("CARGO_CRATE_NAME") == "peers").then_some("--features=peers"));
    let output = cargo.stderr(Stdio::inherit()).output().unwrap();
    assert!(output.status.success(), "the examples do not build");
    serde_json::Deserializer::from_slice(&output.stdout).into_iter().map(Result::unwrap).collect()
});

static EXAMPLES_FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
    // A test that was built for another system cannot start this cargo, as under Wine. There, plain
    // `cargo test` has built the examples beside it.
    if !env!("CARGO").ends_with(std::env::consts::EXE_SUFFIX) {
        return std::env::current_exe().unwrap().ancestors().nth(2).unwrap().join("examples");
    }
    let folder_of = |message: &Value| Some(Path::new(message["executable"].as_str()?).parent()?.to_owned());
    BUILD_MESSAGES.iter().find_map(folder_of).unwrap()
});

/// The repository. The benchmarks belong to the package there, and the tests to the one below it.
pub fn root() -> PathBuf {
    let package = std::path::absolute(env!("CARGO_MANIFEST_DIR")).unwrap();
    if env!("CARGO_PKG_NAME") == "indexed-gl" { package } else { package.parent().unwrap().to_owned() }
}

pub fn probe_folder() -> PathBuf {
    root().join("reference")
}

/// `line` is an example's name and its flags, with "quotes" round any that has blanks. It runs in the probe folder, with no display.
pub fn command(line: &str) -> Command {
    let mut words = line
        .split('"')
        .enumerate()
        .flat_map(|(n, part)| if n % 2 == 1 { vec![part] } else { part.split_whitespace().collect() });
    let mut command = Command::new(
        EXAMPLES_FOLDER.join(words.next().unwrap()).with_extension(std::env::consts::EXE_EXTENSION),
    );
    command.args(words).current_dir(probe_folder()).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
    command
}

#[derive(Debug)]
pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    /// A driver may print here too, and a slow machine adds lines of progress. So look for a message, and
    /// never for silence.
    pub stderr: String,
}

pub fn run(command: &mut Command) -> Outcome {
    let mut output = command.output();
    // Now and then Wine fails to create a process, with ERROR_INTERNAL_ERROR. The example has not started.
    for _ in 0..3 {
        if cfg!(windows) && output.as_ref().is_err_and(|error| error.raw_os_error() == Some(1359)) {
            output = command.output();
        }
    }
    let output = output.unwrap();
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

/// OpenGL's own count of the primitives drawn. A driver may have none, but then it has none for any mesh.
pub fn primitives_generated(figures: &Value) -> Option<u64> {
    let count = figures["primitives_generated"].as_u64();
    if count.is_none() {
        assert!(stats("restart_grid")["primitives_generated"].is_null(), "{figures}");
        eprintln!("not compared with OpenGL's count: this driver lacks GL_PRIMITIVES_GENERATED");
    }
    count
}

#[track_caller]
pub fn assert_generated(figures: &Value, expected: u64) {
    if let Some(count) = primitives_generated(figures) {
        assert_eq!(count, expected, "{figures}");
    }
}

/// The lines of text that the frame has on top of the scene.
pub fn words(line: &str) -> String {
    overlay(line, "text").join("\n")
}

/// The frame's `text` or its `labels`.
pub fn overlay(line: &str, kind: &str) -> Vec<String> {
    serde_json::from_value(json_of(command(line).arg("--stats"))["overlay"][kind].take()).unwrap()
}

#[track_caller]
pub fn assert_mentions(text: &str, words: &[&str]) {
    assert!(words.iter().all(|word| text.contains(word)), "{words:?} in {text:?}");
}

/// A folder with these files in it.
pub fn folder_of(files: &[(&str, &[u8])]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }
    folder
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

/// The error must hold each of `words` in its first two lines, and must be the only one.
#[track_caller]
pub fn assert_refused(command: &mut Command, code: i32, words: &[&str]) {
    let outcome = run(command);
    assert_eq!(outcome.code, Some(code), "{command:?}: {outcome:?}");
    // Wayland's library begins a line in the same way.
    let is_error = |line: &&str| line.starts_with("error: ") && !line.contains("XDG_RUNTIME_DIR");
    let errors = outcome.stderr.lines().filter(is_error).count();
    assert!(outcome.stdout.is_empty() && errors == 1, "{outcome:?}");
    let message = outcome.stderr.lines().skip_while(|line| !is_error(line)).take(2);
    assert_mentions(&Vec::from_iter(message).join("\n"), words);
}

/// How many pixels are within two levels of `color`.
pub fn area_of(picture: &Picture, color: [u8; 3]) -> usize {
    pixels(picture).filter(|pixel| (0..3).all(|channel| pixel[channel].abs_diff(color[channel]) < 3)).count()
}
