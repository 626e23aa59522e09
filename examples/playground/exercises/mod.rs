//! The built-in tasks, and the marking of an answer.

pub mod marking;
pub mod tasks;
