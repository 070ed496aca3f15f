//! This thread's counters.

use crate::core::slots::{SLOTS, Slot};
use crate::layer::{self, Cell, HeapPause};
use std::ops::{Deref, DerefMut};

/// Needs no destructor and no lazy start, so that an access is a bare memory operation which
/// the optimiser can lift out of a loop. Either one would cost about 3x.
pub(crate) struct State {
    pub slots: [Cell<u64>; SLOTS],
    /// Always zero, which the optimiser cannot know. See `source::hold`.
    pub zero: Cell<u64>,
    pub depth: Cell<u64>,
    pub max_depth: Cell<u64>,
    /// Signed, since a thread may free what another allocated.
    pub live_bytes: Cell<i64>,
    pub peak_bytes: Cell<i64>,
    /// Which of `PROFILING` and `WATCHING` want to hear of calls, and whether `TRACING` wants lines.
    pub listeners: Cell<u8>,
    /// Whether `GlobalCounted` counts here even during `measure_global`.
    pub keeps_own: Cell<bool>,
}

pub(crate) const PROFILING: u8 = 1;
pub(crate) const WATCHING: u8 = 2;
pub(crate) const TRACING: u8 = 4;

layer::per_thread!(State);

#[inline]
pub(crate) fn add(slot: Slot, amount: u64) {
    with(|state| state.add(slot as usize, amount));
}

impl State {
    pub const fn new() -> Self {
        Self {
            slots: [const { Cell::new(0) }; SLOTS],
            zero: Cell::new(0),
            depth: Cell::new(0),
            max_depth: Cell::new(0),
            live_bytes: Cell::new(0),
            peak_bytes: Cell::new(0),
            listeners: Cell::new(0),
            keeps_own: Cell::new(false),
        }
    }

    #[inline]
    pub fn add(&self, slot: usize, amount: u64) {
        self.slots[slot].set(self.slots[slot].get().wrapping_add(amount));
    }

    pub fn snapshot(&self) -> [u64; SLOTS] {
        std::array::from_fn(|slot| self.slots[slot].get())
    }

    #[inline]
    pub fn move_heap(&self, bytes: i64) {
        self.live_bytes.set(self.live_bytes.get().wrapping_add(bytes));
        layer::heap_moved(bytes);
    }

    #[inline]
    pub fn raise_peak(&self, bytes: i64) {
        self.peak_bytes.set(self.peak_bytes.get().max(bytes));
    }

    /// Turns a listener on or off, and says whether it was on.
    pub fn listen(&self, listener: u8, on: bool) -> bool {
        let before = self.listeners.get();
        self.listeners.set(if on { before | listener } else { before & !listener });
        before & listener != 0
    }
}

/// The heap counters at one moment, put back on drop.
pub(crate) struct HeapMark {
    allocations: u64,
    allocated_bytes: u64,
    live_bytes: i64,
    peak_bytes: i64,
    _pause: HeapPause,
}

impl HeapMark {
    #[inline(never)]
    pub fn new() -> Self {
        with(|state| Self {
            allocations: state.slots[Slot::allocations as usize].get(),
            allocated_bytes: state.slots[Slot::allocated_bytes as usize].get(),
            live_bytes: state.live_bytes.get(),
            peak_bytes: state.peak_bytes.get(),
            _pause: HeapPause::start(),
        })
    }
}

impl Drop for HeapMark {
    #[inline(never)]
    fn drop(&mut self) {
        with(|state| {
            state.slots[Slot::allocations as usize].set(self.allocations);
            state.slots[Slot::allocated_bytes as usize].set(self.allocated_bytes);
            state.live_bytes.set(self.live_bytes);
            state.peak_bytes.set(self.peak_bytes);
        });
    }
}

/// Runs the engine's own bookkeeping out of the allocator's sight.
pub(crate) fn off_the_books<R>(f: impl FnOnce() -> R) -> R {
    let _mark = HeapMark::new();
    f()
}

/// A value allocated off the books, which must be cloned and freed off them too: a counted
/// free of uncounted memory would hide part of a later peak.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Unbooked<T>(Option<T>);

impl<T> Unbooked<T> {
    pub fn new(build: impl FnOnce() -> T) -> Self {
        Self(Some(off_the_books(build)))
    }

    pub fn into_inner(mut self) -> T {
        self.0.take().expect("present until dropped")
    }
}

impl<T: Default> Default for Unbooked<T> {
    fn default() -> Self {
        Self::new(T::default)
    }
}

impl<T: Clone> Clone for Unbooked<T> {
    fn clone(&self) -> Self {
        Self::new(|| T::clone(self))
    }
}

impl<T> Deref for Unbooked<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_ref().expect("present until dropped")
    }
}

impl<T> DerefMut for Unbooked<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.0.as_mut().expect("present until dropped")
    }
}

impl<T> Drop for Unbooked<T> {
    fn drop(&mut self) {
        off_the_books(|| self.0 = None);
    }
}
