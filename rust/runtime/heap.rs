//! The heap of the whole process, and its limit.

use crate::protocol::OUT_OF_MEMORY;
use std::io::Write;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

pub static LIMIT: AtomicI64 = AtomicI64::new(i64::MAX);
pub static LIVE: AtomicI64 = AtomicI64::new(0);
pub static PEAK: AtomicI64 = AtomicI64::new(0);

/// Books a change in the bytes in use, and ends the process if they pass the limit.
#[inline]
pub fn change(bytes: i64) {
    let live = LIVE.fetch_add(bytes, Relaxed).saturating_add(bytes);
    if live > PEAK.load(Relaxed) {
        PEAK.fetch_max(live, Relaxed);
    }
    if live > LIMIT.load(Relaxed) {
        run_out();
    }
}

/// Says that there is no memory left, and ends the process. A search for families only leaves its run.
#[cold]
pub fn run_out() -> ! {
    LIMIT.store(i64::MAX, Relaxed);
    crate::work::HOOKS.get().into_iter().for_each(|hooks| (hooks.abandon)());
    let mut errors = std::io::stderr().lock();
    OUT_OF_MEMORY.iter().for_each(|part| _ = errors.write_all(part.as_bytes()));
    std::process::exit(0)
}
