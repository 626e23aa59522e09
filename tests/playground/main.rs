//! The playground from outside. Its parser is tested with the other formats, and its keys in a window.

#[path = "../common/capture.rs"]
mod capture;
mod captures;
#[allow(dead_code, reason = "the playground uses the rest")]
#[path = "../../tools/playground/mistakes/catalogue.rs"]
mod catalogue;
#[path = "../common/mod.rs"]
mod common;
mod diagnosis;
mod drawing;
mod generated;
mod marking;
mod mistakes;
mod models;
mod program;
mod programs_and_contexts;
mod slips;
mod sources;
mod verdict;
