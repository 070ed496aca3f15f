//! The whole command line, on two ways to find a repeated key.
//!
//! Try `cargo run --example harness -- crossover pairs sorted`, or `-- --help`.

use opcount::analysis::{Progression, Random};
use opcount::{CountingAllocator, Study, counted};
use std::process::ExitCode;

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator::new();

#[counted]
fn by_pairs(keys: &[i64]) -> bool {
    (0..keys.len()).any(|i| keys[..i].contains(&keys[i]))
}

#[counted]
fn by_sorting(keys: &mut [i64]) -> bool {
    keys.sort_unstable();
    keys.windows(2).any(|pair| pair[0] == pair[1])
}

fn distinct_keys(n: usize, random: &mut Random) -> Vec<i64> {
    random.permutation(n).into_iter().map(|key| key as i64).collect()
}

fn main() -> ExitCode {
    let pairs = Study::new("pairs", distinct_keys, |keys| by_pairs(keys))
        .progression(Progression::Arithmetic { first: 1, step: 1 })
        .claim("cmp", "n(n - 1)/2", 1..=30);
    let sorted = Study::new("sorted", distinct_keys, |keys| by_sorting(keys));
    let by_comparisons = |study: Study| study.cost("cmp".parse().expect("a valid formula"));
    opcount::harness::main([pairs, sorted].map(by_comparisons))
}
