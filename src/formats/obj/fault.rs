//! The error of the OBJ reader, before it has a line number.

/// Something wrong at a byte of the text. Lines are counted only once there is one.
#[derive(Debug)]
pub(super) struct Fault {
    pub at: usize,
    pub message: String,
}
