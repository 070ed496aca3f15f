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

#[cfg(opcount_alone)]
pub mod alone;
#[cfg(not(opcount_alone))]
mod assertions;
mod core;
#[cfg(not(opcount_alone))]
mod number;
#[cfg(not(opcount_alone))]
mod serialise;
#[cfg(all(feature = "elsewhere", not(opcount_alone)))]
mod sources;
#[cfg(not(opcount_alone))]
mod threads;

pub use crate::core::allocator::CountingAllocator;
pub use crate::core::counts::Counts;
pub use crate::core::events::record;
pub use crate::core::measure::{measure, measure_retained, uncounted};
pub use crate::core::profile::{Level, Line, Node, Profile, profile, profile_lines, scope};
#[cfg(opcount_alone)]
use alone::{Counted, GlobalCounted};
#[cfg(feature = "ff")]
pub use number::Prime;
#[cfg(not(opcount_alone))]
pub use number::{Arguments, Counted, GlobalCounted};
#[cfg(not(opcount_alone))]
pub use opcount_macros::counted;
#[cfg(not(opcount_alone))]
pub use threads::global::measure_global;
#[cfg(feature = "rayon")]
pub use threads::pool::CountingPool;
#[cfg(not(opcount_alone))]
#[doc(inline)]
pub use threads::scope as thread;

/// What the macros expand to. No part of the public interface.
#[doc(hidden)]
pub mod __private {
    #[cfg(not(opcount_alone))]
    pub use crate::assertions::assert_counts;
    pub use crate::core::counts::{Batch, Observers, Origin as CountsOrigin};
    pub use crate::core::measure::Pause;
    pub use crate::core::metrics::{Metric, Observer};
    pub use crate::core::profile::lines::{
        LineGuard, Mark, Tested, aside, begin, is_tracing, reach, tested,
    };
    pub use crate::core::random::{Choices, Random};
    pub use crate::core::slots::Slot;
    pub use crate::core::source::*;
    #[cfg(all(feature = "elsewhere", not(opcount_alone)))]
    pub use crate::{core::counts::reported, core::wire::Outcome, sources::SOURCES};
    #[cfg(not(opcount_alone))]
    pub use crate::{
        threads::census::{Joins, ours, strangers},
        threads::study_pool::{in_pool, unless_helped, with_helpers},
    };
}
