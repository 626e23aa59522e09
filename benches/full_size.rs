//! The real examples on large files: time and memory to the first frame, and tiles against the list.
//!
//! Needs GNU time, for the peak memory, and 1.2 GB in the temporary folder.

#[path = "../tests/common/mod.rs"]
mod common;
#[path = "support/gnu_time.rs"]
mod gnu_time;
mod support;

use std::fs::File;
use std::io::{self, BufWriter, Write};

use support::{median, write_asc, write_height_map, write_obj};
use tempfile::NamedTempFile;

/// How often the list and the tiles are each measured.
const TURNS: usize = 5;

fn input(suffix: &str, write: impl FnOnce(&mut BufWriter<&File>) -> io::Result<()>) -> NamedTempFile {
    let file = NamedTempFile::with_suffix(suffix).unwrap();
    {
        // The writer borrows the file, so it has to end before the file is returned.
        let mut out = BufWriter::new(file.as_file());
        write(&mut out).unwrap();
        out.flush().unwrap();
    }
    file
}

/// The whole process: from its start, through one frame saved as a PNG, to its exit.
fn first_frame(what: &str, line: &str, file: &NamedTempFile) {
    let frame = NamedTempFile::with_suffix(".png").unwrap();
    let usage =
        gnu_time::measure(common::command(line).arg(file.path()).arg("--screenshot").arg(frame.path()));
    println!("{what}: {:.2} s, {:.0} MiB", usage.seconds, usage.mebibytes);
}

struct Figures {
    frame_ms: f64,
    index_bytes: f64,
}

fn measure_terrain(map: &NamedTempFile, encoding: &str, pose: &str) -> Figures {
    let mut terrain = common::command(&format!("terrain --bench 3 --encoding {encoding} --camera {pose}"));
    let json = common::json_of(terrain.arg("--heightmap").arg(map.path()));
    Figures {
        frame_ms: json["frame_ms"].as_f64().unwrap(),
        index_bytes: json["index_bytes"].as_f64().unwrap(),
    }
}

/// From just above the ground at the map's centre, looking level in four directions.
fn tiles_against_list(side: u32, map: &NamedTempFile) {
    let ground = std::fs::read(map).unwrap()[(side * side / 2) as usize];
    let centre = 8 * (side - 1);
    let eye = 1.25 * f32::from(ground) + 30.0;
    for yaw in [0, 45, 90, 180] {
        let pose = format!("{centre},{eye},{centre},{yaw},0");
        let mut list_runs = Vec::new();
        let mut tile_runs = Vec::new();
        // They take turns, so that a busy spell falls on both alike.
        for _ in 0..TURNS {
            list_runs.push(measure_terrain(map, "list", &pose));
            tile_runs.push(measure_terrain(map, "tiles", &pose));
        }
        let list = median(list_runs.iter().map(|run| run.frame_ms).collect());
        let tiles = median(tile_runs.iter().map(|run| run.frame_ms).collect());
        let rate = list / tiles;
        let bytes = 100.0 * tile_runs[0].index_bytes / list_runs[0].index_bytes;
        println!(
            "  yaw {yaw}: list {list:.0} ms, tiles {tiles:.0} ms, {rate:.1} times the rate, {bytes:.2}% of the index bytes"
        );
    }
}

/// A row of triangles, each with a material of its own.
fn many_materials(count: u32) {
    let library = input(".mtl", |out| {
        for n in 0..count {
            writeln!(out, "newmtl m{n}\nKd 0.{n} 0.5 0.5")?;
        }
        Ok(())
    });
    let model = input(".obj", |out| {
        writeln!(out, "mtllib {}\nv 0 1 0\nv -1 0 0", library.path().display())?;
        for n in 0..count {
            let x = 2.0 * f64::from(n + 1) / f64::from(count) - 1.0;
            writeln!(out, "v {x} 0 0\nusemtl m{n}\nf 1 -2 -1")?;
        }
        Ok(())
    });
    first_frame(&format!("OBJ of {count} materials"), "vbo_indexing --model", &model);
}

fn main() {
    for side in [257, 1025, 2049, 4097] {
        let map = input(".raw", |out| write_height_map(out, side));
        first_frame(&format!("height map of {side} a side"), "terrain --heightmap", &map);
        if matches!(side, 1025 | 2049) {
            tiles_against_list(side, &map);
        }
    }
    for side in [1025, 2049] {
        let map = input(".asc", |out| write_asc(out, side));
        first_frame(&format!(".asc of {side} a side"), "terrain --heightmap", &map);
    }
    for count in [1000, 10_000, 100_000] {
        many_materials(count);
    }
    // With six decimals, as exporters write, the largest would be past the limit of 1 GiB.
    for (triangles, decimals) in [(100_000, 6), (1_000_000, 6), (10_000_000, 4)] {
        let model = input(".obj", |out| write_obj(out, triangles, decimals));
        let megabytes = model.as_file().metadata().unwrap().len() / 1_000_000;
        first_frame(&format!("OBJ of {triangles} triangles, {megabytes} MB"), "vbo_indexing --model", &model);
    }
}
