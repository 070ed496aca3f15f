//! The counting engine of `opcount`. Three observers share one set of per-thread counters:
//!
//! - [`#[counted]`](counted) sees the operators, reads, writes, branches and calls of source code;
//! - [`Counted<T>`] sees arithmetic and comparisons in generic code that nobody annotated;
//! - [`CountingAllocator`] sees the heap.
//!
//! [`measure`] reports what they saw while a closure ran.

// Built alone, it leaves out the wrappers and the reading of reports.
#![cfg_attr(opcount_alone, allow(dead_code, unused_imports))]

// Lets `#[counted]` name this crate in the same way inside and outside it.
extern crate self as opcount_counters;

#[macro_use]
mod metrics;

mod allocator;
#[cfg(opcount_alone)]
pub mod alone;
#[cfg(not(opcount_alone))]
mod assertions;
#[cfg(not(opcount_alone))]
mod census;
mod counts;
mod events;
#[cfg(not(opcount_alone))]
mod global;
mod measure;
#[cfg(not(opcount_alone))]
mod number;
#[cfg(feature = "rayon")]
mod pool;
#[cfg(not(opcount_alone))]
mod pooled;
mod profile;
mod random;
mod slots;
mod source;
#[cfg(all(feature = "elsewhere", not(opcount_alone)))]
mod sources;
mod state;
mod tally;
#[cfg(not(opcount_alone))]
mod team;
#[cfg(not(opcount_alone))]
pub mod thread;
#[cfg(feature = "elsewhere")]
mod wire;

pub use allocator::CountingAllocator;
#[cfg(opcount_alone)]
use alone::{Counted, GlobalCounted};
pub use counts::Counts;
pub use events::record;
#[cfg(not(opcount_alone))]
pub use global::measure_global;
pub use measure::{measure, measure_retained, uncounted};
#[cfg(feature = "ff")]
pub use number::Prime;
#[cfg(not(opcount_alone))]
pub use number::{Arguments, Counted, GlobalCounted};
#[cfg(not(opcount_alone))]
pub use opcount_macros::counted;
#[cfg(feature = "rayon")]
pub use pool::CountingPool;
pub use profile::{Level, Line, Node, Profile, profile, profile_lines, scope};

/// What the macros expand to. No part of the public interface.
#[doc(hidden)]
pub mod __private {
    #[cfg(not(opcount_alone))]
    pub use crate::assertions::assert_counts;
    pub use crate::counts::{Batch, Observers, Origin as CountsOrigin};
    pub use crate::measure::Pause;
    pub use crate::metrics::{Metric, Observer};
    pub use crate::profile::lines::{
        LineGuard, Mark, Tested, aside, begin, is_tracing, reach, tested,
    };
    pub use crate::random::{Choices, Random};
    pub use crate::slots::Slot;
    pub use crate::source::*;
    #[cfg(not(opcount_alone))]
    pub use crate::{
        census::{Joins, ours, strangers},
        pooled::{in_pool, unless_helped, with_helpers},
    };
    #[cfg(all(feature = "elsewhere", not(opcount_alone)))]
    pub use crate::{counts::reported, sources::SOURCES, wire::Outcome};
}
