//! Files to data: height maps, images, DDS, OBJ and MTL. No OpenGL and no windows.
//!
//! A reader gives the right data or an [`Error`] that names the file and the cause. Whatever it had
//! to infer, make up or skip, it says in [`Loaded::notes`].

mod companions;
mod dds;
mod foreign;
mod height;
mod mipmap;
mod mtl;
mod obj;
mod picture;
mod save;
pub(crate) mod saved_mesh;
pub(crate) mod source;
pub(crate) mod text;
mod texture;
mod tiff;
pub(crate) mod whole_file;

pub(crate) use companions::is_companion_file;
pub(crate) use dds::{BlockFormat, Blocks, TextureData};
pub use height::{HeightCoding, HeightHints, HeightRange, RawFormat, RawHints, read_height_map};
pub use mtl::{Mapping, Material, read_materials};
pub use obj::read_obj;
pub use picture::Picture;
pub use source::Source;
pub(crate) use texture::read_texture;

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

/// A failure that does not yet know its file's name. `"text".into()` makes one from a message.
pub(crate) type Failure = Box<dyn std::error::Error>;
