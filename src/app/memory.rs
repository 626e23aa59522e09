//! Checks that there is enough memory before a large mesh is built.

use std::fmt::Display;

use super::Result;

const BYTES_A_MIB: usize = 1 << 20;
/// OpenGL counts the bytes of a buffer in an `i32`.
const MOST_BUFFER_BYTES: u64 = i32::MAX as u64;

/// The size of a mesh that is about to be built.
#[derive(Clone, Copy, Debug)]
pub struct MeshSize {
    /// How many vertices it has.
    pub vertices: u64,
    /// How many floats one vertex has, in all its attributes.
    pub floats_in_vertex: u64,
    /// How many indices it has.
    pub indices: u64,
}

/// Refuses a mesh that needs more memory than the system will give, which Rust would otherwise
/// answer by aborting. `cause` is the flag that asked for it, with its value.
pub fn check_memory(size: MeshSize, cause: impl Display) -> Result<()> {
    let floats = size.vertices.saturating_mul(size.floats_in_vertex);
    if floats.max(size.indices) > MOST_BUFFER_BYTES / 4 {
        return Err(format!(
            "{cause} is past the limit of 2 GiB for a mesh's buffers. Choose a smaller size"
        )
        .into());
    }
    // For a moment, the buffers are both in our memory and in the driver's.
    let numbers = floats + size.indices;
    let bytes = usize::try_from(numbers.saturating_mul(2 * 4)).unwrap_or(usize::MAX);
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
