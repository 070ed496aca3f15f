//! The runtime of a program that `opcount` built from a user's code.
//!
//! The command carries this source and the core's, and compiles them with `rustc` alone. The
//! program makes an input, counts a call, reports, and ends.
#![allow(clippy::missing_errors_doc, reason = "only the drivers call it")]

mod adversary;
mod clock;
mod contents;
#[allow(dead_code, unused_imports, reason = "a program writes reports, and reads none")]
#[path = "../../counters/src/core/mod.rs"]
mod core;
mod draws;
mod elements;
mod entropy;
mod graphs;
mod heap;
mod inputs;
mod keys;
mod layer;
mod lazy;
pub mod make;
mod measuring;
mod results;
mod run;
mod search;
mod threads;
mod turns;
mod work;

pub use adversary::Undecided;
pub use contents::{kept, number};
pub use elements::{Key, Number};
pub use graphs::Edge;
pub use inputs::Input;
pub use keys::note_keys;
pub use lazy::{Eager, Fallible, Lazy, Opaque, Pending, missed, unseen};
pub use results::{Listed, Shown, Unshown};
pub use run::{Driver, main};
pub use std::{string::String, vec::Vec};
pub use work::Hooks;

/// The parts of `std` that drivers name, which a crate may have hidden or gone without.
pub mod standard {
    pub use std::{boxed, cell, cmp, option, rc, result, sync};
}

/// What counted code calls.
pub mod __private {
    pub use crate::core::calls::*;
}

#[global_allocator]
static ALLOCATOR: crate::core::allocator::CountingAllocator<work::Telling> =
    crate::core::allocator::CountingAllocator::wrap(work::Telling);
