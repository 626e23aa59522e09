//! Printing that does not panic when the reader has gone, as after `| head -1`.

use std::fmt::Display;
use std::io::Write;

use crate::phrases::printable_lines;

/// Tells the user something on standard error, which leaves standard output free for results.
/// Control characters are shown as escapes, since the text may quote a file.
pub fn note(line: impl Display) {
    let _ = writeln!(std::io::stderr(), "{}", printable_lines(&line.to_string()));
}

pub(super) fn print(line: impl Display) {
    let _ = writeln!(std::io::stdout(), "{line}");
}
