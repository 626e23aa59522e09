//! The library's own functions, and the generator of the assets.

mod assets;
#[path = "../common/mod.rs"]
mod common;
#[path = "../common/damage.rs"]
mod damage;
mod formats;
mod geometry;
#[path = "../common/miss_rate.rs"]
mod miss_rate;
#[path = "../common/seeded.rs"]
mod seeded;
