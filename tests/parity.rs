//! Compares the real examples with what the original programs drew and uploaded: see `reference/README.md`.

mod common;

use std::path::{Path, PathBuf};

use common::{Outcome, assert_mentions, assert_refused, command, probe_folder, read_picture, run, succeed};
use serde_json::Value;

const PORTS: [&str; 5] = ["restart_grid", "terrain", "torus", "two_sided", "vbo_indexing"];

struct Case {
    example: String,
    flags: String,
    frame: String,
}

fn cases() -> Vec<Case> {
    let cases: Vec<Value> =
        serde_json::from_slice(&std::fs::read(probe_folder().join("cases.json")).unwrap()).unwrap();
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let case = |case: &Value| Case {
        example: text(&case["example"]),
        flags: case["args"].as_array().unwrap().iter().map(text).collect::<Vec<_>>().join(" "),
        frame: text(&case["frame"]),
    };
    assert_eq!(cases.len(), 13);
    cases.iter().map(case).collect()
}

fn output(name: &str) -> PathBuf {
    let folder = std::path::absolute(env!("CARGO_TARGET_TMPDIR")).unwrap().join("parity");
    std::fs::create_dir_all(&folder).unwrap();
    folder.join(name).with_extension("png")
}

impl Case {
    /// Leaves original, port and difference side by side, in a file named after `variant`.
    fn compare(&self, variant: &str, flags: &str) -> (Outcome, PathBuf) {
        let Self { example, flags: own, frame } = self;
        let path = output(&format!("{}{variant}", Path::new(frame).file_stem().unwrap().display()));
        let mut command = command(&format!("{example} {own} {flags} --compare {frame}"));
        (run(command.arg("--screenshot").arg(&path)), path)
    }

    fn assert_matches(&self, variant: &str, flags: &str) {
        let (outcome, path) = self.compare(variant, flags);
        assert_eq!(outcome.code, Some(0), "see {}: {outcome:?}", path.display());
    }
}

/// The exit status and the JSON of `--original`, from a folder that has none of our files.
fn original(line: &str, env: &[(&str, &str)]) -> (Option<i32>, Value) {
    let empty = tempfile::tempdir().unwrap();
    let outcome =
        run(command(line).args(["--original", "--json"]).envs(env.iter().copied()).current_dir(&empty));
    assert_eq!(empty.path().read_dir().unwrap().count(), 0);
    (outcome.code, serde_json::from_str(&outcome.stdout).unwrap_or_else(|_| panic!("{outcome:?}")))
}

#[test]
fn originals() {
    let mut frames = 0;
    for port in PORTS {
        let path = output(port);
        let outcome = run(command(port).args(["--original", "--screenshot"]).arg(&path));
        println!("{}", outcome.stdout);
        assert_eq!(outcome.code, Some(0), "see {}: {outcome:?}", path.display());
        assert_mentions(&outcome.stdout, &["exactly the original's"]);
        assert!(read_picture(&path).width > 3 * 480);
        frames += outcome.stdout.matches(" match: ").count();
    }
    assert_eq!(frames, cases().len());
}

/// Mesa hands out its newest version when asked for 3.3, which would hide any use of a later one.
#[test]
fn nothing_past_opengl_3_3_is_needed() {
    for port in PORTS {
        let (code, json) = original(port, &[("MESA_GL_VERSION_OVERRIDE", "3.3")]);
        assert!(code == Some(0) && json["same_indices"] == true && json["same_frames"] == true, "{json}");
        for frame in json["frames"].as_array().unwrap() {
            assert!(frame["name"].as_str().unwrap().starts_with(port) && frame["matches"] == true, "{frame}");
            assert!(frame["differing_share"].is_number() && frame["mean_difference"].is_number(), "{frame}");
        }
    }
}

#[test]
fn a_changed_lesson_is_told_what_differs() {
    for (line, same_indices, words) in [
        ("torus --segments 21,20", false, "restart index, vertices, indices uploaded"),
        ("restart_grid --count 17", false, ": indices drawn."),
        ("restart_grid --primitive lines", false, ": primitive."),
        ("restart_grid --index-type u8", false, ": index type."),
        ("terrain --order random", false, "first indices and CRC-32"),
        ("two_sided --wrong-join", false, "indices uploaded"),
        ("terrain --shading height", true, "The cause is not in the indices"),
    ] {
        let (code, json) = original(line, &[]);
        assert_eq!((code, json["same_indices"].as_bool()), (Some(1), Some(same_indices)), "{line}: {json}");
        assert_mentions(&json["reasons"].to_string(), &[words]);
    }
}

#[test]
fn what_a_reference_frame_sets_cannot_be_given_too() {
    for (line, words) in [
        ("torus --original --camera 0,0,0,0,0", ["--camera", "reference frame"]),
        ("terrain --original --heightmap heightmap.raw", ["--heightmap", "reference frame"]),
        ("restart_grid --original --size 80x60", ["--size", "reference frame"]),
        ("restart_grid --original --stats", ["--original", "--stats"]),
        ("shared_vertices --original", ["shared_vertices", "not a port"]),
    ] {
        assert_refused(&mut command(line), 2, &words);
    }
}

#[test]
fn the_output_says_what_was_changed_in_the_original_and_why_it_wears_test_files() {
    let text =
        |port: &str| succeed(command(port).args(["--original", "--screenshot"]).arg(output("text"))).stdout;
    assert_mentions(&text("two_sided"), &["We had to change the original", "C++ edition"]);
    assert_mentions(&text("torus"), &["changed nothing else", "test textures"]);
}

#[test]
fn a_picture_that_does_not_match_gets_the_likely_reasons() {
    let outcome = run(&mut command("torus --compare frames/torus-start.png"));
    assert_eq!(outcome.code, Some(1));
    assert_mentions(
        &outcome.stdout,
        &["no match", "--torus-texture", "--camera", "--time", "size", "--original"],
    );
}

#[test]
fn every_encoding_matches_too() {
    for case in cases() {
        let encodings: &[&str] = match &*case.example {
            "vbo_indexing" => &["arrays", "list"],
            "terrain" => &["arrays", "list", "strips", "degenerate", "restart", "tiles", "array-strips"],
            _ => &["arrays", "list", "strips", "degenerate", "restart", "array-strips"],
        };
        for encoding in encodings {
            case.assert_matches(&format!("-{encoding}"), &format!("--encoding {encoding}"));
        }
    }
}

#[test]
fn every_index_type_that_fits_matches_too() {
    for case in cases().iter().filter(|case| case.frame.ends_with("-start.png")) {
        let narrowest = match &*case.example {
            "restart_grid" | "vbo_indexing" => 0,
            "terrain" => 2,
            _ => 1,
        };
        for index_type in &["u8", "u16", "u32"][narrowest..] {
            case.assert_matches(&format!("-{index_type}"), &format!("--index-type {index_type}"));
        }
    }
}

#[test]
fn the_rule_catches_real_mistakes() {
    for (frame, mistake) in [
        ("terrain-below", "--cull none"),
        ("torus-close", "--segments 21,21"),
        ("two_sided-back", "--one-sided"),
        ("two_sided-start", "--wrong-join"),
        ("vbo_indexing-start", "--shading flat"),
    ] {
        let case = cases().into_iter().find(|case| case.frame.contains(frame)).unwrap();
        let (outcome, path) = case.compare("-mistake", mistake);
        // The looser rule for other drivers is not meant to catch all of these.
        let is_strict = outcome.stdout.contains("rule for llvmpipe");
        assert!(outcome.stdout.contains("% of pixels differ") && path.exists(), "{outcome:?}");
        assert!(!is_strict || outcome.code == Some(1), "{mistake}: {outcome:?}");
    }
}
