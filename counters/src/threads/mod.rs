//! Every way in which the work of other threads joins a measurement, or is noticed.

pub(crate) mod census;
pub(crate) mod global;
#[cfg(feature = "rayon")]
pub(crate) mod pool;
pub mod scope;
pub(crate) mod study_pool;
pub(crate) mod team;
