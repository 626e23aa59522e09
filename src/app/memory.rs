use std::fmt::Display;

use super::Result;

/// Refuses a mesh that needs more memory than the system will give, which Rust would otherwise
/// answer by aborting. `cause` is the flag that asked for it, with its value.
pub fn check_memory(bytes: usize, cause: impl Display) -> Result<()> {
    let mut trial = Vec::<u8>::new();
    let is_there = trial.try_reserve_exact(bytes).is_ok();
    // Or the compiler would leave out an allocation that nothing uses.
    std::hint::black_box(&trial);
    if is_there {
        return Ok(());
    }
    Err(format!(
        "{cause} needs about {} MiB, which is more memory than there is to be had; ask for less",
        bytes >> 20
    )
    .into())
}
