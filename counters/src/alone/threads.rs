//! Every thread's counters, where the measuring thread can read them.
//!
//! A worker may still be alive when the function returns, so it cannot be left to hand in its own.

use super::heap;
use crate::core::events::{EventLog, Name};
use crate::core::state::State;
use crate::core::tally::Tally;
use std::marker::PhantomData;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex, PoisonError};

/// A `Cell` that other threads may read. Only its own thread writes, so no step need be atomic.
pub struct Cell<T>(AtomicU64, PhantomData<T>);

macro_rules! cells {
    ($($Value:ty: |$bits:ident| $back:expr;)*) => {$(
        impl Cell<$Value> {
            #[inline]
            pub fn get(&self) -> $Value {
                let $bits = self.0.load(Relaxed);
                $back
            }

            #[inline]
            pub fn set(&self, value: $Value) {
                self.0.store(value as u64, Relaxed);
            }

            #[allow(dead_code, reason = "one of the types has no use for it")]
            pub fn replace(&self, value: $Value) -> $Value {
                let old = self.get();
                self.set(value);
                old
            }
        }
    )*};
}
cells! {
    u64: |bits| bits;
    i64: |bits| bits as i64;
    u8: |bits| bits as u8;
    bool: |bits| bits != 0;
}

impl<T: Copy> Cell<T> {
    /// A cell of zero, as every counter starts.
    pub const fn new(_zero: T) -> Self {
        Self(AtomicU64::new(0), PhantomData)
    }
}

static ALL: Mutex<Vec<&'static State>> = Mutex::new(Vec::new());
/// The calls that other threads could not see inside.
static UNSEEN: LazyLock<Mutex<EventLog>> = LazyLock::new(Mutex::default);
/// Takes the counts of a thread's own enrolment.
static SPARE: State = State::new();

thread_local! {
    static OWN: std::cell::Cell<Option<&'static State>> = const { std::cell::Cell::new(None) };
    static MEASURES: std::cell::Cell<bool> = const { std::cell::Cell::new(false) };
}

#[inline]
pub fn own() -> &'static State {
    match OWN.get() {
        Some(state) => state,
        None => enrol(),
    }
}

#[cold]
fn enrol() -> &'static State {
    OWN.set(Some(&SPARE));
    // These counters are no part of the algorithm's space.
    heap::LIVE.fetch_sub(size_of::<State>() as i64, Relaxed);
    let state = Box::leak(Box::new(State::new()));
    ALL.lock().unwrap_or_else(PoisonError::into_inner).push(state);
    OWN.set(Some(state));
    state
}

/// Tallies an unseen call, unless this is the measuring thread, which keeps its own log.
pub fn takes_unseen(name: &Name, times: u64) -> bool {
    if !MEASURES.get() {
        UNSEEN.lock().unwrap_or_else(PoisonError::into_inner).add_to(name, times, times);
    }
    !MEASURES.get()
}

/// All that the other threads have counted so far. The caller is the measuring thread.
pub fn others() -> Tally {
    MEASURES.set(true);
    let own = own();
    let events = UNSEEN.lock().unwrap_or_else(PoisonError::into_inner).clone();
    let mut total = Tally { events, ..Tally::default() };
    for &state in ALL.lock().unwrap_or_else(PoisonError::into_inner).iter() {
        if !std::ptr::eq(state, own) {
            let (slots, max_depth) = (state.snapshot(), state.max_depth.replace(0));
            total.merge(&Tally { slots, max_depth, ..Tally::default() });
        }
    }
    total
}
