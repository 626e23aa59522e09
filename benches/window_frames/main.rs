//! Whole frames in a real window, swap included: the examples against the same scenes in bare glow
//! and glutin. It needs a display.

mod bare;
#[path = "../../tests/common/mod.rs"]
mod common;
mod scenes;
#[path = "../support/mod.rs"]
mod support;
#[allow(dead_code, reason = "the example uses the rest")]
#[path = "../../examples/torus/torus.rs"]
mod torus;

use indexed_gl::{gl, mesh};
use std::env;
use std::process::Command;

/// Short and many, since a process's speed depends on what else the machine is doing.
const TURNS: usize = 61;

/// Runs one side once, and returns the median time of its frames.
fn frame_ms(command: &mut Command) -> indexed_gl::app::Result<f64> {
    let figures: serde_json::Value = serde_json::from_str(&common::succeed(command).stdout)?;
    Ok(figures["frame_ms"].as_f64().ok_or("no frame time")?)
}

fn main() -> indexed_gl::app::Result<()> {
    let arguments: Vec<String> = env::args().collect();
    if let [_, mode, scene, frames, screenshot] = arguments.as_slice()
        && mode == "bare"
    {
        return bare::run(scene, frames.parse()?, screenshot);
    }
    let folder = tempfile::tempdir()?;
    let screenshot = folder.path().join("bare.png");
    for (scene, frames) in [("restart_grid", 200), ("torus", 30)] {
        let mut ours = common::command(&format!("{scene} --in-window --bench {frames} --json"));
        ours.envs(env::vars_os());
        let mut bare = Command::new(env::current_exe()?);
        bare.args(["bare", scene, &frames.to_string()]).arg(&screenshot);
        let mut our_times = Vec::new();
        let mut bare_times = Vec::new();
        // They take turns to go first.
        for turn in 0..TURNS {
            if turn.is_multiple_of(2) {
                our_times.push(frame_ms(&mut ours)?);
                bare_times.push(frame_ms(&mut bare)?);
            } else {
                bare_times.push(frame_ms(&mut bare)?);
                our_times.push(frame_ms(&mut ours)?);
            }
        }
        assert!(
            common::percent_different(&common::read_picture(&screenshot), &common::screenshot(scene)) < 0.1
        );
        // The machine's speed drifts, so only the two times of one turn can be compared.
        let mut pairs: Vec<(f64, f64)> = our_times.into_iter().zip(bare_times).collect();
        pairs.sort_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1)));
        let (ours, bare) = pairs[TURNS / 2];
        println!("{scene}, the median pair: ours {ours:.3} ms, bare {bare:.3} ms, ratio {:.3}", ours / bare);
    }
    Ok(())
}
