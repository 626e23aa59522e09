//! Times the frames, and says when the next is due.

use std::time::{Duration, Instant};

use winit::window::Window;

pub(super) struct Pacing {
    /// Vsync can report success and do nothing, so while it is on there is a cap as well.
    pub vsync: bool,
    shortest_frame: Duration,
    last_frame: Instant,
    counting_since: Instant,
    frames: u32,
}

impl Pacing {
    pub fn new(vsync: bool) -> Self {
        let now = Instant::now();
        Self { vsync, shortest_frame: Duration::ZERO, last_frame: now, counting_since: now, frames: 0 }
    }

    /// Sets the cap a little above the monitor's rate, so that it never fights a vsync that works.
    pub fn follow_monitor(&mut self, window: &Window) {
        let millihertz = window.current_monitor().and_then(|monitor| monitor.refresh_rate_millihertz());
        let hertz = millihertz.map(|rate| f64::from(rate) / 1000.0).filter(|&rate| rate >= 20.0);
        self.shortest_frame = Duration::from_secs_f64(0.95 / hertz.unwrap_or(60.0));
    }

    pub fn next_frame(&self) -> Instant {
        self.last_frame + if self.vsync { self.shortest_frame } else { Duration::ZERO }
    }

    /// Starts a frame, and returns the seconds since the one before.
    pub fn begin_frame(&mut self) -> f64 {
        let previous = std::mem::replace(&mut self.last_frame, Instant::now());
        self.frames += 1;
        (self.last_frame - previous).as_secs_f64()
    }

    /// Forgets a stretch in which nothing was drawn, so that the scene does not leap after it.
    pub fn skip_to_now(&mut self) {
        self.last_frame = Instant::now();
        self.counting_since = self.last_frame;
        self.frames = 0;
    }

    /// Once a second, the mean time of a frame in milliseconds.
    pub fn take_frame_time(&mut self) -> Option<f64> {
        let elapsed = (self.last_frame - self.counting_since).as_secs_f64();
        if elapsed < 1.0 {
            return None;
        }
        let milliseconds = 1000.0 * elapsed / f64::from(self.frames);
        self.counting_since = self.last_frame;
        self.frames = 0;
        Some(milliseconds)
    }
}
