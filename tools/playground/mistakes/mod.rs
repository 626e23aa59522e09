//! The classic mistakes, one at a time.

mod catalogue;
mod gallery;

pub use catalogue::Mistake;
pub use gallery::Gallery;
