//! Whole frames in a real window, swap included: the examples against the same scenes in bare glow
//! and glutin. It needs a display.

mod bare;
#[path = "../../tests/common/mod.rs"]
mod common;
mod scenes;
#[path = "../support/mod.rs"]
mod support;

use std::env;
use std::process::Command;

use support::median;

/// Short and many, since a process's speed depends on what else the machine is doing.
const TURNS: usize = 60;

fn main() -> indexed_gl::app::Result<()> {
    if let [_, mode, scene, frames, screenshot] = &Vec::from_iter(env::args())[..]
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
        let (mut sides, mut times) = ([ours, bare], [Vec::new(), Vec::new()]);
        for side in [0, 1, 1, 0].into_iter().cycle().take(2 * TURNS) {
            let figures: serde_json::Value = serde_json::from_str(&common::succeed(&mut sides[side]).stdout)?;
            times[side].push(figures["frame_ms"].as_f64().ok_or("no frame time")?);
        }
        assert!(
            common::percent_different(&common::read_picture(&screenshot), &common::screenshot(scene)) < 0.1
        );
        let ratio = median(times[0].iter().zip(&times[1]).map(|(ours, bare)| ours / bare).collect());
        let [ours, bare] = times.map(median);
        println!(
            "{scene}: ours {ours:.3} ms, bare {bare:.3} ms; turn by turn, {:+.1}%",
            100.0 * (ratio - 1.0)
        );
    }
    Ok(())
}
