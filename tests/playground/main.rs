//! The playground from outside. Its parser is tested with the other formats, and its keys in a window.

#[path = "../common/mod.rs"]
mod common;
mod drawing;
mod marking;
mod mistakes;
