//! Sizes: how they are written, and which of them to run.

#[cfg(feature = "harness")]
pub mod defaults;
#[cfg(any(feature = "catalogue", feature = "harness"))]
pub mod domain;
pub mod search;
pub mod size;
pub mod sizes;
