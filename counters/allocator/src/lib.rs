//! Makes `CountingAllocator` the global allocator of the program that names this crate.
//!
//! An allocator is compiled in the crate that declares it. The command's own crate is not
//! optimised, and declaring it there makes a table of matrix products half as slow again.

use opcount_counters::CountingAllocator;

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator::new();
