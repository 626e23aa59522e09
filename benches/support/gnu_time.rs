//! The time and the peak memory of a whole process, from GNU time.

use std::process::Command;

use crate::common;
use crate::support::median;

const RUNS: usize = 3;

/// Each is the median of the runs.
pub struct Usage {
    pub seconds: f64,
    pub mebibytes: f64,
}

/// Runs the program of `command` with its arguments, in its folder.
pub fn measure(command: &Command) -> Usage {
    let mut timed = Command::new("/usr/bin/time");
    timed.args(["-f", "%e %M"]).arg(command.get_program()).args(command.get_args());
    if let Some(folder) = command.get_current_dir() {
        timed.current_dir(folder);
    }
    let mut seconds = Vec::new();
    let mut mebibytes = Vec::new();
    for _ in 0..RUNS {
        let stderr = common::succeed(&mut timed).stderr;
        let (elapsed, kibibytes) = stderr.lines().last().unwrap().split_once(' ').unwrap();
        seconds.push(elapsed.parse::<f64>().unwrap());
        mebibytes.push(kibibytes.parse::<f64>().unwrap() / 1024.0);
    }
    Usage { seconds: median(seconds), mebibytes: median(mebibytes) }
}
