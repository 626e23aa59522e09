//! Inputs and timing for the benchmarks.
#![allow(dead_code, reason = "each benchmark uses a part of it")]

use std::io::{self, Write};
use std::time::Instant;

fn height(x: f32, z: f32) -> f32 {
    0.5 + 0.3 * (x / 47.0).sin() * (z / 61.0).cos() + 0.15 * (x / 13.0 + z / 17.0).sin()
}

/// A square 8-bit RAW of rolling hills.
pub fn write_height_map(out: &mut impl Write, side: u32) -> io::Result<()> {
    for x in 0..side {
        let row: Vec<u8> = (0..side).map(|z| (255.0 * height(x as f32, z as f32)) as u8).collect();
        out.write_all(&row)?;
    }
    Ok(())
}

/// The same hills as an ESRI grid.
pub fn write_asc(out: &mut impl Write, side: u32) -> io::Result<()> {
    writeln!(out, "ncols {side}\nnrows {side}\nxllcorner 0\nyllcorner 0\ncellsize 30")?;
    for x in 0..side {
        for z in 0..side {
            write!(out, "{:.2} ", 900.0 * height(x as f32, z as f32))?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// A rippled sheet of about `triangles` triangles, with v/vt/vn and so many `decimals`.
pub fn write_obj(out: &mut impl Write, triangles: usize, decimals: usize) -> io::Result<()> {
    let side = (triangles / 2).isqrt() + 1;
    let places =
        || (0..side * side).map(|n| [n % side, n / side].map(|step| step as f32 / (side - 1) as f32));
    let ripple = |u: f32, v: f32| height(700.0 * u, 700.0 * v) - 0.5;
    for [u, v] in places() {
        writeln!(
            out,
            "v {:.decimals$} {:.decimals$} {:.decimals$}",
            3.0 * u - 1.5,
            3.0 * v - 1.5,
            0.2 * ripple(u, v)
        )?;
    }
    for [u, v] in places() {
        writeln!(out, "vt {u:.decimals$} {v:.decimals$}")?;
    }
    for [u, v] in places() {
        let normal = glam::vec3(ripple(u, v), ripple(v, u), 1.0).normalize();
        writeln!(out, "vn {:.decimals$} {:.decimals$} {:.decimals$}", normal.x, normal.y, normal.z)?;
    }
    for row in 0..side - 1 {
        // An OBJ file counts its vertices from 1.
        for column in 1..side {
            let first = row * side + column;
            for [a, b, c] in [[first, first + 1, first + side], [first + side, first + 1, first + side + 1]] {
                writeln!(out, "f {a}/{a}/{a} {b}/{b}/{b} {c}/{c}/{c}")?;
            }
        }
    }
    Ok(())
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The median milliseconds of each of two jobs. They take turns, and take turns to go first, so
/// that whatever else the machine does falls on both alike.
pub fn race<A, B>(rounds: usize, mut first: impl FnMut() -> A, mut second: impl FnMut() -> B) -> [f64; 2] {
    fn time<T>(job: &mut impl FnMut() -> T) -> f64 {
        let start = Instant::now();
        let _result = std::hint::black_box(job());
        1000.0 * start.elapsed().as_secs_f64()
    }
    let mut first_times = Vec::new();
    let mut second_times = Vec::new();
    for round in 0..rounds {
        if round.is_multiple_of(2) {
            first_times.push(time(&mut first));
            second_times.push(time(&mut second));
        } else {
            second_times.push(time(&mut second));
            first_times.push(time(&mut first));
        }
    }
    [median(first_times), median(second_times)]
}
