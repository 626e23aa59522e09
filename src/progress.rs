//! Tells the user what a slow load is doing.
//!
//! Loaders say where they are, which costs almost nothing. Only [`report_while`] prints.

use std::io::{IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// A load that is over sooner than this prints nothing.
const QUIET_FOR: Duration = Duration::from_secs(1);

/// What is being done, and what fraction of it is finished if that is known.
type Doing = Option<(String, Option<f32>)>;

static DOING: Mutex<Doing> = Mutex::new(None);

fn doing() -> MutexGuard<'static, Doing> {
    DOING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Names the work in hand, until it is dropped.
pub(crate) struct Step(Doing);

impl Step {
    pub fn begin(what: impl Into<String>) -> Self {
        Self(doing().replace((what.into(), None)))
    }

    pub fn reach(&self, done: usize, total: usize) {
        if let Some((_, fraction)) = &mut *doing() {
            *fraction = Some(done as f32 / total as f32);
        }
    }
}

impl Drop for Step {
    fn drop(&mut self) {
        *doing() = self.0.take();
    }
}

/// Runs `work`. If that is slow, a second thread describes it on standard error.
pub(crate) fn report_while<T>(what: &str, work: impl FnOnce() -> T) -> T {
    let _step = Step::begin(what);
    let (working, finished) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let start = Instant::now();
            // A terminal gets one line that changes; a log gets a line a second.
            let terminal = std::io::stderr().is_terminal();
            let mut wait = QUIET_FOR;
            while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let Some((what, fraction)) = doing().clone() else { continue };
                let percent = fraction.map_or(String::new(), |done| format!(" {:.0}%", 100.0 * done));
                let line = format!("loading: {what}{percent} ({:.1} s)", start.elapsed().as_secs_f32());
                let end = if terminal { '\r' } else { '\n' };
                let _ = write!(std::io::stderr(), "{line:<0$}{end}", if terminal { 78 } else { 0 });
                wait = if terminal { QUIET_FOR / 5 } else { QUIET_FOR };
            }
            if terminal && wait != QUIET_FOR {
                let _ = write!(std::io::stderr(), "{:78}\r", "");
            }
        });
        let result = work();
        drop(working);
        result
    })
}
