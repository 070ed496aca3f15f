//! The engine, with all three observers.

mod annotation;
mod heap;
mod libraries;
mod measurements;
mod odd_rust;
mod operators;
mod profiles;
mod threads;
mod traits;

use opcount_counters::{CountingAllocator, Counts, measure};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator::new();

fn counts_of<R>(f: impl FnOnce() -> R) -> Counts {
    measure(f).1
}

/// The operations that were used, without the totals.
fn operations(counts: &Counts) -> Vec<(&str, u64)> {
    let operations = counts.iter().skip(2).take_while(|(name, _)| *name != "array_reads");
    operations.filter_map(|(name, count)| Some((name, count.filter(|&n| n > 0)?))).collect()
}
