//! The library, through its public interface.

mod chains;
mod counts;
mod files;
mod fitting;
mod formulas;
mod inputs;
mod integers;
mod matrices;
mod observers;
mod polynomials;
mod schemes;
mod sorting;
mod studies;
mod tools;
mod worst;

use proptest::test_runner::{Config, RngSeed};

#[global_allocator]
static ALLOCATOR: opcount::CountingAllocator = opcount::CountingAllocator::new();

/// Property tests that try the same cases on every run.
fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1996), failure_persistence: None, ..Config::default() }
}
