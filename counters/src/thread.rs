//! Scoped threads whose work joins the current measurement.
//!
//! Counters are per thread, so [`measure`](crate::measure()) alone does not see a thread that
//! `std` started. Choose by who starts the threads:
//!
//! | Who | Use |
//! |---|---|
//! | you | [`scope`] |
//! | rayon | `CountingPool` (feature `rayon`) |
//! | code that you cannot change | [`GlobalCounted`](crate::GlobalCounted) and [`measure_global`](crate::measure_global) |
//!
//! Totals are exact. The peak across threads is the sum of each thread's own peak, as if all
//! came at once: an upper bound on the true one.

use crate::measure::Span;
use crate::state::{self, HeapMark, Unbooked, off_the_books};
use crate::tally::Tally;
use std::cell::Cell;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Like [`std::thread::scope`], and adds what the threads did, even ones that panic, to the
/// measurements that are open on this thread.
///
/// ```
/// # use opcount_counters::{Counted, measure, thread};
/// let x = Counted::new(2.0);
/// let ((), counts) = measure(|| {
///     thread::scope(|s| {
///         for _ in 0..8 {
///             s.spawn(|| x * x);
///         }
///     })
/// });
/// assert_eq!(counts.mul, 8);
/// ```
pub fn scope<'env, R>(f: impl for<'scope> FnOnce(Scope<'scope, 'env>) -> R) -> R {
    let ending =
        Ending { _span: Span::open(), outer_lifted: LIFTED.take(), workers: Unbooked::default() };
    // `std` allocates around `f`, and that is not the algorithm's doing.
    let mut mark = Some(HeapMark::new());
    std::thread::scope(|threads| {
        mark = None;
        let _resume = Remark(&mut mark);
        f(Scope { threads, workers: ending.workers.clone() })
    })
}

struct Remark<'a>(&'a mut Option<HeapMark>);

impl Drop for Remark<'_> {
    fn drop(&mut self) {
        *self.0 = Some(HeapMark::new());
    }
}

#[derive(Default)]
struct Workers {
    /// One place for each worker, filled when it ends and emptied when it is booked.
    unbooked: Vec<Option<Tally>>,
    peak_bytes: i64,
}

/// Books a worker on this thread, without passing its peak off as this thread's own.
fn book(tally: &Tally) {
    let own_peak = own_peak();
    tally.absorb();
    LIFTED.set(Some((own_peak, state::with(|state| state.peak_bytes.get()))));
}

thread_local! {
    /// This thread's own peak, and what the last worker that it booked lifted that to.
    static LIFTED: Cell<Option<(i64, i64)>> = const { Cell::new(None) };
}

fn own_peak() -> i64 {
    let peak = state::with(|state| state.peak_bytes.get());
    LIFTED.get().filter(|&(_, lifted)| lifted == peak).map_or(peak, |(own, _)| own)
}

type SharedWorkers = Unbooked<Arc<Mutex<Workers>>>;

fn lock(workers: &SharedWorkers) -> MutexGuard<'_, Workers> {
    workers.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Books the workers that nobody joined.
struct Ending {
    /// Restarts the peak, so that only this thread's peak inside the scope adds to the workers'.
    _span: Span,
    outer_lifted: Option<(i64, i64)>,
    workers: SharedWorkers,
}

impl Drop for Ending {
    fn drop(&mut self) {
        let workers = lock(&self.workers);
        let own_peak = own_peak();
        workers.unbooked.iter().flatten().for_each(Tally::absorb);
        state::with(|state| state.raise_peak(own_peak + workers.peak_bytes));
        LIFTED.set(self.outer_lifted);
    }
}

/// Starts threads inside [`scope`]. Clone it to start more from a worker.
#[derive(Clone)]
pub struct Scope<'scope, 'env> {
    threads: &'scope std::thread::Scope<'scope, 'env>,
    workers: SharedWorkers,
}

impl<'scope> Scope<'scope, '_> {
    /// Runs `f` on a new thread.
    pub fn spawn<R: Send + 'scope>(
        &self,
        f: impl FnOnce() -> R + Send + 'scope,
    ) -> JoinHandle<'scope, R> {
        let place = off_the_books(|| {
            let unbooked = &mut lock(&self.workers).unbooked;
            unbooked.push(None);
            unbooked.len() - 1
        });
        let workers = self.workers.clone();
        let kept_own = state::with(|state| state.keeps_own.get());
        let work = move || {
            state::with(|state| state.keeps_own.set(kept_own));
            let _report = Report { span: Span::open(), workers, place };
            std::hint::black_box(f())
        };
        let thread = Unbooked::new(|| self.threads.spawn(work));
        JoinHandle { thread, workers: self.workers.clone(), place }
    }
}

/// Hands in a worker's counts when it ends, by return or by panic.
struct Report {
    span: Span,
    workers: SharedWorkers,
    place: usize,
}

impl Drop for Report {
    fn drop(&mut self) {
        let tally = self.span.read();
        let mut workers = lock(&self.workers);
        workers.peak_bytes += tally.peak_bytes;
        workers.unbooked[self.place] = Some(tally);
    }
}

/// A thread started by [`Scope::spawn`].
pub struct JoinHandle<'scope, R> {
    thread: Unbooked<std::thread::ScopedJoinHandle<'scope, R>>,
    workers: SharedWorkers,
    place: usize,
}

impl<R> JoinHandle<'_, R> {
    /// Waits for the thread, books its work on this one, and gives its result or its panic.
    pub fn join(self) -> std::thread::Result<R> {
        let result = off_the_books(|| self.thread.into_inner().join());
        if let Some(tally) = lock(&self.workers).unbooked[self.place].take() {
            book(&tally);
        }
        result
    }
}
