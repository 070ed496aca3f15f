//! The counting engine of `opcount`. Three observers share one set of per-thread counters:
//!
//! - [`#[counted]`](counted) sees the operators, reads, writes, branches and calls of source code;
//! - [`Counted<T>`] sees arithmetic and comparisons in generic code that nobody annotated;
//! - [`CountingAllocator`] sees the heap.
//!
//! [`measure`] reports what they saw while a closure ran.

// Lets `#[counted]` name this crate in the same way inside and outside it.
extern crate self as opcount_counters;

#[macro_use]
mod metrics;

mod allocator;
mod assertions;
mod counts;
mod events;
mod global;
mod measure;
mod number;
#[cfg(feature = "rayon")]
mod pool;
mod profile;
mod random;
mod slots;
mod source;
mod state;
mod tally;
pub mod thread;

pub use allocator::CountingAllocator;
pub use counts::Counts;
pub use events::record;
pub use global::measure_global;
pub use measure::{measure, measure_retained, uncounted};
pub use number::{Arguments, Counted, GlobalCounted};
pub use opcount_macros::counted;
#[cfg(feature = "rayon")]
pub use pool::CountingPool;
pub use profile::{Level, Node, Profile, profile, scope};

/// What the macros expand to. No part of the public interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::assertions::assert_counts;
    pub use crate::counts::Observers;
    pub use crate::measure::Pause;
    pub use crate::metrics::{Metric, Observer};
    pub use crate::random::Random;
    pub use crate::slots::Slot;
    pub use crate::source::*;
}
