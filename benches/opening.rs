//! The time and memory that `playground --open FILE --check` takes, as its input grows.
//!
//! Needs GNU time, for the peak memory.

#[path = "../tests/common/mod.rs"]
mod common;
#[path = "support/gnu_time.rs"]
mod gnu_time;
#[path = "../tests/common/recording.rs"]
mod recording;
mod support;

use std::fmt::Write;

use indexed_gl::glow::{ARRAY_BUFFER, DYNAMIC_DRAW, TRIANGLES, UNSIGNED_INT};
use recording::Value::{Blob, Enum, Int, Pointer};
use recording::{Learner, Recording, float_bytes, grid_list, packed};

/// The vertices along a side of one chunk of terrain.
const CHUNK_SIDE: u32 = 22;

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
        ..Learner::of(TRIANGLES, &grid_list(side, side, side))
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

/// A program with `indices` in its element buffer, and an empty vertex buffer of `vertex_bytes`.
fn engine(indices: &[u32], vertex_bytes: i64) -> Recording {
    let mut recording =
        Learner { strides: (0, None), culls: false, ..Learner::of(TRIANGLES, indices) }.set_up();
    recording
        .call("glBufferData", vec![Enum(ARRAY_BUFFER), Int(vertex_bytes), Pointer(0), Enum(DYNAMIC_DRAW)]);
    recording
}

fn write(recording: &mut Recording, offset: i64, floats: &[f32]) {
    let bytes = float_bytes(floats);
    recording
        .call("glBufferSubData", vec![Enum(ARRAY_BUFFER), Int(offset), Int(bytes.len() as i64), Blob(bytes)]);
}

/// Each frame writes and draws another number of squares.
fn sprite_batch(frames: u32) -> Recording {
    let indices: Vec<u32> =
        (0..20_000).flat_map(|square| [0, 1, 2, 2, 1, 3].map(|it| 4 * square + it)).collect();
    let mut recording = engine(&indices, 20_000 * 48);
    for frame in 0..frames {
        let squares = 50 + frame * 7 % 1000;
        let corner =
            |it: u32| [frame + it / 4 % 60 * 2 + it % 2, it / 240 * 2 + it / 2 % 2, 0].map(|it| it as f32);
        write(&mut recording, 0, &(0..4 * squares).flat_map(corner).collect::<Vec<_>>());
        recording.draw(TRIANGLES, 6 * i64::from(squares), UNSIGNED_INT, 0);
    }
    recording
}

/// One frame of chunks of terrain, all in one vertex buffer. `how` says how each gets there and is drawn.
fn chunks(count: i64, how: &str) -> Recording {
    let (floats, list) = (hills(CHUNK_SIDE), grid_list(CHUNK_SIDE, CHUNK_SIDE, CHUNK_SIDE));
    let bytes = 4 * floats.len() as i64;
    let mut recording = engine(&list, count * bytes);
    for chunk in 0..if how == "streamed" || how == "copied" { 1 } else { count } {
        write(&mut recording, chunk * bytes, &floats);
    }
    for chunk in 0..count {
        let mut base = chunk * bytes / 12;
        match how {
            "streamed" => write(&mut recording, chunk * bytes, &floats),
            "copied" if chunk > 0 => {
                let arguments =
                    vec![Enum(ARRAY_BUFFER), Enum(ARRAY_BUFFER), Int(0), Int(chunk * bytes), Int(bytes)];
                recording.call("glCopyBufferSubData", arguments);
            }
            "by offsets" => recording.attribute(0, 3, 0, 12 * std::mem::take(&mut base) as u64),
            _ => {}
        }
        let arguments =
            vec![Enum(TRIANGLES), Int(list.len() as i64), Enum(UNSIGNED_INT), Pointer(0), Int(base)];
        recording.call("glDrawElementsBaseVertex", arguments);
    }
    recording
}

fn main() {
    for frames in [90, 900] {
        measure(
            &format!("a sprite batch of {frames} frames"),
            &packed(&sprite_batch(frames).unpacked(), 1 << 20),
        );
    }
    for how in ["streamed", "copied", "by offsets", "by base vertex"] {
        for count in [200, 2000] {
            measure(&format!("{count} chunks, {how}"), &packed(&chunks(count, how).unpacked(), 1 << 20));
        }
    }
    for side in [257, 811] {
        let indices = 6 * (side - 1) * (side - 1);
        measure(&format!("a capture of {indices} indices"), &capture_of(side, 1));
        measure(&format!("a source file of {indices} indices"), source_of(side).as_bytes());
    }
    for frames in [100_000, 1_000_000] {
        measure(&format!("the smaller capture with {frames} frames"), &capture_of(257, frames));
    }
}
