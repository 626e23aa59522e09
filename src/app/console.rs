//! Printing that does not panic when the reader has gone, as after `| head -1`.

use std::fmt::Display;
use std::io::Write;

/// Tells the user something on standard error, which leaves standard output free for results.
pub fn note(line: impl Display) {
    let _ = writeln!(std::io::stderr(), "{line}");
}

pub(super) fn print(line: impl Display) {
    let _ = writeln!(std::io::stdout(), "{line}");
}
