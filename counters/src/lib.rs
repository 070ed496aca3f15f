//! The counting engine of `opcount`. Three observers share one set of per-thread counters:
//!
//! - [`#[counted]`](counted) sees the operators, reads, writes, branches and calls of source code;
//! - [`Counted<T>`] sees arithmetic and comparisons in generic code that nobody annotated;
//! - [`CountingAllocator`] sees the heap.
//!
//! [`measure`] reports what they saw while a closure ran.

// Lets `#[counted]` name this crate in the same way inside and outside it.
extern crate self as opcount_counters;

mod assertions;
mod core;
mod layer;
mod number;
mod serialise;
mod threads;

pub use crate::core::allocator::CountingAllocator;
pub use crate::core::counts::Counts;
pub use crate::core::events::record;
pub use crate::core::measure::{measure, measure_retained, uncounted};
pub use crate::core::metrics::Metric;
pub use crate::core::profile::{Level, Line, Node, Profile, profile, profile_lines, scope};
#[cfg(feature = "ff")]
pub use number::Prime;
pub use number::{Arguments, Counted, GlobalCounted};
pub use opcount_macros::counted;
pub use threads::global::measure_global;
#[cfg(feature = "rayon")]
pub use threads::pool::CountingPool;
#[doc(inline)]
pub use threads::scope as thread;

/// What the macros expand to, and what the other crates of opcount need. No part of the public
/// interface.
#[doc(hidden)]
pub mod __private {
    pub use crate::assertions::assert_counts;
    pub use crate::core::calls::*;
    pub use crate::core::counts::{
        Batch, Calls, Observers, Origin as CountsOrigin, Scoring, Work, WorkParts, reported,
    };
    pub use crate::core::metrics::{Metric, MetricKind, Observer, Prominence};

    pub use crate::core::profile::{Detail, Part, record as record_profile};
    pub use crate::core::words::{Reader, Writer};
    pub use crate::threads::census::{Joins, other_threads, ours};
    pub use crate::threads::study_pool::{in_pool, unless_helped, with_helpers};

    /// The files of the core, which the command compiles into a user's program.
    #[cfg(feature = "source")]
    pub static CORE: include_dir::Dir = include_dir::include_dir!("$CARGO_MANIFEST_DIR/src/core");
}
