//! The playground from outside. Its parser is tested with the other formats, and its keys in a window.

#[path = "../common/capture.rs"]
mod capture;
mod captures;
#[path = "../common/mod.rs"]
mod common;
mod comparing;
mod diagnosis;
mod drawing;
mod marking;
mod mistakes;
mod sources;
