//! The level of the heap that joined threads share.

use std::cell::Cell;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

thread_local! {
    /// The heap that this thread shares with those that it works with.
    pub(crate) static SHARED: Cell<Option<&'static SharedHeap>> = const { Cell::new(None) };
}

/// The bytes that some threads hold between them. One may free what another allocated, so their
/// own levels do not add up to a peak.
#[derive(Default)]
pub(crate) struct SharedHeap {
    pub live: AtomicI64,
    pub peak: AtomicI64,
    /// That of the team whose member started this one.
    pub outer: OnceLock<&'static SharedHeap>,
}

impl SharedHeap {
    #[cold]
    pub fn change(&self, bytes: i64) {
        let live = self.live.fetch_add(bytes, Relaxed).wrapping_add(bytes);
        self.peak.fetch_max(live, Relaxed);
        self.outer.get().into_iter().for_each(|outer| outer.change(bytes));
    }
}
