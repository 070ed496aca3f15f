//! Counts what an algorithm does.
pub use opcount_counters::*;
