//! Files to data: height maps, images, DDS and OBJ. No OpenGL and no windows.
//!
//! A reader gives the right data or an [`Error`] that names the file and the cause. Whatever it had
//! to infer, make up or skip, it says in [`Loaded::notes`].

mod dds;
mod height_map;
mod obj;
mod picture;
mod raw;
mod source;
mod texture;

pub(crate) use dds::{BlockFormat, Blocks};
pub use height_map::read_height_map;
pub use obj::read_obj;
pub use picture::Picture;
pub use raw::{RawFormat, RawHints};
pub use source::Source;
pub(crate) use texture::{TextureData, read_texture};

/// A file that cannot be read or written. It prints as `file: cause`.
#[derive(Debug, thiserror::Error)]
#[error("{file}: {cause}")]
pub struct Error {
    file: String,
    cause: String,
}

/// What a file held, and what its owner should be told about it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Loaded<T> {
    /// The data.
    pub value: T,
    /// A line for each thing that was inferred, made up or skipped.
    pub notes: Vec<String>,
}

/// A failure that does not yet know its file's name.
type Cause = Box<dyn std::error::Error>;
