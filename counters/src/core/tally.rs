//! The counters of a stretch of work, before they are read as metrics.

use crate::core::events::{self, EventLog};
use crate::core::slots::{SLOTS, Slot};
use crate::core::state::{self, PROFILING};

/// Raw counts of a stretch of work.
#[derive(Clone)]
pub(crate) struct Tally {
    pub slots: [u64; SLOTS],
    pub events: EventLog,
    pub max_depth: u64,
    pub peak_bytes: i64,
    pub retained_bytes: i64,
}

impl Default for Tally {
    fn default() -> Self {
        let events = EventLog::default();
        Self { slots: [0; SLOTS], events, max_depth: 0, peak_bytes: 0, retained_bytes: 0 }
    }
}

impl Tally {
    /// This thread's running totals.
    pub fn now() -> Self {
        let slots = state::with(|state| state.snapshot());
        Self { slots, events: EventLog::current(), ..Self::default() }
    }

    pub fn since(&self, earlier: &Self) -> Self {
        Self {
            slots: std::array::from_fn(|slot| self.slots[slot].wrapping_sub(earlier.slots[slot])),
            events: self.events.since(&earlier.events),
            ..Self::default()
        }
    }

    /// Adds other work, but not its heap levels, which cannot be added.
    pub fn merge(&mut self, other: &Self) {
        for (total, amount) in self.slots.iter_mut().zip(other.slots) {
            *total = total.wrapping_add(amount);
        }
        self.events.merge(&other.events);
        self.max_depth = self.max_depth.max(other.max_depth);
    }

    /// Books another thread's work as if this thread had just done it.
    pub fn absorb(&self) {
        let heap = [Slot::allocations as usize, Slot::allocated_bytes as usize];
        let has_work = (0..SLOTS).any(|slot| self.slots[slot] > 0 && !heap.contains(&slot));
        if has_work && state::with(|state| state.listeners.get() & PROFILING != 0) {
            crate::core::profile::note_other_threads();
        }
        state::with(|state| {
            for (slot, &amount) in self.slots.iter().enumerate() {
                state.add(slot, amount);
            }
            state.max_depth.set(state.max_depth.get().max(state.depth.get() + self.max_depth));
            state.raise_peak(state.live_bytes.get() + self.peak_bytes);
            state.live_bytes.set(state.live_bytes.get() + self.retained_bytes);
        });
        events::with_log(|log| log.merge(&self.events));
    }
}
