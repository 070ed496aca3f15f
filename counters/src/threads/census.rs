//! Tells the threads that we start from those that somebody else does.

use std::cell::Cell;
use std::sync::{Mutex, PoisonError};
use std::thread::Builder;

/// How many threads we have started.
static OURS: Mutex<u64> = Mutex::new(0);

thread_local! {
    static JOINS: Cell<Joins> = const { Cell::new(Joins { teams: 0, global: 0 }) };
}

/// How often this thread has had others' work added to its own.
#[derive(Clone, Copy, PartialEq)]
pub struct Joins {
    /// Through a scope or a pool.
    pub teams: u64,
    /// Through `measure_global`.
    pub global: u64,
}

impl Joins {
    /// Those so far.
    pub fn now() -> Self {
        JOINS.get()
    }

    pub(crate) fn add(teams: u64, global: u64) {
        let before = JOINS.get();
        JOINS.set(Self { teams: before.teams + teams, global: before.global + global });
    }
}

/// Runs `spawn`, which starts one thread, as ours.
pub fn ours<R>(spawn: impl FnOnce() -> R) -> R {
    let mut count = OURS.lock().unwrap_or_else(PoisonError::into_inner);
    *count += 1;
    spawn()
}

/// How many threads others have started so far, the main one included. `std` numbers its threads
/// in order, so the number of a new one tells.
pub fn other_threads() -> Option<u64> {
    let mut count = OURS.lock().unwrap_or_else(PoisonError::into_inner);
    *count += 1;
    let probe = Builder::new().stack_size(64 << 10).spawn(|| ()).ok()?;
    let (name, ours) = (format!("{:?}", probe.thread().id()), *count);
    drop(count);
    probe.join().ok()?;
    name.trim_matches(|c: char| !c.is_ascii_digit()).parse::<u64>().ok()?.checked_sub(ours)
}
