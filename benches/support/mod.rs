//! Inputs and timing for the benchmarks.
#![allow(dead_code, reason = "each benchmark uses a part of it")]

use std::io::{self, Write};
use std::time::Instant;

fn height(x: f32, z: f32) -> f32 {
    0.5 + 0.3 * (x / 47.0).sin() * (z / 61.0).cos() + 0.15 * (x / 13.0 + z / 17.0).sin()
}

/// A square 8-bit RAW of rolling hills.
pub fn write_height_map(out: &mut impl Write, side: u32) -> io::Result<()> {
    (0..side).try_for_each(|x| {
        out.write_all(&Vec::from_iter((0..side).map(|z| (255.0 * height(x as f32, z as f32)) as u8)))
    })
}

/// The same hills as an ESRI grid.
pub fn write_asc(out: &mut impl Write, side: u32) -> io::Result<()> {
    writeln!(out, "ncols {side}\nnrows {side}\nxllcorner 0\nyllcorner 0\ncellsize 30")?;
    (0..side).try_for_each(|x| {
        (0..side).try_for_each(|z| write!(out, "{:.2} ", 900.0 * height(x as f32, z as f32)))?;
        writeln!(out)
    })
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
    for first in (0..side - 1).flat_map(|row| (1..side).map(move |column| row * side + column)) {
        for [a, b, c] in [[first, first + 1, first + side], [first + side, first + 1, first + side + 1]] {
            writeln!(out, "f {a}/{a}/{a} {b}/{b}/{b} {c}/{c}/{c}")?;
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
    let mut times = [Vec::new(), Vec::new()];
    for turn in [0, 1, 1, 0].into_iter().cycle().take(2 * rounds) {
        times[turn].push(if turn == 0 { time(&mut first) } else { time(&mut second) });
    }
    times.map(median)
}
