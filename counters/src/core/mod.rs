//! The counters, and the rules that feed them.

#[macro_use]
pub(crate) mod metrics;

pub(crate) mod allocator;
pub(crate) mod counts;
pub(crate) mod events;
pub(crate) mod measure;
pub(crate) mod names;
pub(crate) mod profile;
pub(crate) mod random;
pub(crate) mod slots;
pub(crate) mod source;
pub(crate) mod state;
pub(crate) mod tally;
#[cfg(feature = "elsewhere")]
pub(crate) mod wire;
