//! Checks that there is enough memory before a large mesh is built.

use std::fmt::Display;

use super::Result;

const BYTES_A_MIB: usize = 1 << 20;

/// Refuses a mesh that needs more memory than the system will give, which Rust would otherwise
/// answer by aborting. `cause` is the flag that asked for it, with its value.
pub fn check_memory(bytes: usize, cause: impl Display) -> Result<()> {
    let mut trial = Vec::<u8>::new();
    let is_there = trial.try_reserve_exact(bytes).is_ok();
    // Without this, the compiler would remove an allocation that nothing uses.
    std::hint::black_box(&trial);
    if is_there {
        return Ok(());
    }
    let mib = bytes / BYTES_A_MIB;
    let message = format!(
        "{cause} needs about {mib} MiB, and that much memory is not available. Choose a smaller size"
    );
    Err(message.into())
}
