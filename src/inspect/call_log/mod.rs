//! `--trace`: GL calls as C spells them, noted on their way to the driver.
//!
//! While a thread traces, the loader hands out stand-ins that call the driver and note the call. So
//! the wrapper knows nothing of this, and an ordinary run has the driver's own functions.

pub(crate) mod c_names;
mod calls;
mod log;
mod objects;
mod words;

use std::ffi::{CStr, c_void};

use log::{LOG, Log, with_log};

/// Runs `work`, which makes its own context, and returns the text of its [`section`]s too.
pub fn collect<T>(work: impl FnOnce() -> T) -> (T, String) {
    LOG.set(Some(Log::default()));
    let result = work();
    let text = match LOG.take() {
        Some(log) => log.into_text(),
        None => String::new(),
    };
    (result, text)
}

/// What the loader should give for the function `name`, which the driver has at `address`.
pub fn intercept(name: &CStr, address: *const c_void) -> *const c_void {
    let is_tracing = LOG.with_borrow(|log| log.is_some());
    if !is_tracing {
        return address;
    }
    let stand_in = calls::stand_in(name.to_bytes(), address);
    // A function that the driver lacks must still look missing.
    if address.is_null() {
        return address;
    }
    stand_in.unwrap_or(address)
}

/// Calls are printed only from inside a section, and only from the first with each title.
pub fn section<T>(title: &'static str, work: impl FnOnce() -> T) -> T {
    with_log(|log| log.begin(title));
    let result = work();
    with_log(|log| log.is_recording = false);
    result
}

/// Leaves the calls of `work` out of the trace. This is for the inspector's own calls inside a section.
pub(super) fn unrecorded<T>(work: impl FnOnce() -> T) -> T {
    let mut before = None;
    with_log(|log| {
        before = Some((log.is_recording, log.objects.counts.clone()));
        log.is_recording = false;
    });
    let result = work();
    if let Some((was_recording, counts)) = before {
        with_log(|log| {
            log.is_recording = was_recording;
            // An object that the trace does not show must leave no gap in its numbers.
            log.objects.counts = counts;
        });
    }
    result
}
