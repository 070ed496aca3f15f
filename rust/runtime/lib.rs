//! The runtime of a program that `opcount` built from a user's code.
//!
//! The command carries this source, the core's and those of the inputs and the search, and compiles them
//! with `rustc` alone. The program reads a request of the `protocol`, and answers it.
#![allow(clippy::missing_errors_doc, reason = "only the drivers call it")]

mod adversary;
mod clock;
mod contents;
#[allow(dead_code, unused_imports, reason = "a program writes reports, and reads none")]
#[path = "../../counters/src/core/mod.rs"]
mod core;
mod coverage;
mod domains;
mod draws;
mod elements;
mod entropy;
mod families;
mod graphs;
mod heap;
mod inputs;
mod keys;
mod layer;
mod lazy;
pub mod make;
mod measuring;
mod oracle;
#[allow(dead_code, unused_imports, reason = "the command uses the other half")]
mod protocol;
mod results;
mod run;

mod threads;
mod turns;
mod work;

pub use adversary::Undecided;
pub use contents::{kept, number};
pub use elements::{Key, Number};
pub use families::bytes;
pub use inputs::Input;
pub use keys::note_keys;
pub use lazy::{Eager, Fallible, Lazy, Opaque, Pending, missed, unseen};
pub use opcount_inputs::family::Sign;
pub use opcount_inputs::graphs::Edge;
pub use opcount_inputs::schema::Domain;

pub use results::{Listed, Shown, Unshown};
pub use run::{Driver, main};
pub use std::{string::String, vec::Vec};
pub use work::Hooks;

/// The parts of `std` that drivers name, which a crate may have hidden or gone without.
pub mod standard {
    pub use std::{borrow, boxed, cell, cmp, format, option, rc, result, string, sync, vec};
}

/// The types of the core that the protocol carries.
mod counting {
    pub use crate::core::counts::{Batch, Calls, Counts, Scoring, WorkParts};
    pub use crate::core::profile::Profile;
    pub use crate::core::words::{Reader, Writer};
}

/// What counted code calls.
pub mod __private {
    pub use crate::core::calls::*;
}

#[global_allocator]
static ALLOCATOR: crate::core::allocator::CountingAllocator<work::Telling> =
    crate::core::allocator::CountingAllocator::wrap(work::Telling);
