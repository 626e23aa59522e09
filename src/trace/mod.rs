//! `--trace`: GL calls as C spells them, noted on their way to the driver.
//!
//! While a thread traces, the loader hands out stand-ins that call the driver and note the call. So
//! the wrapper knows nothing of this, and an ordinary run has the driver's own functions.

mod calls;
mod enums;
mod log;
mod objects;
mod words;

use std::cell::RefCell;
use std::ffi::{CStr, c_void};

use log::{Call, Log};
use objects::Objects;

thread_local!(static LOG: RefCell<Option<Log>> = const { RefCell::new(None) });

fn with_log<T>(act: impl FnOnce(&mut Log) -> T) -> Option<T> {
    LOG.with_borrow_mut(|log| log.as_mut().map(act))
}

/// Not generic, so that it is compiled once and not for each traced function.
fn record(describe: &dyn Fn(&mut Objects) -> Call) {
    with_log(|log| {
        let call = describe(&mut log.objects);
        log.push(call);
    });
}

/// Runs `work`, which makes its own context, and returns the text of its [`section`]s too.
pub fn capture<T>(work: impl FnOnce() -> T) -> (T, String) {
    LOG.set(Some(Log::default()));
    let result = work();
    (result, LOG.take().map(Log::into_text).unwrap_or_default())
}

/// What the loader should give for the function `name`, which the driver has at `address`.
pub fn intercept(name: &CStr, address: *const c_void) -> *const c_void {
    let stand_in = with_log(|_| calls::stand_in(name.to_bytes(), address));
    stand_in.flatten().filter(|_| !address.is_null()).unwrap_or(address)
}

/// Calls are printed only from inside a section, and only from the first with each title.
pub fn section<T>(title: &'static str, work: impl FnOnce() -> T) -> T {
    with_log(|log| log.begin(title));
    let result = work();
    with_log(|log| log.is_recording = false);
    result
}

/// For the inspector's own calls inside a section.
pub(super) fn unrecorded(work: impl FnOnce()) {
    let was_recording = with_log(|log| std::mem::take(&mut log.is_recording));
    work();
    with_log(|log| log.is_recording = was_recording == Some(true));
}
