//! The playground: its readers and its rules, which are compiled into this test, and the program from outside.
//! Its keys are tested in a window.

#[allow(dead_code, unused_imports, reason = "the playground uses the rest")]
#[path = "../../tools/playground/capture/mod.rs"]
mod capture;
#[allow(dead_code, unused_imports, reason = "the playground uses the rest")]
#[path = "../../tools/playground/mistakes/catalogue.rs"]
mod catalogue;
#[allow(dead_code, unused_imports, reason = "the playground uses the rest")]
#[path = "../../tools/playground/diagnosis/mod.rs"]
mod diagnosis;
#[allow(dead_code, unused_imports, reason = "the playground uses the rest")]
#[path = "../../tools/playground/facts/mod.rs"]
mod facts;
#[allow(dead_code, reason = "the playground uses the rest")]
#[path = "../../tools/playground/saved_mesh/mod.rs"]
mod saved_mesh;
#[allow(dead_code, unused_imports, reason = "the playground uses the rest")]
#[path = "../../tools/playground/source/mod.rs"]
mod source;

#[path = "../common/mod.rs"]
mod common;
#[path = "../common/damage.rs"]
mod damage;
#[path = "../common/recording.rs"]
mod recording;
#[path = "../common/seeded.rs"]
mod seeded;

mod captures;
mod comparing;
mod drawing;
mod generated;
mod index_text;
mod marking;
mod meshes;
mod mistakes;
mod models;
mod mutations;
mod program;
mod programs_and_contexts;
mod saved_meshes;
mod slips;
mod sources;
mod verdict;
