//! Printing that does not panic when the reader has gone, as after `| head -1`.

use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::sync::OnceLock;

use crate::phrases::printable_lines;

/// The first write to standard output that failed.
static FAILURE: OnceLock<std::io::Error> = OnceLock::new();

/// Tells the user something on standard error, which leaves standard output free for results.
/// Control characters are shown as escapes, since the text may quote a file.
pub fn note(line: impl Display) {
    let _ = writeln!(std::io::stderr(), "{}", printable_lines(&line.to_string()));
}

/// Prints a result on standard output. A failure is kept for `confirm_printed`, unless it is only that the reader has gone.
pub fn print(line: impl Display) {
    let mut stdout = std::io::stdout();
    if let Err(error) = writeln!(stdout, "{line}").and_then(|()| stdout.flush())
        && error.kind() != ErrorKind::BrokenPipe
    {
        FAILURE.get_or_init(|| error);
    }
}

/// A remark beside the result. It goes to standard error if the result needs standard output to itself.
pub(super) fn say(is_output_taken: bool, line: impl Display) {
    if is_output_taken {
        note(line);
    } else {
        print(printable_lines(&line.to_string()));
    }
}

/// Passes `outcome` on, unless some of the output was lost, as on a full disk.
pub(super) fn confirm_printed<T>(outcome: T) -> super::Result<T> {
    match FAILURE.get() {
        Some(error) => Err(format!("cannot write to standard output: {error}").into()),
        None => Ok(outcome),
    }
}
