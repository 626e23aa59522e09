//! The time and memory that `playground --open FILE --check` takes, as its input grows.
//!
//! Needs GNU time, for the peak memory.

#[path = "../tests/common/capture.rs"]
mod capture;
#[path = "../tests/common/mod.rs"]
mod common;
#[path = "support/gnu_time.rs"]
mod gnu_time;
mod support;

use std::fmt::Write;

use capture::{Learner, float_bytes, grid_list, packed};

fn measure(what: &str, contents: &[u8]) {
    let folder = common::folder_of(&[("input", contents)]);
    let usage = gnu_time::measure(common::command("playground --open input --check").current_dir(&folder));
    let megabytes = contents.len() as f64 / 1e6;
    println!("{what}, {megabytes:.1} MB: {:.2} s, {:.0} MiB", usage.seconds, usage.mebibytes);
}

/// The positions of rolling hills, with `side` vertices along each side.
fn hills(side: u32) -> Vec<f32> {
    let mut floats = Vec::new();
    for row in 0..side {
        for column in 0..side {
            let height = (100.0 * (row as f32 / 20.0).sin() * (column as f32 / 30.0).cos()).round();
            floats.extend([16.0 * column as f32, height, 16.0 * row as f32]);
        }
    }
    floats
}

fn capture_of(side: u32, frames: usize) -> Vec<u8> {
    let learner = Learner {
        vertices: float_bytes(&hills(side)),
        strides: (0, None),
        ..Learner::of(indexed_gl::glow::TRIANGLES, &grid_list(side, side, side))
    };
    let mut recording = learner.set_up();
    for _ in 0..frames {
        learner.draw_in(&mut recording);
    }
    packed(&recording.unpacked(), 1 << 20)
}

fn source_of(side: u32) -> String {
    let mut text = String::from("float vertices[] = {\n");
    for [x, y, z] in hills(side).as_chunks::<3>().0 {
        writeln!(text, "{x},{y},{z},").unwrap();
    }
    text += "};\nGLuint indices[] = {\n";
    for [a, b, c] in grid_list(side, side, side).as_chunks::<3>().0 {
        writeln!(text, "{a},{b},{c},").unwrap();
    }
    text + "};\n"
}

fn main() {
    for side in [257, 811] {
        let indices = 6 * (side - 1) * (side - 1);
        measure(&format!("a capture of {indices} indices"), &capture_of(side, 1));
        measure(&format!("a source file of {indices} indices"), source_of(side).as_bytes());
    }
    for frames in [100_000, 1_000_000] {
        measure(&format!("the smaller capture with {frames} frames"), &capture_of(257, frames));
    }
}
