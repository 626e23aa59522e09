//! Compares the real examples with frames that the original programs drew: see `probe/README.md`.

mod common;

use std::path::{Path, PathBuf};

use common::{Outcome, command, probe_folder, read_picture, run};
use indexed_gl::formats::Picture;
use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster};
use serde_json::Value;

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
    fn compare(&self, variant: &str, flags: &str, env: &[(&str, &str)]) -> (Outcome, PathBuf) {
        let Self { example, flags: own, frame } = self;
        let path = output(&format!("{}{variant}", Path::new(frame).file_stem().unwrap().display()));
        let mut command = command(&format!("{example} {own} {flags} --compare {frame}"));
        (run(command.arg("--screenshot").arg(&path).envs(env.iter().copied())), path)
    }

    fn assert_matches(&self, variant: &str, flags: &str, env: &[(&str, &str)]) -> (Outcome, PathBuf) {
        let (outcome, path) = self.compare(variant, flags, env);
        assert_eq!(outcome.code, Some(0), "see {}: {outcome:?}", path.display());
        (outcome, path)
    }
}

/// A strip that names the three panels of a comparison.
fn captions() -> Picture {
    const PANEL_WIDTH: usize = 480;
    const HEIGHT: usize = 44;
    let mut rgba = vec![255; 4 * 3 * PANEL_WIDTH * HEIGHT];
    let captions = ["the original", "our port", "the difference, x 8"];
    for (panel, caption) in captions.into_iter().enumerate() {
        for (place, letter) in caption.chars().enumerate() {
            let glyph = get_raster(letter, FontWeight::Regular, RasterHeight::Size32).unwrap();
            let margin = (PANEL_WIDTH - caption.len() * glyph.width()) / 2;
            let left = panel * PANEL_WIDTH + margin + place * glyph.width();
            for (y, row) in glyph.rows().enumerate() {
                for (x, ink) in row.iter().enumerate() {
                    let pixel = (y + 6) * 3 * PANEL_WIDTH + left + x;
                    rgba[4 * pixel..][..3].fill(255 - ink);
                }
            }
        }
    }
    Picture { width: 3 * PANEL_WIDTH as u32, height: HEIGHT as u32, rgba }
}

fn add_below(sheet: &mut Picture, row: &Picture) {
    assert_eq!(sheet.width, row.width);
    sheet.height += row.height;
    sheet.rgba.extend(&row.rgba);
}

#[test]
fn originals() {
    let mut sheet = captions();
    for case in cases() {
        let (outcome, path) = case.assert_matches("", "", &[]);
        println!("{:30} {}", case.frame, outcome.stdout.lines().next().unwrap());
        if case.frame.ends_with("-start.png") {
            let row = read_picture(&path);
            let mut labelled = captions();
            add_below(&mut labelled, &row);
            labelled.save(output(&format!("{}-compare", case.example))).unwrap();
            add_below(&mut sheet, &row);
        }
    }
    sheet.save(output("all")).unwrap();
    println!("original, port and difference of all five: {}", output("all").display());
}

/// Mesa hands out its newest version when asked for 3.3, which would hide any use of a later one.
#[test]
fn nothing_past_opengl_3_3_is_needed() {
    for case in cases() {
        case.assert_matches("-gl33", "", &[("MESA_GL_VERSION_OVERRIDE", "3.3")]);
    }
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
            case.assert_matches(&format!("-{encoding}"), &format!("--encoding {encoding}"), &[]);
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
            case.assert_matches(&format!("-{index_type}"), &format!("--index-type {index_type}"), &[]);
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
        let (outcome, path) = case.compare("-mistake", mistake, &[]);
        // The looser rule for other drivers is not meant to catch all of these.
        let is_strict = outcome.stdout.contains("rule for llvmpipe");
        assert!(outcome.stdout.contains("% of pixels differ") && path.exists(), "{outcome:?}");
        assert!(!is_strict || outcome.code == Some(1), "{mistake}: {outcome:?}");
    }
}
