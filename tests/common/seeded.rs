//! The settings of the tests that draw their cases at random.

use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run and every machine.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(441), failure_persistence: None, ..Config::default() }
}
