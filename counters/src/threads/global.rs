//! Process-wide counters, for code that starts its own threads.

use crate::core::slots::{SLOTS, Slot};
use crate::core::state;
use crate::{Counts, measure};
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard, PoisonError};

static COUNTERS: [AtomicU64; SLOTS] = [const { AtomicU64::new(0) }; SLOTS];
static COLLECTING: AtomicBool = AtomicBool::new(false);
static TURN: Mutex<()> = Mutex::new(());

thread_local! {
    static HAS_TURN: Cell<bool> = const { Cell::new(false) };
}

/// Each operation goes to exactly one place, so that a joined worker's is not counted twice.
#[inline]
pub(crate) fn tick(slot: Slot) {
    if COLLECTING.load(SeqCst) && !state::with(|state| state.keeps_own.get()) {
        COUNTERS[slot as usize].fetch_add(1, Relaxed);
    } else {
        state::add(slot, 1);
    }
}

/// [`measure`], plus the [`GlobalCounted`](crate::GlobalCounted) operations of every other
/// thread in the process while `f` runs.
///
/// Reads, writes, calls, events and heap use are still those of this thread alone. Calls on
/// different threads take turns, so do not call it from a thread that `f` waits for.
///
/// ```
/// # use opcount_counters::{GlobalCounted, measure_global};
/// let x = GlobalCounted::new(2.0);
/// let (_, counts) = measure_global(|| std::thread::spawn(move || x * x).join());
/// assert_eq!(counts.mul, 1);
/// ```
pub fn measure_global<R>(f: impl FnOnce() -> R) -> (R, Counts) {
    let _turn = (!HAS_TURN.get()).then(Turn::take);
    crate::threads::census::Joins::add(0, 1);
    // What is waiting belongs to an enclosing measurement.
    drop(Collect);
    measure(|| {
        let _collect = Collect;
        f()
    })
}

/// Moves the process-wide counts to this thread on drop.
struct Collect;

impl Drop for Collect {
    fn drop(&mut self) {
        for (slot, counter) in COUNTERS.iter().enumerate() {
            state::with(|state| state.add(slot, counter.swap(0, SeqCst)));
        }
    }
}

struct Turn {
    kept_own: bool,
    _lock: MutexGuard<'static, ()>,
}

impl Turn {
    fn take() -> Self {
        let lock = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        // A thread that outlived the last turn may have left something.
        COUNTERS.iter().for_each(|counter| counter.store(0, SeqCst));
        HAS_TURN.set(true);
        COLLECTING.store(true, SeqCst);
        Self { kept_own: state::with(|state| state.keeps_own.replace(true)), _lock: lock }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        COLLECTING.store(false, SeqCst);
        HAS_TURN.set(false);
        state::with(|state| state.keeps_own.set(self.kept_own));
    }
}
