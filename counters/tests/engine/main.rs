//! The engine, with all three observers.

/// Compiles the items twice: as `plain`, and with the attribute as `annotated`.
macro_rules! twice {
    ($($item:item)*) => {
        mod plain { $($item)* }
        #[opcount_counters::counted]
        mod annotated { $($item)* }
    };
}

mod annotation;
#[cfg(feature = "ark-ff")]
mod arkworks;
#[cfg(feature = "ark-ff")]
mod curves;
#[cfg(feature = "ff")]
mod fields;
mod forms;
mod heap;
mod judge;
mod libraries;
mod measurements;
mod odd_operators;
mod odd_rust;
mod operators;
mod plain;
mod products;
mod profiles;
mod spellings;
mod standard;
mod steps;
mod threads;
mod traits;

use opcount_counters::{CountingAllocator, Counts, measure};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator::new();

fn counts_of<R>(f: impl FnOnce() -> R) -> Counts {
    measure(f).1
}

/// Array reads and writes.
fn elements<R>(f: impl FnOnce() -> R) -> [u64; 2] {
    let counts = counts_of(f);
    [counts.array_reads, counts.array_writes].map(Option::unwrap)
}

/// The operations that were used, without the totals.
fn operations(counts: &Counts) -> Vec<(&str, u64)> {
    let operations = counts.iter().skip(2).take_while(|(name, _)| *name != "array_reads");
    operations.filter_map(|(name, count)| Some((name, count.filter(|&n| n > 0)?))).collect()
}
