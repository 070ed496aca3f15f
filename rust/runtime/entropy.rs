//! The system's random bytes, made to depend on the input's seed alone.
//!
//! A `HashMap` takes its order from them. `std` looks for `getrandom` in the program before it asks
//! the kernel, once on each thread.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

static SEED: AtomicU64 = AtomicU64::new(0);
static WAS_DRAWN: AtomicBool = AtomicBool::new(false);

/// Sets the bytes of each thread that has drawn none yet. The caller is the measuring thread.
pub fn seed(seed: u64) {
    crate::threads::reset();
    SEED.store(seed, Relaxed);
    WAS_DRAWN.store(false, Relaxed);
}

/// Whether any bytes were drawn since then.
pub fn was_drawn() -> bool {
    WAS_DRAWN.load(Relaxed)
}

#[cfg(target_os = "linux")]
#[allow(unsafe_code, reason = "it is a hook, which `std` finds by its symbol")]
#[unsafe(no_mangle)]
unsafe extern "C" fn getrandom(buffer: *mut u8, length: usize, _flags: u32) -> isize {
    use opcount_inputs::Random;
    thread_local! {
        static DRAWS: std::cell::Cell<u64> = const { std::cell::Cell::new(0) };
    }
    WAS_DRAWN.store(true, Relaxed);
    // Each thread has its own stream, so the order in which they run does not matter.
    let stream = Random::new(!SEED.load(Relaxed)).bits() ^ crate::threads::lineage();
    let mut random = Random::new(stream ^ DRAWS.get());
    DRAWS.set(DRAWS.get() + 1);
    for at in 0..length {
        // SAFETY: the caller has room for `length` bytes.
        unsafe { buffer.add(at).write(random.bits() as u8) };
    }
    length as isize
}
