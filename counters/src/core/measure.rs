//! Measurements: the difference between two snapshots of the counters.

use crate::core::counts::Counts;
use crate::core::events;
use crate::core::state::{self, HeapMark, PROFILING};
use crate::core::tally::Tally;
use std::hint::black_box;

/// Runs `f` and reports what it did on this thread.
///
/// Measurements nest, the outer including the inner, and stay right after a panic. For work on
/// other threads, see [`thread`](crate::thread).
///
/// ```
/// # use opcount_counters::{Counted, measure};
/// let x = Counted::new(3.0);
/// let (y, counts) = measure(|| x * x + x);
/// assert_eq!((y.into_inner(), counts.mul, counts.add), (12.0, 1, 1));
/// assert_eq!(counts.array_reads, None); // nobody was watching for those
/// ```
pub fn measure<R>(f: impl FnOnce() -> R) -> (R, Counts) {
    let (result, counts, _) = measure_retained(f);
    (result, counts)
}

/// [`measure`], which also gives the heap bytes that `f` left allocated: the size of what it
/// built. Those are absent without [`CountingAllocator`](crate::CountingAllocator).
pub fn measure_retained<R>(f: impl FnOnce() -> R) -> (R, Counts, Option<u64>) {
    let span = Span::open();
    // The optimiser may move allocations, so pin the result's inside the span.
    let result = black_box(f());
    let tally = span.read();
    let counts = Counts::of(&tally);
    let retained = counts.peak_bytes.map(|_| tally.retained_bytes.max(0) as u64);
    (result, counts, retained)
}

/// Runs `f` unseen by every measurement that is open on this thread.
///
/// ```
/// # use opcount_counters::{Counted, measure, uncounted};
/// let x = Counted::new(2);
/// let (_, counts) = measure(|| uncounted(|| x * x) + x);
/// assert_eq!((counts.mul, counts.add), (0, 1));
/// ```
pub fn uncounted<R>(f: impl FnOnce() -> R) -> R {
    let _pause = Pause::start();
    black_box(f())
}

/// An open measurement. It restarts the two high-water marks, and on drop gives the enclosing
/// measurement the higher of its own and ours.
pub(crate) struct Span {
    start: Tally,
    depth: u64,
    live_bytes: i64,
    outer_max_depth: u64,
    outer_peak_bytes: i64,
}

impl Span {
    #[inline(never)]
    pub fn open() -> Self {
        let start = Tally::now();
        state::with(|state| Self {
            start,
            depth: state.depth.get(),
            live_bytes: state.live_bytes.get(),
            outer_max_depth: state.max_depth.replace(state.depth.get()),
            outer_peak_bytes: state.peak_bytes.replace(state.live_bytes.get()),
        })
    }

    #[inline(never)]
    pub fn read(&self) -> Tally {
        let mut tally = Tally::now().since(&self.start);
        state::with(|state| {
            tally.max_depth = state.max_depth.get() - self.depth;
            tally.peak_bytes = state.peak_bytes.get() - self.live_bytes;
            tally.retained_bytes = state.live_bytes.get() - self.live_bytes;
        });
        tally
    }
}

impl Drop for Span {
    fn drop(&mut self) {
        state::with(|state| {
            state.max_depth.set(state.max_depth.get().max(self.outer_max_depth));
            state.raise_peak(self.outer_peak_bytes);
        });
    }
}

/// Puts every counter back on drop, since a test on the hot path would cost about 3x.
pub struct Pause {
    start: Tally,
    max_depth: u64,
    was_profiling: bool,
    kept_own: bool,
    _heap: HeapMark,
}

impl Pause {
    /// Starts to leave work uncounted.
    #[inline(never)]
    pub fn start() -> Self {
        let start = Tally::now();
        state::with(|state| Self {
            start,
            max_depth: state.max_depth.get(),
            was_profiling: state.listen(PROFILING, false),
            kept_own: state.keeps_own.replace(true),
            _heap: HeapMark::new(),
        })
    }
}

impl Drop for Pause {
    #[inline(never)]
    fn drop(&mut self) {
        events::with_log(|log| std::mem::swap(log, &mut self.start.events));
        state::with(|state| {
            for (slot, &count) in state.slots.iter().zip(&self.start.slots) {
                slot.set(count);
            }
            state.max_depth.set(self.max_depth);
            state.listen(PROFILING, self.was_profiling);
            state.keeps_own.set(self.kept_own);
        });
    }
}
