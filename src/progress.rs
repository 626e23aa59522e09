//! Tells the user what a slow load is doing.
//!
//! Loaders say where they are, which costs almost nothing. Only [`report_while`] prints.

use std::io::{IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// A load that is over sooner than this prints nothing.
const QUIET_FOR: Duration = Duration::from_secs(1);
/// A terminal gets one line that changes, and a log gets a new line each time.
const TERMINAL_INTERVAL: Duration = Duration::from_millis(200);
const LOG_INTERVAL: Duration = Duration::from_secs(1);
/// A terminal's line is padded to this width, so that it covers the line before it.
const LINE_WIDTH: usize = 78;

/// What is being done.
#[derive(Clone)]
struct Doing {
    what: String,
    /// How much of it is finished, from 0 to 1, if that is known.
    fraction: Option<f32>,
}

static DOING: Mutex<Option<Doing>> = Mutex::new(None);

/// Locks `DOING`, even if a thread has panicked while it held the lock.
fn lock_doing() -> MutexGuard<'static, Option<Doing>> {
    DOING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Names the work in hand, until it is dropped.
pub struct ProgressStep {
    /// The step that this one is a part of, which is shown again afterwards.
    outer: Option<Doing>,
}

impl ProgressStep {
    /// `what` is a phrase such as "reading the capture".
    pub fn begin(what: impl Into<String>) -> Self {
        let outer = lock_doing().replace(Doing { what: what.into(), fraction: None });
        Self { outer }
    }

    /// Says how far the work has come.
    pub fn reach(&self, done: usize, total: usize) {
        if let Some(doing) = lock_doing().as_mut() {
            doing.fraction = Some(done as f32 / total as f32);
        }
    }
}

impl Drop for ProgressStep {
    fn drop(&mut self) {
        *lock_doing() = self.outer.take();
    }
}

/// Runs `work`. If that is slow, a second thread describes it on standard error.
pub fn report_while<T>(what: &str, work: impl FnOnce() -> T) -> T {
    let _step = ProgressStep::begin(what);
    let _reporter = Reporter::start();
    work()
}

/// The second thread, which runs until this is dropped.
struct Reporter {
    is_done: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

impl Reporter {
    fn start() -> Self {
        let is_done = Arc::new(AtomicBool::new(false));
        let flag = is_done.clone();
        Self { is_done, thread: thread::Builder::new().spawn(move || report_until(&flag)).ok() }
    }
}

impl Drop for Reporter {
    fn drop(&mut self) {
        self.is_done.store(true, Ordering::SeqCst);
        if let Some(thread) = self.thread.take() {
            thread.thread().unpark();
            let _ = thread.join();
        }
    }
}

/// A failure to print is ignored, because it must not stop the load.
fn report_until(is_done: &AtomicBool) {
    let start = Instant::now();
    let mut stderr = std::io::stderr();
    let is_terminal = stderr.is_terminal();
    let mut has_line_to_erase = false;
    let mut wait = QUIET_FOR;
    loop {
        thread::park_timeout(wait);
        if is_done.load(Ordering::SeqCst) {
            break;
        }
        let Some(doing) = lock_doing().clone() else { continue };
        let line = describe(&doing, start.elapsed());
        if is_terminal {
            let _ = write!(stderr, "{line:<LINE_WIDTH$}\r");
            has_line_to_erase = true;
            wait = TERMINAL_INTERVAL;
        } else {
            let _ = writeln!(stderr, "{line}");
            wait = LOG_INTERVAL;
        }
    }
    if has_line_to_erase {
        let _ = write!(stderr, "{:LINE_WIDTH$}\r", "");
    }
}

fn describe(doing: &Doing, elapsed: Duration) -> String {
    let percent = match doing.fraction {
        Some(fraction) => format!(" {:.0}%", 100.0 * fraction),
        None => String::new(),
    };
    format!("loading: {}{percent} ({:.1} s)", doing.what, elapsed.as_secs_f32())
}
