//! What a step of an example returns.

/// Any error, to be shown to the user as it prints.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
