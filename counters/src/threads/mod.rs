//! Every way in which the work of other threads joins a measurement, or is noticed.
//!
//! | File | For |
//! |---|---|
//! | `scope` | threads that the user starts |
//! | `pool` | a rayon pool that the user makes |
//! | `study_pool` | the rayon pool in which a study runs |
//! | `global` | threads that other code starts, on `GlobalCounted` numbers |
//! | `census` | noticing the threads that none of those covers |
//!
//! The first three hand in their counts through `team`, and share a `heap`.

pub(crate) mod census;
pub(crate) mod global;
pub(crate) mod heap;
#[cfg(feature = "rayon")]
pub(crate) mod pool;
pub mod scope;
pub(crate) mod study_pool;
pub(crate) mod team;
