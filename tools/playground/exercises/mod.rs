//! The built-in tasks, and the judging of what has been typed.

pub mod assessment;
pub mod marking;
pub mod tasks;
