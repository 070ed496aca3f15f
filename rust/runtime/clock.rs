//! Keeps a search from depending on time that no count shows: sleep, and waiting for a core.

use std::cell::Cell;
use std::time::{Duration, Instant};

thread_local! {
    static SKIPS_SLEEP: Cell<bool> = const { Cell::new(false) };
}

/// From now on this thread does not sleep when its code asks to. A search makes thousands of calls,
/// and none of their counts is shown.
pub(crate) fn skip_sleep() {
    SKIPS_SLEEP.set(true);
}

/// Whether this thread has had so much time since it began at `start`, apart from its waits for a core.
pub(crate) fn has_had(time: Duration, start: Instant) -> bool {
    let waited = || {
        let times = std::fs::read_to_string("/proc/thread-self/schedstat").ok()?;
        times.split(' ').nth(1)?.parse().ok().map(Duration::from_nanos)
    };
    start.elapsed() >= time && start.elapsed().saturating_sub(waited().unwrap_or_default()) >= time
}

#[cfg(target_os = "linux")]
#[allow(unsafe_code, reason = "they are hooks, which the linker finds by their symbols")]
mod hooks {
    use std::ffi::{c_int, c_void};

    unsafe extern "C" {
        fn __real_nanosleep(time: *const c_void, rest: *mut c_void) -> c_int;
        fn __real_clock_nanosleep(
            clock: c_int,
            flags: c_int,
            time: *const c_void,
            rest: *mut c_void,
        ) -> c_int;
    }

    #[unsafe(no_mangle)]
    unsafe extern "C" fn __wrap_nanosleep(time: *const c_void, rest: *mut c_void) -> c_int {
        // SAFETY: the caller keeps to the real function's contract, and its arguments go on unchanged.
        if super::SKIPS_SLEEP.get() { 0 } else { unsafe { __real_nanosleep(time, rest) } }
    }

    #[unsafe(no_mangle)]
    unsafe extern "C" fn __wrap_clock_nanosleep(
        clock: c_int,
        flags: c_int,
        time: *const c_void,
        rest: *mut c_void,
    ) -> c_int {
        // SAFETY: as for `__wrap_nanosleep`.
        if super::SKIPS_SLEEP.get() {
            0
        } else {
            unsafe { __real_clock_nanosleep(clock, flags, time, rest) }
        }
    }
}
