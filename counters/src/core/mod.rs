//! The counters, and the rules that feed them. This folder needs nothing but `std`.
//!
//! Two crates have it as a module: the library, and the runtime of the programs that the command
//! builds. It is the same code in both, and asks of each only a module `layer` with these items:
//!
//! | Item | Says |
//! |---|---|
//! | `Cell`, `per_thread!` | how a thread's counters are kept, and so who can read them |
//! | `heap_moved`, `allocation_failed`, `HeapPause` | what becomes of the heap beyond one thread |
//! | `is_unjoined` | whether this thread's counts are read from outside |
//! | `is_key` | which types the input's elements have |
//! | `wrapper_names` | which types count their own operations |
//! | `DEEPEST_LEVEL` | the level of a recursion that a profile adds all deeper ones to |
//! | `FOLDS_NAMES` | whether the build is optimised enough to read type names at no cost |

#[macro_use]
pub(crate) mod metrics;

pub(crate) mod allocator;
pub(crate) mod counts;
pub(crate) mod events;
pub(crate) mod measure;
pub(crate) mod memo;
pub(crate) mod names;
pub(crate) mod profile;
pub(crate) mod slots;
pub(crate) mod source;
pub(crate) mod state;
pub(crate) mod tally;
pub(crate) mod words;

/// What counted code calls.
pub(crate) mod calls {
    pub use super::events::Hides;
    pub use super::measure::Pause;
    pub use super::profile::lines::{LineGuard, Tested, aside, at_line, begin, is_tracing, tested};
    pub use super::profile::trace::Mark;
    pub use super::slots::Slot;
    pub use super::source::*;
}
