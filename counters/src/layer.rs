//! What the core asks of the library. Each thread has plain counters, which only it reads.

use crate::number::wrappers::{Counted, GlobalCounted};
use crate::threads::heap::{SHARED, SharedHeap};
use std::any::type_name;
pub(crate) use std::cell::Cell;

/// A program's own profile keeps every level of a recursion apart.
pub(crate) const DEEPEST_LEVEL: usize = usize::MAX;

/// Whether the optimiser turns the reading of a type's name into a constant.
pub(crate) const FOLDS_NAMES: bool = !cfg!(unoptimised);

/// Defines `with`, which lends this thread's value of the type.
macro_rules! per_thread {
    ($State:ty) => {
        thread_local! {
            static STATE: $State = const { <$State>::new() };
        }

        #[inline]
        pub(crate) fn with<R>(f: impl FnOnce(&$State) -> R) -> R {
            // `LocalKey::with` is not `#[inline]`, so it stays a call without link-time optimisation.
            STATE.try_with(f).unwrap_or_else(|_| unreachable!("the state has no destructor"))
        }
    };
}
pub(crate) use per_thread;

#[inline]
pub(crate) fn heap_moved(bytes: i64) {
    if let Ok(Some(heap)) = SHARED.try_with(Cell::get) {
        heap.change(bytes);
    }
}

#[inline]
pub(crate) fn allocation_failed() {}

/// Keeps this thread's allocations from the shared heap, until it is dropped.
pub(crate) struct HeapPause(Option<&'static SharedHeap>);

impl HeapPause {
    pub fn start() -> Self {
        Self(SHARED.take())
    }
}

impl Drop for HeapPause {
    fn drop(&mut self) {
        SHARED.set(self.0);
    }
}

#[inline]
pub(crate) fn is_unjoined() -> bool {
    false
}

#[inline(always)]
pub(crate) fn wrapper_names() -> Option<[&'static str; 2]> {
    Some([type_name::<Counted<()>>(), type_name::<GlobalCounted<()>>()])
}

/// The attribute does not know the input.
#[inline(always)]
pub(crate) fn is_key(_type_name: &[u8]) -> bool {
    false
}
